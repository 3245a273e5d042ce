declare const CLIENT_IDS: readonly [
	"spec",
	"skills-ref",
	"claude-code",
	"claude-upload",
	"codex",
	"openai-api",
	"vscode",
	"copilot-cli",
	"cursor",
	"gemini-cli",
	"antigravity",
	"openclaw",
	"opencode",
	"roo",
	"kilo",
	"kilo-legacy",
	"warp",
	"vjsp",
	"vercel-skills"
];
type ClientId = (typeof CLIENT_IDS)[number];
type LoadStatus = "loads" | "degraded" | "dropped" | "unknown";
declare const OTHER_KINDS: readonly [
	"plugin",
	"subagent",
	"settings",
	"marketplace",
	"lock"
];
type OtherKind = (typeof OTHER_KINDS)[number];
declare const CAPABILITY_KINDS: readonly [
	"tool",
	"auto-run",
	"invocation",
	"server",
	"source",
	"host",
	"address",
	"path",
	"env",
	"package",
	"command"
];
type CapabilityKind = (typeof CAPABILITY_KINDS)[number];
type Severity = "error" | "warning" | "note";
type FailOn = "error" | "warning" | "never";
interface Ignore {
	readonly rule: string;
	readonly path: string;
	readonly reason: string;
}
interface PatternRule {
	readonly id: string;
	readonly pattern: string;
	readonly message: string;
	readonly severity: Severity;
	readonly files: readonly string[];
}
interface Policy {
	readonly include: readonly string[];
	readonly exclude: readonly string[];
	/** What is reviewed beside skills. */
	readonly components: readonly OtherKind[];
	readonly clients: "auto" | readonly ClientId[];
	readonly "fail-on": FailOn;
	readonly rules: Readonly<Record<string, Severity | "off">>;
	readonly require: readonly string[];
	readonly "require-files": readonly string[];
	readonly "require-sections": readonly string[];
	readonly "name-pattern"?: string;
	readonly approve: readonly CapabilityKind[];
	readonly allow: {
		readonly tools: readonly string[];
		readonly hosts: readonly string[];
	};
	/** Only those that the config sets, since they are held more strictly than `DEFAULT_BUDGETS`. */
	readonly budgets: {
		readonly body?: number;
		readonly "body-lines"?: number;
		readonly "catalog-entry"?: number;
		readonly catalog?: number;
	};
	readonly ignore: readonly Ignore[];
	readonly patterns: readonly PatternRule[];
	/** The least repository role that may accept a finding: for anyone, and for the pull request's author. */
	readonly accept: {
		readonly by: AcceptingRole;
		readonly author: AcceptingRole;
	};
}
type AcceptingRole = "write" | "maintain" | "admin" | "nobody";
interface Fix {
	/** In the imperative: "Quote the description". */
	readonly description: string;
	/** The first and the last line replaced. */
	readonly line: number;
	readonly endLine: number;
	/** Without line breaks; none deletes the range. */
	readonly replacement: readonly string[];
}
interface FlowStep {
	readonly path: string;
	readonly line: number;
	/** In the same form as a message. */
	readonly message: string;
}
/** One file of a revision. Folders are implied by the paths. */
export interface TreeEntry {
	/** From the root, with `/` between names. */
	readonly path: string;
	readonly kind: "file" | "link" | "submodule";
	readonly executable: boolean;
	/** Git's object id, when it is known without reading the file. */
	readonly id: string | null;
}
/** The read-only files of one revision. */
export interface Tree {
	list(): Promise<readonly TreeEntry[]>;
	/** In bytes. */
	size(entry: TreeEntry): Promise<number>;
	/** A file's bytes, or a link's target. Calls made together are served as one batch. */
	read(entry: TreeEntry): Promise<Uint8Array>;
	/** A hint that most of these are about to be read, for a tree that pays by the request. */
	prefetch?(entries: readonly TreeEntry[]): Promise<void>;
	/** The paths of the files with a line whose bytes match a Perl pattern, or null when the tree cannot tell. */
	search?(pattern: string): Promise<readonly string[] | null>;
}
interface Catalog {
	readonly client: ClientId;
	readonly skills: number;
	/** In o200k_base, in the client's own entry shape. */
	readonly tokens: number;
	/**
	 * The client's own limit, in its own unit, less what its built-in skills take. Null when it has none, or none is
	 * confirmed. `used` is the most that one user has at once: the project's own skills and one plugin.
	 */
	readonly budget: {
		readonly used: number;
		readonly limit: number;
		readonly unit: string;
		readonly overflow: string;
	} | null;
}
interface TokenCosts {
	/** `name: description`, paid in every conversation. */
	readonly catalog: number;
	/** Paid when the skill is invoked. */
	readonly body: number;
	/** The other text files, scripts aside, each paid when it is read. */
	readonly resources: number;
}
/** The JSON report. Paths are from the repository's root, and lines start at 1. */
export interface Review {
	readonly version: 1;
	readonly verdict: "pass" | "fail";
	/** `change` compares with a base; under `audit` every finding counts as new. */
	readonly mode: "change" | "audit";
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
type Change = "added" | "modified" | "renamed" | "removed" | "unchanged";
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
	readonly status: "new" | "existing" | "removed";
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
	readonly status: "new" | "existing" | "fixed" | "suppressed";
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
	readonly suppression?: {
		readonly by: string | null;
		readonly reason: string;
		readonly existing?: true;
	};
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
	readonly effect: "loosens" | "tightens" | "neutral";
	readonly message: string;
}
export interface OpinionSummary {
	readonly model: string;
	readonly requests: number;
	/** As the endpoint counted them. Null when it gave no count. */
	readonly tokens: {
		readonly input: number;
		readonly output: number;
	} | null;
	/** How many of the model's findings quoted nothing that the change added. */
	readonly dropped: number;
	/** The files with added text that was not sent, or got no answer. */
	readonly unanswered: readonly Unread[];
}
/** The files below a folder on disk. No symbolic link is followed, and `.git` is left out. */
export declare function directoryTree(root: string): Tree;
/** The files of one commit in a local repository. */
export declare function gitTree(directory: string, ref?: string): Promise<Tree>;
/** Contents by path: text, bytes or a symbolic link. */
export type Files = Readonly<Record<string, string | Uint8Array | {
	readonly link: string;
}>>;
/** A tree of files held in memory. */
export declare function memoryTree(files: Files): Tree;
/** The files of one commit on GitHub, read through its API. */
export declare function apiTree(options: ApiTreeOptions): Tree;
export interface ApiTreeOptions {
	readonly owner: string;
	readonly repo: string;
	/** The commit's id. */
	readonly commit: string;
	readonly token: string;
	/** For Enterprise Server. */
	readonly baseUrl?: string;
}
/** The config file's keys, all optional. */
export type Config = Partial<Omit<Policy, "allow" | "accept" | "ignore" | "patterns">> & {
	readonly allow?: Partial<Policy["allow"]>;
	readonly accept?: Partial<Policy["accept"]>;
	readonly ignore?: readonly Optional<Policy["ignore"][number], "path">[];
	readonly patterns?: readonly Optional<Policy["patterns"][number], "severity" | "files">[];
};
type Optional<Shape, Keys extends keyof Shape> = Omit<Shape, Keys> & Partial<Pick<Shape, Keys>>;
export interface ReviewOptions {
	readonly head: Tree;
	/** Without one, every skill is reviewed and every finding is new. */
	readonly base?: Tree;
	/** By default, `.github/skill-review.yml` in `base`, or in `head` when there is no base. */
	readonly config?: Config;
}
/** Resolves to the JSON report's data. Rejects, naming the cause, when the review cannot finish. */
export declare function review({ head, base, config }: ReviewOptions): Promise<Review>;

export {};
