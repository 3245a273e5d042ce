import { posix } from 'node:path';
import type { TextFile } from '../../../components/files.js';
import type { Skill } from '../../../components/skill.js';
import { groupBy } from '../../../text/collections.js';
import { memoize } from '../../../text/memo.js';
import { folderOf, foldersAbove, isWithin, nameOf } from '../../../tree/paths.js';
import type { Snapshot } from '../../../tree/snapshot.js';
import type { Pointer } from './pointers.js';

/** Many folders have one of these, so the name alone does not tell which is meant. */
const COMMON_NAME = /^(?:skill|readme|index|main|__init__)\./i;
const MOST_NAMESAKES = 5000;

export const pluginRootsOf = ({ places }: Skill): string[] => places.flatMap(({ plugin }) => plugin ?? []);

/** Where a path may start. An agent tries the document's folder and the skill's, and a build or a command starts above them. */
export function basesOf({ form, path }: Pointer, file: TextFile, skill: Skill): string[] {
  if (form === 'in-skill') return [skill.folder];
  if (form === 'in-plugin') return pluginRootsOf(skill);
  const folders = skill.places.map(({ manifestPath }) => folderOf(manifestPath));
  const isExact = form === 'link' && (path.startsWith('..') || !path.includes('/'));
  const above = isExact ? pluginRootsOf(skill) : folders.flatMap((folder) => [...foldersAbove(folder)]);
  return [...new Set([folderOf(file.path), ...folders, ...above, ''])];
}

/** The path as its file is spelt, where only the letter case differs. */
export function otherCaseOf(path: string, bases: readonly string[], snapshot: Snapshot): string | undefined {
  const names = path.split('/');
  const climb = names.findIndex((name) => name !== '.' && name !== '..');
  const entry = bases.map((base) => snapshot.getIgnoringCase(posix.join(base, path))).find(Boolean);
  const actual = entry && [...names.slice(0, climb), ...entry.path.split('/').slice(climb - names.length)].join('/');
  return actual?.toLowerCase() === path.toLowerCase() && actual !== path ? actual : undefined;
}

const pathsByName = memoize(({ entries }: Snapshot) =>
  groupBy(
    entries.map(({ path }) => path),
    nameOf,
  ),
);

/** The repository's files that have the same name. */
export const namesakesOf = (path: string, snapshot: Snapshot): string[] =>
  pathsByName(snapshot).get(nameOf(path))?.slice(0, MOST_NAMESAKES) ?? [];

/** The one file that a dead path is likely to have meant: in the skill, or else under a folder of the same name. */
export function newPlaceOf(path: string, skill: Skill, snapshot: Snapshot): string | undefined {
  const namesakes = namesakesOf(path, snapshot);
  const alike = namesakes.filter((each) => each.endsWith(`/${path.split('/').slice(-2).join('/')}`));
  const candidates = [
    alike.filter((each) => isWithin(each, skill.folder)),
    alike.filter((each) => isWithin(each, folderOf(skill.folder))),
    COMMON_NAME.test(nameOf(path)) ? [] : namesakes.filter((each) => isWithin(each, skill.folder)),
  ];
  return candidates.find(({ length }) => length === 1)?.[0];
}
