import { ReviewError } from '../text/errors.js';
import { quote } from '../text/words.js';
import { tipOf, type History } from './history.js';
import type { Repository } from './repository.js';
import type { Push, Subject } from './subject.js';

/** The commits to compare with and to take the config from. Without a base, every skill is audited. */
interface Footing {
  readonly base: string | null;
  readonly policy: string;
}

export async function footingOf(repository: Repository, history: History, subject: Subject): Promise<Footing> {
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
