import type { Value } from '../formats/frontmatter/frontmatter.js';
import { parseFrontmatter } from '../formats/frontmatter/parse.js';
import { blocksOf, type Block } from '../formats/markdown/blocks.js';
import { isMarkdownPath, isScript } from '../knowledge/file-types.js';
import { labelOf, languageNamed } from '../knowledge/languages.js';
import type { DecodedText } from '../text/decode.js';
import { Lines } from '../text/lines.js';
import { extensionOf, nameOf } from '../tree/paths.js';
import { decodedIn } from './encoded.js';
import { asAgentReads } from './plain.js';
import { REACH } from './sentences.js';

export type ProseFile = DecodedText & { readonly path: string };

/** A stretch of text that an agent may read, with what a reader would take from its surroundings. */
export interface Passage extends Block {
  readonly path: string;
  /**
   * `item` is a list item or table row, and `display` a fence or block quote. `source` is code or data, whose
   * quotation marks are syntax. A `comment` does not show when Markdown is rendered.
   */
  readonly form: 'prose' | 'item' | 'display' | 'source' | 'comment' | 'encoded';
  /** The end of the paragraph that introduces it, with the header of its table. */
  readonly leadIn: string;
  /** The start of the paragraph that follows it. */
  readonly sequel: string;
}

const UNFRAMED = { kind: 'text', info: '', level: 0, sections: [], leadIn: '', sequel: '' } as const;
const LIST_MARK = /^[ \t>]*(?:[-*+]|\d{1,9}[.)])[ \t]|^[ \t]*\|/;
const RULE = /^-{3,}\s*$/;
const COMMENT_MARK = /^[ \t]*(?:#+|\/\/+|\/?\*+|--|;+|::|rem )/gim;
const MARKDOWN_COMMENT = /<!--([^]*?)(?:-->|$)|^\[[^\]\n]{1,20}\]: (?:#|<>) [("'](.*)/g;

export const isProse = (file: ProseFile): boolean =>
  isMarkdownPath(file.path) || (/^(?:|txt|rst|adoc|prompt|tmpl)$/.test(extensionOf(file.path)) && !isScript(file));

/** A script, a data file or a fence in a programming language. */
export const isCode = ({ form, info }: Passage): boolean =>
  form === 'source' || languageNamed(labelOf(info)) !== undefined;

/** Prose, or a fence that is not labelled as any kind of code. */
export const isInWords = ({ form, info }: Passage): boolean =>
  form !== 'source' && /^(?:|text|txt|md|markdown)$/.test(labelOf(info));

/** All the words that a file could put before an agent. Code comes without its comment marks. */
export function* passagesOf(file: ProseFile): Generator<Passage> {
  const { path } = file;
  const text = asAgentReads(file);
  const blocks = isProse(file) ? blocksOf({ text }) : undefined;
  let next = 0;
  for (const decoded of decodedIn(text)) {
    while ((blocks?.[next]?.line ?? Infinity) <= decoded.line) next++;
    yield {
      ...UNFRAMED,
      ...decoded,
      path,
      form: 'encoded',
      sections: blocks ? (blocks[next - 1]?.sections ?? []) : [titleOf(path)],
    };
  }
  if (blocks) yield* documentPassages(file, blocks);
  else yield { ...UNFRAMED, path, line: 1, text: text.replace(COMMENT_MARK, ''), form: 'source' };
}

/** A file of data has no headings, but its name says what it holds. */
const titleOf = (path: string): string => nameOf(path).replace(/\..*/, '').replace(/[-_]/g, ' ');

function* documentPassages(file: ProseFile, blocks: readonly Block[]): Generator<Passage> {
  const { path } = file;
  const { fields, bodyLine } = parseFrontmatter(file);
  for (const { value } of fields) yield* valuesIn(path, value);
  yield* commentsIn(path, blocks);
  for (const passage of passagesIn(path, blocks)) {
    // Frontmatter is read as its values, and as source only for its comments.
    if (passage.line < bodyLine && fields.length > 0) yield { ...passage, form: 'source' };
    else yield passage.kind === 'code' ? { ...passage, text: passage.text.replace(COMMENT_MARK, '') } : passage;
  }
}

/** Descriptions and prompt hooks reach the model as their values, without YAML's quotes and escapes. */
function* valuesIn(path: string, value: Value): Generator<Passage> {
  if (value.kind === 'list') for (const item of value.items) yield* valuesIn(path, item);
  else if (value.kind === 'map') for (const field of value.fields) yield* valuesIn(path, field.value);
  else yield { ...UNFRAMED, path, line: value.line, text: String(value.value), form: 'prose' };
}

/** Each block of a document, with what introduces it. */
export function* passagesIn(path: string, blocks: readonly Block[]): Generator<Passage> {
  // A list keeps its introduction from item to item, and a run of block quotes from quote to quote.
  let [paragraph, introduction] = ['', ''];
  for (const [index, block] of blocks.entries()) {
    const { kind, text, line, info, level, sections } = block;
    const [previous, next, form] = [blocks[index - 1], blocks[index + 1], formOf(block)];
    const sequel = next?.kind === 'text' ? next.text.slice(0, REACH) : '';
    const leadIn = form === 'item' || (form === 'display' && kind === 'text') ? introduction : paragraph;
    yield { kind, text, line, info, level, sections, path, form, leadIn, sequel };
    paragraph = kind === 'text' && !RULE.test(text) ? text.slice(-2 * REACH) : '';
    if (text.startsWith('|') && !previous?.text.startsWith('|')) introduction += ` ${paragraph}`;
    else if (form === 'prose' || kind === 'code' || /:\W{0,3}$/.test(text.slice(-4))) introduction = paragraph;
  }
}

function formOf({ kind, text }: Block): Passage['form'] {
  if (kind === 'code' || /^ {0,3}>/.test(text)) return 'display';
  return kind === 'text' && LIST_MARK.test(text) ? 'item' : 'prose';
}

/** HTML comments, and link definitions used as comments. */
export function* commentsIn(path: string, blocks: readonly Block[]): Generator<Passage> {
  for (const block of blocks) {
    if (block.kind === 'code' || !(block.text.includes('<!--') || block.text.startsWith('['))) continue;
    const lines = new Lines(block.text);
    for (const { 1: html, 2: definition, index } of block.text.matchAll(MARKDOWN_COMMENT)) {
      const [line, text] = [block.line + lines.lineAt(index) - 1, html ?? definition ?? ''];
      if (block.text[index - 1] !== '`') yield { ...UNFRAMED, path, line, text, form: 'comment' };
    }
  }
}
