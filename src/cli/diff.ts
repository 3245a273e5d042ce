import type { ReviewRequest } from '../review/request.js';
import { review } from '../review/review.js';
import { ReviewError } from '../text/errors.js';
import { GitRepository } from '../tree/git.js';
import { memoryTree } from '../tree/memory.js';
import { workingTree } from '../tree/working-tree.js';
import { reviewOptionsOf, type Flags } from './options.js';
import { printReview } from './output.js';
import { showProgress } from './terminal.js';

type Sides = Pick<ReviewRequest, 'base' | 'head' | 'policyTree'>;

const DEFAULT_BRANCHES = ['origin/HEAD', 'origin/main', 'origin/master', 'main', 'master', 'trunk'];

export async function diff(flags: Flags): Promise<number> {
  const { format, ...options } = reviewOptionsOf(flags);
  if (flags.staged && (flags.base ?? flags.head))
    throw new ReviewError('--staged compares the index with HEAD. Leave out --base and --head.');
  const repository = await GitRepository.open('.');
  if (!repository)
    throw new ReviewError('`diff` needs git and a git repository. Use `skill-review check` on a plain folder.');
  const sides = flags.staged ? await stagedSides(repository) : await branchSides(repository, flags);
  return printReview(await review({ ...sides, ...options, onProgress: showProgress }), format);
}

async function stagedSides(repository: GitRepository): Promise<Sides> {
  const last = await repository.commit('HEAD');
  return { base: last ? repository.tree(last) : memoryTree({}), head: repository.index() };
}

async function branchSides(repository: GitRepository, { base, head }: Flags): Promise<Sides> {
  const [baseTip, headTip] = await Promise.all([
    base === undefined ? defaultBranchTip(repository) : repository.requireCommit(base),
    repository.requireCommit(head ?? 'HEAD'),
  ]);
  const mergeBase = await repository.mergeBase(baseTip, headTip);
  if (!mergeBase) {
    const remedy = (await repository.isShallow())
      ? 'This clone is shallow: run `git fetch --unshallow`.'
      : 'Name another --base.';
    throw new ReviewError(`The base and the head have no commit in common. ${remedy}`);
  }
  return {
    base: repository.tree(mergeBase),
    head: head === undefined ? workingTree(repository) : repository.tree(headTip),
    policyTree: baseTip === mergeBase ? undefined : repository.tree(baseTip),
  };
}

async function defaultBranchTip(repository: GitRepository): Promise<string> {
  for (const branch of DEFAULT_BRANCHES) {
    const commit = await repository.commit(branch);
    if (commit) return commit;
  }
  throw new ReviewError('Cannot tell which branch is the default. Name it with --base.');
}
