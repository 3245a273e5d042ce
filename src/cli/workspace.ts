import { existsSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { ReviewError } from '../text/errors.js';
import { quote } from '../text/words.js';
import { directoryTree, partialDirectoryTree, toTreePath } from '../tree/directory.js';
import { GitRepository } from '../tree/git.js';
import { isWithin } from '../tree/paths.js';
import type { Tree } from '../tree/tree.js';
import { workingTree } from '../tree/working-tree.js';

/** The files on disk around the paths given to a command. */
export interface Workspace {
  /** The folder that the tree's paths start from. */
  readonly root: string;
  readonly tree: Tree;
  readonly paths: readonly string[];
  /** The folder that reported paths start from: the repository's root, or else the working directory. */
  readonly reportedFrom: string;
}

export async function openWorkspace(given: readonly string[]): Promise<Workspace> {
  const cwd = realpathSync('.');
  const targets = (given.length > 0 ? given : ['.']).map(realPathOf);
  const folders = [...new Set(targets.map((target) => (statSync(target).isDirectory() ? target : dirname(target))))];
  const repositoryRoot = repositoryRootOf(commonFolder(folders));
  const root = repositoryRoot ?? commonFolder([cwd, ...folders.map((folder) => aboveSkill(folder, cwd))]);
  const fromRoot = (path: string): string => toTreePath(relative(root, path));
  const tree = repositoryRoot
    ? await repositoryTree(root, folders.map(fromRoot))
    : plainTree(root, cwd, folders.map(fromRoot));
  return { root, tree, paths: targets.map(fromRoot), reportedFrom: repositoryRoot ?? cwd };
}

/** A skill that is named from outside keeps its folder, rather than becoming the root. */
const aboveSkill = (folder: string, cwd: string): string =>
  folder !== cwd && existsSync(join(folder, 'SKILL.md')) ? dirname(folder) : folder;

/** Listing a whole disk or home folder would take minutes, for the sake of a few links out of a skill. */
function plainTree(root: string, cwd: string, folders: readonly string[]): Tree {
  const isVast = root !== cwd || root === homedir() || root === dirname(root);
  return isVast ? partialDirectoryTree(root, folders) : directoryTree(root);
}

/** A folder that is asked for by name is reviewed even when git ignores it, or it holds only other repositories. */
async function repositoryTree(root: string, folders: readonly string[]): Promise<Tree> {
  const repository = await GitRepository.open(root);
  if (!repository) return directoryTree(root);
  const tree = workingTree(repository);
  const listed = await tree.list();
  const unlisted = folders.filter(
    (folder) => folder !== '' && !listed.some(({ kind, path }) => kind !== 'submodule' && isWithin(path, folder)),
  );
  const entries = listed
    .filter(({ path }) => !unlisted.some((folder) => isWithin(path, folder)))
    .concat(await partialDirectoryTree(root, unlisted).list());
  return { ...tree, list: () => Promise.resolve(entries) };
}

function realPathOf(path: string): string {
  if (!existsSync(path)) throw new ReviewError(`There is no file or folder at ${quote(path)}. Check the path.`);
  return realpathSync(path);
}

/** Found without git, which may not be installed. */
export function repositoryRootOf(folder: string): string | null {
  if (existsSync(join(folder, '.git'))) return folder;
  return folder === dirname(folder) ? null : repositoryRootOf(dirname(folder));
}

function commonFolder([first = '', ...others]: readonly string[]): string {
  const isOutside = (path: string): boolean => path.split(sep)[0] === '..' || isAbsolute(path);
  const isCommon = first === dirname(first) || !others.some((other) => isOutside(relative(first, other)));
  return isCommon ? first : commonFolder([dirname(first), ...others]);
}
