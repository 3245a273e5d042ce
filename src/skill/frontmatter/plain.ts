import type { Field, Value } from './frontmatter.js';
import type { SourceLine } from './source-lines.js';

const PAIR = /^( {0,8})([A-Za-z][\w-]{0,99}):(?: {1,8}(?! )|$)/;
const KEYWORD = /^(?:true|false|null)$/i;
const UNUSUAL_CHARACTER = /[\p{Cc}\u2028\u2029\uFEFF]/u;
const QUOTED = /^(?:"[^"\\]*"|'[^']*')$/;
const PLAIN_TEXT_START = /^\p{L}/u;
const ENDS_PLAIN_TEXT = /: | #|[:\s]$/;

/**
 * Reads the commonest frontmatter, one-line strings at one or two levels, many times faster than a YAML parser.
 * Null for anything else.
 */
export function readPlain(lines: readonly SourceLine[]): Field[] | null {
  const fields: Field[] = [];
  let nested: { fields: Field[]; indent?: string } | null = null;
  for (const { text, number: line } of lines) {
    const [start, indent = '', key = ''] = PAIR.exec(text) ?? [];
    if (start === undefined || KEYWORD.test(key) || UNUSUAL_CHARACTER.test(text)) return null;
    const written = text.slice(start.length);
    const value = scalarOf(written, line);
    if (indent) {
      if (!nested || !value || (nested.indent ??= indent) !== indent) return null;
      nested.fields.push({ key, line, value });
    } else if (nested?.fields.length === 0 || (written && !value)) {
      return null;
    } else {
      nested = value ? null : { fields: [] };
      fields.push({ key, line, value: value ?? { kind: 'map', line: line + 1, fields: nested?.fields ?? [] } });
    }
  }
  return nested?.fields.length === 0 ? null : fields;
}

function scalarOf(written: string, line: number): Value | null {
  if (written === 'true' || written === 'false') return { kind: 'scalar', line, value: written === 'true' };
  if (QUOTED.test(written)) return { kind: 'scalar', line, value: written.slice(1, -1) };
  const isText = PLAIN_TEXT_START.test(written) && !ENDS_PLAIN_TEXT.test(written) && !KEYWORD.test(written);
  return isText ? { kind: 'scalar', line, value: written } : null;
}
