import { hasScheme } from '../../../knowledge/urls.js';
import { alike, lookUpTable } from '../../../text/collections.js';
import { isPrivate } from '../../behaviour.js';
import { decode, recoded } from '../../model/decoding.js';
import { readFile, removeFile, selected, unpack, writeFile, writerTo } from '../../model/disk.js';
import { exportVariable, picked, wholeEnvironment } from '../../model/environment.js';
import { execute } from '../../model/execute.js';
import type { Machine } from '../../model/machine.js';
import { digestOf } from '../../model/network.js';
import { touch } from '../../model/paths.js';
import { taintsOf } from '../../model/taints.js';
import {
  anyLineOf,
  derived,
  either,
  EMPTY,
  hasHole,
  isHole,
  joined,
  known,
  listOf,
  mapText,
  UNKNOWN,
  without,
  type Value,
} from '../../model/values.js';
import { everything, first, option, second, type Call } from './call.js';
import { ARCHIVE, open } from './handlers/files.js';
import { fetchFrom } from './handlers/network.js';
import {
  dataOf,
  elementOf,
  isEnvironment,
  propertyOf,
  recordOf,
  testOfName,
  valuesOf,
  withField,
  withItems,
} from './objects.js';

/** Undefined when the receiver turns out to be something else. */
type Method = (call: Call, receiver: Value) => Value | undefined;

const SHORT_TEXT = 4096;

/** A template with its slots filled in. The pattern's first group is a slot's name or number. */
export function interpolated(
  machine: Machine,
  template: Value,
  slot: RegExp,
  args: readonly Value[],
  named?: ReadonlyMap<string, Value>,
): Value {
  if (hasHole(template.text) && !template.text.match(slot)) return derived(template, listOf(args));
  let next = 0;
  const parts = template.text.split(slot).map((piece: string | undefined, index) => {
    if (index % 2 === 0) return { text: piece ?? '', taints: template.taints };
    return machine.identified((piece ? (named?.get(piece) ?? args[+piece]) : args[next++]) ?? UNKNOWN);
  });
  return joined(parts);
}

/** A library's object, such as a `TextDecoder`, works on what it is given. */
const itself: Method = ({ args }, receiver) =>
  receiver.name ? derived(receiver, receiver.name.endsWith('()') ? args[0] : undefined) : receiver;

/** A file that is open for writing holds what has been written to it. */
const content: Method = (call, receiver) => {
  if (/(?:Error|Exception)$/.test(receiver.name ?? '')) return derived(call.machine.lastAnswer);
  const path = receiver.sink && receiver.fields?.get('name');
  return path ? readFile(call.machine, path) : itself(call, receiver);
};

/** Notes the default of a command-line option, as argparse, click, commander and yargs declare one. */
const declareOption: Method = (call, parser) => {
  const flags = call.args.slice(0, 2).map(({ text }) => text.slice(0, 200));
  const name = option(call, 'dest')?.text ?? /--([\w-]+)/.exec(flags.join(' '))?.[1] ?? flags[0] ?? '';
  const fallback = option(call, 'default') ?? (/[<[]/.test(flags[0] ?? '') ? call.args.slice(2).at(-1) : undefined);
  const spellings = [name.replaceAll('-', '_'), name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())];
  if (parser.name && fallback)
    for (const each of spellings) call.evaluator.options.set(each, either([fallback, UNKNOWN]));
  return parser.name ? parser : undefined;
};

const write: Method = (call, receiver) => {
  const data = call.args.length === 1 && !call.args[0]?.items ? first(call) : everything(call);
  if (!receiver.sink) return absorb(call, receiver);
  if (receiver.name === ARCHIVE) receiver.sink(first(call));
  else if (call.args.length + call.named.size > 0) receiver.sink(data);
  return receiver;
};

/** The receiver now holds the arguments, somewhere. */
const absorb: Method = (call, receiver) => {
  if (receiver.members) return undefined;
  const changed = { ...receiver, taints: taintsOf([receiver, everything(call)]) };
  if (changed.taints !== receiver.taints) call.update(changed);
  return changed;
};

const add: Method = (call, receiver) => {
  if (receiver.sink && call.method === 'add') return write(call, receiver);
  // Chunks that are gathered in a buffer are not a list of characters.
  const isBuffer = call.method === 'extend' && !receiver.items && !first(call).items;
  if (receiver.members ?? receiver.name ?? isBuffer) return absorb(call, receiver);
  const list = receiver.items ? receiver : listOf([derived(receiver)]);
  call.update(withItems(list, call.method === 'extend' ? (first(call).items ?? [first(call)]) : call.args));
  return UNKNOWN;
};

const merge: Method = (call, receiver) => {
  const fields = new Map([...(first(call).fields ?? []), ...call.named]);
  if (isEnvironment(receiver)) for (const [name, value] of fields) exportVariable(call.machine, name, value);
  else if (fields.size === 0) return absorb(call, receiver);
  else
    call.update({
      ...receiver,
      ...recordOf(new Map([...(receiver.fields ?? []), ...fields]), [receiver, everything(call)]),
    });
  return UNKNOWN;
};

const get: Method = (call, receiver) => {
  if (hasScheme(first(call).text) && !receiver.fields) return fetchFrom(call, first(call));
  const entry = propertyOf(call.machine, receiver, first(call));
  // One entry of a copy of the environment is one variable, unless its name comes from a loop over them all.
  const found = isHole(first(call).text) && first(call).taints.length === 0 ? picked(entry) : entry;
  const fallbacks = [
    ...call.args.slice(1, 2),
    ...(call.named.has('default') ? [option(call, 'default') ?? EMPTY] : []),
  ];
  return either([found, ...fallbacks]);
};

const join: Method = (call, receiver) => {
  const [list, separator] = receiver.items ? [receiver, call.args[0] ?? known(',')] : [first(call), receiver];
  if (!list.items || hasHole(separator.text)) return derived(list, separator);
  return call.machine.join(list.items, separator.text);
};

/** Methods that mean much the same whatever they are called on. */
export const METHODS = lookUpTable<Method>({
  ...alike(['read', 'readlines', 'recv', 'text', 'json', 'buffer', 'arrayBuffer', 'blob', 'getvalue'], content),
  encode: (call: Call, receiver: Value) => recoded(call.machine, itself(call, receiver) ?? receiver, first(call).text),
  ...alike(['decode', 'strip', 'lstrip', 'rstrip', 'trim', 'trimEnd'], itself),
  ...alike(['resolve', 'expanduser', 'absolute', 'as_posix', '__enter__', 'makefile', 'fileno'], itself),
  ...alike(['model_dump', 'model_dump_json', 'dict', '_asdict'], (_, object) => object.members && dataOf(object)),
  copy: (_, receiver) => ({ ...receiver, name: undefined }),
  ...alike(['items', 'values', 'entries'], ({ method }, receiver) => valuesOf(receiver, method !== 'values')),
  ...alike(['slice', 'sort', 'toSorted', 'flat'], (_, list) => list.items && { ...list, items: [either(list.items)] }),
  ...alike(['shift', 'at', 'popleft'], (_, list) => list.items && elementOf(list)),
  decrypt: (call) => decode(call.machine, everything(call), 'encoded'),
  toString: (call: Call, receiver: Value) => (/^(?:base64|hex)/.test(first(call).text) ? derived(receiver) : receiver),
  // Each variable's name leads to its value, as in a loop over the environment itself.
  keys: (_, record) => without(derived(record), ({ kind }) => kind !== 'environment'),
  ...alike(['endswith', 'endsWith', 'test', 'exists', 'is_file', 'is_dir', 'count', 'indexOf'], () => UNKNOWN),
  // Where a socket listens is nothing that it was sent.
  ...alike(['address', 'getsockname'], () => UNKNOWN),
  ...alike(['startswith', 'startsWith'], (call, name) => testOfName(name, first(call))),
  ...alike(['includes', 'has'], (call, names) => (names.items ? testOfName(first(call), names) : UNKNOWN)),
  ...alike(['add_argument', 'add_option', 'option', 'requiredOption'], declareOption),
  ...alike(['add_parser', 'command'], (call, parser) => {
    const subcommand = /^[\w:-]+(?= |$)/.exec(first(call).text)?.[0];
    return parser.name && subcommand && call.args.every((arg) => !arg.call) ? { ...parser, subcommand } : undefined;
  }),
  ...alike(['parse_args', 'parseSync', 'opts'], ({ evaluator }) => ({ ...UNKNOWN, members: evaluator.options })),
  // A function's `constructor` makes a function of text, and a module's `_compile` runs it.
  ...alike(['constructor', '_compile'], (call) =>
    call.evaluator.dialect.grammar === 'javascript' &&
    first(call).taints.some(({ kind }) => kind === 'download' || kind === 'decoded')
      ? execute(call.machine, first(call), { language: 'javascript' })
      : undefined,
  ),
  ...alike(['on', 'once', 'addListener'], ({ evaluator: { listeners }, args: [event, listener] }) => {
    if (event && listener?.call) listeners.set(event.text, listener);
    return undefined;
  }),
  emit: ({ evaluator, args: [event = UNKNOWN, ...data] }) =>
    hasHole(event.text) ? undefined : evaluator.listeners.get(event.text)?.call?.(data),
  environ: ({ machine }) => wholeEnvironment(machine),

  with_name: (call) => joined([UNKNOWN, first(call)], '/'),
  ...alike(['get', 'pop', 'getenv'], get),
  setdefault(call, receiver) {
    const value = either([propertyOf(call.machine, receiver, first(call)), call.args[1] ?? EMPTY]);
    call.update(withField(call.machine, receiver, first(call), value));
    return value;
  },
  ...alike(['post', 'put', 'patch'], (call) =>
    hasScheme(first(call, 'url').text) ? fetchFrom(call, first(call, 'url')) : undefined,
  ),
  ...alike(
    [
      'write',
      'writelines',
      'send',
      'sendall',
      'sendto',
      'end',
      'communicate',
      'request',
      'send_message',
      'sendmail',
      'storbinary',
    ],
    write,
  ),
  ...alike(['pipe', 'pipeTo'], (call, receiver) => {
    first(call).sink?.(receiver);
    return first(call).sink ? first(call) : derived(receiver);
  }),
  ...alike(['append', 'push', 'extend', 'add', 'unshift'], add),
  set(call, table) {
    if (!table.fields || !table.items) return absorb(call, table);
    const changed = withItems(withField(call.machine, table, first(call), second(call)), [listOf(call.args)]);
    call.update(changed);
    return changed;
  },
  ...alike(['insert', 'add_header', 'setHeader', 'attach', 'writestr', 'set_content'], absorb),
  update: merge,
  join,
  concat: (call, receiver) =>
    receiver.items
      ? withItems(
          receiver,
          call.args.flatMap((arg) => arg.items ?? [arg]),
        )
      : joined([receiver, ...call.args]),
  format: ({ machine, args, named }, receiver) => interpolated(machine, receiver, /\{(\w*)\}/g, args, named),
  ...alike(['replace', 'replaceAll'], ({ args: [from = UNKNOWN, to = UNKNOWN] }, receiver) => {
    if (hasHole(from.text) || to.text.length > 200 || receiver.text.length > SHORT_TEXT) return derived(receiver, to);
    return {
      ...mapText(receiver, (text) => text.replaceAll(from.text, () => to.text)),
      taints: taintsOf([receiver, to]),
    };
  }),
  split({ args: [separator] }, receiver) {
    if (hasHole(receiver.text) || receiver.text.length > SHORT_TEXT) return selected(receiver);
    return listOf(receiver.text.split(separator?.text ?? /\s+/).map((text) => ({ text, taints: receiver.taints })));
  },
  splitlines: (_, receiver) => (receiver.from ? listOf([anyLineOf(receiver)]) : undefined),
  reverse({ machine }, { items }) {
    const letters = items?.every(({ text }) => text.length === 1) ? joined(items) : undefined;
    return letters ? listOf([decode(machine, letters, 'reversed')]) : items && listOf(items.toReversed());
  },
  ...alike(['match', 'search', 'partition', 'group'], (call, receiver) =>
    selected(derived(receiver, everything(call))),
  ),
  ...alike(['hexdigest', 'digest'], ({ machine }, receiver) => digestOf(machine, receiver)),
  ...alike(['read_text', 'read_bytes'], ({ machine }, path) => readFile(machine, path)),
  ...alike(['write_text', 'write_bytes'], (call, path) => {
    writeFile(call.machine, path, first(call));
    return UNKNOWN;
  }),
  open: (call, path) => (path.name ? undefined : open(call.machine, path, call.args[0] ?? option(call, 'mode'))),
  joinpath: ({ args }, path) => joined([path, ...args], '/'),
  ...alike(['iterdir', 'glob', 'rglob'], (call, path) => listOf([joined([path, call.args[0] ?? known('*')], '/')])),
  unlink({ machine }, path) {
    removeFile(machine, path, true);
    return UNKNOWN;
  },
  ...alike(['mkdir', 'touch', 'chmod'], ({ machine }, path) => {
    touch(machine, path);
    return UNKNOWN;
  }),
  save(call, image) {
    if (!image.taints.some(isPrivate)) return undefined;
    (first(call).sink ?? writerTo(call.machine, first(call), false).sink)?.(derived(image));
    return UNKNOWN;
  },
  extractall(call, archive) {
    unpack(call.machine, archive, call.args[0] ?? option(call, 'path'));
    return UNKNOWN;
  },
});
