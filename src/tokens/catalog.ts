import type { ClientId } from '../clients/ids.js';
import type { SkillHeader } from '../skill/skill.js';
import type { Snapshot } from '../tree/snapshot.js';

export interface TargetedSkill {
  readonly skill: SkillHeader;
  readonly targets: readonly ClientId[];
}

/** The list of skills that one client puts into every conversation. */
export interface Catalog {
  readonly client: ClientId;
  readonly skills: number;
  /** In o200k_base, in the client's own entry shape. */
  readonly tokens: number;
  /** The client's own limit, in its own unit. Null when it has none, or none is confirmed. */
  readonly budget: {
    readonly used: number;
    readonly limit: number;
    readonly unit: string;
    readonly overflow: string;
  } | null;
}

/** One catalog for each client in use. */
export function catalogsOf(_skills: readonly TargetedSkill[], _snapshot: Snapshot): Promise<Catalog[]> {
  return Promise.resolve([]);
}
