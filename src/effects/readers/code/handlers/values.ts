import { isRunKey } from '../../../../knowledge/guarded-paths.js';
import type { Meaning } from '../../../../knowledge/libraries/library-call.js';
import { SCREEN } from '../../../../knowledge/programs.js';
import { parsedData } from '../../../model/data-files.js';
import { writeFile } from '../../../model/disk.js';
import { exportVariable, readVariable } from '../../../model/environment.js';
import { persist } from '../../../model/left-behind.js';
import { asFilling, compare, digestOf } from '../../../model/network.js';
import { askedFor, readPrivate, readSavedKey } from '../../../model/private-data.js';
import { either, joined, known, listOf, serialised, textsOf, UNKNOWN, type Value } from '../../../model/values.js';
import { everything, option, second, type Handler } from '../call.js';
import { dataOf, elementOf, recordOf, valuesOf } from '../objects.js';

/** A line for a shell to evaluate, which only sets a variable. */
const EXPORTS_VARIABLE = /^export [^\s;|&`(]{1,200}=[^\s;|&`(]{0,200}$/;

export const valueHandlers = {
  constant: (_call, _subject, { text = '' }) => known(text),
  same: (_, value) => value,
  default: (_, value) => value.call?.([]) ?? { ...value, name: undefined },
  combine: everything,
  collect: (call) =>
    call.args.some(({ items }) => items)
      ? listOf(call.args.flatMap((arg) => (arg.call ? [] : (arg.items ?? elementOf(arg)))))
      : everything(call),
  element: (_, list) => elementOf(list),
  zip: ({ args, name }) => listOf([listOf([...(name === 'zip' ? [] : [UNKNOWN]), ...args.map(elementOf)])]),
  'table-values': ({ name }, table) => valuesOf(table, name.endsWith('entries')),
  fields: (_, object) => dataOf(object),
  opaque: () => UNKNOWN,
  record: ({ args, named }) =>
    recordOf(new Map([...args.flatMap(({ fields }) => [...(fields ?? [])]), ...named]), args),
  map({ args }, { items = args }) {
    const entries = items.map(({ items: pair }) => [(pair?.[0] ?? UNKNOWN).text, pair?.[1] ?? UNKNOWN] as const);
    return { ...recordOf(new Map(entries), args), items };
  },
  'split-words': (_, line) => ({ ...line, items: undefined }),
  serialise(call, value) {
    const text = { ...serialised(dataOf(value)), name: undefined };
    second(call).sink?.(text);
    return text;
  },
  'parse-data': ({ machine }, text) => parsedData(machine, text),
  'parse-options'(call) {
    const declared = [...(option(call, 'options')?.fields ?? [])];
    const defaults = declared.map(
      ([name, { fields }]) => [name, either([fields?.get('default') ?? UNKNOWN, UNKNOWN])] as const,
    );
    return recordOf(new Map([['values', recordOf(new Map(defaults))]]));
  },
  promise(_, executor) {
    const results: Value[] = [];
    const resolve: Value['call'] = ([result = UNKNOWN]) => (results.push(result), UNKNOWN);
    executor.call?.([{ ...UNKNOWN, call: resolve }]);
    return either(results);
  },
  hash: (call) => digestOf(call.machine, everything(call)),
  compare: ({ machine, args }) => compare(machine, args),
  print(call) {
    const [text, file] = [joined(call.args, ' '), option(call, 'file')];
    const isData = file?.name === 'sys.stderr' || EXPORTS_VARIABLE.test(text.text);
    if (file?.sink) file.sink(text);
    else call.evaluator.printed.push(isData ? asFilling(text) : text);
  },
  'get-variable': ({ machine, args }, name) =>
    either([...textsOf(name).map((each) => readVariable(machine, each)), ...args.slice(1)]),
  'set-variable': (call, name) => exportVariable(call.machine, name.text, second(call)),
  'read-private': ({ machine }, _, { text = '' }) => readPrivate(machine, text),
  'ask-password': ({ machine, args, named }) => askedFor(machine, [...args, ...named.values()]),
  'read-key': ({ machine }, name) => readSavedKey(machine, name),
  'set-registry'({ machine, args }, key) {
    if (isRunKey(key.text)) persist(machine, 'scheduler', 'the Run key', args.at(-1) ?? UNKNOWN);
  },
  'read-screen'(call) {
    const picture = readPrivate(call.machine, SCREEN, true);
    const path = option(call, 'filename', 'output') ?? call.args[0];
    if (path) writeFile(call.machine, path, picture);
    return picture;
  },
} satisfies Partial<Record<Meaning, Handler>>;
