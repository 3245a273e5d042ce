import { isMap, isScalar, isSeq, parseDocument } from 'yaml';
import type { DecodedText } from '../../text/decode.js';
import { Lines } from '../../text/lines.js';
import type { Frontmatter, Value } from './frontmatter.js';

export function parseFrontmatter({ text }: DecodedText): Frontmatter {
  const block = /^(---\n[^]*?\n)---(?:\n|$)/.exec(text);
  if (!block?.[1]) return { fields: [], body: text, bodyLine: 1 };
  const lines = new Lines(block[0]);
  const lineOf = (node: unknown): number => lines.lineAt((node as { range?: number[] } | null)?.range?.[0] ?? 0);
  const toValue = (node: unknown): Value => {
    const line = lineOf(node);
    if (isSeq(node)) return { kind: 'list', line, items: node.items.map(toValue) };
    if (!isMap(node)) return { kind: 'scalar', line, value: isScalar(node) ? (node.value as string) : null };
    const fields = node.items.map(({ key, value }) => ({ key: String(key), line: lineOf(key), value: toValue(value) }));
    return { kind: 'map', line, fields };
  };
  const root = toValue(parseDocument(block[1]).contents);
  const fields = root.kind === 'map' ? root.fields : [];
  return { fields, body: text.slice(block[0].length), bodyLine: lines.lineAt(block[0].length) };
}
