import { keyOf } from '../components/component.js';
import type { Location } from '../components/layout.js';
import type { SkillHeader } from '../components/skill.js';
import { textAt } from '../formats/frontmatter/frontmatter.js';
import { groupBy } from '../text/collections.js';
import { memoize } from '../text/memo.js';
import type { Snapshot } from '../tree/snapshot.js';

/** One component on both sides of a change. */
export interface Pair<Side> {
  readonly base: Side | null;
  readonly head: Side | null;
}

/** As much as is known of a component before it is loaded. */
export type Header = SkillHeader | Location;

/** Signs that two components are one, the surest first. Settings that move take effect elsewhere, so they are new. */
const IDENTITIES: readonly ((header: Header) => string | false | undefined)[] = [
  keyOf,
  (header) => 'manifest' in header && header.manifest.id,
  (header) =>
    'name' in header && ['skill', 'plugin', 'subagent'].includes(header.kind) && `${header.kind} ${header.name}`,
  (header) => 'manifest' in header && textAt(header.frontmatter, 'description'),
];

const LEAST_LIKENESS = 0.6;
/** Past this, what is left counts as removed and added, which errs towards more findings. */
const MOST_COMPARISONS = 10_000;

/** Matches each component with its earlier self, wherever that was. A copy has none. */
export function pairUp(
  base: readonly Header[],
  head: readonly Header[],
  snapshots: Readonly<Record<keyof Pair<Header>, Snapshot>>,
): Pair<Header>[] {
  const unmatched = new Set(base);
  const earlier = new Map<Header, Header>();
  const matchBy = (find: (header: Header) => Header | undefined): void => {
    for (const header of head) {
      const match = earlier.has(header) ? undefined : find(header);
      if (match && unmatched.delete(match)) earlier.set(header, match);
    }
  };
  for (const identityOf of IDENTITIES) {
    const candidates = groupBy(unmatched, identityOf);
    matchBy((header) => (identityOf(header) ? candidates.get(identityOf(header))?.shift() : undefined));
  }
  if (unmatched.size * (head.length - earlier.size) <= MOST_COMPARISONS) {
    const earlierPieces = memoize((header: Header) => piecesOf(header, snapshots.base));
    matchBy((header) => {
      const pieces = piecesOf(header, snapshots.head);
      return [...unmatched].find(
        (candidate) => candidate.kind === header.kind && likeness(earlierPieces(candidate), pieces) >= LEAST_LIKENESS,
      );
    });
  }
  return [
    ...head.map((header) => ({ base: earlier.get(header) ?? null, head: header })),
    ...[...unmatched].map((header) => ({ base: header, head: null })),
  ];
}

/** What a component is recognised by: the lines of a skill's body, and the contents of a plugin's files. */
function piecesOf(header: Header, snapshot: Snapshot): Set<string> {
  if ('manifest' in header) return new Set(header.frontmatter.body.split('\n').filter((line) => /\p{L}/u.test(line)));
  if (header.kind !== 'plugin') return new Set();
  // Its manifest holds its name, and so changes with it.
  const files = header.parts.filter(({ role }) => role !== 'manifest');
  return new Set(files.map(({ path }) => snapshot.get(path)?.id ?? path));
}

const likeness = (first: ReadonlySet<string>, second: ReadonlySet<string>): number =>
  [...first].filter((piece) => second.has(piece)).length / Math.max(first.size, second.size, 1);
