import { distance } from 'fastest-levenshtein';
import { quote } from './words.js';

const simplify = (word: string): string => word.toLowerCase().replace(/[-_\s]/g, '');

/** The known word that `word` is most likely a misspelling of. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = simplify(word.slice(0, 100));
  const mostEdits = typed.length > 5 ? 2 : 1;
  return known
    .map((candidate) => ({ candidate, edits: distance(typed, simplify(candidate)) }))
    .filter(({ edits }) => edits <= mostEdits)
    .sort((a, b) => a.edits - b.edits)[0]?.candidate;
}

/** A sentence to append to a message, with its leading space; empty when nothing is close. */
export function didYouMean(word: string, known: readonly string[]): string {
  const meant = nearest(word, known);
  return meant === undefined ? '' : ` Did you mean ${quote(meant)}?`;
}
