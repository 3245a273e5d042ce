import type { GitHubEvent } from '../github/events.js';
import { connect, type Repository } from '../github/repository.js';
import { messageOf, ReviewError } from '../text/errors.js';
import { excerpt } from '../text/words.js';

/** The repository and the event that the runner describes in its environment. */
export async function readRunner(token: string): Promise<{ repository: Repository; event: GitHubEvent }> {
  if (!process.env.GITHUB_EVENT_NAME || !process.env.GITHUB_REPOSITORY) {
    throw new ReviewError(
      'GITHUB_EVENT_NAME or GITHUB_REPOSITORY is not set. Outside a workflow, run `skill-review diff`.',
    );
  }
  // The toolkit reads the event's file and the proxy settings as it loads, and throws when one is malformed.
  const { context, defaults } = await import('@actions/github/lib/utils').catch((failure: unknown) => {
    const cause = excerpt(messageOf(failure));
    throw new ReviewError(`Could not read the runner's settings (${cause}). Check GITHUB_EVENT_PATH and the proxy.`);
  });
  const { owner, repo } = context.repo;
  const repository = connect({
    owner,
    repo,
    token,
    url: `${context.serverUrl}/${owner}/${repo}`,
    baseUrl: context.apiUrl,
    // Unlike the global one, this honours `https_proxy` and `no_proxy`.
    fetch: defaults.request?.fetch as typeof fetch,
  });
  return { repository, event: { name: context.eventName, payload: context.payload, commit: context.sha } };
}
