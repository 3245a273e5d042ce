#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { logLine } from '../report/log-line.js';
import { messageOf, ReviewError } from '../text/errors.js';
import { didYouMean } from '../text/nearest.js';
import { tuneV8 } from '../text/runtime.js';
import { quote } from '../text/words.js';
import { commandNamed, COMMANDS } from './commands.js';
import { helpFor } from './help.js';
import { parseCommandLine, type FlagName } from './options.js';
import { print } from './terminal.js';

const COULD_NOT_REVIEW = 2;

async function main(args: readonly string[]): Promise<number> {
  const { words, flags } = parseCommandLine(args);
  const [name, ...operands] = words;
  if (flags.version) return answer(`${version()}\n`);
  if (name === 'help') return answer(helpFor(operands[0]));
  if (name === undefined) {
    if (flags.help) return answer(helpFor());
    process.stderr.write(helpFor());
    return COULD_NOT_REVIEW;
  }
  const command = commandNamed(name);
  if (!command) {
    throw new ReviewError(
      `Unknown command ${quote(name)}.${didYouMean(name, Object.keys(COMMANDS)) || ' See `skill-review --help`.'}`,
    );
  }
  if (flags.help) return answer(helpFor(name));
  const strayFlag = (Object.keys(flags) as FlagName[]).find((flag) => !command.flags.includes(flag));
  const stray = strayFlag ? `--${strayFlag}` : operands[command.mostOperands];
  if (stray !== undefined)
    throw new ReviewError(`\`${name}\` does not take ${quote(stray)}. See \`skill-review ${name} --help\`.`);
  return command.run(operands, flags);
}

function answer(text: string): number {
  print(text);
  return 0;
}

const version = (): string =>
  (JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8')) as { version: string }).version;

function complain(failure: unknown): number {
  const message = failure instanceof ReviewError ? failure.message : `Could not review: ${messageOf(failure)}`;
  process.stderr.write(`skill-review: ${logLine(message)}\n`);
  if (process.env.SKILL_REVIEW_DEBUG) console.error(failure);
  return COULD_NOT_REVIEW;
}

tuneV8();
// A reader that has seen enough, such as `head`, closes the pipe. The verdict stands.
process.stdout.on('error', (failure: NodeJS.ErrnoException) => {
  if (failure.code !== 'EPIPE') process.exitCode = complain(failure);
});
process.exitCode = await main(process.argv.slice(2)).catch(complain);
