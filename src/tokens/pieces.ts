import { lazy } from '../text/memo.js';

/**
 * o200k_base first cuts text into pieces: words with one leading mark, up to three digits, runs of punctuation, and
 * white space. Its regular expression overflows the stack on a word of megabytes and is most of the cost on ordinary
 * text, so the same grammar is written out here over UTF-8 bytes.
 */

const UPPER = 1;
const LOWER = 2;
const NUMBER = 8;
const SPACE = 16;
const LINE_BREAK = 32;
const PUNCTUATION = 64;
/** Can stand before a word. */
const PREFIX = 128;

const CLASS_PATTERNS = lazy((): readonly (readonly [number, RegExp])[] => [
  [UPPER, /[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]/u],
  [LOWER, /[\p{Ll}\p{Lm}\p{Lo}\p{M}]/u],
  [NUMBER, /\p{N}/u],
  [SPACE, /\p{White_Space}/u],
  [LINE_BREAK, /[\r\n]/u],
  [PUNCTUATION, /[^\p{White_Space}\p{L}\p{N}]/u],
  [PREFIX, /[^\r\n\p{L}\p{N}]/u],
]);

const CONTRACTION = /^'(?:[sſdmt]|ll|ve|re)/iu;
const BLANK = 0x20;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const SMALL_A = 0x61;
const SMALL_Z = 0x7a;
const classesByCodePoint = new Uint8Array(0x110000);

/** Where the piece that starts at `start` ends. */
export const pieceEnd = (text: Buffer, start: number): number => plainWordEnd(text, start) || anyPieceEnd(text, start);

/** The commonest piece by far, such as ` word`, found without looking up classes; 0 for any other. */
function plainWordEnd(text: Buffer, start: number): number {
  const first = text[start] === BLANK ? start + 1 : start;
  let end = first;
  let next = 0;
  while (end < text.length && (next = text[end] ?? 0) >= SMALL_A && next <= SMALL_Z) end++;
  return end > first && next < 0x80 && next !== APOSTROPHE ? end : 0;
}

function anyPieceEnd(text: Buffer, start: number): number {
  const first = classesAt(text, start);
  const second = after(text, start);
  const word = wordEnd(text, start, first & PREFIX ? second : start);
  if (word > 0) return word + contractionLength(text, word);
  if (first & NUMBER) return skip(text, start, NUMBER, 3);
  const marks = text[start] === BLANK ? second : start;
  if (classesAt(text, marks) & PUNCTUATION) return punctuationEnd(text, marks);
  return spaceEnd(text, start);
}

/** Capitals then small letters, or capitals alone; 0 when there is neither. A combining mark can be prefix or letter. */
function wordEnd(text: Buffer, start: number, afterPrefix: number): number {
  const mixed = mixedCaseEnd(text, afterPrefix) || (afterPrefix > start ? mixedCaseEnd(text, start) : 0);
  if (mixed > 0) return mixed;
  const capitals = skip(text, afterPrefix, UPPER);
  return capitals > afterPrefix ? capitals : 0;
}

function mixedCaseEnd(text: Buffer, start: number): number {
  // Caseless letters are both capital and small, so the last of them can stand for the small ones.
  let afterCaseless = 0;
  let at = start;
  let classes = classesAt(text, at);
  for (; classes & UPPER; classes = classesAt(text, at)) {
    at = after(text, at);
    if (classes & LOWER) afterCaseless = at;
  }
  return classes & LOWER ? skip(text, at, LOWER) : afterCaseless;
}

const contractionLength = (text: Buffer, at: number): number =>
  text[at] === APOSTROPHE ? Buffer.byteLength(CONTRACTION.exec(text.toString('utf8', at, at + 3))?.[0] ?? '') : 0;

function punctuationEnd(text: Buffer, start: number): number {
  let end = skip(text, start, PUNCTUATION);
  while (text[end] === SLASH || classesAt(text, end) & LINE_BREAK) end++;
  return end;
}

/** Up to the last line break; without one, all but the space that the next piece starts with. */
function spaceEnd(text: Buffer, start: number): number {
  let [afterBreak, last, end] = [0, start, start];
  for (let classes = classesAt(text, end); classes & SPACE; classes = classesAt(text, end)) {
    last = end;
    end = after(text, end);
    if (classes & LINE_BREAK) afterBreak = end;
  }
  return afterBreak || (end < text.length && last > start ? last : end);
}

function skip(text: Buffer, start: number, classes: number, most = Infinity): number {
  let end = start;
  for (let count = 0; count < most && classesAt(text, end) & classes; count++) end = after(text, end);
  return end;
}

function after(text: Buffer, at: number): number {
  const lead = text[at] ?? 0;
  return at + (lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
}

/** Zero at the end of the text. */
function classesAt(text: Buffer, at: number): number {
  if (at >= text.length) return 0;
  const lead = text[at] ?? 0;
  const codePoint = lead < 0x80 ? lead : decodeAt(text, at);
  return classesByCodePoint[codePoint] || classify(codePoint);
}

function decodeAt(text: Buffer, at: number): number {
  const length = after(text, at) - at;
  let codePoint = (text[at] ?? 0) & (0xff >> (length + 1));
  for (let index = 1; index < length; index++) codePoint = (codePoint << 6) | ((text[at + index] ?? 0) & 0x3f);
  return codePoint;
}

function classify(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  const classes = CLASS_PATTERNS().reduce((found, [flag, pattern]) => found | (pattern.test(character) ? flag : 0), 0);
  return (classesByCodePoint[codePoint] = classes);
}
