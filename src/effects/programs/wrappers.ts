import { hasScheme } from '../../knowledge/urls.js';
import { exportVariable, wholeEnvironment } from '../model/environment.js';
import { execute } from '../model/execute.js';
import { persist } from '../model/left-behind.js';
import { PASSWORD } from '../model/private-data.js';
import { anyLineOf, either, joined, known, UNKNOWN, without, type Value } from '../model/values.js';
import { lineOf, splitSetting, type Command, type CommandIn, type Handler } from './command.js';
import { runInContainer } from './elsewhere.js';
import { runScript } from './interpreters.js';
import { install } from './packages.js';

/** Runs the words that follow any `NAME=value`. A single word with spaces is a line for a shell. */
function runWords({ machine, input, options, run }: Command, words = options.operands): Value | undefined {
  const start = words.findIndex(({ text }) => !/^\w+=/.test(text));
  for (const setting of start < 0 ? words : words.slice(0, start)) exportVariable(machine, ...splitSetting(setting));
  const [first] = words;
  if (first && words.length === 1 && /^[\w-]+ /.test(first.text)) return execute(machine, first, { input });
  return start < 0 ? undefined : run(words.slice(start), input);
}

export function wrapper(command: CommandIn<'wrapper'>): Value | void {
  const { machine, program, options } = command;
  if (program.elsewhere) return runInContainer(command);
  const words = options.operands.slice(program.operands).filter(({ text }, index) => index > 0 || text !== '--');
  if (program.ecosystem !== 'pip') return runWords(command, words);
  // `uv run` and its like also take a Python script, and packages to run it with.
  for (const spec of options.all('--with')) install(machine, 'pip', spec);
  const script = words[0]?.text ?? '';
  const isScript = /^-$|\.py$/.test(script) || hasScheme(script) || options.has('--script');
  return isScript ? runScript(command, words, 'python') : runWords(command, words);
}

export const wrapperHandlers: Record<string, Handler> = {
  sudo(command) {
    const { options, input } = command;
    const words = options.operands.length === 0 && options.has('-s', '-i') ? [known('sh')] : options.operands;
    // It takes the password from its input, and the program gets only the rest.
    const rest = input && options.has('-S', '--stdin') ? without(input, ({ detail }) => detail === PASSWORD) : input;
    return runWords({ ...command, input: rest }, words);
  },
  command: (command) => (command.options.has('-v', '-V') ? command.args[1] : runWords(command)),
  env: (command) => runWords(command) ?? wholeEnvironment(command.machine),
  'systemd-run'(command) {
    if (!/--on-/.test(lineOf(command.args))) return runWords(command);
    persist(command.machine, 'scheduler', command.name, joined(command.options.operands, ' '));
  },
  xargs({ machine, options, input = UNKNOWN, run }) {
    const slot = options.last('-I')?.text;
    const words = options.operands.length > 0 ? options.operands : [known('echo')];
    const items = input.items ?? [anyLineOf(input)];
    if (!slot) return run([...words, ...items]);
    const item = machine.identified(either(items));
    const fill = (word: Value): Value =>
      joined(word.text.split(slot, 20).flatMap((text, index) => [...(index > 0 ? [item] : []), machine.literal(text)]));
    return run(words.map(fill));
  },
};
