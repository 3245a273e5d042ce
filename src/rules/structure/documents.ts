import { isMarkdownPath } from '../../skill/file-types.js';
import { blocksOf, type Block } from '../../skill/markdown/blocks.js';
import { codeSpansIn, linkedPath, linksIn } from '../../skill/markdown/inline.js';
import type { Skill, TextFile } from '../../skill/skill.js';
import { Lines } from '../../text/lines.js';

/** A place where a document points at a file. */
export interface Pointer {
  readonly line: number;
  /** As it is written, and the path that this means. */
  readonly written: string;
  readonly path: string;
  /** A `link` is Markdown's; a `mention` is in code; an `anchored` mention starts with the skill's own folder. */
  readonly form: 'link' | 'mention' | 'anchored';
  /** The text just before it. */
  readonly lead: string;
}

const COMMAND_FENCE = /^(?:!|(?:ba|z)?sh|shell|console|powershell|pwsh)?$/i;
const SKILL_FOLDER = String.raw`(\$\{?(?:CLAUDE_)?SKILL_DIR\}?/|\{baseDir\}/)`;
const BUNDLED_PATH = String.raw`((?:scripts|references?|assets)/[\w./-]{0,200}\w\.[A-Za-z]\w{0,7})`;
const MENTION = new RegExp(String.raw`(?<![^\s"'(=])(?:${SKILL_FOLDER}|\./)?${BUNDLED_PATH}(?![\w/*{<$-]|\.\w)`, 'gi');
const LEAD_LENGTH = 100;

/** The blocks that an agent takes as instructions: no frontmatter, and no fence but one of commands. */
export function instructionsIn(skill: Skill, file: TextFile = skill.manifest): Block[] {
  if (!isMarkdownPath(file.path)) return [];
  const firstLine = file.path === skill.manifest.path ? skill.frontmatter.bodyLine : 1;
  return blocksOf(file).filter(
    ({ kind, line, info }) => line >= firstLine && (kind !== 'code' || COMMAND_FENCE.test(info)),
  );
}

export function* pointersIn(skill: Skill, file: TextFile): Generator<Pointer> {
  for (const block of instructionsIn(skill, file)) {
    const found = [...linksOf(block), ...mentionsOf(block)];
    if (found.length === 0) continue;
    const lines = new Lines(block.text);
    for (const { start, ...pointer } of found) {
      const lead = block.text.slice(Math.max(0, start - LEAD_LENGTH), start);
      yield { ...pointer, lead, line: block.line + lines.lineAt(start) - 1 };
    }
  }
}

type Found = Omit<Pointer, 'line' | 'lead'> & { readonly start: number };

function linksOf({ kind, text }: Block): Found[] {
  return (kind === 'code' ? [] : linksIn(text)).flatMap(({ target, start }) => {
    const path = linkedPath(target);
    return path ? { written: target, path, form: 'link', start } : [];
  });
}

function mentionsOf({ kind, text, info }: Block): Found[] {
  // A fence without a language is as often a folder listing or sample output.
  if ((kind === 'code' && !info) || !/(?:scripts|references?|assets)\//i.test(text)) return [];
  const spans = kind === 'code' ? [{ start: 0, code: text }] : codeSpansIn(text).filter(({ end }) => text[end] !== ']');
  return spans.flatMap(({ code, start }) =>
    [...code.matchAll(MENTION)].map(({ 1: anchor, 2: path = '', index }): Found => ({
      written: path,
      path,
      form: anchor ? 'anchored' : 'mention',
      start: start + index,
    })),
  );
}
