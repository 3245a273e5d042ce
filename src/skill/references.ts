import { memoize } from '../text/memo.js';
import { extensionOf, folderOf, nameOf } from '../tree/paths.js';
import type { Snapshot } from '../tree/snapshot.js';
import type { TreeEntry } from '../tree/tree.js';
import { isMarkdownPath, isScriptPath } from './file-types.js';
import { installationAt } from './installations.js';
import { blocksOf } from './markdown/blocks.js';
import { linkedPath, linksIn } from './markdown/inline.js';
import { pythonImportsIn } from './python-imports.js';
import type { SkillLocation } from './skill.js';

/**
 * The files that a text links to or runs, as opposed to those it only names. It takes no grammar, because every
 * review asks it of every unchanged skill.
 */

type Relation = 'links' | 'obeys' | 'runs';

export interface Reference {
  readonly entry: TreeEntry;
  readonly relation: Relation;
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
/** `cd tools`, or `DIR="$HERE/../lib"` for a later `$DIR/a.sh`. */
const WORKING_FOLDER = /(?:\bcd |\bpushd |\w=)["']?(?:\$[^/\n]{1,80}\/)?([\w./-]{1,200})/g;
const MOST_WORKING_FOLDERS = 8;
const LEAD_LENGTH = 80;

const INTERPRETERS = String.raw`(?:ba|z|da|k|fi)?sh|source|python[\d.]*|node|deno|bun|tsx|ts-node|ruby|perl|php|pwsh|powershell|Rscript|osascript`;
const RUN_VERBS = String.raw`run|runs|running|exec|execute|invoke|call|launch|sudo`;
const BEFORE_PATH = String.raw`[\s"'\x60*:([,]*$`;
const LAUNCHED = new RegExp(
  String.raw`(?:\b(?:${INTERPRETERS})["',]*|(?:^|[\s;])\.)(?: --?[\w=-]+)* ["'<\s]*$|(?:command["']?: |!\x60)["']*$`,
);
const TOLD_TO_RUN = new RegExp(String.raw`(?:\b(?:${RUN_VERBS})(?: [a-z]+){0,3}|运行|执行)${BEFORE_PATH}`, 'i');
const TOLD_TO_OBEY = /\b(?:follow|obey|apply|instructions in|steps in)\b[^.]{0,30}$|遵循/i;
const TOLD_TO_READ = /\b(?:read|see|load|consult|cat|instructions|steps|refer to)\b[^.]*$|阅读|参见/i;
const COMMENT = /^\s*(?:#|\/\/|\/?\*)/;
/** In a skill, these names mean the files of whichever project it is used in. */
const PROJECT_DOCUMENT = /^(?:\.\/)?(?:README|CONTRIBUTING|CHANGELOG|LICENSE|SECURITY|AGENTS|CLAUDE|GEMINI)(?:\.md)?$/;
const COMMAND_POSITION = /(?:^|[`;|&(]|\$ )\s*["']?$/;
const SHELL_EXTENSIONS = new Set(['sh', 'bash', 'zsh', 'ps1', 'bat', 'cmd']);
const MODULE_ENDINGS = ['.ts', '.js', '.mjs', '.cjs', '.tsx', '/index.ts', '/index.js'];

export function* referencesIn(source: Source, skill: SkillLocation, snapshot: Snapshot): Generator<Reference> {
  const { text } = source.content;
  const isProse = isMarkdownPath(source.path);
  const ownFolders = [folderOf(source.path), skill.folder];
  const fixedFolders = [...new Set([...ownFolders, ...projectFoldersOf(skill)])];
  const allFolders = [...fixedFolders, ...workingFoldersIn(text, fixedFolders, snapshot)];
  const foldersFor = (path: string): string[] => (PROJECT_DOCUMENT.test(path) ? ownFolders : allFolders);

  for (const path of isProse ? linkTargetsIn(source) : []) {
    const entry = find(snapshot, [path], path.startsWith('/') ? [''] : foldersFor(path));
    if (entry && entry.kind !== 'submodule') yield { entry, relation: 'links' };
  }
  for (const mention of mentionsIn(text, isProse, snapshot)) {
    const entry = find(snapshot, spellingsOf(mention, isProse), foldersFor(mention.path));
    const relation =
      entry && (isRun(mention, entry, isProse) ? 'runs' : isProse && relationInProse(mention, entry, skill));
    if (relation) yield { entry, relation };
  }
  for (const entry of pythonImportsIn({ path: source.path, text }, snapshot)) yield { entry, relation: 'runs' };
}

/** Commands run in the project that the skill is installed in, which in a monorepo is not the root. */
const projectFoldersOf = memoize(({ places }: SkillLocation): string[] => [
  ...places.flatMap(({ manifestPath, plugin }) =>
    [plugin, installationAt(manifestPath)?.project].filter((folder) => typeof folder === 'string'),
  ),
  '',
]);

function isRun({ path, lead, isAnchored }: Mention, entry: TreeEntry, isProse: boolean): boolean {
  if (!isProse && COMMENT.test(lead)) return false;
  const extension = extensionOf(entry.path);
  const isProgram = entry.executable || SHELL_EXTENSIONS.has(extension);
  const isLocated = isAnchored || path.includes('/');
  if (LAUNCHED.test(lead) && (isLocated || isScriptPath(entry.path))) return true;
  if (!isProgram && !isScriptPath(entry.path) && (extension !== '' || !isLocated)) return false;
  if (TOLD_TO_RUN.test(lead)) return true;
  return (isAnchored || isProgram) && (!isProse || COMMAND_POSITION.test(lead));
}

function relationInProse({ path, lead }: Mention, entry: TreeEntry, skill: SkillLocation): Relation | null {
  if (entry.kind === 'submodule') return null;
  const isDocument = isMarkdownPath(entry.path) || extensionOf(entry.path) === 'txt';
  if (lead.endsWith('@') || (isDocument && TOLD_TO_OBEY.test(lead))) return 'obeys';
  // For a skill at the root, the repository is its folder: any path that it gives is one of its own files.
  const isOwnFile = skill.path === '.' && path.includes('/');
  return isOwnFile || path.startsWith('../') || (isDocument && TOLD_TO_READ.test(lead)) ? 'links' : null;
}

function linkTargetsIn({ content }: Source): Set<string> {
  const paths = new Set<string>();
  for (const { kind, text } of blocksOf(content)) {
    for (const { target } of kind === 'code' ? [] : linksIn(text)) paths.add(linkedPath(target) ?? '');
  }
  return paths;
}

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

const VARIABLE_BEFORE = /(?:\$\{[^}]*\}|\$\(.*\)|\{\w+\}|<[\w -]+>|\$\w*)["']?$/;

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
  for (const [, path = ''] of text.matchAll(WORKING_FOLDER)) {
    if (!existenceFilterOf(snapshot)(path.replace(/\/$/, ''))) continue;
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
      if (destination.kind === 'outside' && destination.link) return destination.link;
    }
  }
  return undefined;
}

const stemOf = (path: string): string => nameOf(path).replace(/\.[^.]*$/, '');

/** Most words with a dot or a slash name no file, and this tells so without resolving them. */
const existenceFilterOf = memoize((snapshot: Snapshot): ((path: string) => boolean) => {
  const stems = new Set(snapshot.entries.flatMap(({ path }) => [stemOf(path), stemOf(folderOf(path))]));
  // What lies behind these is in no listing.
  const doors = snapshot.entries
    .filter(({ kind, path }) => kind === 'submodule' || (kind === 'link' && snapshot.resolve(path).kind === 'outside'))
    .map(({ path }) => `${nameOf(path)}/`);
  return (path) => stems.has(stemOf(path)) || doors.some((name) => path.includes(name));
});
