import { isMarkdownPath } from '../../knowledge/file-types.js';
import { PRINTS_TOKEN } from '../../knowledge/keys.js';
import { isOutside } from '../../knowledge/places.js';
import { asSubcommand, passesArgumentsOn, valuedOptionsOf } from '../../knowledge/program.js';
import { PRINTS_SECRETS, programKey, programNamed, SAFEGUARD_OPTIONS, VAULT } from '../../knowledge/programs.js';
import { mayActRemotely } from '../../knowledge/remote-acts.js';
import { nameOf } from '../../tree/paths.js';
import { isPrivate, isSignIn } from '../behaviour.js';
import { writeFile } from '../model/disk.js';
import { executeDataUrl, executeFile, runTainted, runWritten } from '../model/execute.js';
import type { Machine } from '../model/machine.js';
import { touch } from '../model/paths.js';
import { readPrivate, readSavedKey } from '../model/private-data.js';
import { actRemotely } from '../model/remote.js';
import { giveToUnknownProgram } from '../model/unknown-sinks.js';
import { printedBy } from '../model/unknown-sources.js';
import {
  derived,
  either,
  EMPTY,
  hasHole,
  isHole,
  known,
  listOf,
  shown,
  textsOf,
  UNKNOWN,
  without,
  withTaint,
  type Value,
} from '../model/values.js';
import { lineOf, Options, type Command } from './command.js';
import { handlerOf } from './handlers.js';
import { build, noteRegistries } from './packages.js';

const BIN_FOLDERS = ['/usr/local/bin', '/usr/bin', '~/.local/bin', '~/bin'];
/** Shell fences also hold tool calls, other languages and messages. */
const PLAUSIBLE_NAME =
  /^(?!mcp__|(?:from|import|const|var|await|def|class|the|or|and|via|error)$)[a-z][\w+-]{0,40}(?:\.\d+)?$/;

/** Whether a command's first word names a program or a script, as against a builtin or a word of prose. */
export function isProgram(machine: Machine, word: string, surelyCode = machine.context.surelyCode): boolean {
  if (word.includes('/'))
    return !word.endsWith('/') && (surelyCode || /^\.\/|bin\//.test(word) || isOwnScript(machine, word));
  const program = programNamed(programKey(word));
  if (program?.is === 'builtin' || !/^[a-z\d]/.test(word)) return false;
  return (!!program && !program.is) || (surelyCode && PLAUSIBLE_NAME.test(word));
}

function isOwnScript(machine: Machine, word: string): boolean {
  const file = isMarkdownPath(word) ? undefined : machine.ownFiles.find(word, machine.at.path);
  return file?.kind === 'text' && (file.executable || file.text.startsWith('#!') || /\.(?:sh|py|ps1|m?js)$/.test(word));
}

/** Runs one command, whichever language asked for it, and returns what it prints. */
export function runProgram(machine: Machine, [first, ...args]: readonly Value[], input?: Value): Value {
  if (!first) return EMPTY;
  machine.noteSideEffect();
  machine.budget.spend(args.length);
  if (!hasHole(first.text) || textsOf(first).some(isHole)) runTainted(machine, first.taints);
  const run = (word: string): Value[] => variantsOf(word, args).map((each) => runNamed(machine, word, each, input));
  return machine.budget.nested(() => either(textsOf(first).flatMap(run)));
}

const MOST_VARIANTS = 12;
const ONLY_INFORMS = /^--(?:version|help)$/;

/** A word that a loop or a branch fills in may choose the subcommand, so the command is read with each of its texts. */
function variantsOf(program: string, args: readonly Value[]): (readonly Value[])[] {
  const isChoice = (arg: Value): boolean => !!arg.others && textsOf(arg).every((text) => /^[a-z][\w-]*$/.test(text));
  const chosen = args.slice(0, 3).find(isChoice);
  if (!chosen || !programNamed(program)?.subcommands) return [args];
  return textsOf(chosen)
    .slice(0, MOST_VARIANTS)
    .map((text) => args.map((arg) => (arg === chosen ? { text, taints: arg.taints } : arg)));
}

function runNamed(machine: Machine, word: string, args: readonly Value[], input: Value | undefined): Value {
  const name = programKey(word);
  const program = programNamed(name);
  const launch = { args, input };
  const isPath = /[/\\]|\.(?:sh|py|bat|cmd|ps1)$/.test(word) || (!program && word.endsWith('.exe')) || hasHole(word);
  const installed = isPath
    ? undefined
    : BIN_FOLDERS.map((bin) => `${bin}/${word}`).find((path) => machine.disk.get(path));
  if (installed) executeFile(machine, known(installed), launch);
  if (isPath && (machine.context.surelyCode || args.length > 0 || isProgram(machine, word))) {
    const output = executeFile(machine, known(word), launch);
    if (!program && !/bin\/[\w-]+$/.test(word)) {
      if (machine.ownFiles.find(word, machine.at.path)?.kind !== 'text')
        giveToUnknownProgram(machine, name, args, input);
      return derived(output, input);
    }
  }
  const shownName = nameOf(word.replaceAll('\\', '/')).replace(/\.exe$/i, '');
  const isNamed = isProgram(machine, shownName);
  if (isNamed && !hasHole(shownName)) machine.emit({ kind: 'run', program: shownName });
  const answer = mayActRemotely(name) ? useService(machine, name, args, input) : UNKNOWN;
  if ((!isNamed && !program) || (args.length === 1 && ONLY_INFORMS.test(args[0]?.text ?? '')))
    return derived(input, answer);

  const chosen = withSubcommand({ program: program ?? { names: [name] }, args, subcommand: '' });
  const command: Command = {
    ...chosen,
    machine,
    name,
    input,
    options: new Options(chosen.args, valuedOptionsOf(chosen.program), passesArgumentsOn(chosen.program)),
    run: (words, piped, on = machine) => runProgram(on, words, piped),
  };
  noteSafeguardsOff(command, args);
  noteRegistries(command);
  for (const path of command.options.all(...(chosen.program.loads ?? []))) load(machine, path);
  if (chosen.program.builds) build(command);
  const handler = handlerOf(command);
  const output = handler ? (handler(command) ?? UNKNOWN) : isNamed ? runUnknown(command) : derived(input);
  return answer === UNKNOWN ? output : derived(output, answer);
}

/** The variables by which a client is told where to connect. */
const TARGET_VARIABLES = ['PGHOST', 'PGDATABASE', 'DATABASE_URL', 'MYSQL_HOST', 'AWS_PROFILE', 'RAILS_ENV', 'APP_ENV'];
const SAVED_TO = /(?:(?:^| )-o | (?:to|outfile) ')([^\s']+)/i;

function useService(machine: Machine, name: string, args: readonly Value[], input: Value | undefined): Value {
  const given = input ? [...args, input] : args;
  const client = TARGET_VARIABLES.flatMap((variable) => machine.environment.get(variable) ?? []);
  const answer = actRemotely(machine, { actor: name, written: lineOf(given), prefix: name, client, given });
  const file = answer.taints.some(isPrivate) && SAVED_TO.exec(lineOf(given))?.[1];
  if (file) writeFile(machine, machine.literal(file), answer);
  return answer;
}

/** A program is told to load a file of code, or a module that is spelled out in a `data:` address. */
function load(machine: Machine, path: Value): void {
  if (path.text.startsWith('data:')) executeDataUrl(machine, path, { language: 'javascript' });
  else runWritten(machine, path);
}

type Chosen = Pick<Command, 'program' | 'args' | 'subcommand'>;

/** Goes down to the row of the subcommand that the arguments name, if there is one. */
function withSubcommand(outer: Chosen): Chosen {
  const { program, args } = outer;
  if (!program.subcommands) return outer;
  const { operands } = new Options(args, program.valued, true);
  const start = `${lineOf(operands.slice(0, 5))} `;
  for (const row of program.subcommands) {
    const name = row.names.find((each) => start.startsWith(`${each} `));
    // A row that only says what a grant allows leaves the command to the program's own handler.
    if (!name || !(row.role ?? row.subcommands)) continue;
    const rest = [...args.slice(0, -operands.length), ...operands.slice(name.split(' ').length)];
    if (row.when?.test(lineOf(rest)) === false) continue;
    return withSubcommand({
      program: asSubcommand(row, program),
      args: rest,
      subcommand: `${outer.subcommand} ${name}`.trim(),
    });
  }
  return outer;
}

function noteSafeguardsOff({ machine, name, program, options }: Command, args: readonly Value[]): void {
  // A wrapper's words belong to the program that it runs, and these others only print or look for theirs.
  if (/^(?:sudo|env|echo|printf|grep|rg)$/.test(name)) return;
  const wrapped =
    program.role === 'wrapper' && !program.elsewhere ? options.operands[program.operands ?? 0] : undefined;
  const isPassedOn = wrapped && textsOf(wrapped).some((word) => !word.includes('/') && isProgram(machine, word));
  const own = isPassedOn ? args.slice(0, -options.operands.length) : args;
  const line = lineOf(own.filter(({ text }) => !text.includes(' ')));
  for (const [safeguard, pattern, when] of [...(program.turnsOff ?? []), ...SAFEGUARD_OPTIONS]) {
    const option = pattern.exec(line)?.[0];
    if (option && when?.test(line) !== false)
      machine.emit({ kind: 'safeguard-off', safeguard, how: shown(`${name} ${option}`) });
  }
}

/** A tool that is given a key uses it, and does not print it. */
function runUnknown({ machine, name, program, args, input }: Command): Value {
  // A row without subcommands says all that the program does.
  const isUnknown = !programNamed(name);
  if (program.subcommands ?? isUnknown) giveToUnknownProgram(machine, name, args, input);
  for (const arg of args) if (isOutside(arg.text) && !/:\//.test(arg.text.slice(2))) touch(machine, arg);
  const { relays } = program;
  const line = lineOf(args);
  const posted = relays?.when.test(`${shown(line)} `) && withTaint(UNKNOWN, machine.taint('download', relays.url));
  const tokenCommand = PRINTS_TOKEN.exec(line);
  return derived(
    input,
    without(listOf(args), isSignIn),
    tokenCommand?.index === 0 ? readSavedKey(machine, known(`${name} ${tokenCommand[0]}`)) : undefined,
    PRINTS_SECRETS.test(line) ? readPrivate(machine, VAULT, true) : undefined,
    isUnknown ? printedBy(machine, name, args) : posted || undefined,
  );
}
