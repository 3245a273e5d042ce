import type { Permission } from '../components/grants.js';
import type { Severity } from '../policy/policy.js';

/** A repair that is certain. It replaces whole lines of the finding's file, as a suggestion on GitHub does. */
export interface Fix {
  /** In the imperative: "Quote the description". */
  readonly description: string;
  /** The first and the last line replaced. */
  readonly line: number;
  readonly endLine: number;
  /** Without line breaks; none deletes the range. */
  readonly replacement: readonly string[];
}

/** One step of a flow, from its source to its sink. */
export interface FlowStep {
  readonly path: string;
  readonly line: number;
  /** In the same form as a message. */
  readonly message: string;
}

/** What a problem is about, for telling that it takes the place of an earlier one and is no worse. */
export type Subject =
  /** A dormant grant lies where only agents that ignore grants look. */
  | { readonly kind: 'grant'; readonly permission: Permission; readonly isDormant: boolean }
  | Download
  /** Two skills that clash. Which of them is blamed can change from one revision to the next. */
  | { readonly kind: 'clash' }
  /** Several faults that are told as one, under the evidence of the first. */
  | { readonly kind: 'group'; readonly evidence: readonly string[] };

export interface Download {
  readonly kind: 'download';
  readonly url: string;
  /** What starts it, and on which machine. */
  readonly trigger: string;
  /** It is an install step in instructions, for which a precedent can count. */
  readonly isInstallStep: boolean;
  readonly isVerified: boolean;
}

/** What the base branch must already have accepted for a problem to count for less, and its severity then. */
export type Precedent = { readonly severity: Severity } & (
  | { readonly kind: 'publisher'; readonly publisher: string }
  /** Several other skills' names have all of these faults. */
  | { readonly kind: 'naming'; readonly faults: readonly string[] }
  /** Several other skills have a problem of this rule, with this evidence. */
  | { readonly kind: 'habit' }
  /** The address, as `canonicalAddress` writes it, is in the repository under review. This holds in an audit too. */
  | { readonly kind: 'repository'; readonly address: string }
);
