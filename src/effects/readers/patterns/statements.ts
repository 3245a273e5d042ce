import type { Language } from '../../../knowledge/languages.js';

export interface Statement {
  readonly text: string;
  readonly offset: number;
}

/** Statements longer than this are read in overlapping pieces. */
const LONGEST = 8000;
const OVERLAP = 2000;

const COMMENT: Partial<Record<Language, RegExp>> = { batch: /^\s*@?(?:rem\b|::)/i };
const USUAL_COMMENT = /^\s*(?:#|\/\/|-- |\* )/;
const CONTINUES = /[`^\\|,(]$/;
const STRING_OR_END = /"(?:[^"\\`]|[\\`].){0,4000}"|'[^']{0,4000}'|(@?[{}]|;)/g;
/** A line that ends by opening a table or a list, as against a block of statements. */
const OPENS_LITERAL = /(?:@[{(]|(?:%w|qw|array)[[(]|^[pP]aram ?\(|[=:,(] ?[{[]|[=(] ?[\w.&[\]]{1,60}(?:\{\})?\{)$/;
const STRING_OR_BRACKET = /"[^"]{0,4000}"|'[^']{0,4000}'|([{[(])|([}\])])/g;

const HERE_DOCUMENT = /<<[~<-]?(["']?)([A-Z]{2,20})\1(.{0,200})\n([^]{0,4000}?)\n[ \t]{0,40}\2\b/;

/** A line with the here-document that it opens as a string. The lines below are still read, in case it opens none. */
function withHereDocument(line: string, below: string): string {
  const found = HERE_DOCUMENT.exec(line + below);
  if (!found || found.index >= line.length) return line;
  return `${line.slice(0, found.index)}"${found[4]?.replaceAll('"', "'").replaceAll('\n', ';')}"${found[3]}`;
}

function depthAfter(line: string, depth: number): number {
  for (const [, opens, closes] of line.matchAll(STRING_OR_BRACKET)) depth += opens ? 1 : closes ? -1 : 0;
  return depth;
}

/** Lines without comments, joined where one goes on in the next, and split at each `;` outside a string or a table. */
export function* statementsIn(source: string, language: Language, joinsLiterals: boolean): Generator<Statement> {
  const text = language === 'powershell' ? withoutBlockComments(source) : source;
  let pending: Statement | undefined;
  let depth = 0;
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    const end = index + line.length;
    const trimmed = (line.includes('<<') ? withHereDocument(line, text.slice(end, end + 4000)) : line).trim();
    if (trimmed === '' || (COMMENT[language] ?? USUAL_COMMENT).test(trimmed)) continue;
    const goesOn = CONTINUES.test(trimmed) && !/`.*`$|:\\$|(?:do|\{) ?\|[\w, ]+\|$/.test(trimmed.slice(-500));
    if (depth > 0 || (joinsLiterals && OPENS_LITERAL.test(trimmed.slice(-80)))) depth = depthAfter(trimmed, depth);
    // In PowerShell, the end of a line separates a table's entries.
    const separator = depth > 0 && pending?.text.includes('@{') ? ';' : '';
    const part = goesOn ? trimmed.replace(/[`^\\]$/, '') : trimmed + separator;
    pending = { text: pending ? `${pending.text} ${part}` : part, offset: pending?.offset ?? index };
    if ((goesOn || depth > 0) && pending.text.length < LONGEST) continue;
    yield* piecesOf(pending);
    [pending, depth] = [undefined, 0];
  }
  if (pending) yield* piecesOf(pending);
}

function* piecesOf({ text, offset }: Statement): Generator<Statement> {
  const dense = text.replace(/[ \t]{2,}/g, ' ');
  for (let from = 0; from === 0 || from + OVERLAP < dense.length; from += LONGEST - OVERLAP) {
    const piece = dense.slice(from, from + LONGEST);
    let depth = 0;
    const marked = piece.replace(STRING_OR_END, (token, mark?: string) => {
      if (mark === '@{' || (depth > 0 && mark === '{')) depth++;
      if (depth > 0 && mark === '}') depth--;
      return mark === ';' && depth === 0 ? '\n' : token;
    });
    for (const each of marked.split('\n')) if (each.trim()) yield { text: each.trim(), offset };
  }
}

function withoutBlockComments(text: string): string {
  let inComment = false;
  const lines = text.split('\n').map((line) => {
    inComment ||= line.trimStart().startsWith('<#');
    if (!inComment) return line;
    const end = line.indexOf('#>');
    inComment = end < 0;
    return end < 0 ? ' '.repeat(line.length) : ' '.repeat(end + 2) + line.slice(end + 2);
  });
  return inComment ? text : lines.join('\n');
}
