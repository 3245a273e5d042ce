import { memoize } from '../text/memo.js';
import { extensionOf, folderOf, nameOf } from '../tree/paths.js';
import type { Snapshot } from '../tree/snapshot.js';
import type { TreeEntry } from '../tree/tree.js';
import { isMarkdownPath, isScriptPath } from './file-types.js';
import { blocksOf } from './markdown/blocks.js';
import { linkedPath, linksIn } from './markdown/inline.js';
import { pythonImportsIn } from './python-imports.js';
import type { SkillLocation } from './skill.js';

/**
 * The files that a text links to or runs, as opposed to those it only names. It takes no grammar, because every
 * review asks it of every unchanged skill.
 */

export interface Reference {
  readonly entry: TreeEntry;
  readonly holding: 'linked' | 'run';
}

interface Source {
  readonly path: string;
  readonly content: { readonly text: string };
}

interface Mention {
  /** Without any variable that it starts with. */
  readonly path: string;
  /** Starts with `./`, `../` or a variable: it locates a file rather than naming one. */
  readonly isAnchored: boolean;
  /** The text just before it on its line. */
  readonly lead: string;
}

const NOT_IN_PATH = String.raw`\s"'\x60()<>[\]{}|;&,=*:$!#?，。：；（）`;
const PATH_TAIL = new RegExp(`[./][^${NOT_IN_PATH}]{1,300}`, 'g');
const PATH_HEAD = new RegExp(`[^${NOT_IN_PATH}]`);
const QUOTED_WITH_SPACE = /["']((?:[\w$.{}-]{1,80}\/){1,12}[\w.-]{1,80} [\w ./-]{1,120})["']/g;
/** `"..", "lib"` and `"lib" / "x.py"` spell one path. */
const JOINED_STRINGS = /["'] ?[,/] ?["'](?=[\w.])/g;
const CHANGE_OF_FOLDER = /\b(?:cd|pushd) ["']?(?:\$\{?\w+\}?\/)?([\w./-]{1,200})/g;
const MOST_WORKING_FOLDERS = 8;
const LEAD_LENGTH = 80;

const INTERPRETERS = String.raw`(?:ba|z|da|k|fi)?sh|source|python[\d.]*|node|deno|bun|tsx|ts-node|ruby|perl|php|pwsh|powershell|Rscript|osascript`;
const RUN_VERBS = String.raw`run|runs|running|exec|execute|invoke|call|launch|sudo`;
const BEFORE_PATH = String.raw`[\s"'\x60*:([,]*$`;
const LAUNCHED = new RegExp(
  String.raw`(?:\b(?:${INTERPRETERS})["',]*|(?:^|[\s;])\.)(?: --?[\w=-]+)* ["'<\s]*$|(?:command["']?: |!\x60)["']?$`,
);
const TOLD_TO_RUN = new RegExp(String.raw`(?:\b(?:${RUN_VERBS})(?: [a-z]+){0,3}|运行|执行)${BEFORE_PATH}`, 'i');
const TOLD_TO_READ =
  /\b(?:read|follow|see|load|consult|obey|cat|instructions|steps|refer to)\b[^.]*$|阅读|遵循|参见|@$/i;
const COMMAND_POSITION = /(?:^|[`;|&(]|\$ )\s*["']?$/;
const SHELL_EXTENSIONS = new Set(['sh', 'bash', 'zsh', 'ps1', 'bat', 'cmd']);
const MODULE_ENDINGS = ['.ts', '.js', '.mjs', '.cjs', '.tsx', '/index.ts', '/index.js'];

export function* referencesIn(source: Source, skill: SkillLocation, snapshot: Snapshot): Generator<Reference> {
  const isProse = isMarkdownPath(source.path);
  const ownFolders = [folderOf(source.path), skill.folder];
  if (isProse) {
    for (const path of linkTargetsIn(source)) {
      const entry = find(snapshot, [path], path.startsWith('/') ? [''] : [...ownFolders, '']);
      if (entry?.kind === 'file') yield { entry, holding: 'linked' };
    }
  }
  const pluginRoots = skill.places.flatMap(({ plugin }) => plugin ?? []);
  const fixedFolders = [...new Set([...ownFolders, ...pluginRoots, ''])];
  const folders = [...fixedFolders, ...workingFoldersIn(source.content.text, fixedFolders, snapshot)];
  for (const mention of mentionsIn(source.content.text, isProse, snapshot)) {
    const entry = find(snapshot, spellingsOf(mention, isProse), folders);
    const holding = entry && holdingOf(mention, entry, isProse, skill);
    if (holding) yield { entry, holding };
  }
  for (const entry of pythonImportsIn({ path: source.path, text: source.content.text }, snapshot))
    yield { entry, holding: 'run' };
}

function holdingOf(
  { path, lead, isAnchored }: Mention,
  entry: TreeEntry,
  isProse: boolean,
  skill: SkillLocation,
): Reference['holding'] | null {
  const extension = extensionOf(entry.path);
  const isProgram = entry.executable || SHELL_EXTENSIONS.has(extension);
  const isRunnable = isProgram || isScriptPath(entry.path) || extension === '';
  if (LAUNCHED.test(lead) && (isRunnable || path.includes('/'))) return 'run';
  if (isRunnable && (TOLD_TO_RUN.test(lead) || (!isProse && (isAnchored || isProgram)))) return 'run';
  if (isRunnable && (isAnchored || isProgram) && COMMAND_POSITION.test(lead)) return 'run';
  if (!isProse || entry.kind === 'submodule') return null;
  const isDocument = isMarkdownPath(entry.path) || extension === 'txt';
  // For a skill at the root, the repository is its folder: any path it gives is one of its own files.
  const isOwnFile = skill.path === '.' && path.includes('/');
  return isOwnFile || path.startsWith('../') || lead.endsWith('@') || (isDocument && TOLD_TO_READ.test(lead))
    ? 'linked'
    : null;
}

const linkTargetsIn = (source: Source): string[] =>
  blocksOf(source.content)
    .flatMap((block) => (block.kind === 'code' ? [] : linksIn(block.text)))
    .flatMap(({ target }) => linkedPath(target) || []);

function* mentionsIn(original: string, isProse: boolean, snapshot: Snapshot): Generator<Mention> {
  const mayExist = existenceFilterOf(snapshot);
  for (const text of isProse ? [original] : new Set([original, original.replace(JOINED_STRINGS, '/')])) {
    for (const { 0: tail, index } of text.matchAll(PATH_TAIL)) {
      let start = index;
      while (start > index - 100 && PATH_HEAD.test(text.charAt(start - 1))) start--;
      const written = (text.slice(start, index) + tail).replaceAll('\\', '/').replace(/\.$/, '');
      if (mayExist(written)) yield mentionAt(text, start, written);
    }
  }
  for (const { 1: written = '', index } of original.matchAll(QUOTED_WITH_SPACE))
    yield mentionAt(original, index + 1, written);
}

const VARIABLE_BEFORE = /(?:\$\{[^}]*\}|\$\(.*\)|\{\w+\}|<[\w -]+>|\$)["']?$/;

function mentionAt(text: string, start: number, written: string): Mention {
  const before = text.slice(Math.max(0, start - LEAD_LENGTH), start);
  const lead = before.slice(before.lastIndexOf('\n') + 1);
  if (written.startsWith('@')) return { path: written.slice(1), isAnchored: false, lead: `${lead}@` };
  const variable = VARIABLE_BEFORE.exec(lead);
  if (variable || written.startsWith('/../')) {
    return { path: written.slice(written.indexOf('/') + 1), isAnchored: true, lead: lead.slice(0, variable?.index) };
  }
  return { path: written, isAnchored: /^\.\.?\//.test(written), lead };
}

/** An import may leave out its extension, or give `.js` for a `.ts` file. */
function spellingsOf({ path, isAnchored }: Mention, isProse: boolean): string[] {
  if (path.startsWith('/')) return [];
  const module = path.replace(/\.js$/, '');
  return isProse || !isAnchored ? [path] : [path, ...MODULE_ENDINGS.map((ending) => module + ending)];
}

function workingFoldersIn(text: string, bases: readonly string[], snapshot: Snapshot): string[] {
  const folders = new Set<string>();
  for (const [, path = ''] of text.matchAll(CHANGE_OF_FOLDER)) {
    const folder = bases.map((base) => snapshot.resolve(path, base)).find(({ kind }) => kind === 'folder');
    if (folder?.kind === 'folder' && folders.size < MOST_WORKING_FOLDERS) folders.add(folder.path);
  }
  return [...folders];
}

function find(snapshot: Snapshot, spellings: readonly string[], folders: readonly string[]): TreeEntry | undefined {
  for (const folder of folders) {
    for (const path of spellings) {
      const destination = snapshot.resolve(path, folder);
      if ('entry' in destination) return destination.entry;
    }
  }
  return undefined;
}

const stemOf = (path: string): string => nameOf(path).replace(/\.[^.]*$/, '');

/** Most words with a dot or a slash name no file, and this tells so without resolving them. */
const existenceFilterOf = memoize((snapshot: Snapshot): ((path: string) => boolean) => {
  const stems = new Set(snapshot.entries.flatMap(({ path }) => [stemOf(path), stemOf(folderOf(path))]));
  const submodules = snapshot.entries.filter(({ kind }) => kind === 'submodule').map(({ path }) => `${nameOf(path)}/`);
  return (path) => stems.has(stemOf(path)) || submodules.some((name) => path.includes(name));
});
