import { KNOWN_FIELDS } from '../../clients/clients.js';
import type { Condition } from '../../clients/conditions.js';
import { outcomesOf } from '../../clients/outcomes.js';
import { quote } from '../../text/words.js';
import { replaceLine, type Edit, type Flaw } from '../flaws/flaw.js';
import { isFiller, keyOf, sourceLines, ZERO_WIDTH, type SourceLine } from './source-lines.js';

/** Where the frontmatter is, or was meant to be. */
export interface Delimited {
  readonly lines: readonly SourceLine[];
  /** Lines past the end that was meant, which a client that looks for an exact `---` still takes for frontmatter. */
  readonly overrun: readonly SourceLine[];
  readonly bodyLine: number;
  readonly flaws: readonly Flaw[];
}

const DELIMITER = /^---[ \t]*$/;
const NEXT_DELIMITER = /\n---[ \t]*(?=\n|$)/;
const NOISE = new RegExp(`[\\s\\\\${ZERO_WIDTH}]`, 'g');
const LOOK_ALIKE = /^(?:[-\u2010-\u2015\u2212]{2,80}|[\u2013-\u2015]|\+\+\+|\*\*\*|___|===|\.\.\.)$/;
const CODE_FENCE = /^\s{0,3}(?:```|~~~)/;
export const CONFLICT_MARKER = /^(?:[<>|]{7}(?: |$)|={7}$)/;

const isLookAlike = (text: string): boolean => text.length < 200 && LOOK_ALIKE.test(text.replace(NOISE, ''));
const isKnownField = ({ text }: SourceLine): boolean => KNOWN_FIELDS.has(keyOf(text.trimStart()) ?? '');

function flaw(condition: Condition, line: number, found: string, remedy: string, edit?: Edit): Flaw {
  return {
    kind: 'delimiters',
    line,
    found,
    remedy,
    edit,
    evidence: condition,
    outcomes: outcomesOf(condition),
    atLeast: 'warning',
  };
}

/** The lines between two sound delimiters at the top of the file, found without reading the body. */
export function delimitStrictly(text: string): Delimited | null {
  const closer = /^---[ \t]*\n/.test(text) ? NEXT_DELIMITER.exec(text) : null;
  if (!closer) return null;
  const lines = sourceLines(text.slice(0, closer.index + closer[0].length));
  const flaws = [...padding(lines[0], 'padded-opener'), ...padding(lines.at(-1), 'padded-closer')];
  return { lines: lines.slice(1, -1), overrun: [], bodyLine: (lines.at(-1)?.number ?? 0) + 1, flaws };
}

function padding(line: SourceLine | undefined, condition: Condition): Flaw[] {
  if (!line || line.text === '---') return [];
  return [flaw(condition, line.number, 'White space follows the `---`', 'Remove it', replaceLine(line.number, '---'))];
}

/** The frontmatter that the author meant, whatever became of its delimiters. Null when there is none. */
export function delimitLeniently(text: string): Delimited | null {
  const all = sourceLines(text);
  const opening = findOpening(all);
  if (!opening) return null;
  const rest = all.slice(opening.start);
  const exact = rest.findIndex((line) => DELIMITER.test(line.text));
  const reach = exact < 0 ? rest : rest.slice(0, exact);
  const closing = findClosing(reach, rest[exact]);
  const isBothMissing = opening.start === 0 && closing.flaws.length > 0;
  return {
    lines: reach.slice(0, closing.end),
    overrun: reach.slice(closing.end),
    // Clients take the whole file for the body then, so nothing above the frontmatter may go unread.
    bodyLine: opening.hasTextAbove ? 1 : closing.bodyLine,
    flaws: isBothMissing
      ? opening.flaws.map((each) => ({ ...each, edit: undefined }))
      : [...opening.flaws, ...closing.flaws],
  };
}

interface Opening {
  /** The index of the first line of YAML. */
  readonly start: number;
  readonly hasTextAbove?: boolean;
  readonly flaws: readonly Flaw[];
}

function findOpening(lines: readonly SourceLine[]): Opening | null {
  const index = lines.findIndex(({ text }) => text.replace(NOISE, '') !== '');
  const first = lines[index];
  if (!first) return null;
  const { text, number } = first;
  const start = index + 1;
  const restore: Edit = { line: 1, endLine: number, replacement: ['---'] };
  if (index === 0 && DELIMITER.test(text)) return { start, flaws: padding(first, 'padded-opener') };
  if (/^---[ \t]*(?:js|javascript|coffee(?:script)?|cson)\b/i.test(text)) {
    const found = `${quote(text)} asks the gray-matter library, which several agents use, to run the frontmatter as code`;
    return {
      start,
      flaws: [{ ...flaw('no-opener', number, found, 'Open with `---` and write YAML'), atLeast: 'error' }],
    };
  }
  if (isKnownField(first)) {
    const edit = { ...restore, replacement: ['---', text] };
    return {
      start: 0,
      flaws: [flaw('no-opener', 1, 'The opening `---` is missing', 'Put the fields between two `---` lines', edit)],
    };
  }
  if (text.trim() === '---' && startsFields(lines, start)) {
    return {
      start,
      flaws: [
        flaw('blank-above', 1, 'White space comes before the opening `---`', 'Start the file with `---`', restore),
      ],
    };
  }
  if ((isLookAlike(text) || text.startsWith('---')) && startsFields(lines, start)) {
    const edit = isLookAlike(text) || /^--- ?ya?ml$/.test(text) ? restore : undefined;
    return {
      start,
      flaws: [
        flaw('no-opener', number, `The frontmatter opens with ${quote(text, 40)}`, 'Open it with exactly `---`', edit),
      ],
    };
  }
  return findBelowText(lines, start);
}

function findBelowText(lines: readonly SourceLine[], from: number): Opening | null {
  const start = lines.findIndex(({ text }, index) => index >= from && text.trim() === '---') + 1;
  const isInExample = lines.slice(from, start).filter(({ text }) => CODE_FENCE.test(text)).length % 2 === 1;
  if (start === 0 || isInExample || !startsFields(lines, start)) return null;
  const found = `${quote(lines[from - 1]?.text ?? '', 40)} comes before the frontmatter`;
  return {
    start,
    hasTextAbove: true,
    flaws: [flaw('no-opener', 1, found, 'Start the file with `---`, and move or remove what is above it')],
  };
}

/** Tells frontmatter from the text after a horizontal rule. */
function startsFields(lines: readonly SourceLine[], start: number): boolean {
  const content = lines.slice(start).filter((line) => !isFiller(line));
  const end = content.findIndex(({ text }) => DELIMITER.test(text));
  return (
    keyOf(content[0]?.text.trimStart() ?? '') !== undefined &&
    content.slice(0, end < 0 ? undefined : end).some(isKnownField)
  );
}

interface Closing {
  /** The index after the last line of YAML. */
  readonly end: number;
  readonly bodyLine: number;
  readonly flaws: readonly Flaw[];
}

/** An exact `---` may be a horizontal rule in the body, with the closer damaged or missing above it. */
function findClosing(lines: readonly SourceLine[], exact: SourceLine | undefined): Closing {
  const prose = startOfProse(lines);
  const end = lines.findIndex(
    ({ text }) => (isLookAlike(text) && !(exact && /^\s/.test(text))) || text.startsWith('---'),
  );
  const damaged = prose < 0 || end <= prose ? lines[end] : undefined;
  if (damaged) {
    const { text, number } = damaged;
    const edit = isLookAlike(text) ? replaceLine(number, '---') : undefined;
    return {
      end,
      bodyLine: edit ? number + 1 : number,
      flaws: [
        flaw('unclosed', number, `The frontmatter closes with ${quote(text, 40)}`, 'Close it with exactly `---`', edit),
      ],
    };
  }
  const isRule = prose >= 0 && (lines.at(-1)?.text === '' || lines.slice(0, prose).some(({ text }) => text[0] === '#'));
  if (exact && !isRule) {
    return { end: lines.length, bodyLine: exact.number + 1, flaws: padding(exact, 'padded-closer') };
  }
  const fieldLines = lines.slice(0, prose < 0 ? undefined : prose);
  const lastIndex = fieldLines.findLastIndex((line) => !isFiller(line));
  const last = lines[lastIndex];
  const isClear = last && !last.text.endsWith('---') && isFiller(lines[lastIndex + 1] ?? { text: '', number: 0 });
  const edit = isClear ? replaceLine(last.number, last.text, '---') : undefined;
  const line = last?.number ?? 1;
  return {
    end: lastIndex + 1,
    bodyLine: line + 1,
    flaws: [flaw('unclosed', line, 'The frontmatter is never closed', 'Add a `---` line after the last field', edit)],
  };
}

/** The first unindented line after a blank line or a heading that is not a field. */
function startOfProse(lines: readonly SourceLine[]): number {
  return lines.findIndex((line, index) => {
    const above = lines[index - 1];
    if (!above || !isFiller(above) || isFiller(line) || /^\s/.test(line.text) || CONFLICT_MARKER.test(line.text))
      return false;
    const key = keyOf(line.text);
    return key === undefined || /^[A-Z]/.test(key);
  });
}
