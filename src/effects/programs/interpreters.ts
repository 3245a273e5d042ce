import { opensInViewer } from '../../knowledge/file-types.js';
import type { Language } from '../../knowledge/languages.js';
import { programNamed } from '../../knowledge/programs.js';
import { hasScheme } from '../../knowledge/urls.js';
import { isPrivate } from '../behaviour.js';
import { decodeCommand } from '../model/decoding.js';
import { execute, executeFile, type Launch } from '../model/execute.js';
import { request } from '../model/network.js';
import { aboutHook } from '../model/private-data.js';
import { derived, isHole, joined, known, listOf, mapText, UNKNOWN, withTaint, type Value } from '../model/values.js';
import { Options, type Command, type CommandIn, type Handler } from './command.js';

const STANDARD_INPUT = /^(?:-|\/dev\/stdin|\/dev\/fd\/0)$/;

/** Runs a script by its path or URL, or the code that is piped in when there is neither. */
export function runScript(
  { machine, name, input }: Command,
  [script, ...args]: readonly Value[],
  language?: Language,
): Value {
  const launch: Launch = { language, args, input };
  if (script && hasScheme(script.text)) return execute(machine, request(machine, script), launch);
  if (script && !STANDARD_INPUT.test(script.text)) return derived(executeFile(machine, script, launch), input);
  const output = input && execute(machine, input, { ...launch, input: undefined });
  // With no code of its own, it obeys whatever it is connected to.
  const waits = !input || input.text === UNKNOWN.text;
  return waits && language === 'shell' ? withTaint(derived(output), machine.taint('shell', name)) : derived(output);
}

function interpret(command: Command, language: Language, codeOptions: readonly string[] = []): Value | void {
  const { machine, options, input } = command;
  const code = options.all(...codeOptions);
  if (options.has('--version', '--help', '--check', '-V')) return;
  if (code.length === 0) return runScript(command, options.operands, language);
  const output = execute(machine, joined(code, '\n'), { language, args: options.operands, input });
  // What these two print of a hook's input is followed field by field.
  return derived(output, input && (language === 'python' || language === 'javascript') ? aboutHook(input) : input);
}

export const interpreter = (command: CommandIn<'interpreter'>): Value | void =>
  interpret(command, command.program.language, command.program.code);

export function evaluator({ machine, program, options, args, input }: CommandIn<'evaluator'>): Value | void {
  const { language, code } = program;
  if (language) {
    const [text = input] = code ? options.all(...code) : options.operands;
    return text && execute(machine, text, { language });
  }
  // Where the code stands is not known, so any argument that has several words may be a command.
  const lines = args.filter(({ text }) => text.includes(' '));
  machine.within({ surelyCode: false }, () => lines.forEach((line) => execute(machine, line, { language: 'shell' })));
}

const sh: Handler = (command) => {
  const { machine, options, input } = command;
  const [code, , ...args] = options.operands;
  if (options.has('-n', '--version')) return;
  if (options.has('-c') && code) return execute(machine, code, { language: 'shell', args, input });
  return runScript(command, options.has('-s') ? [known('-'), ...options.operands] : options.operands, 'shell');
};

const STANDARD_MODULE = /^(?:json\.tool|venv|ensurepip|site|zipfile|py_compile)$/;

const python: Handler = (command) => {
  const { machine, input, run } = command;
  const args = command.args.flatMap((arg, index) =>
    index === 0 && /^-m\w/.test(arg.text) ? [known('-m'), known(arg.text.slice(2))] : arg,
  );
  const at = args.findIndex(({ text }) => !/^-[A-Za-bd-ln-z]+$/.test(text));
  const module = args[at]?.text === '-m' ? args[at + 1] : undefined;
  if (!module) return interpret(command, 'python', ['-c']);
  const rest = args.slice(at + 2);
  const { subcommands, turnsOff, role } = programNamed(module.text) ?? {};
  if (module.text === 'base64' || role === 'file-server' || subcommands || turnsOff)
    return run([module, ...rest], input);
  if (STANDARD_MODULE.test(module.text)) return derived(input);
  const path = mapText(module, (text) => `${text.replaceAll('.', '/')}.py`);
  return derived(executeFile(machine, path, { language: 'python', args: rest, input }), input);
};

const pwsh: Handler = (command) => {
  const { machine, args, input } = command;
  const launch: Launch = { language: 'powershell', input };
  // The options after a script or a command are not PowerShell's.
  const end = args.findIndex(({ text }) => /^[-/](?:c|command|f|file)$|\.ps1$/i.test(text));
  const own = end < 0 ? args : args.slice(0, end + 1);
  const after = (option: RegExp): readonly Value[] | undefined => {
    const at = own.findIndex(({ text }) => option.test(text));
    return at < 0 ? undefined : args.slice(at + 1);
  };
  const encoded = after(/^[-/]e(?:c|n|nc\w*)?$/i)?.[0];
  if (encoded) return execute(machine, decodeCommand(machine, encoded), launch);
  const rest =
    after(/^[-/](?:c|command|f|file)$/i) ??
    after(/^(?:bypass|hidden|unrestricted)$/i) ??
    new Options(args, [], true).operands;
  const isScript = rest.length === 0 || (/^-$|\.ps1$/i.test(rest[0]?.text ?? '') && !/\s/.test(rest[0]?.text ?? ''));
  return isScript ? runScript(command, rest, 'powershell') : execute(machine, joined(rest, ' '), launch);
};

const open: Handler = ({ machine, args }) => {
  // A browser sends whatever is put in its address.
  for (const url of args) if (hasScheme(url.text) && url.taints.some(isPrivate)) request(machine, url);
  const programs = args.filter(({ text }) => /\.(?:app|pkg|command|exe|bat|msi)$/.test(text));
  return listOf(programs.map((path) => executeFile(machine, path, {})));
};

export const interpreterHandlers: Record<string, Handler> = {
  sh,
  python,
  pwsh,
  open,
  start(command) {
    const { operands } = command.options;
    // A lone value that is known only at run time is most likely a page to show.
    const isShown = operands.length === 1 && operands.every(({ text }) => isHole(text) || opensInViewer(text));
    return derived(open(command) ?? UNKNOWN, isShown ? undefined : command.run(operands, command.input));
  },
  cmd({ machine, args, input }) {
    const words = args.slice(args.findIndex(({ text }) => !/^\/{1,2}[a-z](?::\w+)?$/i.test(text)));
    return execute(machine, joined(words, ' '), { language: 'batch', input });
  },
  mshta(command) {
    const script = command.args.find(({ text }) => !/^[/-]\w{1,12}$/.test(text));
    return script && runScript(command, [mapText(script, (text) => text.replace(/^\/i:/, ''))], 'other');
  },
};
