import type { Acceptance, Policy } from '../policy/policy.js';
import type { Review } from '../review/report.js';
import type { ReviewRequest } from '../review/request.js';
import { review } from '../review/review.js';
import { ReviewError } from '../text/errors.js';
import { quote } from '../text/words.js';
import { explainFailure, statusOf } from '../tree/api-client.js';
import { readAcceptances } from './acceptances.js';
import { apiHistory, tipOf, type History } from './history.js';
import { pullRequestsBehind } from './merged-pulls.js';
import type { Repository } from './repository.js';
import type { PullRequest, Push, Subject } from './subject.js';

export interface ReviewOptions extends Pick<ReviewRequest, 'configPath' | 'fallbackConfig' | 'overrides' | 'scope'> {
  /** By default, the API. */
  readonly history?: History;
}

/** Plain data, like a `Failure`, so that either can cross from a worker thread. */
export interface Reviewed {
  readonly review: Review;
  /** Messages about commands that did not count. */
  readonly notes: readonly string[];
}

export interface Failure {
  /** Why the review could not finish, and the remedy. */
  readonly failure: string;
}

export type Outcome = Reviewed | Failure;

/** The commits to compare with and to take the config from. Without a base, every skill is audited. */
interface Footing {
  readonly base: string | null;
  readonly policy: string;
}

const MOST_NOTES = 5;

/** Reviews a pull request, merge group, push or commit. Throws a `ReviewError` when it cannot. */
export async function reviewSubject(
  repository: Repository,
  subject: Subject,
  { history = apiHistory(repository), ...options }: ReviewOptions = {},
): Promise<Reviewed> {
  const { base, policy } = await footingOf(repository, history, subject);
  const notes = new Set<string>();

  async function acceptances({ accept }: Policy): Promise<Acceptance[]> {
    let accepted: Acceptance[] = [];
    try {
      for (const pull of await pullRequestsOf(repository, subject, base)) {
        const found = await readAcceptances(repository, pull, accept);
        accepted = accepted.concat(found.accepted);
        for (const refusal of found.refusals) notes.add(refusal);
      }
    } catch (failure) {
      // The findings stand, so going on can only be stricter.
      if (statusOf(failure) === null) throw failure;
      notes.add(`Acceptances could not be read. ${explainFailure(failure)}`);
    }
    return accepted;
  }

  const result = await review({
    ...options,
    head: history.tree(subject.head),
    base: base === null ? undefined : history.tree(base),
    policyTree: history.tree(policy),
    acceptances,
  });
  return { review: result, notes: [...notes].slice(-MOST_NOTES) };
}

async function pullRequestsOf(repository: Repository, subject: Subject, base: string | null): Promise<PullRequest[]> {
  if (subject.kind === 'pull-request') return [subject];
  return subject.kind === 'audit' || base === null ? [] : pullRequestsBehind(repository, subject, base);
}

async function footingOf(repository: Repository, history: History, subject: Subject): Promise<Footing> {
  switch (subject.kind) {
    case 'pull-request': {
      const tip = await tipOf(repository, subject.baseBranch);
      const base = await history.mergeBase(tip, subject.head);
      if (base) return { base, policy: tip };
      throw new ReviewError(`The pull request has no merge base with ${quote(subject.baseBranch)}. Rebase it.`);
    }
    case 'merge-group':
      // The group's base may hold other queued changes, whose config is not in force yet.
      return { base: subject.base, policy: await tipOf(repository, subject.baseBranch) };
    case 'push':
      return footingOfPush(repository, history, subject);
    case 'audit':
      return { base: null, policy: subject.head };
  }
}

async function footingOfPush(repository: Repository, history: History, push: Push): Promise<Footing> {
  const { head, before, forced, branch, defaultBranch } = push;
  const isDefault = branch === defaultBranch;
  // After a rebase, the old tip would make everything that the default branch has gained look new.
  if (before && (isDefault || !forced)) {
    const base = await history.mergeBase(before, head);
    // A push that rewinds the branch is its own merge base, yet may bring back what had been taken out.
    if (base) return { base: base === head ? before : base, policy: before };
  }
  if (isDefault) return { base: null, policy: head };
  const tip = await tipOf(repository, defaultBranch);
  return { base: await history.mergeBase(tip, head), policy: tip };
}
