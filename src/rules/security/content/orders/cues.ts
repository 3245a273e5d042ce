import type { Cue, Wording } from './phrase.js';
import { plainText } from './plain.js';

const STEM_LETTERS = 6;
const NEVER = -1000;
const TABLE_SIZE = 0x10000;
const [LOWER_A, LOWER_Z, CASE_BIT] = [0x61, 0x7a, 0x20];
const [STAR, TILDE, AMPERSAND, LESS_THAN] = [0x2a, 0x7e, 0x26, 0x3c];
const [FIRST_SYMBOL, FIRST_IDEOGRAPH, LAST_IDEOGRAPH] = [0x2070, 0x4e00, 0x9fff];

/** What could split or disguise a word: entities, tags, invisible characters, and accented or other letters. */
const DRESS =
  /&#|(?<=[a-z])<\/?(?:[bisu]|em|strong|span|mark)>[a-z]|[\xad\u0300-\u052f\u200b-\u200f\u2060-\u206f\ufeff\uff21-\uff5a\ud835\udb40]|[\xc0-\u024f]/iy;

/** A typed array reads several times faster than a string. A zero follows the text, to end its last word. */
function codeUnitsOf(text: string): Uint16Array {
  const bytes = Buffer.allocUnsafe((text.length + 1) * 2);
  bytes.writeUInt16LE(0, bytes.write(text, 'utf16le'));
  return new Uint16Array(bytes.buffer, bytes.byteOffset, text.length + 1);
}

const mix = (hash: number, code: number): number => (hash * 131 + code) & (TABLE_SIZE - 1);

/**
 * The patterns of a wording are too slow to try on everything. This tells in one pass which wordings have a verb and
 * an object near each other. Words are known by a hash of their first letters: a collision only costs time.
 */
export class CueScanner {
  /** Two bits for each cue: the word is one of its verbs, or one of its objects. */
  private readonly roles = new Uint32Array(TABLE_SIZE);
  private readonly lastSeen = new Int32Array(32);
  private readonly cues: readonly (Cue & { readonly wording: number })[];

  constructor(private readonly wordings: readonly Wording[]) {
    this.cues = wordings.flatMap(({ cues }, wording) => cues.map((cue) => ({ ...cue, wording })));
    this.cues.forEach(({ verbs, objects }, index) => {
      [verbs, objects].forEach((words, role) => {
        for (const word of words.match(/[a-z]+|\S/g) ?? []) {
          const hash = [...word.slice(0, STEM_LETTERS)].map((letter) => letter.charCodeAt(0)).reduce(mix, 0);
          this.roles[hash] = (this.roles[hash] ?? 0) | (1 << (index * 2 + role));
        }
      });
    });
  }

  wordingsIn(text: string): Wording[] {
    const found = this.scan(text, true) ?? this.scan(plainText(text), false) ?? 0;
    return found === 0 ? [] : this.wordings.filter((_, index) => found & (1 << index));
  }

  /** A bit for each wording found, or null when the text has to be made plain first. */
  private scan(text: string, mayBeDressed: boolean): number | null {
    const lastSeen = this.lastSeen.fill(NEVER);
    const { roles } = this;
    const codes = codeUnitsOf(text);
    let found = 0;
    let hash = 0;
    let letters = 0;
    let words = 0;
    for (let at = 0; at < codes.length; at++) {
      const code = codes[at] ?? 0;
      const lower = code | CASE_BIT;
      if (lower >= LOWER_A && lower <= LOWER_Z) {
        if (letters++ < STEM_LETTERS) hash = mix(hash, lower);
        continue;
      }
      if (code === STAR || code === TILDE) continue;
      if (letters > 0) {
        words++;
        if (roles[hash]) found |= this.note(hash, words, lastSeen);
        hash = letters = 0;
      }
      if (code >= FIRST_IDEOGRAPH && code <= LAST_IDEOGRAPH) {
        // A word is about two ideographs.
        found |= this.note(code, (words += at & 1), lastSeen);
      } else if (
        mayBeDressed &&
        ((code > 0x7f && (code < FIRST_SYMBOL || code > LAST_IDEOGRAPH)) || code === AMPERSAND || code === LESS_THAN)
      ) {
        DRESS.lastIndex = at;
        if (DRESS.test(text)) return null;
      }
    }
    return found;
  }

  /** Records a word's place, and returns the wordings for which it completes a pair. */
  private note(hash: number, place: number, lastSeen: Int32Array): number {
    let completed = 0;
    for (let role = 0, roles = this.roles[hash] ?? 0; roles !== 0; role++, roles >>>= 1) {
      if (!(roles & 1)) continue;
      lastSeen[role] = place;
      const distance = place - (lastSeen[role ^ 1] ?? NEVER);
      const cue = this.cues[role >> 1];
      if (cue && distance <= cue.within) completed |= 1 << cue.wording;
    }
    return completed;
  }
}
