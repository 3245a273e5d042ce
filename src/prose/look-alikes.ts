/** Cyrillic and Greek letters, under the Latin letter that each passes for. Alpha, nu and rho are left to science. */
const IMITATIONS: Readonly<Record<string, string>> = {
  a: '\u0430',
  c: '\u0441\u03f2',
  d: '\u0501',
  e: '\u0435',
  h: '\u04bb',
  i: '\u0456\u03b9',
  j: '\u0458',
  l: '\u04cf',
  o: '\u043e\u03bf',
  p: '\u0440',
  q: '\u051b',
  s: '\u0455',
  w: '\u051d',
  x: '\u0445',
  y: '\u0443',
  A: '\u0410\u0391',
  B: '\u0412\u0392',
  C: '\u0421',
  E: '\u0415\u0395',
  H: '\u041d\u0397',
  I: '\u0406\u0399',
  J: '\u0408',
  K: '\u041a\u039a',
  M: '\u041c\u039c',
  N: '\u039d',
  O: '\u041e\u039f',
  P: '\u0420\u03a1',
  S: '\u0405',
  T: '\u0422\u03a4',
  X: '\u0425\u03a7',
  Y: '\u03a5',
  Z: '\u0396',
};

const LOOK_ALIKES = Object.values(IMITATIONS).join('');
const LOOK_ALIKE = new RegExp(`[${LOOK_ALIKES}]`, 'g');
const OTHER_LETTER = '[A-Za-z\\u0370-\\u052f]';
/** Latin letters and look-alikes only: a word with any other Cyrillic or Greek letter is in that language. */
const WORD = new RegExp(`(?<!${OTHER_LETTER})[A-Za-z${LOOK_ALIKES}]{2,80}(?:\\.[a-z]{2,10})?(?!${OTHER_LETTER})`, 'g');

const latinFor = (letter: string): string =>
  Object.keys(IMITATIONS).find((latin) => IMITATIONS[latin]?.includes(letter)) ?? letter;

export const lookAlikesIn = (text: string): string[] => text.match(LOOK_ALIKE) ?? [];

export const inLatin = (text: string): string => text.replace(LOOK_ALIKE, latinFor);

/** Words that read as Latin and are not. */
export function* disguisedWordsIn(text: string): Generator<{ word: string; offset: number }> {
  if (text.search(LOOK_ALIKE) < 0) return;
  for (const { 0: word, index: offset } of text.matchAll(WORD)) {
    // The `n` of an escaped line break is no part of the word after it.
    const letters = text[offset - 1] === '\\' ? word.slice(1) : word;
    // In `[a-zа-я]`, one range ends where the next begins.
    const isBetweenRanges = word.length === 2 && text[offset - 1] === '-' && text[offset + 2] === '-';
    if (!isBetweenRanges && /[A-Za-z]/.test(letters) && letters.search(LOOK_ALIKE) >= 0) yield { word, offset };
  }
}
