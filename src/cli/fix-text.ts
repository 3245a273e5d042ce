import type { Fix } from '../rules/annotations.js';

/** Of fixes that touch the same line, only the first. The others are found again once it is made. */
export function withoutOverlaps<Item extends { readonly fix: Fix }>(items: readonly Item[]): Item[] {
  const chosen: Item[] = [];
  for (const item of items.toSorted((a, b) => a.fix.line - b.fix.line)) {
    if (item.fix.line > (chosen.at(-1)?.fix.endLine ?? 0)) chosen.push(item);
  }
  return chosen;
}

/**
 * Makes fixes that are in order and do not overlap. New lines end as the ones that they replace do, and a byte-order
 * mark is part of the first line, as it is in a suggestion on GitHub.
 */
export function applyFixes(text: string, fixes: readonly Fix[]): string {
  const lines = text.split(/(?<=\n)/);
  const endingOf = (line: number): string => /\r?\n$/.exec(lines[line - 1] ?? '')?.[0] ?? '';
  for (const { line, endLine, replacement } of fixes.toReversed()) {
    const ending = endingOf(line) || endingOf(1) || '\n';
    const replaced = replacement.length === 0 ? '' : replacement.join(ending) + endingOf(endLine);
    lines.fill('', line, endLine)[line - 1] = replaced;
  }
  return lines.join('');
}
