import { randomBytes, timingSafeEqual } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { ReviewError } from '../../text/errors.js';
import { printable } from '../../text/words.js';
import { createClient } from '../../tree/api-client.js';
import { listen } from '../addresses.js';
import { causeOf } from '../log.js';
import { serverFor, type Answer, type Route } from '../server.js';
import { readApiUrl, readPort } from '../settings.js';
import { stopSignal } from '../signals.js';
import { manifestFor, registrationUrlOf, webhookUrlOf } from './manifest.js';
import { donePage, problemPage, startPage } from './pages.js';
import { SettingsFile } from './settings-file.js';

export interface SetupOptions {
  readonly org?: string;
  readonly url?: string;
  readonly output?: string;
}

const CALLBACK_PATH = '/callback';
/** A page elsewhere can point its own host name at loopback, and would then be allowed to read the state. */
const LOOPBACK_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/;

/** Registers the App through GitHub's manifest flow, which takes a browser. */
export async function setup({ org, url, output = '.env' }: SetupOptions): Promise<number> {
  const [apiUrl, port, webhookUrl] = [readApiUrl(), readPort('PORT') ?? 0, webhookUrlOf(url)];
  const state = randomBytes(24).toString('hex');
  const registrationUrl = registrationUrlOf(apiUrl, org, state);
  const stopped = stopSignal();
  const file = new SettingsFile(output);
  const events = new EventEmitter();

  const start = (host: string): Answer =>
    startPage(registrationUrl, webhookUrl, manifestFor(webhookUrl, `http://${host}${CALLBACK_PATH}`, org));

  async function finish(_: string, query: URLSearchParams): Promise<Answer> {
    const code = query.get('code');
    if (!code || !isSame(query.get('state') ?? '', state))
      return problemPage(400, 'This link does not belong to this setup. Start again from the address in the terminal.');
    try {
      const installationUrl = await register(apiUrl, code, file);
      events.emit('registered', installationUrl);
      return donePage(output, installationUrl);
    } catch (failure) {
      return problemPage(502, `${causeOf(failure)} Reload this page to try again.`);
    }
  }

  const server = serverFor([onLoopback('/', start), onLoopback(CALLBACK_PATH, finish)]);
  try {
    say(`Open ${await listen(server, '127.0.0.1', port, 'PORT')}/ in a browser that is signed in to GitHub.`);
    const [installationUrl] = await Promise.race([
      once(events, 'registered') as Promise<string[]>,
      stopped.then(() => []),
    ]);
    if (!installationUrl) throw new ReviewError('Setup was stopped. Nothing was written.');
    say(`Wrote the App's settings to ${output}. Start the bot with them, then install the App: ${installationUrl}`);
    return 0;
  } finally {
    file.close();
    server.close();
    // A browser holds spare connections open. The last page is on its way by then.
    setTimeout(() => server.closeAllConnections(), 500).unref();
  }
}

/** Trades the code for the App's settings. Resolves to the page that installs the App. */
async function register(apiUrl: string, code: string, file: SettingsFile): Promise<string> {
  const { data: app } = await createClient({ baseUrl: apiUrl }).rest.apps.createFromManifest({ code });
  file.write({
    APP_ID: String(app.id),
    PRIVATE_KEY: app.pem,
    WEBHOOK_SECRET: app.webhook_secret ?? '',
    GITHUB_API_URL: apiUrl,
  });
  return `${app.html_url}/installations/new`;
}

const onLoopback = (
  path: string,
  answer: (host: string, query: URLSearchParams) => Answer | Promise<Answer>,
): Route => ({
  method: 'GET',
  path,
  answer: ({ headers: { host = '' } }, query) =>
    LOOPBACK_HOST.test(host) ? answer(host, query) : problemPage(403, 'Use the address that the terminal shows.'),
});

function isSame(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}

const say = (line: string): void => void process.stdout.write(`${printable(line)}\n`);
