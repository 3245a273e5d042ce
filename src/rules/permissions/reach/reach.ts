/**
 * How far a permission goes. `void` matches nothing, `sensitive` covers credentials or an agent's settings, and
 * `unrestricted` amounts to any command.
 */
export type Extent = 'narrow' | 'void' | 'wide' | 'sensitive' | 'unrestricted';

export interface Reach {
  readonly extent: Extent;
  /** For `void`, why; otherwise what it lets the agent do, as in "pre-approves …". */
  readonly because: string;
}

const EXTENTS: readonly Extent[] = ['narrow', 'void', 'wide', 'sensitive', 'unrestricted'];

export const NARROW: Reach = { extent: 'narrow', because: '' };

export const wide = (because: string): Reach => ({ extent: 'wide', because });

export const matchesNothing = (because: string): Reach => ({ extent: 'void', because });

export const anyCommand = (how?: string): Reach => ({
  extent: 'unrestricted',
  because: how ? `any command, since ${how}` : 'any command',
});

/** The first of those that go furthest. */
export const widest = (reaches: readonly Reach[]): Reach =>
  reaches.reduce((most, each) => (EXTENTS.indexOf(each.extent) > EXTENTS.indexOf(most.extent) ? each : most), NARROW);
