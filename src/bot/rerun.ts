import type { Repository } from '../github/repository.js';
import type { Task } from './job.js';

/** A queue's branch is named after its target, its pull request and the commit that it was built on. */
const QUEUE_BRANCH = /^gh-readonly-queue\/(?<baseRef>.+)\/pr-\d+-(?<base>[\da-f]{40,64})$/;

/** What to review when a check is re-run on a commit. */
export async function tasksAt({ client, name }: Repository, head: string, branch: string | null): Promise<Task[]> {
  // GitHub's own look-up by commit misses forks.
  const pulls = await client.paginate(client.rest.pulls.list, { ...name, state: 'open', per_page: 100 }, ({ data }) =>
    data.filter((pull) => pull.head.sha === head),
  );
  // Pull requests come first, since an author can name a branch like a queue's.
  if (pulls.length) return pulls.map(({ number }) => ({ kind: 'pull-request', number, head }));
  const { base, baseRef } = QUEUE_BRANCH.exec(branch ?? '')?.groups ?? {};
  return branch && base && baseRef ? [{ kind: 'merge-group', head, headRef: branch, base, baseRef }] : [];
}
