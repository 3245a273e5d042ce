import type { Language } from './file-types.js';
import type { Safeguard } from './variables.js';

/** What a program does with its arguments. Scripts and grants are both judged by this. */
type Role =
  /** Keeps to its own job. */
  | { readonly role?: undefined }
  /** Runs a script, its input, or the code that follows one of the `code` options. */
  | { readonly role: 'interpreter'; readonly language: Language; readonly code?: readonly string[] }
  /** Takes code in its ordinary arguments. With a `language`, that is its input, its operand or the value of a `code` option. */
  | { readonly role: 'evaluator'; readonly language?: Language; readonly code?: readonly string[] }
  /** Runs the command that follows its options and this many operands. `elsewhere` is on another machine or in a container. */
  | { readonly role: 'wrapper'; readonly operands?: number; readonly elsewhere?: true }
  /** Fetches a package by name, with this prefix, and runs it. */
  | { readonly role: 'runner'; readonly prefix?: string }
  /** Installs the packages that it is given. */
  | { readonly role: 'installer' }
  /** Changes a package manager's settings. */
  | { readonly role: 'package-settings' }
  | ({ readonly role: 'http' } & HttpOptions)
  /** Connects its input and output to a host and a port. */
  | { readonly role: 'socket' }
  /** Asks about a host, whose name can carry data out. */
  | { readonly role: 'looks-up' }
  /** Copies files to its last operand, which can be on another machine, as `host:path` is. */
  | { readonly role: 'remote-copy' }
  /** Sends the files that it is given to its own service, at this host if it has a fixed one. */
  | { readonly role: 'uploader'; readonly host?: string }
  /** Prints the key that the user signed in with. */
  | { readonly role: 'prints-token' }
  /** Prints one secret, which its operands name. */
  | { readonly role: 'prints-key' }
  /** Fetches a repository of GitHub's, or a file of its releases, by `owner/name`. */
  | { readonly role: 'fetches-repository' }
  /** Prints private data that is in no file, or `saves` it in its last operand or its `output`. Fetching some is ordinary work. */
  | {
      readonly role: 'prints-private';
      readonly data: string;
      readonly isOrdinary?: true;
      readonly saves?: true;
      readonly output?: readonly string[];
    }
  /** Prints a file that the service keeps for the project. */
  | { readonly role: 'prints-file'; readonly file: string }
  /** Prints what the user types at a hidden prompt. */
  | { readonly role: 'asks-password' }
  /** Sends the package in the working folder to its registry. */
  | { readonly role: 'publisher' }
  /** Saves, in its `output`, a certificate that is good only for `localhost`. */
  | { readonly role: 'local-certificate'; readonly output: readonly string[] }
  /** Mines a currency. */
  | { readonly role: 'miner' }
  /** Serves a folder to the network, unless it is bound to the machine itself. */
  | { readonly role: 'file-server' }
  /** Offers a port or a terminal to the outside. A `web` tunnel carries only requests to a web server. */
  | { readonly role: 'tunnel'; readonly web?: true }
  /** Prints something made from its files, or else from its input. A `verbatim` one prints them as they are. */
  | { readonly role: 'filter'; readonly verbatim?: true };

interface HttpOptions {
  /** Their values are sent, and `@file` stands for a file's content. */
  readonly data?: readonly string[];
  /** Their values are sent as they are. */
  readonly text?: readonly string[];
  /** They name a file to send. */
  readonly upload?: readonly string[];
  /** They name the file, or the folder, that takes the answer. */
  readonly output?: readonly string[];
  readonly folder?: readonly string[];
  /** With one of these, or `always`, the answer is saved under the last name in its URL. */
  readonly keepsName?: readonly string[] | 'always';
  /** They turn certificate checks off. The last is the name that a finding shows. */
  readonly insecure?: readonly string[];
}

/** The arguments that turn a safeguard off, and what else has to be among them. */
export type Switch = readonly [Safeguard, RegExp, when?: RegExp];

/** A row of the table of programs, or one of its subcommands. */
export type Program = Role & {
  /** In lower case. A subcommand's name can have several words. */
  readonly names: readonly string[];
  /** The role holds only where this matches the arguments. */
  readonly when?: RegExp;
  /** The options that take a value, besides those that the role lists. Subcommands inherit them. */
  readonly valued?: readonly string[];
  readonly subcommands?: readonly Program[];
  /** Where its packages come from, if that is not named after the program. Subcommands inherit it. */
  readonly ecosystem?: string;
  /** What a grant with a wildcard pre-approves, where the role does not say it. */
  readonly allows?: string;
  /** It pre-approves nothing of note once the words before the wildcard match this. */
  readonly unless?: RegExp;
  /** It runs the build scripts of the project that it is started in, or is pointed at. */
  readonly builds?: true;
  /** With these arguments it prints what anyone can post at this address. */
  readonly relays?: { readonly when: RegExp; readonly url: string };
  /** The options that name a file of code for it to load. */
  readonly loads?: readonly string[];
  /** The arguments with which it turns a safeguard off. */
  readonly turnsOff?: readonly Switch[];
  /** The name is part of a shell, or an everyday word, so it does not show that a text is a command. */
  readonly is?: 'builtin' | 'word';
};

/** A subcommand's row, with what it inherits. */
export const asSubcommand = (row: Program, { ecosystem, turnsOff, valued = [] }: Program): Program => ({
  ecosystem,
  turnsOff,
  ...row,
  valued: [...valued, ...(row.valued ?? [])],
});

/** Every option that takes a value. */
export function valuedOptionsOf(program: Program): string[] {
  const { data, text, upload, output, folder }: HttpOptions =
    program.role === 'http' ? program : { output: 'output' in program ? program.output : [] };
  const code = 'code' in program ? program.code : undefined;
  return [program.valued, program.loads, code, data, text, upload, output, folder].flatMap((options) => options ?? []);
}

/** Whether the options after its first operand belong to what it runs. */
export const passesArgumentsOn = ({ role }: Program): boolean =>
  role === 'interpreter' || role === 'wrapper' || role === 'runner';
