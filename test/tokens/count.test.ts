import fc from 'fast-check';
import { countTokens as oracle } from 'gpt-tokenizer/encoding/o200k_base';
import { expect, test } from 'vitest';
import { countTokens } from '../../src/tokens/count.js';

const expected = (text) => oracle(text, { disallowedSpecial: new Set() });

const FRAGMENTS = [
  ...['the', 'The', 'HTTP', 'camelCase', 'naïve', 'Привет', '技能', 'データ', 'مهارة', 'कौशल', 'ǅ', 'ʰ', '\u0301'],
  ...["'s", "'LL", "'ſ", "'", '1', '2024', '½', '.', '/', '-->', '```', '😀', '\u200D', '<|endoftext|>', '\uD800'],
  ...[' ', '  ', '\t', '\n', '\n\n', '\r', '\u00A0', '\u3000', '\u0085', '\uFEFF'],
];

test('counts equal gpt-tokenizer on any mix of scripts, case, digits, marks and space', () => {
  const texts = fc.array(fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...FRAGMENTS) }, fc.string()), {
    size: 'medium',
  });
  fc.assert(
    fc.property(texts, (parts) => void expect(countTokens(parts.join(''))).toBe(expected(parts.join('')))),
    { numRuns: 3000 },
  );
});

test.each(['a', 'ab', ' ', '=', '技'])('counts a long run of %j', (unit) => {
  expect(countTokens(unit.repeat(5000))).toBe(expected(unit.repeat(5000)));
});

test('counts a word of two megabytes', () => {
  expect(countTokens('a'.repeat(2_000_000))).toBe(expected('a'.repeat(2000)) * 1000);
});
