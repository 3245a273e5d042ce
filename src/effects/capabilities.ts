import type { Behaviour } from './behaviour.js';

export type CapabilityKind = 'tool' | 'auto-run' | 'command' | 'host' | 'env' | 'path' | 'package';

export interface Capability {
  readonly kind: CapabilityKind;
  readonly value: string;
  readonly path: string;
  readonly line: number;
}

/** Each capability once, where it first appears. Grants are not effects: see `grantsOf`. */
export function capabilitiesOf(_behaviour: Behaviour): Capability[] {
  return [];
}
