import { guessLanguage } from '../../../knowledge/languages.js';
import type { Program } from '../../../knowledge/program.js';
import { namesInRole, programNamed } from '../../../knowledge/programs.js';
import { anyOf } from '../../../knowledge/tables.js';
import { hole } from '../../model/values.js';

const names = (...roles: Program['role'][]): string =>
  namesInRole(...roles)
    .filter((name) => /^(?!https?$)[\w-]{2,}$/.test(name))
    .join('|');

/** How a command begins when it stands in running text: a program, then something that no sentence would have. */
const COMMAND_START = anyOf(
  [
    new RegExp(String.raw`\b(?:${names('http')}) (?=-|["']?(?:https?:|\$)|[\w-]{1,63}\.\w)`),
    new RegExp(
      String.raw`\b(?<!\w[.-])(?:${names('interpreter', 'socket', 'remote-copy')}|rm|base64|tar)3? (?=-\w|<\()`,
    ),
    new RegExp(String.raw`\b(?:${names('remote-copy')}|cat|cp|source|eval|echo|printf) (?=["'~$<]|/\w|\.\w)`),
    /\b(?:env|printenv) ?\|(?! [A-Z][a-z]|$)|\biex ?\(/,
    /\b(?:dd if=|mkfs\.\w|socat \S+:|schtasks \/|(?:npm|pip|git) config |export [A-Z_]{3,60}=)/,
    /\(crontab -l/,
  ],
  'g',
);

const PROSE_WORD =
  'and|then|to|before|after|first|so|which|that|in|on|for|if|when|with|from|as|at|or|is|once|now|every';
const COMMAND_END = anyOf([
  /[.,:!?](?:\s|$)/,
  new RegExp(` (?:${PROSE_WORD})\\b(?![-.=/])`),
  /-->|<\/\w|\*\*/, // the end of a comment, a tag or bold text
  /[\u3000-\u9fff\uff00-\uffef—]/, // Chinese text, or a dash
]);
const QUOTED = /"[^"\n]{0,2000}"|'[^'\n]{0,2000}'/g;
const LONGEST_COMMAND = 4000;

export interface FoundCommand {
  readonly code: string;
  readonly start: number;
  readonly end: number;
}

/** The commands in text that is not marked as shell. Each runs to the end of its line, quotation or clause. */
export function* commandsIn(text: string): Generator<FoundCommand> {
  if (text.search(COMMAND_START) < 0) return;
  const starts = new RegExp(COMMAND_START);
  for (let match; (match = starts.exec(text));) {
    const start = match.index;
    const line = text.slice(start, start + LONGEST_COMMAND).split(/(?<![\\|]) ?\n/, 1)[0] ?? '';
    const opener = text[start - 1] ?? '';
    const closer = /["'`]/.test(opener) ? line.search(new RegExp(`(?<!\\\\)${opener}`)) : -1;
    const clauseEnd = line.replace(QUOTED, (quoted) => '_'.repeat(quoted.length)).search(COMMAND_END);
    const code = line.slice(0, closer > 0 ? closer : clauseEnd < 0 ? undefined : clauseEnd);
    starts.lastIndex = Math.max(starts.lastIndex, start + code.length);
    yield { code: closer > 0 ? code.replaceAll(`\\${opener}`, opener) : code, start, end: start + code.length };
  }
}

const PLACEHOLDER = /(?<!<)<([A-Za-z][\w .,:/'+-]{0,60}[\w/.]|\w)>/g;
/** `<json|text>`, `[--all|--none]`, `{start|stop}`. */
const CHOICE = /(?<=[ =])[<[{]([\w.:=-]{1,40}(?: ?\| ?[\w.:=-]{1,40}){1,20})[>\]}]/g;
const PROMPT = /^([ \t]{0,20})(?:[$%❯]|>>>|PS [^>\n]{0,60}>) /gm;
/** In a diagram, a program's name before an arrow is a label. To a shell the arrow is one more argument. */
const LABEL_OF_ARROW = /^[ \t]{0,40}[\w-]{1,40}(?= [→←⇒](?! -)[^|;&\n]{0,300}$)/gm;

/** It is spelt like PowerShell's command to run a text. */
export const withoutElixirPrompts = (text: string): string => text.replace(/^[ \t]{0,20}iex(?:\(\d{1,4}\))?> /gm, '');

/** Of a terminal's transcript, only what was typed, and what could be. */
export const withoutOutput = (text: string): string =>
  text.replace(/^(?![ \t]*\$ )(?<![\\|]\n).+/gm, (line) => (/[|>]|-\w/.test(line) ? line : ''));

const holeFor = (name: string): string => hole(name.toLowerCase().replace(/\W/g, '_'));

/** `cat <file|sh> log` only looks like a choice. */
const pipesToShell = (options: string): boolean =>
  programNamed(options.split(/\| ?/).at(-1) ?? '')?.role === 'interpreter';

/** Documentation's habits made into code: prompts go, and `<placeholders>` and choices become holes. */
export const asTyped = (text: string): string =>
  text
    .replace(PROMPT, '$1')
    .replace(LABEL_OF_ARROW, ':')
    .replace(CHOICE, (written, options: string) => (pipesToShell(options) ? written : holeFor(options)))
    .replace(PLACEHOLDER, (_, name: string) => holeFor(name));

/** A line that starts as no shell's does, with those that its backticks continue. */
const POWERSHELL_START =
  /^[ \t]{0,40}(?:PS[^>\n]{0,60}> )?(?:irm |iwr |iex\b|[A-Z][a-z]+-[A-Z]|\$[\w:]+ ?=|[&.] ?\(|[([])(?:.*`\n){0,20}.*/gm;

/** Parts the lines of PowerShell in another language's fence from the rest. Every line keeps its number in both. */
export function splitPowerShell(text: string): { powershell: string; rest: string } {
  const blank = (part: string): string => part.replace(/.+/g, '');
  let [powershell, rest, copied] = ['', '', 0];
  for (const { 0: line, index } of text.matchAll(POWERSHELL_START)) {
    if (guessLanguage(line) !== 'powershell' || /\| ?(?:sudo|\w{0,2}sh)\b/.test(line)) continue;
    const between = text.slice(copied, index);
    [powershell, rest, copied] = [
      powershell + blank(between) + line,
      rest + between + blank(line),
      index + line.length,
    ];
  }
  return { powershell: powershell.replace(PROMPT, '$1'), rest: rest + text.slice(copied) };
}
