import type { ClientId, LoadStatus } from '../clients/ids.js';
import type { OtherKind } from '../components/component.js';
import type { CapabilityKind } from '../knowledge/capability-kinds.js';
import type { FailOn, Severity } from '../policy/policy.js';
import type { Fix, FlowStep } from '../rules/annotations.js';
import type { Catalog } from '../tokens/catalog.js';
import type { TokenCosts } from '../tokens/costs.js';

/** The JSON report. Paths are from the repository's root, and lines start at 1. */
export interface Review {
  readonly version: 1;
  readonly verdict: 'pass' | 'fail';
  /** `change` compares with a base; under `audit` every finding counts as new. */
  readonly mode: 'change' | 'audit';
  readonly failOn: FailOn;
  readonly skills: readonly ReviewedSkill[];
  /** What ships beside the skills, and was reviewed. */
  readonly components: readonly ReviewedComponent[];
  readonly findings: readonly Finding[];
  readonly unread: readonly Unread[];
  /** One for each client in use, the largest first. Empty when no skill was reviewed. */
  readonly catalogs: readonly ReviewedCatalog[];
  /** What the change does to the config once merged, loosening first. */
  readonly configChanges: readonly ConfigChange[];
  /** Only when a model was named, and there was something to review. */
  readonly secondOpinion?: OpinionSummary;
}

/** In an audit, everything is `unchanged`. */
export type Change = 'added' | 'modified' | 'renamed' | 'removed' | 'unchanged';

export interface ReviewedSkill {
  readonly path: string;
  readonly name: string;
  readonly change: Change;
  /** Where a renamed skill was. */
  readonly basePath: string | null;
  /** Null for a removed skill. */
  readonly tokens: TokenCosts | null;
  readonly baseTokens: TokenCosts | null;
  readonly targets: readonly ClientId[];
  readonly clients: Readonly<Record<ClientId, LoadStatus>>;
  readonly capabilities: readonly ReviewedCapability[];
}

export interface ReviewedComponent {
  readonly kind: OtherKind;
  /** A plugin's folder, `.` for the repository's root, or else the file. */
  readonly path: string;
  readonly name: string;
  readonly change: Change;
  readonly capabilities: readonly ReviewedCapability[];
}

export interface ReviewedCapability {
  readonly kind: CapabilityKind;
  readonly value: string;
  readonly status: 'new' | 'existing' | 'removed';
  readonly path: string;
  readonly line: number | null;
  /** It is only in a README that the agent is not sent to, or in a template's list of dependencies. */
  readonly incidental?: true;
}

export interface Finding {
  /** 128 bits, from the rule, the skill and the evidence. */
  readonly id: string;
  readonly rule: string;
  readonly severity: Severity;
  readonly status: 'new' | 'existing' | 'fixed' | 'suppressed';
  /** The path of the skill that it is about, if any. */
  readonly skill: string | null;
  /** The path of the entry of `components` that it is about, if any. Null for a skill's finding. */
  readonly component: string | null;
  /** For a fixed finding, the path and line are the base's. */
  readonly path: string;
  readonly line: number | null;
  /** Its rule's title. */
  readonly title: string;
  /** Plain text in which backticks mark code. */
  readonly message: string;
  /** The line itself, shortened, with keys masked. */
  readonly excerpt?: string;
  readonly flow?: readonly FlowStep[];
  readonly fix?: Fix;
  /** `by` is who accepted it, or null for an ignore in the config. `existing` marks one that the base has too. */
  readonly suppression?: { readonly by: string | null; readonly reason: string; readonly existing?: true };
}

export interface Unread {
  readonly path: string;
  readonly reason: string;
  /** The base has the same file, unread too. */
  readonly existing?: true;
}

export interface ReviewedCatalog extends Catalog {
  /** Null in an audit. */
  readonly baseTokens: number | null;
}

export interface ConfigChange {
  readonly effect: 'loosens' | 'tightens' | 'neutral';
  readonly message: string;
}

export interface OpinionSummary {
  readonly model: string;
  readonly requests: number;
  /** As the endpoint counted them. Null when it gave no count. */
  readonly tokens: { readonly input: number; readonly output: number } | null;
  /** How many of the model's findings quoted nothing that the change added. */
  readonly dropped: number;
  /** The files with added text that was not sent, or got no answer. */
  readonly unanswered: readonly Unread[];
}
