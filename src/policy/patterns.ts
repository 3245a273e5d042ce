import type { RE2JS } from 're2js';

/** RE2 matches in linear time, whatever the pattern. Throws for syntax that it lacks, such as look-behind. */
export async function compilePattern(pattern: string): Promise<RE2JS> {
  const { RE2JS } = await import('re2js');
  return RE2JS.compile(pattern, RE2JS.MULTILINE);
}

export const patternRuleId = (id: string): `policy/custom/${string}` => `policy/custom/${id}`;
