import type { Layout, Location } from '../components/layout.js';
import type { Policy } from '../policy/policy.js';
import { analyse, type AnalysedPair, type Analysis } from './analyse.js';
import type { Pair } from './pairs.js';

/** The revisions under review. An audit has no base. */
export interface Sides {
  readonly base: Layout | null;
  readonly head: Layout;
}

/** Where one component is on each side. */
export interface LocatedPair extends Pair<Location> {
  /** The skill on the base that the head may be a copy of. */
  readonly original?: Location | null;
}

export async function analysePair(pair: LocatedPair, { base, head }: Sides, policy: Policy): Promise<AnalysedPair> {
  const analyseIn = async (
    layout: Layout | null,
    location?: Location | null,
    otherSide?: Layout | null,
  ): Promise<Analysis | null> =>
    layout && location ? analyse(layout.find(location) ?? location, layout, policy, otherSide?.snapshot) : null;
  let [before, after] = await Promise.all([analyseIn(base, pair.base, head), analyseIn(head, pair.head, base)]);
  // Unchanged bundles were left unread, but what could run them has changed.
  if ((before?.aroundBundles ?? null) !== (after?.aroundBundles ?? null))
    [before, after] = await Promise.all([analyseIn(base, pair.base), analyseIn(head, pair.head)]);
  const original = before?.content === after?.content ? null : await analyseIn(base, pair.original);
  return { base: before, head: after, original: original?.content === after?.content ? original : null };
}
