import type { Policy } from '../policy/policy.js';
import { analysePair, type LocatedPair, type Sides } from './analyse-pair.js';
import type { AnalysedPair } from './analyse.js';
import type { ReviewRequest } from './request.js';
import { Pool } from './threads/pool.js';

/** Enough to keep git or the network busy while a component is analysed, and to let requests share a batch. */
const AT_ONCE = 4;

/** The analysis of each pair, in their order, with only a few under way at a time. */
export async function analyseAll(
  pairs: readonly LocatedPair[],
  sides: Sides,
  policy: Policy,
  { onProgress, useThreads }: Pick<ReviewRequest, 'onProgress' | 'useThreads'>,
): Promise<AnalysedPair[]> {
  const pool = useThreads && Pool.paysOffFor(pairs, sides) ? new Pool(sides, policy) : null;
  const results: AnalysedPair[] = [];
  const queue = pairs.entries();
  let done = 0;
  const lanes = Array.from({ length: AT_ONCE }, async () => {
    for (const [index, pair] of queue) {
      results[index] = await (pool?.analyse(pair) ?? analysePair(pair, sides, policy));
      onProgress?.(++done, pairs.length);
    }
  });
  await Promise.all(lanes).finally(() => pool?.close());
  return results;
}
