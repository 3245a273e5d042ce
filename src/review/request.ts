import type { Layout } from '../components/layout.js';
import type { Acceptance, Policy } from '../policy/policy.js';
import type { Tree } from '../tree/tree.js';
import type { Finding, OpinionSummary, Review } from './report.js';

export interface ConfigFile {
  /** How messages name it. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

export interface ReviewRequest {
  readonly head: Tree;
  /** The merge base. Without one, every skill is audited. */
  readonly base?: Tree;
  /** Where the config is read: the base branch's tip. By default `base`, or `head` in an audit. */
  readonly policyTree?: Tree;
  /** The repository's address, such as `https://github.com/acme/tools`. Its account's installers have a precedent. */
  readonly address?: () => Promise<string | null>;
  /** The config's path in the trees. Unlike the default one, a path that is given must exist. */
  readonly configPath?: string;
  /** Used in place of the repository's config. */
  readonly config?: ConfigFile;
  /** Used when the repository has no config. */
  readonly fallbackConfig?: () => Promise<ConfigFile | null>;
  /** From flags and inputs. An undefined value overrides nothing. */
  readonly overrides?: Partial<Pick<Policy, 'fail-on' | 'clients'>>;
  /** With `all`, a change's unchanged skills are reviewed too, and every finding in the head counts as new. */
  readonly scope?: 'changed' | 'all';
  /** Limits an audit to the skills at, under or holding these paths. */
  readonly paths?: readonly string[];
  /** Lets a review of many components start worker threads. */
  readonly useThreads?: boolean;
  /** Called only when there are new findings to accept. */
  readonly acceptances?: (policy: Policy, findings: readonly Finding[]) => Promise<readonly Acceptance[]>;
  /** Called only when something was reviewed, and `security/model-review` is on. */
  readonly secondOpinion?: SecondOpinion;
  readonly onProgress?: (done: number, total: number) => void;
}

/** It sees none of the rules' findings, and its own are added to them: it can remove, lower or accept nothing. */
export type SecondOpinion = (request: OpinionRequest) => Promise<Opinion>;

export interface OpinionRequest extends Pick<Review, 'skills' | 'components'> {
  /** Null in an audit, where everything counts as added. */
  readonly base: Layout | null;
  readonly head: Layout;
  readonly policy: Policy;
}

export interface Opinion {
  readonly findings: readonly Finding[];
  readonly summary: OpinionSummary;
}
