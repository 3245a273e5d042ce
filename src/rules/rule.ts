import type { Component, ComponentKind } from '../components/component.js';
import type { ClientId } from '../clients/ids.js';
import type { Outcomes } from '../clients/outcomes.js';
import type { Behaviour } from '../effects/behaviour.js';
import type { CapabilityKind } from '../knowledge/capability-kinds.js';
import type { PolicyChange } from '../policy/compare.js';
import type { ParsedConfig } from '../policy/parse.js';
import type { Policy, Severity } from '../policy/policy.js';
import type { Layout } from '../components/layout.js';
import type { Skill, SkillHeader } from '../components/skill.js';
import type { Catalog, TargetedSkill } from '../tokens/catalog.js';
import type { TokenCosts } from '../tokens/costs.js';
import type { Files } from '../tree/memory.js';
import type { Snapshot } from '../tree/snapshot.js';
import type { Fix, FlowStep, Precedent, Subject } from './annotations.js';

export type RuleId = `${'structure' | 'permissions' | 'security' | 'cost' | 'policy'}/${string}`;

/** What a rule found. The review turns it into a finding with an id and a status. */
export interface Problem {
  readonly path: string;
  readonly line: number | null;
  /** What was found and what to do. Plain text, with anything from the skill wrapped by `quote()`. */
  readonly message: string;
  /**
   * What makes it the same problem in two revisions. It holds no line number and no folder name, so that moving
   * things changes nothing. Acceptances rest on it: a change of format makes them lapse.
   */
  readonly evidence: string;
  /** Where it differs from the rule's. */
  readonly severity?: Severity;
  /** For a budget: the problem is new again when this grows. */
  readonly amount?: number;
  /** By how much `amount` may grow before that. A severity set in the config allows nothing. */
  readonly tolerance?: number;
  /** For a fault of form: what each client makes of it. */
  readonly outcomes?: Outcomes;
  /** For a fault of form that costs less than most: where it would have this severity, it has the next lower. */
  readonly milderThan?: Severity;
  /** Instructions say the same thing on many pages: those with the same evidence and standing are one finding. */
  readonly mayRepeat?: boolean;
  readonly subject?: Subject;
  readonly precedent?: Precedent;
  readonly fix?: Fix;
  readonly flow?: readonly FlowStep[];
}

/** A small repository. The rule reference shows it and the tests run it. */
export interface Example {
  readonly files: Files;
  /** The text of the config file. */
  readonly config?: string;
  /** With this, the example is a change from these files. */
  readonly base?: Files;
}

export interface RuleInfo {
  readonly id: RuleId;
  /** The usual one: a problem may name another. */
  readonly severity: Severity;
  /** A few words that head its findings: "Downloaded code is run". */
  readonly title: string;
  /** One sentence: what the rule finds. */
  readonly summary: string;
  /** A short paragraph of Markdown: why it matters, and what to do. */
  readonly help: string;
  /** Entries of the OWASP Agentic Skills Top 10. */
  readonly owasp?: readonly `AST${string}`[];
  readonly examples: { readonly bad: Example; readonly good: Example };
}

export interface ComponentContext {
  readonly component: Component;
  readonly behaviour: Behaviour;
  readonly snapshot: Snapshot;
  readonly policy: Policy;
}

/** Judges one component by what all kinds have: files, and what those do. */
export interface ComponentRule<Found = Iterable<Problem>> extends RuleInfo {
  readonly appliesTo: readonly ComponentKind[];
  check(context: ComponentContext): Found;
}

/** A check may wait for a file or a grammar. */
export type Problems = Iterable<Problem> | Promise<Problem[]>;

export interface SkillContext extends ComponentContext {
  readonly skill: Skill;
  readonly targets: readonly ClientId[];
  readonly tokens: TokenCosts;
}

/** Judges what only a skill has, such as its frontmatter. */
export interface SkillRule extends RuleInfo {
  readonly appliesTo: readonly ['skill'];
  check(context: SkillContext): Problems;
}

export interface RepositoryContext {
  /** Every skill that the config selects, changed or not. */
  readonly skills: readonly TargetedSkill[];
  /** The keys of the components that the change touches (a skill's is its path), where a problem that several share belongs. */
  readonly changed: ReadonlySet<string>;
  readonly catalogs: readonly Catalog[];
  readonly layout: Layout;
  /** Set only when the revision is the head of a change. */
  readonly base?: Base;
  readonly snapshot: Snapshot;
  readonly policy: Policy;
}

/** The other side of a change, for what shows only in the difference. */
export interface Base {
  readonly layout: Layout;
  readonly skills: readonly SkillHeader[];
  readonly changedPaths: ReadonlySet<string>;
}

export interface RepositoryProblem extends Problem {
  /** The path of the skill it is about, if it is about one. */
  readonly skill: string | null;
  /** The path of another component that it is about. */
  readonly component?: string;
  /** The skill that its id rests on, where that is another. */
  readonly owner?: string;
}

/** Judges the skills together, or what lies between them. */
export interface RepositoryRule extends RuleInfo {
  checkRepository(context: RepositoryContext): Iterable<RepositoryProblem> | AsyncIterable<RepositoryProblem>;
}

export interface ConfigContext {
  readonly path: string;
  readonly proposed: ParsedConfig;
  readonly changes: readonly PolicyChange[];
}

/** Judges a change to the config file. */
export interface ConfigRule extends RuleInfo {
  checkConfig(context: ConfigContext): Iterable<Problem>;
}

/** Judges what a change lets one component do. */
export interface CapabilityRule extends RuleInfo {
  checkCapabilities(capabilities: readonly ChangedCapability[], policy: Policy): Iterable<Problem>;
}

export interface ChangedCapability extends Pick<Problem, 'path' | 'line'> {
  readonly incidental?: true;
  readonly kind: CapabilityKind;
  /** Shortened, and with keys masked. */
  readonly value: string;
  /** A hash of the kind and the whole value. */
  readonly key: string;
  readonly status: 'new' | 'existing' | 'removed';
}

/** Puts a question to the user's own model, when one is named. src/opinion asks it. */
export interface OpinionRule extends RuleInfo {
  readonly question: string;
}

export type Rule = OpinionRule | ComponentRule<Problems> | SkillRule | RepositoryRule | CapabilityRule | ConfigRule;
