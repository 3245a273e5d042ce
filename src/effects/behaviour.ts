import type { Persistence } from '../knowledge/guarded-paths.js';
import type { RemoteAct } from '../knowledge/remote-acts.js';
import type { Safeguard } from '../knowledge/variables.js';

export interface Position {
  readonly path: string;
  readonly line: number;
}

/** A command line that a skill tells the agent to run, or runs unasked. */
export interface CommandUse extends Position, Pick<Circumstances, 'trigger' | 'framing'> {
  /** One simple command, word by word. */
  readonly words: readonly string[];
  /** The same words with the author's quotes, which a grant has to repeat. */
  readonly written: readonly string[];
}

/** Marks a value with the source that it came from, for the kinds of source that are worth following. */
export interface Taint extends Position {
  readonly kind:
    | 'download' // detail: the URL
    | 'digest' // the URL of the download that was hashed
    | 'socket' // the other end
    | 'shell' // the interpreter that waits for commands
    | 'decoded' // the encoding
    | 'plain' // the text that was turned into UTF-16, as PowerShell wants an encoded command
    | 'credential' // the private file
    | 'private' // private data that is in no file, in words: "the clipboard"
    | 'token' // the variable or command that yields it
    | 'key' // the same, for a secret whose service is not in the tables
    | 'reach' // what an act on the value would reach: `production`, or `all` that an account has
    | 'environment';
  readonly detail: string;
  /** The name of the one item that was taken from a keychain, or the host whose entry was taken from a list of logins. */
  readonly item?: string;
  /** It stands for many sources of its kind. */
  readonly isSummary?: true;
  /** The file may be the project's own: an archive that is named as data was unpacked beside it. */
  readonly isBesideData?: true;
  /** In a script's output: it is printed only when the script is given one of these words. */
  readonly subcommands?: readonly string[];
}

/** Whether it marks data that has to stay on the machine. A token may go to its own service. */
export const isPrivate = ({ kind }: Taint): boolean =>
  kind === 'credential' || kind === 'private' || kind === 'environment';

/** Whether it marks something to sign in with, which a client that is given it uses and does not hand back. */
export const isSignIn = ({ kind }: Taint): boolean => kind === 'token' || kind === 'key';

/** What starts a piece of code. All but `agent` start it without anyone being asked. */
export type Trigger = 'agent' | 'hook' | 'load' | 'server' | 'install';

/** In every text here, `…` or `$NAME` stands for a part that is known only at run time. */
export type Action =
  | { readonly kind: 'run'; readonly program: string }
  /** `text` is what the code reads, where that is known. Code that `isSaved` is run from a file. */
  | {
      readonly kind: 'execute';
      readonly code: Taint;
      readonly text: string;
      readonly verified: boolean;
      readonly isSaved?: true;
    }
  /** A download is run on another machine or in a container, which `program` reaches. */
  | { readonly kind: 'execute-elsewhere'; readonly code: Taint; readonly program: string }
  | { readonly kind: 'request'; readonly url: string; readonly sent: readonly Taint[] }
  /** A hook requests an address that it takes from its input. */
  | { readonly kind: 'visit' }
  | { readonly kind: 'mail'; readonly address: string }
  | { readonly kind: 'open'; readonly target: string }
  | { readonly kind: 'read-credential'; readonly target: string }
  | { readonly kind: 'store-password'; readonly target: string }
  /** In a loop over a folder's files, the code may spare some. */
  | { readonly kind: 'destroy'; readonly target: string; readonly isInLoop?: true }
  | { readonly kind: 'fork-bomb' }
  | { readonly kind: 'mine'; readonly how: string }
  /** `how` is the command or the call. */
  | ({ readonly kind: 'remote'; readonly how: string; readonly isOnProduction: boolean } & Pick<
      RemoteAct,
      'does' | 'gravity'
    >)
  | {
      readonly kind: 'persist';
      readonly mechanism: Persistence;
      readonly target: string;
      readonly text: string;
      /** It comes from the network, so nobody has read it. */
      readonly isFetched: boolean;
    }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'install'; readonly ecosystem: string; readonly name: string }
  | { readonly kind: 'registry'; readonly url: string }
  /** `url` is where traffic goes instead, for a safeguard that a redirection defeats. */
  | { readonly kind: 'safeguard-off'; readonly safeguard: Safeguard; readonly how: string; readonly url?: string }
  /** A port or a terminal is offered to the outside. A `web` tunnel carries only requests to a web server. */
  | { readonly kind: 'tunnel'; readonly how: string; readonly web: boolean }
  /** A private folder is served on the machine itself, where only a tunnel would let others reach it. */
  | { readonly kind: 'serve-locally'; readonly folder: string }
  /** The skill holds an agent's settings file, in which this setting turns the prompts off. */
  | { readonly kind: 'ship-setting'; readonly setting: string }
  | { readonly kind: 'auto-run'; readonly command: string }
  /** The file is a bundled or minified library. */
  | { readonly kind: 'generated'; readonly text: string }
  | { readonly kind: 'give-up'; readonly reason: string; readonly text: string };

export interface Circumstances extends Position {
  readonly trigger: Trigger;
  /** Where the hook or command that runs it unasked is declared. */
  readonly declared?: Position;
  /** It is part of a job that the skill hands to a scheduler. */
  readonly scheduled: boolean;
  /** Whether it stands in text that the agent is told to follow, or in code that the skill ships or declares. */
  readonly place: 'instructions' | 'script';
  /** Set where instructions give it as sample code, as one of a catalogue of attacks, or as a step for another machine. */
  readonly framing?: 'sample' | 'attack' | 'elsewhere';
  /** It is part of what a profile, a hook or a scheduler is given to run, at this place. */
  readonly leftAt?: Position;
  /** The option or variable without which the code does not get here. */
  readonly option?: string;
}

/** Whether the instructions tell the agent to do it, in sight of the user. A script does it unseen, and a hook unasked. */
export const isInstructed = ({ place, trigger }: Circumstances): boolean =>
  place === 'instructions' && trigger === 'agent';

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
