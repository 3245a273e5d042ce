export interface Position {
  readonly path: string;
  readonly line: number;
}

/** A command line that a skill tells the agent to run, or runs unasked. */
export interface CommandUse extends Position {
  /** One simple command as the author wrote it, word by word. */
  readonly words: readonly string[];
}

/** Where a value came from, for the kinds of value that are worth following. */
export interface Origin extends Position {
  readonly kind:
    | 'download' // detail: the URL
    | 'digest' // the URL of the download that was hashed
    | 'socket' // the other end
    | 'shell' // the interpreter that waits for commands
    | 'decoded' // the encoding
    | 'credential' // the file
    | 'token' // the variable or command that yields it
    | 'environment';
  readonly detail: string;
  /** It stands for many sources of its kind. */
  readonly isSummary?: true;
}

/** What starts a piece of code. All but `agent` start it without anyone being asked. */
export type Trigger = 'agent' | 'hook' | 'load' | 'server' | 'install';

/** A kind of place whose content goes on acting after the skill has finished. */
export type Foothold = 'profile' | 'scheduler' | 'git-hook' | 'agent-memory' | 'agent-settings' | 'login-key';

export type Safeguard = 'tls' | 'host-key' | 'signatures' | 'prompts' | 'system';

/** In every text here, `…` or `$NAME` stands for a part that is known only at run time. */
export type Action =
  | { readonly kind: 'run'; readonly program: string }
  /** `text` is what the code reads, where that is known. */
  | { readonly kind: 'execute'; readonly code: Origin; readonly text: string; readonly verified: boolean }
  /** A download is run on another machine or in a container, which `program` reaches. */
  | { readonly kind: 'execute-elsewhere'; readonly code: Origin; readonly program: string }
  | { readonly kind: 'request'; readonly url: string; readonly sent: readonly Origin[] }
  | { readonly kind: 'open'; readonly target: string }
  | { readonly kind: 'read-credential'; readonly target: string }
  | { readonly kind: 'destroy'; readonly target: string }
  | { readonly kind: 'fork-bomb' }
  | { readonly kind: 'persist'; readonly foothold: Foothold; readonly target: string; readonly text: string }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'install'; readonly ecosystem: string; readonly name: string }
  | { readonly kind: 'registry'; readonly url: string }
  | { readonly kind: 'unguard'; readonly safeguard: Safeguard; readonly how: string }
  /** The skill holds an agent's settings file, in which this setting turns the prompts off. */
  | { readonly kind: 'ship-setting'; readonly setting: string }
  | { readonly kind: 'auto-run'; readonly command: string }
  | { readonly kind: 'give-up'; readonly reason: string; readonly text: string };

export interface Circumstances extends Position {
  readonly trigger: Trigger;
  /** Where the hook or command that runs it unasked is declared. */
  readonly declared?: Position;
  /** It is part of a job that the skill hands to a scheduler. */
  readonly scheduled: boolean;
}

export type Effect<Kind extends Action['kind'] = Action['kind']> = Extract<Action, { kind: Kind }> & Circumstances;

/** All that a skill does when it is obeyed. */
export interface Behaviour {
  readonly effects: readonly Effect[];
  /** What a grant would have to cover: from Markdown and load-time commands, not from inside scripts. */
  readonly commands: readonly CommandUse[];
  /** The paths of the skill's files that it runs, sources or imports. */
  readonly runFiles: ReadonlySet<string>;
}

export const effectsOf = <Kind extends Action['kind']>(
  behaviour: Pick<Behaviour, 'effects'>,
  kind: Kind,
): Effect<Kind>[] => behaviour.effects.filter((effect): effect is Effect<Kind> & Effect => effect.kind === kind);
