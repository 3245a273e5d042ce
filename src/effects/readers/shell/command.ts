import type { Assignment, Command } from 'unbash';
import { configure, exportVariable } from '../../model/environment.js';
import { runTainted } from '../../model/execute.js';
import { requireWhole } from '../../model/growth.js';
import {
  derived,
  either,
  EMPTY,
  HOLES,
  joined,
  known,
  listOf,
  mapText,
  shown,
  type Value,
} from '../../model/values.js';
import { isProgram, runProgram } from '../../programs/index.js';
import { BUILTINS } from './builtins.js';
import { expandArgument, expandWord } from './expansion.js';
import type { Session } from './session.js';

const MAYBE_SUDO = /^\$(?:\w+_)?SUDO(?:_CMD)?$/;
const TABLE_KEY = /^\[[^\]]{1,100}\]=/;

/** A simple command: assignments, then a function, a builtin or a program with its arguments. */
export function runCommand(shell: Session, node: Command, input: Value | undefined): Value {
  const { machine } = shell;
  const settings = node.prefix.filter((each) => each.type === 'Assignment');
  if (!node.name) {
    for (const setting of settings) {
      const value = assigned(shell, setting);
      shell.assign(setting.name, value);
      if (setting.name === 'PROMPT_COMMAND') exportVariable(machine, setting.name, value);
      else configure(machine, setting.name, value);
    }
    // `$(< file)` is a command with nothing but a redirection.
    return settings.length === 0 && input ? input : EMPTY;
  }
  for (const setting of settings) exportVariable(machine, setting.name, assigned(shell, setting));
  const written = [node.name, ...node.args];
  const words = written.flatMap((word) => {
    if (word.type === 'Word') return expandArgument(shell, word);
    const value = assigned(shell, word);
    return [{ ...joined([known(`${word.name}=`), value]), items: value.items }];
  });
  if (words.length > written.length && node.name.parts) for (const { text } of words) requireWhole(text);
  // Documentation also puts `name = value` and lone words in shell fences.
  const isPlausible = !machine.context.typed || /^[^=→:]/.test(words[1]?.text ?? '');
  const surelyCode = machine.context.surelyCode && isPlausible;
  if (
    machine.context.typed &&
    !shell.functions.has(node.name.value) &&
    isProgram(machine, node.name.value, surelyCode)
  ) {
    const texts = written.map((word) => (word.type === 'Word' ? word.value : word.text).replace(HOLES, '<$1>'));
    const { trigger, framing } = machine.context;
    const quoted = written.map(({ text }) => text.replace(HOLES, '<$1>'));
    machine.log.addCommand({ words: texts, written: quoted, trigger, framing, ...machine.at });
  }
  const run = (): Value => invoke(shell, words, input);
  const output = isPlausible || !/^\w+$/.test(node.name.value) ? run() : machine.within({ surelyCode }, run);
  for (const setting of settings) machine.environment.delete(setting.name);
  return output;
}

function invoke(shell: Session, [first, ...args]: readonly Value[], input: Value | undefined): Value {
  if (!first) return EMPTY;
  const { machine } = shell;
  const own = shell.functions.get(first.text);
  if (own && own.state !== 'running') {
    const output = own.call(args, input);
    return own.isOptional && isProgram(machine, first.text, false)
      ? either([output, runProgram(machine, [first, ...args], input)])
      : output;
  }
  if (MAYBE_SUDO.test(shown(first.text.slice(0, 40))) && args.length > 0) return invoke(shell, args, input);
  // Fish joins commands with words, which prose has too.
  if (/^(?:and|or|not)$/.test(first.text) && machine.context.place === 'script') return invoke(shell, args, input);
  if (first.text === 'printf' && args[0]?.text === '-v' && args[1])
    shell.assign(args[1].text, runProgram(machine, [first, ...args.slice(2)]));
  const builtin = BUILTINS.get(first.text);
  if (builtin) {
    runTainted(machine, first.taints);
    return builtin(shell, args, input) ?? EMPTY;
  }
  if (own && !isProgram(machine, first.text, false)) return derived(listOf(args));
  const alias = shell.aliases.get(first.text)?.split(' ').map(known);
  return runProgram(machine, [...(alias ?? [first]), ...args], input);
}

function assigned(shell: Session, { name, value, append, index }: Assignment): Value {
  const before = append || index ? shell.variables.get(name) : undefined;
  if (value.type === 'Word' && !index) return joined([before ?? [], expandWord(shell, value)].flat());
  const items = (value.type === 'Word' ? [value] : value.elements)
    .flatMap((word) => expandArgument(shell, word))
    .map((item) => (TABLE_KEY.test(item.text) ? mapText(item, (text) => text.replace(TABLE_KEY, '')) : item));
  shell.machine.budget.spend(before?.items?.length ?? 0);
  return listOf([...(before?.items ?? []), ...items]);
}
