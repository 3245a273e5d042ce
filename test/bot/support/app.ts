import { createHmac, generateKeyPairSync, randomUUID, verify } from 'node:crypto';
import { PERMISSIONS } from '../../../src/bot/setup/manifest.js';
import { lazy } from '../../../src/text/memo.js';
import { found, HttpError, Reply, validate } from '../../support/github/http.js';

export const keyPair = lazy(() => generateKeyPairSync('rsa', { modulusLength: 2048 }));

/** A GitHub App on the fake GitHub, with the permissions that `setup` asks for and no more. */
export class FakeApp {
  readonly id = 4242;
  readonly slug = 'acme-skill-review';
  readonly secret = randomUUID();
  readonly pem = keyPair().privateKey.export({ type: 'pkcs1', format: 'pem' });
  readonly permissions = Object.fromEntries(PERMISSIONS.map(({ name, access }) => [name, access]));
  /** The repositories of each, by id. */
  readonly installations = new Map();
  /** Every sending, oldest first. */
  readonly deliveries = [];
  /** The codes that GitHub has handed out for manifests. Each works once. */
  readonly codes = new Set();
  webhookUrl = null;

  constructor(private readonly github) {
    const asApp = (answer) => ({
      answer: (request) => {
        this.checkJwt(request);
        return answer(request);
      },
    });
    const createCheck = github.routes['checks/create'];
    Object.assign(github.routes, {
      'apps/get-authenticated': asApp(() => ({ id: this.id, slug: this.slug })),
      'apps/create-installation-access-token': asApp((request) => this.createToken(request)),
      'apps/list-webhook-deliveries': asApp((request) => this.listDeliveries(request)),
      'apps/redeliver-webhook-delivery': asApp((request) => this.redeliver(request)),
      'apps/create-from-manifest': { answer: (request) => this.convert(request) },
      'checks/create': {
        ...createCheck,
        answer: (request) => createCheck.answer({ ...request, body: { ...request.body, app: { id: this.id } } }),
      },
      'repos/get-content': { needs: 'contents:read', answer: contentOf },
    });
  }

  get env() {
    return {
      APP_ID: String(this.id),
      PRIVATE_KEY: this.pem,
      WEBHOOK_SECRET: this.secret,
      GITHUB_API_URL: this.github.apiUrl,
      PORT: '0',
    };
  }

  /** An owner has one installation. */
  install(repository) {
    const [id, repositories] = this.installationOf(repository.owner) ?? [this.installations.size + 1, []];
    this.installations.set(id, [...repositories, repository]);
    return repository;
  }

  sign(body, secret = this.secret) {
    return `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
  }

  /** The request that GitHub would make for an event. */
  requestFor({ name, payload }) {
    const [id] = this.installationOf(payload.repository.owner.login);
    const body = JSON.stringify({ installation: { id }, ...payload });
    const headers = {
      'content-type': 'application/json',
      'x-github-event': name,
      'x-github-delivery': randomUUID(),
      'x-hub-signature-256': this.sign(body),
    };
    return { method: 'POST', headers, body };
  }

  /** Resolves to the status, which is 0 when nothing listens. */
  deliver(event) {
    return this.send(this.requestFor(event));
  }

  async send(request) {
    const answer = this.webhookUrl && (await fetch(this.webhookUrl, request).catch(() => null));
    await answer?.text();
    this.deliveries.push({
      request,
      id: this.deliveries.length + 1,
      guid: request.headers['x-github-delivery'],
      event: request.headers['x-github-event'],
      action: JSON.parse(request.body).action ?? null,
      delivered_at: new Date().toISOString(),
      status_code: answer?.status ?? 0,
    });
    return answer?.status ?? 0;
  }

  private installationOf(owner) {
    return [...this.installations].find(([, [first]]) => first.owner === owner);
  }

  private checkJwt({ headers, credential = '' }) {
    const [header = '', claims = '', signature = ''] = credential.split('.');
    const signed = Buffer.from(`${header}.${claims}`);
    if (!verify('sha256', signed, keyPair().publicKey, Buffer.from(signature, 'base64url')))
      throw new HttpError(401, 'A JSON web token could not be decoded');
    const [{ alg }, { iss, iat, exp }] = [header, claims].map((part) => JSON.parse(Buffer.from(part, 'base64url')));
    const now = Date.now() / 1000;
    const isCurrent = iat <= now && now < exp && exp <= now + 600;
    if (!/^bearer /i.test(headers.authorization) || alg !== 'RS256' || Number(iss) !== this.id || !isCurrent)
      throw new HttpError(401, 'Bad credentials');
  }

  private createToken({ params, body }) {
    const installed = found(this.installations.get(Number(params.installation_id)));
    const repositories = body.repositories?.map((name) => installed.find((each) => each.name === name)) ?? installed;
    validate(repositories.every(Boolean), 'a repository does not exist or is not accessible to the installation');
    const { permissions = this.permissions } = body;
    const isGranted = ([name, access]) => [access, 'write'].includes(this.permissions[name]);
    validate(Object.entries(permissions).every(isGranted), 'the permissions are not granted to the installation');
    const token = this.github.addToken({ login: `${this.slug}[bot]`, permissions, repositories });
    return new Reply(201, { token, permissions, expires_at: new Date(Date.now() + 3_600_000).toISOString() });
  }

  private listDeliveries({ url, query }) {
    const [start, size] = [Number(query.cursor ?? 0), query.per_page ?? 30];
    const next = new URL(url);
    next.searchParams.set('cursor', String(start + size));
    const link = start + size < this.deliveries.length ? { link: `<${next}>; rel="next"` } : {};
    const page = this.deliveries.toReversed().slice(start, start + size);
    const items = page.map((each) => ({ ...each, request: undefined }));
    return new Reply(200, items, link);
  }

  private redeliver({ params }) {
    void this.send(found(this.deliveries.find(({ id }) => String(id) === params.delivery_id)).request);
    return new Reply(202);
  }

  private convert({ params }) {
    found(this.codes.delete(params.code) || null);
    const page = `https://github.example/apps/${this.slug}`;
    return new Reply(201, { id: this.id, slug: this.slug, html_url: page, pem: this.pem, webhook_secret: this.secret });
  }
}

function contentOf({ repository: { origin }, params }) {
  const { sha } = found(origin.list(found(origin.tip('main')), true).find(({ path }) => path === params.path));
  return { type: 'file', encoding: 'base64', content: origin.blobs([sha])[0].toString('base64') };
}
