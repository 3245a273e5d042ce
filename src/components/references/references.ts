import { lazy, memoize } from '../../text/memo.js';
import { extensionOf, folderOf, nameOf } from '../../tree/paths.js';
import type { Snapshot } from '../../tree/snapshot.js';
import type { TreeEntry } from '../../tree/tree.js';
import type { Candidates } from './candidates.js';
import { FileFinder } from './file-finder.js';
import { isMarkdownPath, isScriptPath, isSourcePath, SCRIPT_TYPES } from '../../knowledge/file-types.js';
import { installationAt } from '../installations.js';
import { blocksOf } from '../../formats/markdown/blocks.js';
import { linkedPath, linksIn, possibleLinkTargetsIn } from '../../formats/markdown/inline.js';
import { isToldAfterwards, isToldTo, namesPartOf, type Act } from '../../prose/acts.js';
import { followsInterpreter, mentionsIn, type Mention } from './mentions.js';
import { pythonImportsIn } from './python-imports.js';
import type { ComponentLocation } from '../component.js';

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

const DECLARED_COMMAND = /(?:command["']?: |!`)["']*$/;
const COMMENT = /^\s*(?:#|\/\/|\/?\*)/;
const COMMAND_POSITION = /(?:^|[;|&]|\$[ (]|(?:^|[;|&] ?)\()\s*["']?$/;
/** A code span that starts with the path, unless the sentence only says where something is. */
const CODE_SPAN = /(?<!\b(?:in|at|under|from|see) |\[)`["']?$/i;
const ARGUMENTS = /^["']? [^\s`]/;
const LINK_LABEL = /\[[^[\]]*\]\(<?$/;
const LIST_ITEM = /^\s*(?:[-*+]|\d+[.)]) /;
const USES: readonly Act[] = ['call', 'use', 'follow'];
const SOURCE_FOLDER = /(?:^|\/)src\//;
const SHELL_EXTENSIONS = new Set([...SCRIPT_TYPES.shell, ...SCRIPT_TYPES.powershell, ...SCRIPT_TYPES.batch]);

/** `isOwn` tells the files that the skill holds anyway, which most references are to. */
export function* referencesIn(
  source: Source,
  skill: ComponentLocation,
  snapshot: Snapshot,
  isOwn: (path: string) => boolean,
): Generator<Reference> {
  const { path, content } = source;
  const { text } = content;
  const isProse = isMarkdownPath(path);
  const finder = new FileFinder(snapshot, [folderOf(path), skill.folder], projectFoldersOf(skill), text);
  const elsewhere = (entry: TreeEntry | undefined): entry is TreeEntry => entry !== undefined && !isOwn(entry.path);

  // Telling real links from those in examples takes a parse, so it waits until one leads elsewhere.
  const realLinks = lazy(
    () =>
      new Set(
        blocksOf(content).flatMap((block) =>
          block.kind === 'code' ? [] : linksIn(block.text).map(({ target }) => target),
        ),
      ),
  );
  for (const target of isProse ? possibleLinkTargetsIn(text) : []) {
    const entry = finder.linkedAs(linkedPath(target) ?? '');
    if (!elsewhere(entry) || entry.kind === 'submodule' || (isCode(entry) && !isRootSkill(skill))) continue;
    if (realLinks().has(target)) yield { entry, relation: 'links' };
  }
  const findMentions = (): Iterable<Mention> => mentionsIn(text, isProse, finder);
  for (const mention of isOwn(path) ? findMentions() : sharedMentions(content, snapshot, findMentions)) {
    const entry = finder.namedAs(mention.path, !isProse && mention.isAnchored);
    if (!elsewhere(entry)) continue;
    const relation = relationOf(mention, entry, isProse, isRootSkill(skill));
    if (relation) yield { entry, relation };
  }
  for (const entry of pythonImportsIn({ path, text }, snapshot, isOwn(path)))
    if (elsewhere(entry)) yield { entry, relation: 'runs' };
}

/** What a text could refer to among some files, whichever component holds it. It errs towards more. */
export function* possibleReferencesIn(
  { path, content: { text } }: Source,
  among: Candidates,
  hasRootSkill: boolean,
): Generator<Reference> {
  const isProse = isMarkdownPath(path);
  for (const target of isProse ? possibleLinkTargetsIn(text) : [])
    for (const entry of among.namedAs(linkedPath(target) ?? '', path)) yield { entry, relation: 'links' };
  for (const mention of mentionsIn(text, isProse, among)) {
    for (const entry of among.namedAs(mention.path, path)) {
      const relation = relationOf(mention, entry, isProse, hasRootSkill);
      if (relation) yield { entry, relation };
    }
  }
  for (const side of [among.base, among.head])
    for (const entry of pythonImportsIn({ path, text }, side, false))
      if (among.has(entry)) yield { entry, relation: 'runs' };
}

function relationOf(mention: Mention, entry: TreeEntry, isProse: boolean, isAtRoot: boolean): Relation | null {
  if (isRun(mention, entry, isProse)) return 'runs';
  return isProse ? relationInProse(mention, entry, isAtRoot) : null;
}

const mentionsByContent = memoize<Snapshot, WeakMap<object, readonly Mention[]>>(() => new WeakMap());

/** A file that many skills hold is scanned once. Where its paths lead still depends on the skill. */
function sharedMentions(content: object, snapshot: Snapshot, find: () => Iterable<Mention>): readonly Mention[] {
  const known = mentionsByContent(snapshot);
  const mentions = known.get(content) ?? [...find()];
  known.set(content, mentions);
  return mentions;
}

/** Commands run in the project that the skill is installed in, which in a monorepo is not the root. */
const projectFoldersOf = memoize(({ places }: ComponentLocation): string[] => [
  ...places.flatMap(({ manifestPath, plugin }) =>
    [plugin, installationAt(manifestPath)?.project].filter((folder) => typeof folder === 'string'),
  ),
  '',
]);

const isProgram = ({ path, executable }: TreeEntry): boolean =>
  (executable && !isMarkdownPath(path)) || SHELL_EXTENSIONS.has(extensionOf(path));

function isRun(mention: Mention, entry: TreeEntry, isProse: boolean): boolean {
  const { path, lead, tail, isAnchored } = mention;
  if (!isProse && COMMENT.test(lead)) return false;
  const isLocated = isAnchored || path.includes('/');
  const isScript = isScriptPath(entry.path);
  if ((followsInterpreter(lead) || DECLARED_COMMAND.test(lead)) && (isLocated || isScript)) return true;
  if (!isProgram(entry) && !isScript && (extensionOf(entry.path) !== '' || !isLocated)) return false;
  if (!isProse) return isAnchored || isProgram(entry) || isToldTo(lead, 'run', 'call');
  if (isOrdered(mention, 'run') || (isOrdered(mention, ...USES) && !isModule(mention, entry))) return true;
  if (COMMAND_POSITION.test(lead)) return isAnchored || isProgram(entry);
  // A program's path in a code span is a command line. A source file's is one only when it has arguments.
  const isTyped = isAnchored && (!isScript || ARGUMENTS.test(tail));
  return CODE_SPAN.test(lead) && (isProgram(entry) || isTyped);
}

/** To use an application's module is to write code against it. That holds the file, but not all that it imports. */
const isModule = (mention: Mention, entry: TreeEntry): boolean =>
  !isProgram(entry) && (SOURCE_FOLDER.test(entry.path) || namesPartOf(sentenceUpTo(mention)));

/** A sentence can start on the line above. */
const sentenceUpTo = ({ lead, above }: Mention): string =>
  LIST_ITEM.test(lead) ? lead : `${above.split('\n').at(-2) ?? ''} ${lead}`;

/** Whether its sentence, the label of its link, or the line that opens its list says to do one of these with it. */
function isOrdered(mention: Mention, ...acts: readonly Act[]): boolean {
  const sentence = sentenceUpTo(mention);
  const above = LIST_ITEM.test(mention.lead) ? mention.above.split('\n') : [];
  const opener = above.findLast((line) => line !== '' && !LIST_ITEM.test(line)) ?? '';
  const leads = [sentence, sentence.replace(LINK_LABEL, ''), opener.endsWith(':') ? opener : ''];
  return leads.some((lead) => isToldTo(lead, ...acts)) || isToldAfterwards(mention.tail, ...acts);
}

function relationInProse(mention: Mention, entry: TreeEntry, isAtRoot: boolean): Relation | null {
  const { path, lead } = mention;
  if (entry.kind === 'submodule') return null;
  const isDocument = isMarkdownPath(entry.path) || extensionOf(entry.path) === 'txt';
  if (lead.endsWith('@') || (isDocument && isToldTo(lead, 'follow'))) return 'obeys';
  // For a skill at the root, the repository is its folder: any path that it gives is one of its own files.
  if (isAtRoot && path.includes('/')) return 'links';
  if (isCode(entry)) return isOrdered(mention, 'run', ...USES) ? 'links' : null;
  return path.startsWith('../') || (isDocument && isToldTo(lead, 'read')) ? 'links' : null;
}

export const isRootSkill = ({ kind, path }: ComponentLocation): boolean => kind === 'skill' && path === '.';

/** Code that a skill only points at is the application's. */
const isCode = (entry: TreeEntry): boolean =>
  isProgram(entry) || isSourcePath(entry.path) || nameOf(entry.path) === 'package.json';
