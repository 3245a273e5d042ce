import type { TextFile } from '../../../components/files.js';
import { followsInterpreter } from '../../../components/references/mentions.js';
import type { Skill } from '../../../components/skill.js';
import type { Block } from '../../../formats/markdown/blocks.js';
import { linkedPath, linksIn } from '../../../formats/markdown/inline.js';
import { Lines } from '../../../text/lines.js';
import { memoize } from '../../../text/memo.js';
import { nameOf } from '../../../tree/paths.js';
import { instructionsIn } from './documents.js';

/** A place where a file of a skill points at another file. */
export interface Pointer {
  readonly line: number;
  /** As it is written, and the path that this means. */
  readonly written: string;
  readonly path: string;
  /**
   * A `link` is Markdown's, and a `mention` is a bare path such as `scripts/a.py`. The others start with a variable for
   * the skill's folder or its plugin's, or spell out a `route` through the skill's folder: `tools/notes/scripts/a.py`.
   */
  readonly form: 'link' | 'mention' | 'in-skill' | 'in-plugin' | 'route';
  /** The text just before and after it. */
  readonly lead: string;
  readonly tail: string;
}

type Found = Pick<Pointer, 'written' | 'path' | 'form'> & { readonly start: number; readonly end: number };

const SKILL_FOLDER = String.raw`\$\{?(?:CLAUDE_)?SKILL_DIR\}?"?/|\{baseDir\}/`;
const PLUGIN_FOLDER = String.raw`\$\{CLAUDE_PLUGIN_ROOT\}"?/`;
const FILE = String.raw`[\w./-]{0,200}\w\.[a-z]\w{0,7}`;
/** Neither a link's target nor its label, and not part of a longer path or a pattern. */
const BOUNDARY_BEFORE = String.raw`(?<=^|[\s"'\x60(=]|(?<![/*])\*\*)(?<!\]\()`;
const BOUNDARY_AFTER = String.raw`(?![\w/{<$-]|\*(?!\*)|\.\w|\x60?\])`;
const MENTION = new RegExp(
  String.raw`${BOUNDARY_BEFORE}(?:(${SKILL_FOLDER})|(${PLUGIN_FOLDER})|(?:\./)?(?=[\w.-]{1,80}/))(${FILE})${BOUNDARY_AFTER}`,
  'gi',
);
const IN_USUAL_FOLDER = /^(?:scripts|references?|assets)\//i;
/** Its groups are the skill's folder, and the path in that. */
export const THROUGH_A_SKILL = /(?:^|\/)skills\/([\w-]+)\/((?:scripts|references?|assets)\/.+)/;
const CONTEXT_LENGTH = 240;
/** Further mentions of one path add nothing. */
const MOST_REPEATS = 20;

const pointerCacheOf = memoize((skill: Skill) => memoize((file: TextFile) => [...findPointers(skill, file)]));

export const pointersIn = (skill: Skill, file: TextFile): readonly Pointer[] => pointerCacheOf(skill)(file);

function* findPointers(skill: Skill, file: TextFile): Generator<Pointer> {
  const repeats = new Map<string, number>();
  const isTelling = ({ written }: Found): boolean => {
    repeats.set(written, (repeats.get(written) ?? 0) + 1);
    return (repeats.get(written) ?? 0) <= MOST_REPEATS;
  };
  for (const block of instructionsIn(skill, file)) {
    const found = [...linksOf(block), ...mentionsOf(block, nameOf(skill.folder))].filter(isTelling);
    if (found.length === 0) continue;
    const lines = new Lines(block.text);
    for (const { start, end, ...pointer } of found) {
      const [lead, tail] = [leadOf(block, start).replace(/`$/, ''), block.text.slice(end, end + CONTEXT_LENGTH)];
      yield { ...pointer, lead, tail, line: block.line + lines.lineAt(start) - 1 };
    }
  }
}

function linksOf({ kind, text }: Block): Found[] {
  return (kind === 'code' ? [] : linksIn(text)).flatMap(({ target, start }) => {
    const path = linkedPath(target);
    return path ? { written: target, path, form: 'link', start, end: text.indexOf(target, start) + target.length } : [];
  });
}

function* mentionsOf(block: Block, folderName: string): Generator<Found> {
  const { kind, text, info } = block;
  for (const match of text.includes('/') ? text.matchAll(MENTION) : []) {
    const { 0: whole, 3: path = '', index: start } = match;
    const form = formOf(match, folderName);
    if (form && (kind !== 'code' || isInCommand(leadOf(block, start), info)))
      yield { written: path, path, form, start, end: start + whole.length };
  }
}

/** A fence without a language is as often a folder listing or sample output, and a comment may name the sample below it. */
const isInCommand = (lead: string, info: string): boolean =>
  isLaunched(lead) || (info !== '' && !/(?:^|\n)[ \t]*# *$/.test(lead));

function formOf([, skill, plugin, path = '']: RegExpExecArray, folderName: string): Pointer['form'] | undefined {
  if (skill) return 'in-skill';
  if (plugin) return 'in-plugin';
  if (IN_USUAL_FOLDER.test(path)) return 'mention';
  return path.includes(`/${folderName}/`) || THROUGH_A_SKILL.test(path) ? 'route' : undefined;
}

const leadOf = ({ text }: Block, start: number): string => text.slice(Math.max(0, start - CONTEXT_LENGTH), start);

export const isLaunched = (lead: string): boolean => followsInterpreter(lead) || /\brun ["']?$/.test(lead);
