import type { Policy } from './policy/policy.js';
import type { Review } from './review/report.js';
import { review as reviewRequest } from './review/review.js';
import type { Tree } from './tree/tree.js';

export type { Review } from './review/report.js';
export { directoryTree } from './tree/directory.js';
export { gitTree } from './tree/git.js';
export { memoryTree, type Files } from './tree/memory.js';
export type { Tree, TreeEntry } from './tree/tree.js';

/** The config file's keys, all optional. */
export type Config = Partial<Omit<Policy, 'allow' | 'budgets' | 'accept' | 'ignore' | 'patterns'>> & {
  readonly allow?: Partial<Policy['allow']>;
  readonly budgets?: Partial<Policy['budgets']>;
  readonly accept?: Partial<Policy['accept']>;
  readonly ignore?: readonly Optional<Policy['ignore'][number], 'path'>[];
  readonly patterns?: readonly Optional<Policy['patterns'][number], 'severity' | 'files'>[];
};

type Optional<Shape, Keys extends keyof Shape> = Omit<Shape, Keys> & Partial<Pick<Shape, Keys>>;

export interface ReviewOptions {
  readonly head: Tree;
  /** Without one, every skill is reviewed and every finding is new. */
  readonly base?: Tree;
  /** By default, `.github/skill-review.yml` in `base`, or in `head` when there is no base. */
  readonly config?: Config;
}

/** Resolves to the JSON report's data. Rejects, naming the cause, when the review cannot finish. */
export function review({ head, base, config }: ReviewOptions): Promise<Review> {
  return reviewRequest({
    head,
    base,
    config: config && { path: 'config', bytes: Buffer.from(JSON.stringify(config, null, 2)) },
  });
}
