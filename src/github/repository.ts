import type { Octokit } from '@octokit/rest';
import { lazy } from '../text/memo.js';
import { createClient, type Connection, type RepositoryName } from '../tree/api-client.js';
import { findOwnLogin } from './identity.js';

/** One repository on GitHub, as one token sees it. */
export interface Repository {
  readonly client: Octokit;
  readonly name: RepositoryName;
  /** Its page, without a slash at the end. */
  readonly url: string;
  /** Whose name the token's comments appear under. */
  readonly ownLogin: () => Promise<string>;
}

export interface RepositoryOptions extends Connection, RepositoryName {
  /** The repository's page. */
  readonly url: string;
  /** For a caller that knows it. An App's is `SLUG[bot]`. */
  readonly login?: string;
}

export function connect({ owner, repo, url, login, ...connection }: RepositoryOptions): Repository {
  const client = createClient(connection);
  return { client, name: { owner, repo }, url, ownLogin: lazy(async () => login ?? findOwnLogin(client)) };
}
