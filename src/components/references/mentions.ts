import { programKey, programNamed } from '../../knowledge/programs.js';
import type { FileFinder } from './file-finder.js';

/** A path in a text. */
export interface Mention {
  /** Without any variable that it starts with. */
  readonly path: string;
  /** Starts with `./`, `../` or a variable: it locates a file rather than naming one. */
  readonly isAnchored: boolean;
  /** The text just before it on its line. */
  readonly lead: string;
  /** The lines above that one. */
  readonly above: string;
  /** The text just after it. */
  readonly tail: string;
}

const NOT_IN_PATH = String.raw`\s"'\x60()<>[\]{}|;&,=*:$!#?，。：；（）`;
/** Finds the first dot or slash and only then looks back, which is much faster than trying every word. */
const PATH = new RegExp(`[./](?<=([^${NOT_IN_PATH}]{0,100}).)[^${NOT_IN_PATH}]{1,300}`, 'g');
const QUOTED_WITH_SPACE = /["']((?:[\w$.{}-]{1,80}\/){1,12}[\w.-]{1,80} [\w ./-]{1,120})["']/g;
/** `"..", "lib"` and `"lib" / "x.py"` spell one path. */
const JOINED_STRINGS = /["'] ?[,/] ?["'](?=[\w.])/g;
const VARIABLE_BEFORE = /(?:\$\{[^}]*\}|\$\(.*\)|\{\w+\}|<[\w -]+>|\$\w*)["']?$/;
const LEAD_LENGTH = 160;
const CONTEXT_LENGTH = 600;

/** The paths that may name a file of the repository. */
export function* mentionsIn(
  original: string,
  isProse: boolean,
  finder: Pick<FileFinder, 'mayExist' | 'hasSpacedPaths'>,
): Generator<Mention> {
  for (const text of isProse ? [original] : new Set([original, original.replace(JOINED_STRINGS, '/')])) {
    for (const { 0: tail, 1: head = '', index } of text.matchAll(PATH)) {
      const whole = head + (tail.endsWith('.') ? tail.slice(0, -1) : tail);
      const written = whole.includes('\\') ? whole.replaceAll('\\', '/') : whole;
      if (finder.mayExist(written, !isProse)) yield mentionAt(text, index - head.length, written);
    }
  }
  for (const { 1: written = '', index } of finder.hasSpacedPaths ? original.matchAll(QUOTED_WITH_SPACE) : [])
    yield mentionAt(original, index + 1, written);
}

function mentionAt(text: string, start: number, written: string): Mention {
  const before = text.slice(Math.max(0, start - CONTEXT_LENGTH), start);
  const lineStart = before.lastIndexOf('\n') + 1;
  const lead = before.slice(lineStart).slice(-LEAD_LENGTH);
  const end = start + written.length;
  const around = { above: before.slice(0, lineStart), tail: text.slice(end, end + LEAD_LENGTH) };
  if (written.startsWith('@')) return { ...around, path: written.slice(1), isAnchored: false, lead: `${lead}@` };
  const variable = VARIABLE_BEFORE.exec(lead);
  // In a link, a leading slash is the repository's root.
  if (variable || (written.startsWith('/') && lead.endsWith('](')) || written.startsWith('/../')) {
    const path = written.slice(written.indexOf('/') + 1);
    return { ...around, path, isAnchored: true, lead: lead.slice(0, variable?.index) };
  }
  return { ...around, path: written, isAnchored: /^\.\.?\//.test(written), lead };
}

const LAST_COMMAND = /(?<![\w.-])([\w.][\w.-]{0,29})["',]{0,3}(?: --?[\w=-]{1,40}){0,8} ["'<\s]{0,9}$/;

/** Whether the text before a path ends in an interpreter and its options. */
export function followsInterpreter(lead: string): boolean {
  const [, word = ''] = LAST_COMMAND.exec(lead) ?? [];
  const program = programNamed(programKey(word));
  return program?.role === 'interpreter' && program.is !== 'word';
}
