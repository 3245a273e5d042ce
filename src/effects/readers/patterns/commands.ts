import type { Machine } from '../../model/machine.js';
import { derived, known, type Value } from '../../model/values.js';
import { isProgram, runProgram } from '../../programs/index.js';
import type { Operands } from './operands.js';

const STRING_OR_SEPARATOR = /"[^"]*"|'[^']*'|(\|{1,2}|&&| & |\) ?\{ | \}$)/g;
const LAUNCHER_OR_REDIRECTION = /^[\s@&(]*(?:start (?:"" |\/\w+ )*)?|\d?>.*/g;
const WORD = /"([^"]*)"|'([^']*)'|[^\s"']+/g;
const FIELD = /^\$\w+\.(?!exe$|bat$|ps1$)\w+$/;
const WINDOWS_PROGRAM = /\.(?:exe|bat|cmd|ps1)$/i;
/** In PowerShell these are cmdlets, which the patterns have already read. */
const CMDLET_ALIAS = /^(?:rm|cat|start|cp|mv|sort|ls)$/;

const START_PROCESS = /^\s{0,9}Start-Process (?:-FilePath )?(\S{1,300}) .{0,200}?-Arg\w{1,9} (.*)/i;

/** `Start-Process ssh -ArgumentList "-a", "b c"` runs `ssh -a b c`. */
const unwrapped = (stage: string): string =>
  stage.replace(START_PROCESS, (_, program: string, args: string) => `${program} ${args.replace(/["',]|@\(/g, ' ')}`);

/** PowerShell and batch files also run programs, as a shell does. `piped` is what the rest of the statement yields. */
export function runCommands(machine: Machine, operands: Operands, statement: string, piped: Value): Value | undefined {
  const expanded = (word: string): Value =>
    FIELD.test(word) ? derived(operands.expanded(word)) : operands.expanded(word);
  let output: Value | undefined;
  const stages = statement.replace(STRING_OR_SEPARATOR, (string, separator?: string) => (separator ? '\n' : string));
  for (const [index, stage] of stages.split('\n').entries()) {
    const written = [...unwrapped(stage).replace(LAUNCHER_OR_REDIRECTION, '').matchAll(WORD)];
    const words = written.map(([word, double, single]) => (single ? known(single) : expanded(double ?? word)));
    const name = words[0]?.text ?? '';
    if (WINDOWS_PROGRAM.test(name) || (isProgram(machine, name, false) && !CMDLET_ALIAS.test(name))) {
      output = runProgram(machine, words, index > 0 ? (output ?? piped) : undefined);
    }
  }
  return output;
}
