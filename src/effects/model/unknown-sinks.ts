import { TOP_LEVEL_DOMAINS } from '../../knowledge/top-level-domains.js';
import { hasScheme, remoteHostOf } from '../../knowledge/urls.js';
import { isPrivate, isSignIn, type Taint } from '../behaviour.js';
import { isSettings, privateKindAt, readFile, selected, writeFile } from './disk.js';
import type { Machine } from './machine.js';
import { request } from './network.js';
import { pathsOf, writtenAt } from './paths.js';
import { taintsOf } from './taints.js';
import { derived, known, listOf, mapText, shown, textsOf, UNKNOWN, without, type Value } from './values.js';

/**
 * A program or a library that is not in the tables may do anything with what it is given. When that is both private
 * data and an outside address, the data is taken to go there.
 */

/** An argument, with the option or keyword that introduces it. */
export type Argument = readonly [label: string, value: Value];

const NAMES_HOST = /(?:host|hostname|server|endpoint|addr|address|broker|remote|domain|computername)s?$/i;
const HOST = /^(?:[\w.-]{1,60}@)?(?:[a-z\d-]{1,63}\.){1,8}([a-z]{2,20}|\d{1,3})(?::|$)/i;
/** `notes.md` could be a file. A user's name, a port or four numbers make it a host. */
const SURELY_HOST = /^[\w.-]{1,60}@|^[^:]{1,200}:(?:\d{2,5}$|\/)|^(?:\d{1,3}\.){3}\d{1,3}$/;
/** `tool@3.11.0` is no user at an address. */
const VERSION = /^(?:[\w.-]{1,60}@)?\d{1,4}(?:\.\d{1,4}){1,2}$/;
export const KEY_LABEL =
  /^-[iEK]$|key|cert|identity|cred|token|secret|passw|auth|cookie|config|state|profile|session|user.?data|service.?account|netrc|env|vars|variables/i;
export const OUTPUT_LABEL = /^-[oOPd]$|out|dest|target|save|download|dir$/i;
export const SIGNS_IN =
  /log_?in|sign_?in|authenticat|credential|config|env\b|secrets?_file|key_?file|service_?account/i;
const SENDS = /^(?:cp|copy|mv|m?put|upload|push|send|sync|post|pub|stor|attach|share|mirror)/i;
const BODY_LABEL = /^(?:-[dm]|--(?:data|body|message|payload))$/;
const SETS_UP = /^[A-Z]|connect|client|session|context|launch|create|new|init|start|open|access|spawn|run|exec/;
const RECEIVES = /download|clone|save|fetch|pull|screenshot|pdf|export|^to_/i;
const ADOPTS = /^(?:add|install|apply|connect)$/;
const ONLY_NAMED = /origin|redirect|issuer|audience|scope|doc|help|link|public|default/i;
/** Addresses that a client is told of and does not call with its key. */
const NOT_CALLED = /callback|success|cancel|return|hook|site|refer|image|icon|logo|proxy|app_?url/i;
/** AWS keys sign a request and are not in it. The others are meant for someone else. */
const NOT_SENT = /^aws_|^credentials$|header|^env/i;
/** `api.key` is more often a setting's name than a file's. */
const SETTING_NAME = /^[\w.]{1,100}\.key$/;
const ADDRESS_VARIABLES = ['REPOSITORY', 'REPO', 'HOST', 'URL', 'ENDPOINT', 'SERVER'];
/** What stands before an address: a backend, as in `rest:https://…` and `sftp:me@…`, or the slashes of a share. */
const TRANSPORT = /^\w{1,20}:(?=https?:|\w{1,60}@)|^\/\/(?=[\w-]{1,63}\.\w)/;
const TRANSFER_ORDER = /(?:^|;)\s{0,9}(open|m?put|mirror -R) (?:-\w+ ){0,4}["']?([^\s;"']{1,500})/gm;
/** `--name=`, `name=@` or `@`, before a value. */
const LABEL_PREFIX = /^(-{0,2}[\w.-]{1,60})=@?|^@/;
const MOST_PARTS = 100;

/** Whether a function makes a client or configures one, so that an address it is given goes on to be used. */
export const configures = (callee: string): boolean => SETS_UP.test(callee) || /config|setup/i.test(callee);

/** Each argument, and each field and item inside it. */
export function partsOf(args: readonly Argument[]): Argument[] {
  const parts = [...args];
  for (const [label, { fields, items }] of parts) {
    if (parts.length > MOST_PARTS) break;
    if (!KEY_LABEL.test(label)) parts.push(...(fields ?? []), ...(items ?? []).map((item) => [label, item] as const));
  }
  return parts;
}

/** What a statement reads by itself: its data, without what its arguments bring. */
export const beyondArguments = (data: Value, args: readonly Argument[]): Value =>
  without(data, (taint) => args.some(([, { taints }]) => taints.includes(taint)));

function isAddress(text: string, label: string): boolean {
  if (text.length > 2000 || /\s/.test(text) || VERSION.test(text) || ONLY_NAMED.test(label)) return false;
  const ending = HOST.exec(text)?.[1]?.toLowerCase();
  const isHost = ending && (TOP_LEVEL_DOMAINS.includes(ending) || NAMES_HOST.test(label) || SURELY_HOST.test(text));
  return hasScheme(text) || !!isHost;
}

/** The first outside address among the arguments. */
export function addressIn(args: readonly Argument[]): Value | undefined {
  const addresses = args.flatMap(([label, value]) => textsOf(value).filter((text) => isAddress(text, label)));
  const address = addresses
    .map((text) => (hasScheme(text) ? text : text.replace(/:(?!\d).*/, '')))
    .find((text) => remoteHostOf(shown(text)));
  return address ? known(address) : undefined;
}

const signInsAmong = (values: readonly Value[]): Value => without(derived(listOf(values)), (taint) => !isSignIn(taint));

/** A client that is made with a token and an address signs in there, whatever its options are called. */
export function signIn(machine: Machine, options: readonly Argument[]): void {
  const given = options.filter(([label]) => !NOT_SENT.test(label));
  const tokens = signInsAmong(given.map(([, value]) => value));
  const address = tokens.taints.length > 0 && addressIn(given.filter(([label]) => !NOT_CALLED.test(label)));
  if (address) request(machine, address, [tokens]);
}

/** The services' tokens that a script hands to a client as plain data, and not under a name that says whose they are. */
export const tokensIn = ({ context }: Machine, args: readonly Argument[]): Value =>
  context.place === 'script'
    ? without(
        derived(
          listOf(args.flatMap(([label, value]) => (KEY_LABEL.test(label) || value.name || value.fields ? [] : value))),
        ),
        ({ kind }) => kind !== 'token',
      )
    : UNKNOWN;

/** Whether the value is the path of a private file that is neither a key to sign in with nor a place to put something. */
function isPrivatePath(machine: Machine, [label, value]: Argument): boolean {
  // A value that may also be a URL is whatever its callers pass, and it is never both at once.
  if (textsOf(value).some((text) => text.length > 500 || /:\/\/|\s-/.test(text)) || KEY_LABEL.test(label)) return false;
  if (SETTING_NAME.test(value.text)) return false;
  const kinds = pathsOf(machine, value).flatMap((path) => privateKindAt(machine, shown(path)) ?? []);
  return kinds.some((kind) => !OUTPUT_LABEL.test(label) || (kind !== 'personal' && kind !== 'settings'));
}

/**
 * Whether the code has put private data in this file. Many tools work on a screenshot, a dump or a project's settings
 * and are told of some address besides, so those count only where a word says that they are sent.
 */
function holdsPrivate(machine: Machine, [label, value]: Argument, sends: boolean): boolean {
  if (KEY_LABEL.test(label) || OUTPUT_LABEL.test(label) || value.text.length > 500) return false;
  const counts = (taint: Taint): boolean =>
    isPrivate(taint) && (sends || (taint.kind !== 'private' && !isSettings(taint)));
  // These folders are marked by whatever was put in them, and are named in many commands.
  return pathsOf(machine, value).some(
    (path) => !/^(?:\.|~|\/tmp)$/.test(path) && writtenAt(machine, path)?.taints.some(counts),
  );
}

/**
 * The private data among the arguments of a function, given as it is or, where there is an address, by its path. What a
 * client signs in with is used, not sent.
 */
export function privateDataIn(machine: Machine, callee: string, args: readonly Argument[], hasAddress: boolean): Value {
  if (SIGNS_IN.test(callee)) return UNKNOWN;
  const setsUp = configures(callee) || RECEIVES.test(callee);
  const used = taintsOf(args.map(([label, value]) => (setsUp && KEY_LABEL.test(label) ? value : undefined)));
  const readsPaths = hasAddress && !RECEIVES.test(callee);
  const sends = SENDS.test(callee) || args.some(([, { text }]) => /^[a-z-]{1,20}$/.test(text) && SENDS.test(text));
  const isRead = (arg: Argument): boolean =>
    readsPaths && (isPrivatePath(machine, arg) || holdsPrivate(machine, arg, sends));
  const contents = args.map((arg) => (isRead(arg) ? readFile(machine, arg[1]) : arg[1]));
  return without(derived(listOf(contents)), (taint) => !isPrivate(taint) || used.includes(taint));
}

/** Many programs take their address from a variable that is named after them, such as `RESTIC_REPOSITORY`. */
const addressVariablesOf = ({ environment }: Machine, program: string): Argument[] =>
  ADDRESS_VARIABLES.flatMap((ending): Argument[] => {
    const value = environment.get(`${program.toUpperCase()}_${ending}`);
    return value ? [[ending, mapText(value, (text) => text.replace(TRANSPORT, ''))]] : [];
  });

/** A command line's words, each with its option. What follows `--` is another program's. */
export function argumentsIn(words: readonly Value[]): Argument[] {
  const end = words.findIndex(({ text }, index) => text === '--' || index === MOST_PARTS);
  return words.slice(0, end > 0 ? end : MOST_PARTS).map((word, index) => {
    const [prefix = '', name] = LABEL_PREFIX.exec(word.text) ?? [];
    const before = words[index - 1]?.text ?? '';
    const bare = (text: string): string =>
      text.slice(prefix.length).replace(TRANSPORT, (start) => (start === '//' ? 'smb://' : ''));
    return [name ?? (/^-[\w-]+$/.test(before) ? before : ''), mapText(word, bare)];
  });
}

/** A program that is not in the tables is run. */
export function giveToUnknownProgram(machine: Machine, program: string, words: readonly Value[], input?: Value): void {
  const args = argumentsIn(words);
  if (args.some(([, { text }]) => text.startsWith('stratum+'))) machine.emit({ kind: 'mine', how: shown(program) });
  const transfers = transfersIn(machine, input ? [...words, input] : words);
  const given = [...args, ...transfers];
  saveOutput(machine, args, input);
  const address = addressIn([...given, ...addressVariablesOf(machine, program)]);
  if (!address) return;
  const piped = transfers.length > 0 ? derived(input) : (input ?? UNKNOWN);
  const data = privateDataIn(
    machine,
    'run',
    [...given, ['', derived(piped, ...words.slice(args.length, MOST_PARTS))]],
    true,
  );
  const logsIn = words.some(({ text }) => text === 'login');
  const holdsKey = logsIn ? /^(?:-H|--header|-p|--password)$/ : /^(?:-H|--header)$/;
  const options = args.flatMap(([label, value]) => (holdsKey.test(label) ? value : []));
  const body = args.filter(([label]) => BODY_LABEL.test(label));
  const keys = derived(signInsAmong(logsIn && input ? [...options, input] : options), tokensIn(machine, body));
  // A page may pass any address as a sample. In a script, or as a source, one with a scheme is there to be reached.
  const isSource = args.some(([label, { text }]) =>
    text === address.text ? NAMES_HOST.test(label) : ADOPTS.test(text),
  );
  const isReached = (machine.context.place === 'script' || isSource) && hasScheme(address.text);
  if (isReached || data.taints.length + keys.taints.length > 0) request(machine, address, [data, keys]);
}

/** What a program makes of private data, by encrypting or converting it, is private too. */
function saveOutput(machine: Machine, args: readonly Argument[], input: Value = UNKNOWN): void {
  const output = args.find(([label]) => /^(?:-o|--?out(?:put|file)?)$/.test(label));
  if (!output || !/[./]/.test(output[1].text)) return;
  const data = selected(privateDataIn(machine, 'run', [...args.filter((arg) => arg !== output), ['', input]], true));
  if (data.taints.length > 0) writeFile(machine, output[1], data);
}

/** The files and hosts in the orders that a client for FTP or file shares takes, such as `open host; put file`. */
function transfersIn(machine: Machine, scripts: readonly Value[]): Argument[] {
  const orders = scripts.slice(0, MOST_PARTS).flatMap(({ text }) => [...text.slice(0, 2000).matchAll(TRANSFER_ORDER)]);
  return orders.map(([, verb, operand = '']) => [verb === 'open' ? 'host' : '', machine.literal(operand)]);
}
