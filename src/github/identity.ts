import type { Octokit } from '@octokit/rest';
import { unlessRefused } from '../tree/api-client.js';

const BOT_SUFFIX = '[bot]';

/** `GET /user` refuses an installation's token, a workflow's included, and only GraphQL says whose that is. */
export async function findOwnLogin(client: Octokit): Promise<string> {
  const viewer = await client
    .graphql<{ viewer: { login: string } }>('query { viewer { login } }')
    .then((answer) => answer.viewer.login)
    .catch(() => 'github-actions');
  if (viewer.endsWith(BOT_SUFFIX)) return viewer;
  const user = await unlessRefused(client.rest.users.getAuthenticated());
  return user?.data.login ?? viewer + BOT_SUFFIX;
}
