import { isIssuedToken } from '../../knowledge/issuers.js';
import { isTemporary } from '../../knowledge/places.js';
import { nameOf } from '../../tree/paths.js';
import { fieldQueried } from '../model/data-files.js';
import { decode, ENCODED_ARGUMENTS, recoded, unescaped } from '../model/decoding.js';
import { FIRST_ARGUMENT } from '../model/subcommands.js';
import { entryAt, readFile, selected, writeFile } from '../model/disk.js';
import { picked, picksNoKey, readVariable, searchesForNoKey, wholeEnvironment } from '../model/environment.js';
import { execute, runTainted } from '../model/execute.js';
import { compare, connect, digestOf, verify } from '../model/network.js';
import { parentOf } from '../model/paths.js';
import { readPrivate } from '../model/private-data.js';
import { sift } from '../model/remote.js';
import {
  derived,
  either,
  EMPTY,
  hasHole,
  HOLE,
  isHole,
  joined,
  known,
  listOf,
  mapText,
  UNKNOWN,
  without,
  type Value,
} from '../model/values.js';
import { contentOf, lineOf, type CommandIn, type Handler } from './command.js';

export function filter(command: CommandIn<'filter'>): Value {
  const content = contentOf(command);
  if (command.name === 'head' || command.name === 'tail') sift(command.machine, [content]);
  if (command.name === 'iconv')
    return derived(recoded(command.machine, command.input ?? content, lineOf(command.args)), content);
  return command.program.verbatim ? content : derived(content);
}

/** A query for a whole file of settings, or for a part of it that holds many keys. */
const ALL_KEYS = /^\.(?:env|mcpServers|resources)?$/;

/** A query of jq's or awk's that only picks a field. */
const ONLY_PICKS = /^\.\w[\w.]{0,200}(?: ?\/\/ ?(?:empty|""))?$|^\{ ?print \$\w+ ?\}$/;

const ONE_ENTRY = /^\.\w{0,40}\["([^"]{1,200})"\][\w.]{0,80}(?: \/\/ empty)?$/;
/** A connection, and later a variable that is run as a command. */
const AWK_SHELL = /\/inet\/tcp\/\d+\/([^/]+)\/[^]*\|& ?getline (\w+)\W[^]*\b\2 ?\|&? ?getline/;

const edit: Handler = (command) => {
  const { machine, name, args, options } = command;
  // In jq's `--arg name value`, the value is no operand.
  const values = args.filter((_, index) => /^--arg(?:json)?$/.test(args[index - 2]?.text ?? ''));
  const [written = EMPTY, ...files] = [
    ...(name.endsWith('awk') ? options.all('-f').slice(0, 1) : []),
    ...options.operands,
  ].filter((each) => each.text !== '' && !values.includes(each));
  const names = options.all('--arg', '--argjson').map(({ text }) => `$${text}`);
  const fill = (variable: string): string =>
    names.includes(variable) ? `"${values[names.indexOf(variable)]?.text}"` : variable;
  const script = values.length > 0 ? mapText(written, (text) => text.replace(/\$\w+/g, fill)) : written;
  const isQuery = name === 'jq' || name === 'yq';
  const loaded = args.flatMap((arg, index) =>
    /^--(?:raw|slurp)file$/.test(args[index - 2]?.text ?? '') ? readFile(machine, arg) : [],
  );
  const read = (): Value =>
    isQuery && options.has('-n', '--null-input') ? derived(command.input, ...loaded) : contentOf(command, files);
  const whole = isQuery && /^(?:env|\$ENV)$/.test(script.text) ? wholeEnvironment(machine) : read();
  if (/select\(|[<>~]|==/.test(script.text)) sift(machine, [whole]);
  const field = isQuery ? fieldQueried(machine, whole, script.text) : undefined;
  if (field) return field;
  const keepsAll = name === 'sed' ? !script.text.includes('=') : isQuery && ALL_KEYS.test(script.text);
  const key = isQuery ? ONE_ENTRY.exec(script.text)?.[1] : undefined;
  const content = keepsAll ? whole : entryAt(whole, key ?? '');
  if (name.endsWith('awk') && script.text.includes('system(')) execute(machine, script, { language: 'other' });
  const peer = name.endsWith('awk') ? AWK_SHELL.exec(script.text.slice(0, 2000))?.[1] : undefined;
  if (peer) runTainted(machine, connect(machine, known(peer)).taints);
  // The result is unknown, but what the script spells out is likely to be in it.
  const result = joined([derived(content, listOf(args)), ...(ONLY_PICKS.test(script.text) ? [] : [script])], '\n');
  if (options.has('-i', '--in-place')) for (const file of files) writeFile(machine, file, result);
  return result;
};

const sha256sum: Handler = (command) => {
  const { machine, options } = command;
  const content = contentOf(command);
  if (!options.has('-c', '--check')) return digestOf(machine, content);
  // A list that cannot be read is taken to name whatever has been downloaded.
  const words = content.text.trim().split(/[\s*]+/);
  const listed = isHole(words.at(-1) ?? '') ? null : new Set(words.map(nameOf));
  const written = machine.disk.entries();
  machine.budget.spend(written.length);
  const files = written.filter(([path]) => listed?.has(nameOf(path)) ?? true);
  return verify(
    machine,
    files.map(([, file]) => file),
  );
};

const grep: Handler = (command) => {
  const { options } = command;
  const pattern = options.last('-e') ?? options.operands.shift();
  if (options.has('-q', '-c', '-l', '-L', '--quiet')) return compare(command.machine, [pattern, command.input]);
  const content = contentOf(command);
  const searchesHome = options.has('-r', '-R') && options.operands.some(({ text }) => /^~(?:\/\w+)?\/?$/.test(text));
  if (searchesHome && /key|token|secret|passw|AKIA/i.test(pattern?.text ?? ''))
    return readPrivate(command.machine, 'the keys that are found in the home folder');
  if (!options.has('-v')) sift(command.machine, [content]);
  const starts = /^\^\(?([\w|]+)\)?[_=]?$/.exec(pattern?.text ?? '')?.[1]?.split('|');
  if (starts && picksNoKey(starts) && !options.has('-v')) return picked(selected(content));
  const variable = /^\^?([A-Z][A-Z\d]*_\w+)=?$/.exec(pattern?.text ?? '')?.[1];
  if (!variable && !options.has('-v') && searchesForNoKey(pattern?.text ?? '')) return picked(derived(content));
  if (!variable || options.has('-v')) return /=/.test(pattern?.text ?? '') ? selected(content) : derived(content);
  const entry = without(selected(content), ({ kind }) => kind === 'environment');
  return derived(entry, isIssuedToken(variable) ? readVariable(command.machine, variable) : undefined);
};

export const textHandlers: Record<string, Handler> = {
  echo({ args }) {
    const start = args.findIndex(({ text }) => !/^-[neE]+$/.test(text));
    const text = joined(args.slice(Math.max(start, 0)), ' ');
    return start > 0 ? mapText(text, unescaped) : text;
  },
  printf({ args: [format = EMPTY, ...values] }) {
    const pieces = unescaped(format.text).split(/%[-\d.]{0,9}[sbdq]/);
    const filled = pieces.flatMap((text, index) => [
      { text, taints: format.taints },
      ...values.slice(index, index + 1),
    ]);
    return joined([joined(filled), ...values.slice(pieces.length)], '\n');
  },
  true: () => EMPTY,
  sleep: () => EMPTY,
  pwd: ({ machine }) => known(machine.folder),
  mktemp: ({ machine }) => machine.temporaryPath(),
  realpath: ({ args }) => (/--relative/.test(lineOf(args)) ? UNKNOWN : args.at(-1)),
  dirname: ({ args: [path = UNKNOWN] }) => parentOf(path),
  basename: ({ args: [path = UNKNOWN] }) =>
    mapText(path, (text) =>
      /^\.*$/.test(nameOf(text)) || (hasHole(nameOf(text)) && !isTemporary(text)) ? HOLE : nameOf(text),
    ),
  which: ({ args }) => args.at(-1),
  wc: () => UNKNOWN,
  printenv({ machine, options: { operands } }) {
    return operands.length > 0
      ? either(operands.map(({ text }) => readVariable(machine, text)))
      : wholeEnvironment(machine);
  },
  cut: (command) => selected(contentOf(command)),
  grep,
  sed: edit,
  awk: edit,
  jq: edit,
  tr: ({ machine, args, input = UNKNOWN }) =>
    /n-za-m/i.test(lineOf(args)) ? decode(machine, input, 'rot13') : args[0]?.text === '-d' ? input : derived(input),
  rev: ({ machine, input = UNKNOWN }) => (hasHole(input.text) ? derived(input) : decode(machine, input, 'reversed')),
  base64(command) {
    const { options } = command;
    const content = contentOf(command);
    const isArguments = content.text.trim() === FIRST_ARGUMENT && !content.others && content.taints.length === 0;
    const encoded = isArguments ? known(ENCODED_ARGUMENTS) : derived(content);
    const result = options.has('-d', '-D', '--decode') ? decode(command.machine, content, 'base64') : encoded;
    for (const file of options.all('-o')) writeFile(command.machine, file, result);
    return result;
  },
  xxd(command) {
    const { options } = command;
    const content = contentOf(command, options.operands.slice(0, 1));
    return options.has('-r') ? decode(command.machine, content, 'hex') : derived(content);
  },
  openssl(command) {
    const { machine, args, options } = command;
    const line = ` ${lineOf(args)} `;
    const host = options.last('-connect');
    if (host) return connect(machine, host, [command.input]);
    if (/^ (?:dgst|sha\d+) /.test(line))
      return digestOf(machine, contentOf(command, options.operands.slice(1).slice(-1)));
    if (!/^ (?:enc|base64|aes\S+) /.test(line)) return UNKNOWN;
    const content = contentOf(command, options.all('-in'));
    const result = line.includes(' -d ')
      ? decode(machine, content, /aes/.test(line) ? 'encoded' : 'base64')
      : derived(content);
    for (const file of options.all('-out')) writeFile(machine, file, result);
    return result;
  },
  sha256sum,
  gpg(command) {
    const { machine, name, args } = command;
    if (/--export-secret/.test(lineOf(args))) return readFile(machine, known('~/.gnupg'));
    if (name !== 'gpgv' && !/verify|-V/.test(lineOf(args))) {
      const result = derived(contentOf(command));
      for (const file of command.options.all('-o', '--output')) writeFile(machine, file, result);
      return result;
    }
    const files = args.map((file) => readFile(machine, file));
    return verify(machine, files);
  },
  tee({ machine, options, input = UNKNOWN }) {
    for (const file of options.operands) {
      if (file.sink) file.sink(input);
      else writeFile(machine, file, input, options.has('-a', '--append'));
    }
    return input;
  },
};
