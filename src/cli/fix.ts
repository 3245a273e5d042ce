import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { chmodSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { logLine } from '../report/workflow-commands.js';
import type { Review } from '../review/report.js';
import { groupBy } from '../text/collections.js';
import { messageOf, ReviewError } from '../text/errors.js';
import { plural, quote } from '../text/words.js';
import { auditWorkspace } from './check.js';
import { applyFixes, withoutOverlaps } from './fix-text.js';
import type { ReviewOptions } from './options.js';
import { printReview } from './output.js';
import { openWorkspace } from './workspace.js';

/** One fix can bring the next to light, as when the frontmatter is closed and its fields can be read. */
const MOST_ROUNDS = 10;

/** Applies the fixes, then prints what is left and exits as `check` would. */
export async function fix(paths: readonly string[], options: ReviewOptions): Promise<number> {
  // Any format but text is for a program, which expects the report alone.
  const log = options.format === 'text' ? process.stdout : process.stderr;
  let total = 0;
  for (let round = 0; ; round++) {
    const workspace = await openWorkspace(paths);
    const review = await auditWorkspace(workspace, options);
    const made = round < MOST_ROUNDS ? fixFiles(review, workspace.reportedFrom) : [];
    for (const line of made) log.write(`${logLine(line)}\n`);
    total += made.length;
    if (made.length > 0) continue;
    log.write(total > 0 ? `Made ${plural(total, 'fix', 'fixes')}.\n\n` : 'Nothing can be fixed automatically.\n\n');
    return printReview(review, options.format);
  }
}

/** Returns a line for each fix that it made. */
function fixFiles({ findings }: Review, root: string): string[] {
  const fixable = findings.flatMap(({ fix, status, path, rule }) =>
    fix && status === 'new' ? { fix, path, rule } : [],
  );
  return [...groupBy(fixable, ({ path }) => path)].flatMap(([path, all]) => {
    const chosen = withoutOverlaps(all);
    const isMade = rewrite(join(root, path), (text) =>
      applyFixes(
        text,
        chosen.map(({ fix }) => fix),
      ),
    );
    return isMade ? chosen.map(({ fix, rule }) => `Fixed ${path}:${fix.line}: ${fix.description} (${rule})`) : [];
  });
}

/** Replaces the file in one step. One that is reached through a link, or is not UTF-8, is left as it is. */
function rewrite(file: string, change: (text: string) => string): boolean {
  const draft = join(dirname(file), `.skill-review-${randomUUID()}`);
  try {
    if (realpathSync(file) !== file) return false;
    const bytes = readFileSync(file);
    if (!isUtf8(bytes) || bytes.includes(0)) return false;
    const [before, after] = [bytes.toString(), change(bytes.toString())];
    if (after === before) return false;
    writeFileSync(draft, after, { flag: 'wx' });
    chmodSync(draft, statSync(file).mode);
    renameSync(draft, file);
    return true;
  } catch (failure) {
    rmSync(draft, { force: true });
    throw new ReviewError(
      `Cannot write ${quote(file)} (${messageOf(failure)}). It is unchanged; check its permissions.`,
    );
  }
}
