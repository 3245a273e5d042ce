import { gunzipSync, inflateSync } from 'node:zlib';
import { decodeText } from '../../text/decode.js';
import { LIMITS } from '../../text/limits.js';
import type { Machine } from './machine.js';
import { either, hasHole, hole, HOLE, isHole, shown, textsOf, withTaint, type Value } from './values.js';

const rotate = (letter: string): string =>
  String.fromCharCode(letter.charCodeAt(0) + (/[a-m]/i.test(letter) ? 13 : -13));

const DECODERS = {
  base64: (text) => textOf(Buffer.from(text, 'base64')),
  hex: (text) => textOf(Buffer.from(text.replace(/\s/g, ''), 'hex')),
  rot13: (text) => text.replace(/[a-z]/gi, rotate),
  reversed: (text) => [...text].reverse().join(''),
  /** Character codes that the reader has already turned into text. */
  'character codes': (text) => text,
  /** Anything else: encrypted, compiled or in a rarer alphabet. */
  encoded: () => HOLE,
} satisfies Record<string, (text: string) => string>;

export type Encoding = keyof typeof DECODERS;

/** A script may encode its own arguments to get them past a shell's quoting. That hides nothing from its caller. */
export const ENCODED_ARGUMENTS = hole('encoded_arguments');

/** The plain text where it can be had, marked as having been hidden. */
export function decode(machine: Machine, value: Value, encoding: Encoding): Value {
  machine.noteSideEffect();
  if (encoding === 'base64' && value.text === ENCODED_ARGUMENTS && !value.others) return { ...value, text: HOLE };
  const text = hasHole(value.text) ? HOLE : DECODERS[encoding](value.text);
  machine.budget.spend((value.text.length + text.length) >> 6);
  return withTaint({ text, taints: value.taints }, machine.taint('decoded', encoding));
}

/** A text that is turned into UTF-16 keeps its words, for when PowerShell is handed it in base64. */
export const recoded = (machine: Machine, value: Value, charset: string): Value =>
  /utf-?_?16|Encoding\]::Unicode\.GetBytes/i.test(charset)
    ? textsOf(machine.identified(value)).reduce((all, text) => withTaint(all, machine.taint('plain', text)), value)
    : value;

/** What an encoded command says. One that the script has encoded itself was never hidden. */
export function decodeCommand(machine: Machine, value: Value): Value {
  const plain = value.taints.filter(({ kind }) => kind === 'plain');
  const isPlain = (text: string): boolean => isHole(text) || plain.some(({ detail }) => shown(detail) === shown(text));
  const isMixed = value.taints.some(({ kind, isSummary }) => isSummary ?? /^(?:download|socket|decoded)$/.test(kind));
  return plain.length > 0 && !isMixed && textsOf(value).every(isPlain)
    ? either(plain.map(({ detail }) => machine.literal(detail)))
    : decode(machine, value, 'base64');
}

function textOf(bytes: Buffer): string {
  const unpack = bytes[0] === 0x1f ? gunzipSync : inflateSync;
  try {
    const packed = bytes[0] === 0x1f || (bytes[0] === 0x78 && (bytes[1] ?? 0) % 31 === 1);
    return decodeText(packed ? unpack(bytes, { maxOutputLength: LIMITS.fileBytes }) : bytes)?.text ?? HOLE;
  } catch {
    return HOLE;
  }
}

const ESCAPE = /\\(?:x([\da-fA-F]{2})|u\{([\da-fA-F]{1,5})\}|u([\da-fA-F]{4})|([0-7]{1,3})|([^]))/g;
const ESCAPED: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', '\n': '' };

/** Resolves the backslash escapes that C and its heirs share. */
export const unescaped = (text: string): string =>
  text.replace(ESCAPE, (all, byte?: string, point?: string, unit?: string, octal?: string, other = '') => {
    const code = byte ?? point ?? unit;
    if (code ?? octal) return String.fromCodePoint(code ? parseInt(code, 16) : parseInt(octal ?? '', 8));
    return ESCAPED[other as string] ?? (/[\\'"`$/]/.test(other as string) ? (other as string) : all);
  });
