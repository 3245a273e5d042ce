import { App } from '@octokit/app';
import { Octokit } from '@octokit/rest';
import { isRefusal, statusOf } from '../tree/api-client.js';
import type { Job } from './job.js';
import { ORGANISATION_REPOSITORY } from './reviewing/messages.js';
import type { AppSettings } from './settings.js';

interface TokenScope {
  readonly repositoryNames: string[];
  readonly permissions?: Record<string, string>;
}

/** How long a token must still be good for. `refresh` passes over the cached one. */
export interface TokenNeeds {
  readonly seconds: number;
  readonly refresh: boolean;
}

const REQUEST_TIMEOUT = 30_000;

/** The App's own identity. The private key goes no further than this. */
export class GitHubApp {
  readonly id: number;
  readonly apiUrl: string;
  /** Speaks as the App itself, and reaches no repository. */
  readonly client: Octokit;
  private knownLogin: string | undefined;

  constructor({ appId, privateKey, apiUrl }: AppSettings) {
    const silent = (): void => undefined;
    const Client = Octokit.defaults({
      baseUrl: apiUrl,
      userAgent: 'skill-review',
      log: { debug: silent, info: silent, warn: silent, error: silent },
      request: {
        fetch: (url: string, request: RequestInit) =>
          fetch(url, { ...request, signal: AbortSignal.timeout(REQUEST_TIMEOUT) }),
      },
    });
    this.id = appId;
    this.apiUrl = apiUrl;
    this.client = new App({ appId, privateKey, Octokit: Client }).octokit;
  }

  /** The name on the App's comments. Undefined when GitHub does not say, and then the token is asked instead. */
  async login(): Promise<string | undefined> {
    this.knownLogin ??= await this.client.rest.apps.getAuthenticated().then(
      ({ data }) => data?.slug && `${data.slug}[bot]`,
      () => undefined,
    );
    return this.knownLogin;
  }

  /** Reaches the job's repository and no other. Null when the App is no longer installed there. */
  repositoryToken(job: Job, needs: TokenNeeds): Promise<string | null> {
    return this.token(job, { repositoryNames: [job.repo] }, needs);
  }

  /** Reads the owner's `.github` repository. Null when there is none, or the App is not installed there. */
  organisationToken(job: Job, needs: TokenNeeds): Promise<string | null> {
    return this.token(job, { repositoryNames: [ORGANISATION_REPOSITORY], permissions: { contents: 'read' } }, needs);
  }

  private async token(job: Job, scope: TokenScope, { seconds, refresh }: TokenNeeds): Promise<string | null> {
    try {
      const request = { type: 'installation', installationId: job.installation, refresh, ...scope };
      const { token, expiresAt } = (await this.client.auth(request)) as { token: string; expiresAt: string };
      const isExpiring = Date.parse(expiresAt) < Date.now() + seconds * 1000;
      return isExpiring && !refresh ? await this.token(job, scope, { seconds, refresh: true }) : token;
    } catch (failure) {
      if (isRefusal(failure) || statusOf(failure) === 422) return null;
      throw failure;
    }
  }
}
