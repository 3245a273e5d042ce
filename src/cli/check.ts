import { join, relative } from 'node:path';
import type { Review } from '../review/report.js';
import { review } from '../review/review.js';
import { listOf, quote } from '../text/words.js';
import { toTreePath } from '../tree/directory.js';
import { isWithin } from '../tree/paths.js';
import { Snapshot } from '../tree/snapshot.js';
import { walk } from '../tree/walk.js';
import type { ReviewOptions } from './options.js';
import { printReview, type Result } from './output.js';
import { withProgress } from './progress.js';
import { openWorkspace, type Workspace } from './workspace.js';

const MOST_PATHS_NAMED = 10;
const PATH_FIELDS = new Set(['path', 'skill', 'component']);

export async function check(paths: readonly string[], options: ReviewOptions): Promise<number> {
  return printReview(await auditWorkspace(await openWorkspace(paths), options), options.format);
}

/** The review's paths start from the workspace's `reportedFrom`. */
export async function auditWorkspace(workspace: Workspace, options: ReviewOptions): Promise<Result> {
  const paths = workspace.paths.map(({ path }) => path);
  const audit = await withProgress((onProgress) =>
    review({ ...options, head: workspace.tree, address: workspace.address, paths, onProgress, useThreads: true }),
  );
  // Of the working directory alone, the report's last line says the same.
  const isWhole = workspace.paths.every(({ given }) => given === '.');
  const empty = (isWhole ? [] : await pathsWithNothing(workspace, audit)).map((path) => quote(path));
  return {
    review: rebased(workspace.withSkipped(audit), workspace),
    remarks: empty.length > 0 ? [`There is nothing to review in ${listOf(empty, MOST_PATHS_NAMED, 'or')}.`] : [],
  };
}

/** The paths, as typed, that neither hold what was reviewed, nor lie in it, nor lead to it. */
async function pathsWithNothing({ paths, tree }: Workspace, audit: Review): Promise<string[]> {
  const reviewed = [...audit.skills, ...audit.components, ...audit.findings].map(({ path }) =>
    path === '.' ? '' : path,
  );
  const touches = (path: string): boolean => reviewed.some((each) => isWithin(each, path) || isWithin(path, each));
  const doubtful = paths.filter(({ path }) => !touches(path));
  if (doubtful.length === 0) return [];
  const snapshot = await Snapshot.of(tree);
  return doubtful
    .filter(({ path }) => ![...walk(snapshot, path)].some(({ destination: to }) => 'path' in to && touches(to.path)))
    .map(({ given }) => given);
}

function rebased(audit: Review, { root, reportedFrom }: Workspace): Review {
  if (root === reportedFrom) return audit;
  const rebase = (key: string, value: unknown): unknown =>
    PATH_FIELDS.has(key) && typeof value === 'string'
      ? toTreePath(relative(reportedFrom, join(root, value))) || '.'
      : value;
  return JSON.parse(JSON.stringify(audit), rebase) as Review;
}
