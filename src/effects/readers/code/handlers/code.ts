import type { Meaning } from '../../../../knowledge/libraries/library-call.js';
import { hasScheme } from '../../../../knowledge/urls.js';
import { folderOf } from '../../../../tree/paths.js';
import { parsedData } from '../../../model/data-files.js';
import { decode, recoded } from '../../../model/decoding.js';
import { execute, executeDataUrl, executeFile, runTainted } from '../../../model/execute.js';
import type { Machine } from '../../../model/machine.js';
import { CALLER, request } from '../../../model/network.js';
import { pathsOf, writtenTo } from '../../../model/paths.js';
import { taintsOf } from '../../../model/taints.js';
import { derived, either, hasHole, isHole, known, listOf, type Value } from '../../../model/values.js';
import { runProgram } from '../../../programs/index.js';
import { option, second, type Call, type Handler } from '../call.js';
import { importModule } from '../modules.js';

/** Starts a process from a list of words or from a command line. What is written to the result is its input. */
function startProcess(call: Call, command: Value): Value {
  const { machine } = call;
  const { at } = machine;
  const run = (input?: Value): Value =>
    machine.within({ surelyCode: true }, () => {
      machine.moveTo(at);
      const [only, ...rest] = command.items ?? [command];
      const isLine = only && rest.length === 0 && (!command.items || /\s/.test(only.text));
      const isPath = isLine && hasHole(only.text) && !/\s/.test(only.text) && !isHole(only.text);
      return isLine && !isPath
        ? execute(machine, only, { language: 'shell', input })
        : runProgram(machine, command.items ?? [command], input);
    });
  const streams = option(call, 'stdio');
  const output = derived(run(option(call, 'input', 'stdin') ?? streams?.items?.[0]));
  option(call, 'stdout')?.sink?.(output);
  return { ...output, sink: run };
}

function fromCodes({ machine, args }: Call): Value {
  const codes = args.filter(({ text }) => text !== '').flatMap((arg) => arg.items ?? [arg]);
  const isPlain = codes.every(({ text, others }) => /^\d{1,5}$/.test(text) && !others);
  const value = isPlain ? known(codes.map(({ text }) => String.fromCharCode(+text)).join('')) : derived(listOf(codes));
  // One character is a way to write a quote or a line break, not to hide anything.
  return isPlain && codes.length < 2 ? value : decode(machine, value, 'character codes');
}

function runDownloads(machine: Machine, values: readonly Value[]): void {
  runTainted(
    machine,
    taintsOf(values).filter(({ kind, detail }) => kind === 'download' || detail === CALLER),
  );
}

const NAMED_ENCODINGS = ['base64', 'hex', 'rot13'] as const;

export const codeHandlers = {
  evaluate: ({ machine, evaluator }, code) => execute(machine, code, { language: evaluator.dialect.grammar }),
  'run-command': (call, line) => either([line, line.otherList ?? []].flat().map((each) => startProcess(call, each))),
  'run-program'(call, program) {
    const rest = option(call, 'args') ?? call.args[1];
    const args = rest?.items ?? (rest && !rest.fields && !rest.call ? [rest] : []);
    return startProcess(call, listOf(option(call, 'cmd')?.items ?? program.items ?? [program, ...args]));
  },
  'run-as': (call, subject, { text = '', argument = 0 }) =>
    startProcess(call, listOf([...text.split(' ').map(known), subject, ...call.args.slice(argument + 1)])),
  'run-words': (call) => startProcess(call, listOf(call.args)),
  'replace-process': (call, program) =>
    startProcess(call, listOf([program, ...(second(call).items ?? call.args.slice(1)).slice(1)])),
  'run-file': ({ machine, evaluator }, path) => executeFile(machine, path, { language: evaluator.dialect.grammar }),
  'redirect-stream': ({ machine }, stream) =>
    runTainted(
      machine,
      stream.taints.filter(({ kind }) => kind === 'socket'),
    ),
  unpickle({ machine, args, named }, source, { unsafeWith }) {
    const written = [...args.entries(), ...named].map(([key, { name, text }]) => `${key}=${name ?? text}`);
    const isSafe = unsafeWith && !written.some((argument) => unsafeWith.test(argument));
    if (!isSafe)
      runDownloads(
        machine,
        hasScheme(source.text) ? [request(machine, source)] : [source, ...writtenTo(machine, source)],
      );
    return parsedData(machine, source);
  },
  'add-import-folder'({ machine }, folder) {
    const [folders, written] = [pathsOf(machine, folder), machine.disk.entries()];
    machine.budget.spend(written.length);
    const modules = written.filter(([path]) => path.endsWith('.py') && folders.includes(folderOf(path)));
    runDownloads(
      machine,
      modules.map(([, content]) => content),
    );
  },
  import({ machine, evaluator }, module) {
    const launch = { language: evaluator.dialect.grammar };
    if (module.text.startsWith('data:')) return executeDataUrl(machine, module, launch);
    const isComputed = hasHole(module.text) && !/^http|\.json$/.test(module.text);
    return isComputed ? executeFile(machine, module, launch) : importModule(evaluator, module.text);
  },
  'get-attribute': (call, object) => either([call.evaluator.memberOf(object, second(call)), ...call.args.slice(2)]),
  'decode-base64': ({ machine }, text) => decode(machine, text, 'base64'),
  'decode-hex': ({ machine }, text) => decode(machine, text, 'hex'),
  'decode-other': ({ machine }, text) => decode(machine, text, 'encoded'),
  'decode-as-named'(call, text) {
    const encoding = NAMED_ENCODINGS.find((name) => second(call).text.replace(/[-_]/g, '').startsWith(name));
    return encoding
      ? decode(call.machine, text, encoding)
      : text.items
        ? fromCodes(call)
        : recoded(call.machine, text, second(call).text);
  },
  decompress: ({ machine }, data) => (data.taints.length > 0 ? data : decode(machine, data, 'encoded')),
  'from-character-codes': fromCodes,
} satisfies Partial<Record<Meaning, Handler>>;
