const FISH_SIGN = /(?:^|;)[ \t]{0,80}end\b|^[ \t]{0,80}set [-\w ]{1,80}\(|[^=$<(\s] \([a-z][\w-]{0,40} /m;
const SH_SIGN = /^[ \t]{0,80}(?:fi|done|esac|\w+\(\) \{)$/m;
const STRING_OR_BRACKET = /"(?:[^"\\]|\\.){0,4000}"|'[^']{0,4000}'|(?<![$\\])\(/g;
const BLOCK_WORD = /(?<=^|;)[ \t]{0,80}(else if|if|while|for|function|begin|switch|case|end)\b([^;\n]*)/gm;
const ENDINGS: Readonly<Record<string, string>> = {
  if: 'fi',
  while: 'done',
  for: 'done',
  function: '}',
  begin: '}',
  switch: '}',
};

/** A script for fish as one for `sh` with the same lines. Undefined when it shows no sign of being one. */
export function fromFish(text: string): string | undefined {
  if (!FISH_SIGN.test(text) || SH_SIGN.test(text)) return undefined;
  const open: string[] = [];
  const translated = (_: string, word: string, rest: string): string => {
    if (word === 'end') return `${open.pop() ?? ':'}${rest}`;
    if (word in ENDINGS) open.push(ENDINGS[word] ?? '');
    if (word === 'function') return `${rest.trim().split(' ', 1)[0]}() { :`;
    if (word.endsWith('if')) return `${word.replace('se ', '')}${rest}; then :`;
    return ENDINGS[word] === 'done' ? `${word}${rest}; do :` : word === 'case' ? ':' : '{ :';
  };
  return text
    .replace(STRING_OR_BRACKET, (token) => (token === '(' ? '$(' : token))
    .replace(/\$\(([^()\n]{1,2000})\| ?psub\)/g, '<($1)')
    .replace(/\$argv(?:\[(\d)\])?/g, (_, position = '@') => `$${position}`)
    .replace(BLOCK_WORD, translated);
}
