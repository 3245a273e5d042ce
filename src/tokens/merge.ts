import { NO_RANK, type RankTable } from './table.js';

/** A queued pair is one number, rank before position, so that the least is the one to merge. */
const POSITIONS = 2 ** 32;
const MERGED = -2;

/**
 * How many tokens byte-pair encoding makes of `text[start..end)`: it keeps merging the adjacent pair of lowest rank.
 * A heap finds that pair, so one enormous word costs n log n rather than n².
 */
export function countMerged(table: RankTable, text: Uint8Array, start: number, end: number): number {
  const length = end - start;
  // By a part's first byte: where it ends, where the part before it starts, and its rank when joined to the next.
  const { ends, previous, ranks } = length <= SHORT_WORD ? shortWordParts : allocateParts(length);
  const heap: number[] = [];
  const rankPairAt = (at: number): void => {
    const next = ends[at] ?? length;
    const rank = next < length ? table.rankOf(text, start + at, start + (ends[next] ?? length)) : NO_RANK;
    ranks[at] = rank;
    if (rank !== NO_RANK) push(heap, rank * POSITIONS + at);
  };
  for (let at = 0; at < length; at++) {
    ends[at] = at + 1;
    previous[at] = at - 1;
  }
  for (let at = 0; at < length; at++) rankPairAt(at);

  let parts = length;
  while (heap.length > 0) {
    const pair = popLeast(heap);
    const rank = Math.floor(pair / POSITIONS);
    const at = pair - rank * POSITIONS;
    if (ranks[at] !== rank) continue;
    const absorbed = ends[at] ?? length;
    const after = (ends[at] = ends[absorbed] ?? length);
    ranks[absorbed] = MERGED;
    if (after < length) previous[after] = at;
    parts--;
    rankPairAt(at);
    if (at > 0) rankPairAt(previous[at] ?? 0);
  }
  return parts;
}

function allocateParts(length: number): Record<'ends' | 'previous' | 'ranks', Int32Array> {
  return { ends: new Int32Array(length), previous: new Int32Array(length), ranks: new Int32Array(length) };
}

const SHORT_WORD = 1024;
const shortWordParts = allocateParts(SHORT_WORD);

function push(heap: number[], value: number): void {
  let at = heap.length;
  for (let parent = (at - 1) >> 1; at > 0 && (heap[parent] ?? 0) > value; parent = (at - 1) >> 1) {
    heap[at] = heap[parent] ?? 0;
    at = parent;
  }
  heap[at] = value;
}

function popLeast(heap: number[]): number {
  const least = heap[0] ?? 0;
  const last = heap.pop() ?? 0;
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && (heap[child + 1] ?? 0) < (heap[child] ?? 0)) child++;
    if ((heap[child] ?? 0) >= last) break;
    heap[at] = heap[child] ?? 0;
    at = child;
  }
  if (heap.length > 0) heap[at] = last;
  return least;
}
