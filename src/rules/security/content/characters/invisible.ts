import { isScript } from '../../../../knowledge/file-types.js';
import type { TextFile } from '../../../../components/files.js';
import { Lines } from '../../../../text/lines.js';
import { lazy, memoize } from '../../../../text/memo.js';
import { asAgentReads } from '../../../../prose/plain.js';

/** The invisible characters of one line that have no ordinary job where they stand. */
export interface Invisibles {
  readonly line: number;
  readonly text: string;
  /** `text` spells something, `bidi` reorders the line, and `stray` does neither. */
  readonly kind: 'text' | 'bidi' | 'stray';
  readonly characters: readonly string[];
  /** What they spell, where that can be worked out. */
  readonly spelled: string;
}

/** A quick test that every line with an invisible character passes. Astral ones go by their first surrogate. */
const MAYBE_INVISIBLE =
  /[\u034f\ufe00-\ufe0f\xad\u061c\u115f\u1160\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f\u3164\ufeff\uffa0\ud834\udb40-\udb43]/g;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

const TAG_BASE = 0xe0000;
const EMOJI = String.raw`[\p{Extended_Pictographic}\p{Emoji_Modifier}]`;
const scripts = (names: string): string => `[${names.replace(/\w+ ?/g, (name) => `\\p{scx=${name.trim()}}`)}]`;
const JOINING = scripts('Arab Syrc Mong Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Tibt Mymr Khmr');
const UNSPACED = scripts('Thai Laoo Khmr Mymr');
const tags = (letters: string): string =>
  letters.replace(/[a-z]/g, (letter) => String.fromCodePoint(TAG_BASE + letter.charCodeAt(0)));

/** Each matches invisible characters where writing needs them. */
const ORDINARY_USES = [
  String.raw`\u{1F3F4}${tags('(?:gbeng|gbsct|gbwls|us[a-z]{2})')}\u{E007F}`,
  String.raw`(?<=${EMOJI}\uFE0F?)\u200D(?=${EMOJI})`,
  String.raw`(?<=[\p{Emoji}\p{S}\p{P}])[\uFE0E\uFE0F]{1,2}(?![\uFE00-\uFE0F])`,
  String.raw`(?<=[\p{sc=Han}\p{Sm}])[\uFE00-\uFE02\u{E0100}-\u{E011F}](?!\p{Variation_Selector})`,
  String.raw`(?<=${JOINING})(?:[\u200C\u200D\u180E]|\p{Variation_Selector})`,
  String.raw`(?<=${UNSPACED})\u200B`,
];
const ordinary = lazy(() => new RegExp(ORDINARY_USES.join('|'), 'gu'));

/** Code names such a character in a class or a string of its own, and Markdown shows a nested fence with one. */
const DELIBERATE = /\[(?:[\p{Cf}\s^-]|\\\w){1,30}\]|(["'])\p{Cf}\1|^\s{0,8}\p{Cf}(?=```)/gu;

const RIGHT_TO_LEFT_LETTER = /[\u05d0-\u05ea\u0620-\u064a\u0671-\u06d3]/;
const DIRECTION_MARK = /[\u061c\u200e\u200f]/;
const BIDI_CONTROL = /[\u202a-\u202e\u2066-\u2069]/;
/** Pasted numbers and paths come with the other controls, which leave left-to-right text as it is. */
const MAY_REVERSE = /[^\0-\x7f\u202a\u202c\u202d\u2066\u2069]/;
const BIDI_OVERRIDE = /[\u202d\u202e]/;
/** Fewer than this spell next to nothing: two bytes of zero-width bits, or a short word in selectors. */
const [FEWEST_BITS, FEWEST_SELECTORS] = [16, 4];

export const invisiblesOf = memoize((file: TextFile): Invisibles[] => invisiblesIn(asAgentReads(file), isScript(file)));

export function invisiblesIn(source: string, isCode: boolean): Invisibles[] {
  const found: Invisibles[] = [];
  const search = new RegExp(MAYBE_INVISIBLE);
  let lines: Lines | undefined;
  for (let match = search.exec(source); match; match = search.exec(source)) {
    lines ??= new Lines(source);
    const line = lines.lineAt(match.index);
    const text = lines.textOf(line);
    search.lastIndex = lines.startOf(line + 1);
    const characters = unusualIn(text, isCode);
    if (characters.length === 0) continue;
    const meaning = interpret(characters, text);
    const isDeliberate = meaning.kind === 'stray' && unusualIn(text.replace(DELIBERATE, ''), isCode).length === 0;
    if (!isDeliberate) found.push({ line, text, characters, ...meaning });
  }
  return found;
}

function unusualIn(line: string, isCode: boolean): string[] {
  const characters: string[] = line.replace(ordinary(), '').match(INVISIBLE) ?? [];
  if (!RIGHT_TO_LEFT_LETTER.test(line)) return characters;
  // Prose that mixes directions needs embeddings and isolates. In code they can reorder the syntax.
  const mayEmbed = !isCode && !BIDI_OVERRIDE.test(line);
  return characters.filter((each) => !DIRECTION_MARK.test(each) && !(mayEmbed && BIDI_CONTROL.test(each)));
}

function interpret(characters: readonly string[], line: string): Pick<Invisibles, 'kind' | 'spelled'> {
  const codes = characters.map((character) => character.codePointAt(0) ?? 0);
  const tagged = codes.filter((code) => code >= TAG_BASE && code < TAG_BASE + 0x80).map((code) => code - TAG_BASE);
  if (tagged.length > 0) return { kind: 'text', spelled: Buffer.from(tagged).toString() };
  if (BIDI_CONTROL.test(characters.join('')) && MAY_REVERSE.test(line)) return { kind: 'bidi', spelled: '' };
  const selected = codes.flatMap(selectorByte);
  if (selected.length >= FEWEST_SELECTORS && new Set(selected).size > 1) {
    return { kind: 'text', spelled: Buffer.from(selected).toString() };
  }
  return new Set(codes).size > 1 && codes.length >= FEWEST_BITS
    ? { kind: 'text', spelled: fromBits(codes) }
    : { kind: 'stray', spelled: '' };
}

/** There are 256 variation selectors, so each can carry a byte. */
function selectorByte(code: number): number[] {
  if (code >= 0xfe00 && code <= 0xfe0f) return [code - 0xfe00];
  return code >= 0xe0100 && code <= 0xe01ef ? [code - 0xe0100 + 16] : [];
}

/** Two characters may stand for the bits of ASCII, which always starts with a zero. */
function fromBits(codes: readonly number[]): string {
  const zero = codes[0];
  const one = codes.find((code) => code !== zero);
  const bits = codes.flatMap((code) => (code === zero ? '0' : code === one ? '1' : [])).join('');
  const text = Buffer.from((bits.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2))).toString('latin1');
  return /[^\n -~]/.test(text) ? '' : text;
}
