/**
 * The o200k_base vocabulary as one buffer that is usable the moment it is read: a token count, each token's offset,
 * an open-addressed hash table of ranks, and the tokens' bytes. The build packs it.
 */

const SLOTS = 1 << 19;
export const NO_RANK = -1;

export class RankTable {
  private readonly offsets: Uint32Array;
  /** A rank plus one; zero is an empty slot. */
  private readonly slots: Uint32Array;
  private readonly bytes: Uint8Array;

  constructor(packed: Uint8Array) {
    const { buffer, byteOffset } = packed;
    const count = new DataView(buffer, byteOffset).getUint32(0, true);
    this.offsets = new Uint32Array(buffer, byteOffset + 4, count + 1);
    this.slots = new Uint32Array(buffer, this.offsets.byteOffset + this.offsets.byteLength, SLOTS);
    this.bytes = packed.subarray(4 + this.offsets.byteLength + this.slots.byteLength);
  }

  /** The rank of the token spelt by `text[start..end)`. */
  rankOf(text: Uint8Array, start: number, end: number): number {
    const { slots, offsets, bytes } = this;
    for (let slot = slotOf(text, start, end); ; slot = (slot + 1) % SLOTS) {
      const rank = (slots[slot] ?? 0) - 1;
      if (rank === NO_RANK) return rank;
      const offset = offsets[rank] ?? 0;
      if ((offsets[rank + 1] ?? 0) - offset !== end - start) continue;
      let matched = 0;
      while (start + matched < end && bytes[offset + matched] === text[start + matched]) matched++;
      if (start + matched === end) return rank;
    }
  }
}

/** Packs a `.tiktoken` file: one base64 token a line, in rank order. */
export function packRanks(tiktoken: string): Buffer {
  const tokens = tiktoken
    .trimEnd()
    .split('\n')
    .map((line) => Buffer.from(line.slice(0, line.indexOf(' ')), 'base64'));
  const offsets = new Uint32Array(tokens.length + 1);
  const slots = new Uint32Array(SLOTS);
  tokens.forEach((token, rank) => {
    offsets[rank + 1] = (offsets[rank] ?? 0) + token.length;
    let slot = slotOf(token, 0, token.length);
    while (slots[slot] !== 0) slot = (slot + 1) % SLOTS;
    slots[slot] = rank + 1;
  });
  const tables = [Uint32Array.of(tokens.length), offsets, slots].map(({ buffer }) => Buffer.from(buffer));
  return Buffer.concat([...tables, Buffer.concat(tokens)]);
}

/** FNV-1a. */
function slotOf(text: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ (text[at] ?? 0), 0x01000193);
  return (hash ^ (hash >>> 19)) & (SLOTS - 1);
}
