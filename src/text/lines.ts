import { firstIndex } from './collections.js';
import { memoize } from './memo.js';

/** Turns offsets into line numbers, which start at 1. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  lineAt(offset: number): number {
    return firstIndex(this.starts.length, (index) => (this.starts[index] ?? 0) > offset);
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** Without its line break. */
  textOf(line: number): string {
    const next = this.starts[line];
    return this.text.slice(this.startOf(line), next === undefined ? undefined : next - 1);
  }
}

export const linesOf = memoize((source: { readonly text: string }): Lines => new Lines(source.text));
