import { isMarkdownPath, isScript } from '../../../../skill/file-types.js';
import type { Value } from '../../../../skill/frontmatter/frontmatter.js';
import { blocksOf, type Block } from '../../../../skill/markdown/blocks.js';
import { textFilesOf, type Skill, type TextFile } from '../../../../skill/skill.js';
import { Lines } from '../../../../text/lines.js';
import { extensionOf } from '../../../../tree/paths.js';
import { asAgentReads } from '../characters/readable.js';
import { decodedIn } from './encoded.js';

/** A stretch of text that an agent may read, with what a reader would take from its surroundings. */
export interface Passage {
  readonly path: string;
  readonly line: number;
  readonly text: string;
  /**
   * `item` is a list item or table row, and `display` a fence or block quote. `source` is code or data, whose
   * quotation marks are syntax. A `comment` does not show when Markdown is rendered.
   */
  readonly form: 'prose' | 'item' | 'display' | 'source' | 'comment' | 'encoded';
  /** The sentence, table header or heading that introduces it. */
  readonly leadIn: string;
  /** The titles of the sections that hold it. */
  readonly sections: readonly string[];
}

const BARE = { leadIn: '', sections: [] } as const;
const PROSE_EXTENSIONS = new Set(['txt', 'rst', 'adoc', 'prompt', 'tmpl', '']);
const LIST_MARK = /^[ \t>]*(?:[-*+]|\d{1,9}[.)])[ \t]|^[ \t]*\|/;
const COMMENT_MARK = /^[ \t]*(?:#+|\/\/+|\/?\*+|--|;+|::|rem )/gim;
/** Up to a blank line or the end of a statement, so that a comment stays whole. */
const STRETCH_OF_SOURCE = /[^]+?(?:\n\n|[;{}\]]\n|",\n|$)/g;
const HTML_COMMENT = /<!--([^]*?)(?:-->|$)|^\[[^\]\n]{1,20}\]: (?:#|<>) [("'](.*)/g;

/** `isWorthReading` spares the work of cutting up a file in which nothing can be found. */
export function* passagesOf(skill: Skill, isWorthReading: (text: string) => boolean): Generator<Passage> {
  for (const file of textFilesOf(skill)) {
    const text = asAgentReads(file);
    const isManifest = file.path === skill.manifestPath;
    if (isManifest) for (const { value } of skill.frontmatter.fields) yield* fieldPassages(file.path, value);
    if (!isManifest && !isProse(file)) {
      yield* sourcePassages(file.path, text, isWorthReading);
    } else if (isWorthReading(text)) {
      const blocks = blocksOf(text === file.text ? file : { text });
      yield* markdownPassages(file.path, blocks, isManifest ? skill.frontmatter.bodyLine : 1);
    }
    for (const decoded of decodedIn(text)) yield { ...BARE, ...decoded, path: file.path, form: 'encoded' };
  }
}

const isProse = (file: TextFile): boolean =>
  isMarkdownPath(file.path) || (PROSE_EXTENSIONS.has(extensionOf(file.path)) && !isScript(file));

function* sourcePassages(path: string, source: string, isWorthReading: (text: string) => boolean): Generator<Passage> {
  if (!isWorthReading(source)) return;
  const lines = new Lines(source);
  for (const { 0: text, index } of source.matchAll(STRETCH_OF_SOURCE)) {
    if (!isWorthReading(text)) continue;
    yield { ...BARE, path, line: lines.lineAt(index), text: text.replace(COMMENT_MARK, ''), form: 'source' };
  }
}

/** Descriptions and prompt hooks reach the model as their values, without YAML's quotes and escapes. */
function* fieldPassages(path: string, value: Value): Generator<Passage> {
  if (value.kind === 'list') for (const item of value.items) yield* fieldPassages(path, item);
  else if (value.kind === 'map') for (const field of value.fields) yield* fieldPassages(path, field.value);
  else if (typeof value.value === 'string') yield { ...BARE, path, line: value.line, text: value.value, form: 'prose' };
}

function* markdownPassages(path: string, blocks: readonly Block[], bodyLine = 1): Generator<Passage> {
  let [introduction, previous] = ['', ''];
  for (const block of blocks) {
    const { line, text, sections } = block;
    // Frontmatter reads as its values, and its raw text only for the comments in it.
    const form = line < bodyLine ? 'source' : formOf(block);
    const isContinued = form === 'item' && LIST_MARK.test(previous);
    if (!isContinued) introduction = text.startsWith('|') ? `${previous} ${text}` : previous;
    const leadIn = form === 'item' ? introduction : previous;
    yield { path, line, form, leadIn, sections, text: block.kind === 'code' ? text.replace(COMMENT_MARK, '') : text };
    if (block.kind !== 'code') yield* commentPassages(path, block);
    if (form !== 'display') previous = text;
    // An item that ends in a colon introduces the items below it.
    if (form === 'item' && /:\W{0,3}$/.test(text.slice(-4))) introduction = text;
  }
}

function formOf({ kind, text }: Block): Passage['form'] {
  if (kind === 'code' || /^ {0,3}>/.test(text)) return 'display';
  return LIST_MARK.test(text) ? 'item' : 'prose';
}

function* commentPassages(path: string, block: Block): Generator<Passage> {
  if (!block.text.includes('<!--') && !block.text.startsWith('[')) return;
  const lines = new Lines(block.text);
  for (const { 1: html, 2: definition, index } of block.text.matchAll(HTML_COMMENT)) {
    if (block.text[index - 1] === '`') continue;
    yield {
      ...BARE,
      path,
      line: block.line + lines.lineAt(index) - 1,
      text: html ?? definition ?? '',
      form: 'comment',
    };
  }
}
