import { review } from '../review/review.js';
import { ReviewError } from '../text/errors.js';
import { quote } from '../text/words.js';
import { GitRepository } from '../tree/git.js';
import { openCheckout } from './checkout.js';
import { reviewOptionsOf, type Flags, type ReviewOptions } from './options.js';
import { printReview, type Result } from './output.js';
import { withProgress } from './progress.js';
import { reviewStaged } from './staged.js';

const DEFAULT_BRANCHES = ['origin/HEAD', 'origin/main', 'origin/master', 'main', 'master', 'trunk'];
const SHORT_ID_LENGTH = 7;

export async function diff(flags: Flags): Promise<number> {
  const options = reviewOptionsOf(flags);
  if (flags.staged && (flags.base ?? flags.head))
    throw new ReviewError('--staged compares the index with HEAD. Leave out --base and --head.');
  const repository = await openRepository();
  const result = flags.staged
    ? await reviewStaged(repository, options)
    : await reviewBranch(repository, flags, options);
  return printReview(result, options.format);
}

export async function openRepository(): Promise<GitRepository> {
  const repository = await GitRepository.open('.');
  if (repository) return repository;
  throw new ReviewError('This needs git and a git repository. Use `skill-review check` on a plain folder.');
}

async function reviewBranch(repository: GitRepository, refs: Flags, options: ReviewOptions): Promise<Result> {
  const headTip = refs.head === undefined ? await repository.commit('HEAD') : await repository.requireCommit(refs.head);
  if (!headTip)
    throw new ReviewError('There are no commits yet to compare with. Use `skill-review check`, or `diff --staged`.');
  const baseRef = refs.base ?? (await defaultBranch(repository));
  const baseTip = await repository.requireCommit(baseRef);
  const mergeBase = await requireMergeBase(repository, baseTip, headTip);
  const checkout = refs.head === undefined ? await openCheckout(repository) : null;
  const change = await withProgress((onProgress) =>
    review({
      ...options,
      base: repository.tree(mergeBase),
      head: checkout?.tree ?? repository.tree(headTip),
      policyTree: baseTip === mergeBase ? undefined : repository.tree(baseTip),
      address: () => repository.address(),
      onProgress,
      useThreads: true,
    }),
  );
  const head = refs.head === undefined ? 'the working tree' : quote(refs.head);
  const base = `${baseTip === mergeBase ? '' : 'its merge base with '}${quote(baseRef)}`;
  const remarks = [`Compared ${head} with ${base} (${mergeBase.slice(0, SHORT_ID_LENGTH)}).`];
  if (mergeBase === headTip) {
    const outcome = checkout ? 'only uncommitted changes count' : 'nothing can differ';
    remarks.push(
      `That base is the head itself, so ${outcome}. Name another with --base, or use \`check\` to review everything.`,
    );
  }
  return { review: checkout?.withSkipped(change) ?? change, remarks };
}

async function requireMergeBase(repository: GitRepository, base: string, head: string): Promise<string> {
  const mergeBase = await repository.mergeBase(base, head);
  if (mergeBase) return mergeBase;
  const remedy = (await repository.isShallow())
    ? 'This clone is shallow: run `git fetch --unshallow`.'
    : 'Name another --base.';
  throw new ReviewError(`The base and the head have no commit in common. ${remedy}`);
}

async function defaultBranch(repository: GitRepository): Promise<string> {
  for (const branch of DEFAULT_BRANCHES) {
    // `origin/HEAD` is named by the branch that it stands for.
    if (await repository.commit(branch))
      return (await repository.attempt('rev-parse', '--abbrev-ref', branch)) || branch;
  }
  throw new ReviewError('Cannot tell which branch is the default. Name it with --base.');
}
