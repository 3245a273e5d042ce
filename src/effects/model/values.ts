import { LIMITS } from '../../text/limits.js';
import type { Taint, Position } from '../behaviour.js';
import { taintsOf } from './taints.js';

/** What is known about a value without running anything. Every language is read into these. */
export interface Value {
  /** With a hole for each part that is known only at run time. */
  readonly text: string;
  /** Other texts that it may have, after a branch or in a loop. */
  readonly others?: readonly string[];
  readonly taints: readonly Taint[];
  readonly items?: readonly Value[];
  /** Another list that it may be, which has no taint and starts with another word. */
  readonly otherList?: Value;
  readonly fields?: ReadonlyMap<string, Value>;
  /** The variables of a module or a class, which every holder of the value shares. */
  readonly members?: Map<string, Value>;
  /** The library object that it is, such as `requests.Session().get`. */
  readonly name?: string;
  /** For a function of the skill's own. */
  readonly call?: (args: readonly Value[], named?: ReadonlyMap<string, Value>) => Value;
  /** Set when that function is called by reading the field that holds it. */
  readonly isGetter?: true;
  /** For an open file, connection or process: what becomes of data that is written to it. */
  readonly sink?: (data: Value) => void;
  /** For an object of an unfamiliar library: the outside address that it has been given. */
  readonly endpoint?: Value;
  /** The private data that such an object has been given before any address. */
  readonly held?: Value;
  /** Set when that library is known to contact its addresses. */
  readonly isClient?: true;
  /** For a command-line parser: the subcommand that it declares. */
  readonly subcommand?: string;
  /** Where the text stands line for line, as a here-document or a whole file does. */
  readonly from?: Position;
}

/** The code is too large or too tangled to follow. The message completes "It …". */
export class TooComplex extends Error {}

/** It is past a stated limit, and was refused before any work on it. */
export class TooLarge extends TooComplex {}

/**
 * A hole is a label between two marks: nothing, a number that tells it from other holes, or a variable's name. The
 * marks are letters, so that text with holes still parses as shell, Python or JavaScript.
 */
export const MARK = '\u01C2';
const END_MARK = '\u01C1';
export const HOLE = MARK + END_MARK;
export const HOLES = /\u01C2(\w{0,100})\u01C1/g;
const ONE_HOLE = new RegExp(`^${HOLES.source}$`);

const MOST_TEXTS = 48;
const MOST_VAGUE_TEXTS = 3;
const LONGEST_VARYING_TEXT = 2000;
const NONE: readonly never[] = [];

export const UNKNOWN: Value = { text: HOLE, taints: NONE };
export const EMPTY: Value = { text: '', taints: NONE };

export const known = (text: string): Value => ({ text, taints: NONE });
export const hole = (label: string | number): string => MARK + label + END_MARK;
export const hasHole = (text: string): boolean => text.includes(MARK);
export const isHole = (text: string): boolean =>
  text === HOLE || (text.length < 200 && text.startsWith(MARK) && ONE_HOLE.test(text));
export const textsOf = (value: Value): readonly string[] => [value.text, ...(value.others ?? NONE)];

/** For people, and for evidence: it does not depend on how holes were numbered. */
export const shown = (text: string): string =>
  hasHole(text) ? text.replace(HOLES, (_, label: string) => (/^[A-Z]\w+$/.test(label) ? `$${label}` : '…')) : text;

/** Something computed from these values. */
export function derived(...values: readonly (Value | undefined)[]): Value {
  const taints = taintsOf(values);
  return taints.length === 0 ? UNKNOWN : { text: HOLE, taints };
}

export const listOf = (items: readonly Value[]): Value => ({ text: HOLE, taints: taintsOf(items), items });

export const withTaint = (value: Value, taint: Taint): Value => ({
  ...value,
  taints: [...value.taints, taint],
});

export const without = (value: Value, drops: (taint: Taint) => boolean): Value =>
  value.taints.some(drops) ? { ...value, taints: value.taints.filter((taint) => !drops(taint)) } : value;

export const mapText = (value: Value, change: (text: string) => string): Value =>
  ofTexts(textsOf(value).map(change), value.taints);

export function joined(parts: readonly Value[], separator = ''): Value {
  if (parts.length < 2) return parts[0] ?? EMPTY;
  const length = parts.reduce((total, { text }) => total + text.length + separator.length, -separator.length);
  if (length > LIMITS.fileBytes) throw new TooComplex('builds a text larger than any file');
  // Adding many parts one by one would keep a link in memory for each.
  if (parts.length > MOST_TEXTS && !parts.some(({ others }) => others)) {
    return { text: parts.map(({ text }) => text).join(separator), taints: taintsOf(parts) };
  }
  const texts = [''];
  for (const [index, part] of parts.entries()) {
    const gap = index === 0 ? '' : separator;
    // Each part varies on its own, which keeps every text of every part without multiplying them.
    const [start = ''] = texts;
    for (let at = 0; at < texts.length; at++) texts[at] += gap + part.text;
    if (texts.length < MOST_TEXTS && start.length < LONGEST_VARYING_TEXT)
      for (const other of part.others ?? NONE) texts.push(start + gap + other);
  }
  return ofTexts(texts, taintsOf(parts));
}

/** Any one of the options. The first is the likeliest, unless less is known about it. */
export function either(options: readonly Value[]): Value {
  if (options.length < 2) return options[0] ?? UNKNOWN;
  const texts: string[] = [];
  const vague: string[] = [];
  const sort = (text: string): unknown => text !== '' && (isHole(text) ? vague : texts).push(text);
  let shape: Value | undefined;
  const hasOpaque = options.some(({ taints, items, fields }) => taints.length > 0 && !items && !fields);
  for (const option of options) {
    sort(option.text);
    option.others?.forEach(sort);
    // A default list or record would lend its shape to the others, and hide what they hold.
    if ((option.items ?? option.fields) && option.taints.length === 0 && hasOpaque) continue;
    if (option.items ?? option.fields ?? option.members ?? option.name ?? option.call ?? option.sink ?? option.from) {
      shape = shape ? { ...option, ...shape } : option;
    }
  }
  const all = texts.concat(vague.slice(0, MOST_VAGUE_TEXTS));
  const value = ofTexts(all.length > 0 ? all : [''], taintsOf(options));
  const word = shape?.items?.[0]?.text;
  const otherList = word && options.find(({ items, taints }) => items?.[0] && items[0].text !== word && !taints[0]);
  if (shape && otherList) shape = { ...shape, otherList: listOf(otherList.items ?? []) };
  return shape ? { ...shape, others: undefined, ...value, call: shape.call && anyCall(options) } : value;
}

/** Calling one of several functions is followed into each of them. */
function anyCall(options: readonly Value[]): Value['call'] {
  const calls = [...new Set(options.flatMap(({ call }) => call ?? []))];
  return calls.length === 1 ? calls[0] : (args, named) => either(calls.map((call) => call(args, named)));
}

function ofTexts(texts: readonly string[], taints: readonly Taint[]): Value {
  const [text = HOLE, ...others] = texts.length > 1 ? new Set(texts) : texts;
  if (others.length === 0) return { text, taints };
  return { text, taints, others: others.length > MOST_TEXTS ? [...others.slice(0, MOST_TEXTS), HOLE] : others };
}

/** Roughly the value as JSON, so that what a script writes to a settings file can be read. */
export function serialised(value: Value): Value {
  let room = 2000;
  const write = ({ fields, items, text }: Value, depth: number): string => {
    if (room-- < 0 || depth > 10) return HOLE;
    if (fields) return `{${[...fields].map(([key, field]) => `"${key}": ${write(field, depth + 1)}`).join(', ')}}`;
    return items ? `[${items.map((item) => write(item, depth + 1)).join(', ')}]` : `"${text.slice(0, 2000)}"`;
  };
  return value.fields || value.items ? { text: write(value, 0), taints: value.taints } : value;
}

/** Any one line of a short list that is known, such as a file of paths. */
export function anyLineOf(value: Value): Value {
  const { text, taints } = value;
  if (value.others ?? (!text.includes('\n') || text.length > LONGEST_VARYING_TEXT || hasHole(text))) return value;
  return ofTexts(
    text.split(/\r?\n/).filter((line) => !/^(?:#|$)/.test(line)),
    taints,
  );
}
