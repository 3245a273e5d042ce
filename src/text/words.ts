import { maskSecrets } from './secrets.js';

const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;

export const codePointName = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;

/** One line in which every control and invisible character shows. */
export const printable = (text: string): string =>
  text.replace(/[\t\n]/g, ' ').replace(UNPRINTABLE, (character) => `<${codePointName(character)}>`);

/** Untrusted text made fit to show: one printable line with its keys masked, of at most `length` characters. */
export function excerpt(text: string, length = 120): string {
  // Masking comes before the cut, which would leave half a key unrecognised.
  const shown = printable(maskSecrets(text.slice(0, length + 4096)));
  return shown.length > length ? `${shown.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, '')}…` : shown;
}

/** Untrusted text as a code span. Messages are plain text with such spans, and each report escapes the rest. */
export const quote = (text: string, length?: number): string =>
  `\`${excerpt(text, length).replaceAll('`', 'ˋ').trim() || ' '}\``;

export const formatNumber = (value: number): string => String(value).replace(/\B(?=(?:\d{3})+$)/g, ',');

export const plural = (count: number, noun: string, nouns = `${noun}s`): string =>
  `${formatNumber(count)} ${count === 1 ? noun : nouns}`;

/** "a, b and c", or "a, b and 4 more" past `most` items. */
export function listOf(items: readonly string[], most = Infinity, conjunction = 'and'): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}
