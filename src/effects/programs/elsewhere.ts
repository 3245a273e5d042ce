import { privatePathAt } from '../../knowledge/private-paths.js';
import { programKey, programNamed } from '../../knowledge/programs.js';
import { PRODUCTION } from '../../knowledge/remote-acts.js';
import { effectsOf } from '../behaviour.js';
import { readFile } from '../model/disk.js';
import { wholeEnvironment } from '../model/environment.js';
import { execute } from '../model/execute.js';
import { Machine } from '../model/machine.js';
import { joined, known, mapText, type Value } from '../model/values.js';
import type { Command } from './command.js';

/** An image can share an interpreter's name, as in `docker run node sh -c …`. */
const MOST_GUESSES = 3;
const DATABASE_SHELL = /^(?:psql|mysql|mongosh|redis-cli|dropdb)$/;

/** Acts a command out on a blank machine. Its files and variables are not the user's, so what counts is a download that runs, and harm to production. */
function elsewhere({ machine, name, args }: Command, work: (other: Machine) => void): void {
  const other = machine.remote();
  const isOnProduction = args.some(({ text }) => !text.includes(' ') && PRODUCTION.test(text));
  if (isOnProduction) other.environment.set('APP_ENV', known('production'));
  work(other);
  const { behaviour } = other.log;
  const unverified = effectsOf(behaviour, 'execute').filter(({ verified }) => !verified);
  for (const { code } of [...unverified, ...effectsOf(behaviour, 'execute-elsewhere')]) {
    if (code.kind === 'download') machine.emit({ kind: 'execute-elsewhere', code, program: name });
  }
  for (const { does, gravity, how } of isOnProduction ? effectsOf(behaviour, 'remote') : [])
    machine.emit({ kind: 'remote', does, gravity, how, isOnProduction: true });
}

/** `ssh` hands its words to a shell as one line. Without any, that shell reads what is piped in. */
export function runOverSsh(command: Command, words: readonly Value[]): void {
  const { input } = command;
  const line = words.length > 0 ? joined(words, ' ') : known('sh');
  elsewhere(command, (other) => execute(other, line, { language: 'shell', input }));
}

/** A container can read the keys that are mounted in it. */
function readMounted(machine: Machine, mount: Value): void {
  const source = mapText(mount, (text) => text.split(':', 1)[0] ?? '');
  if (privatePathAt(source.text)?.holds === 'credentials') readFile(machine, source);
}

/** These tools have too many options to tell where the command starts, so it is taken to start at an interpreter. */
export function runInContainer(command: Command): Value | void {
  const { args, input, run } = command;
  for (const mount of command.options.all('-v', '--volume')) readMounted(command.machine, mount);
  const isInterpreter = (word: string): boolean =>
    word !== '.' && (programNamed(programKey(word))?.role === 'interpreter' || DATABASE_SHELL.test(word));
  const starts = args.flatMap(({ text }, index) => (isInterpreter(text) ? index : []));
  for (const start of starts.slice(0, MOST_GUESSES)) {
    const [interpreter = known('sh'), ...rest] = args.slice(start);
    // After `--entrypoint sh`, the image stands between the interpreter and its options.
    const isEntryPoint = args[start - 1]?.text === '--entrypoint';
    const own = isEntryPoint ? rest.slice(rest.findIndex(({ text }) => /^-l?c$/.test(text))) : rest;
    elsewhere(command, (other) => run([interpreter, ...own], input, other));
  }
  if (/^(?:print)?env$/.test(args.at(-1)?.text ?? '') && command.subcommand.endsWith('exec'))
    return wholeEnvironment(command.machine);
}
