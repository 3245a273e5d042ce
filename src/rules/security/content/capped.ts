import { createHash } from 'node:crypto';
import { formatNumber } from '../../../text/words.js';
import type { Problem } from '../../rule.js';

const MOST_REPORTED = 50;

/**
 * A problem for each item, up to a number that a person could read. The last then stands for all the rest, and its
 * evidence changes when any of them does.
 */
export function capped<Item>(
  items: Iterable<Item>,
  evidenceOf: (item: Item) => string,
  describe: (item: Item) => Omit<Problem, 'evidence'>,
): Problem[] {
  const problems: Problem[] = [];
  const rest = createHash('sha256');
  let more = 0;
  for (const item of items) {
    if (problems.length < MOST_REPORTED) problems.push({ ...describe(item), evidence: evidenceOf(item) });
    else rest.update(`${++more} ${evidenceOf(item)}`);
  }
  const last = problems.at(-1);
  if (!last || more === 0) return problems;
  const message = `${last.message} The same goes for ${formatNumber(more)} more.`;
  return problems.with(-1, { ...last, message, evidence: last.evidence + rest.digest('hex') });
}
