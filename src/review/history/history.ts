import type { Policy } from '../../policy/policy.js';
import { ignoreFor } from '../../policy/selection.js';
import { groupBy } from '../../text/collections.js';
import { nameOf } from '../../tree/paths.js';
import { digest, type PlacedProblem } from '../placed-problem.js';
import { isNoWorse, replaces } from './replacements.js';

/** What the base says of the head's problems. */
export interface History {
  /** Those that the base has too, with the same evidence. They come first when occurrences are numbered. */
  readonly recurring: ReadonlySet<PlacedProblem>;
  /** Those that the change did not introduce. */
  readonly existing: ReadonlySet<PlacedProblem>;
  /** The base's problems that are gone, under their owners' keys in the head. */
  readonly fixed: readonly PlacedProblem[];
}

export const NO_HISTORY: History = { recurring: new Set(), existing: new Set(), fixed: [] };

export const identityOf = ({ rule, owner, evidence }: PlacedProblem): string => digest(rule, owner, evidence);

/**
 * Matches the two sides, whose problems name their owners as the head does. `originals` are those of the skills that
 * the change has copied, each under its copy.
 */
export function historyOf(
  head: readonly PlacedProblem[],
  base: readonly PlacedProblem[],
  originals: readonly PlacedProblem[],
  policy: Policy,
): History {
  const same = matchByEvidence(head, base);
  const matched = new Set(same.values());
  const gone = base.filter((problem) => !matched.has(problem));
  const added = head.filter((problem) => !same.has(problem));
  const replaced = new Map([...matchHandedOver(added, gone), ...matchReplacements(added, gone)]);
  const unchanged = [...same, ...matchByEvidence(head, originals)].filter(([now, before]) => isNoWorse(now, before));
  // What an `ignore` covers was let in for the place where it stood, and may have left that place.
  const isCarriedOver = ([now, before]: [PlacedProblem, PlacedProblem]): boolean =>
    !ignoreFor(policy, before.rule, before.path) || !!ignoreFor(policy, now.rule, now.path);
  const superseded = new Set(replaced.values());
  return {
    recurring: new Set(same.keys()),
    existing: new Set([...unchanged, ...replaced].filter(isCarriedOver).map(([now]) => now)),
    fixed: gone.filter((problem) => !superseded.has(problem)),
  };
}

/** From the closest likeness to none, so that of several occurrences it is the added one that is called new. */
const LIKENESSES: readonly ((problem: PlacedProblem) => string)[] = [
  ({ path, line, severity }) => `${path}:${line} ${severity}`,
  ({ path, line, severity }) => `${nameOf(path)}:${line} ${severity}`,
  ({ path, excerpt, severity }) => `${nameOf(path)} ${excerpt} ${severity}`,
  ({ severity }) => severity,
  () => '',
];

function matchByEvidence(
  head: readonly PlacedProblem[],
  base: readonly PlacedProblem[],
): Map<PlacedProblem, PlacedProblem> {
  const unmatched = new Set(base);
  const matches = new Map<PlacedProblem, PlacedProblem>();
  for (const likeness of LIKENESSES) {
    if (unmatched.size === 0) break;
    const keyOf = (each: PlacedProblem): string => [each.rule, each.owner, each.evidence, likeness(each)].join('\0');
    const candidates = groupBy([...unmatched].reverse(), keyOf);
    for (const problem of head) {
      const earlier = matches.has(problem) ? undefined : candidates.get(keyOf(problem))?.pop();
      if (earlier && unmatched.delete(earlier)) matches.set(problem, earlier);
    }
  }
  return matches;
}

/** A warning that stays where it is, while its file passes from one skill to another, is the same warning. */
function matchHandedOver(
  added: readonly PlacedProblem[],
  gone: readonly PlacedProblem[],
): (readonly [PlacedProblem, PlacedProblem])[] {
  const keyOf = ({ rule, path, evidence }: PlacedProblem): string => [rule, path, evidence].join('\0');
  const candidates = groupBy(gone, keyOf);
  return added.flatMap((problem) => {
    const earlier = problem.severity === 'error' ? undefined : candidates.get(keyOf(problem))?.shift();
    return earlier && isNoWorse(problem, earlier) ? [[problem, earlier] as const] : [];
  });
}

/** Bounds the comparisons. What is past it counts as new. */
const MOST_CANDIDATES = 100;

function matchReplacements(
  added: readonly PlacedProblem[],
  gone: readonly PlacedProblem[],
): Map<PlacedProblem, PlacedProblem> {
  const scopeOf = ({ subject, owner, evidence }: PlacedProblem): string | undefined =>
    subject && `${subject.kind} ${subject.kind === 'clash' ? evidence : owner}`;
  const candidates = groupBy(gone, scopeOf);
  const matches = new Map<PlacedProblem, PlacedProblem>();
  for (const problem of added) {
    const earlier = (problem.subject && candidates.get(scopeOf(problem))) ?? [];
    const match = earlier.slice(0, MOST_CANDIDATES).find((before) => replaces(problem, before));
    if (!match) continue;
    matches.set(problem, match);
    // A wide grant may give way to several narrower ones. Anything else has one successor.
    if (match.subject?.kind !== 'grant') earlier.splice(earlier.indexOf(match), 1);
  }
  return matches;
}
