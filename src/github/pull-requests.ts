import type { RestEndpointMethodTypes } from '@octokit/rest';
import { unlessRefused } from '../tree/api-client.js';
import type { Repository } from './repository.js';
import type { MergeGroup, PullRequest, Push } from './subject.js';

type PullRequestData = RestEndpointMethodTypes['pulls']['get']['response']['data'];

interface PullRequestFields {
  readonly number: number;
  readonly head: { readonly sha: string };
  readonly base: { readonly ref: string };
  readonly user: { readonly login: string } | null;
}

/** Each costs a request. */
const MOST_COMMITS_LOOKED_UP = 100;

export const pullRequestOf = ({ number, head, base, user }: PullRequestFields): PullRequest => ({
  kind: 'pull-request',
  number,
  head: head.sha,
  baseBranch: base.ref,
  author: user?.login ?? '',
});

export async function readPullRequest({ client, name }: Repository, number: number): Promise<PullRequestData> {
  return (await client.rest.pulls.get({ ...name, pull_number: number })).data;
}

/** Why a review no longer speaks for its pull request, or null while it does. */
export async function whyStale(repository: Repository, reviewed: PullRequest): Promise<string | null> {
  const current = await readPullRequest(repository, reviewed.number);
  if (current.head.sha !== reviewed.head) return 'The pull request has a newer commit';
  if (current.base.ref !== reviewed.baseBranch) return 'The pull request has a new base branch';
  return current.state === 'closed' ? 'The pull request is closed' : null;
}

/**
 * The pull requests that brought the commits after `base`. Anyone can open one that holds the same commits, so it
 * counts only when it is aimed at this branch and was merged or, in a queue, is about to be.
 */
export async function pullRequestsBehind(
  repository: Repository,
  subject: MergeGroup | Push,
  base: string,
): Promise<PullRequest[]> {
  const isQueue = subject.kind === 'merge-group';
  const found = new Map<number, PullRequestFields & { state: string; merged_at: string | null }>();
  const { client, name } = repository;
  if (isQueue && subject.number !== null) {
    const named = await unlessRefused(readPullRequest(repository, subject.number));
    if (named) found.set(named.number, named);
  }
  for (const commit of await newestCommits(repository, base, subject.head)) {
    const pulls = await unlessRefused(
      client.rest.repos.listPullRequestsAssociatedWithCommit({ ...name, commit_sha: commit }),
    );
    for (const pull of pulls?.data ?? []) found.set(pull.number, pull);
  }
  return [...found.values()]
    .filter((pull) => pull.base.ref === (isQueue ? subject.baseBranch : subject.branch))
    .filter((pull) => Boolean(pull.merged_at) || (isQueue && pull.state === 'open'))
    .map(pullRequestOf);
}

async function newestCommits({ client, name }: Repository, base: string, head: string): Promise<Set<string>> {
  const comparison = await unlessRefused(
    client.rest.repos.compareCommitsWithBasehead({ ...name, basehead: `${base}...${head}` }),
  );
  const commits = comparison?.data.commits.map((commit) => commit.sha) ?? [];
  return new Set([...commits.slice(-MOST_COMMITS_LOOKED_UP), head]);
}
