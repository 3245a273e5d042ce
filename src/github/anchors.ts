import type { Finding } from '../review/report.js';
import type { Repository } from './repository.js';

/** Lines of the head that the diff shows together. */
interface Hunk {
  readonly first: number;
  readonly last: number;
}

type Hunks = ReadonlyMap<string, readonly Hunk[]>;

/** Where a comment sits, in the API's terms. */
export interface Anchor {
  readonly path: string;
  readonly line: number;
  readonly side: 'RIGHT';
  readonly start_line?: number;
  readonly start_side?: 'RIGHT';
}

const HUNK_HEADER = /^@@ -[\d,]+ \+(\d+)(?:,(\d+))? @@/;

/** The hunks of some files. GitHub lists only the first 3,000 files, and gives no patch for a large one. */
export async function readHunks(
  { client, name }: Repository,
  number: number,
  paths: ReadonlySet<string>,
): Promise<Hunks> {
  const hunks = new Map<string, Hunk[]>();
  const pages = client.paginate.iterator(client.rest.pulls.listFiles, { ...name, pull_number: number, per_page: 100 });
  for await (const { data } of pages) {
    for (const { filename, patch = '' } of data) if (paths.has(filename)) hunks.set(filename, hunksIn(patch));
    if (hunks.size === paths.size) break;
  }
  return hunks;
}

const hunksIn = (patch: string): Hunk[] =>
  patch.split('\n').flatMap((line) => {
    const [, first, length = '1'] = HUNK_HEADER.exec(line) ?? [];
    return first ? [{ first: Number(first), last: Number(first) + Number(length) - 1 }] : [];
  });

/**
 * On the lines of the finding's fix when one hunk holds them all, since a suggestion replaces the lines it sits on;
 * else on the finding's own line. Null outside the diff, where one comment would fail the whole review.
 */
export function anchorOf({ path, line, fix }: Finding, hunks: Hunks): { anchor: Anchor; coversFix: boolean } | null {
  const isShown = (first: number, last: number): boolean =>
    hunks.get(path)?.some((hunk) => hunk.first <= first && last <= hunk.last) ?? false;
  if (fix && isShown(fix.line, fix.endLine)) {
    const start = fix.line < fix.endLine ? ({ start_line: fix.line, start_side: 'RIGHT' } as const) : {};
    return { anchor: { path, line: fix.endLine, side: 'RIGHT', ...start }, coversFix: true };
  }
  return line !== null && isShown(line, line) ? { anchor: { path, line, side: 'RIGHT' }, coversFix: false } : null;
}
