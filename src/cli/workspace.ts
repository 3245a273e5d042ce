import { existsSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { ReviewError } from '../text/errors.js';
import { quote } from '../text/words.js';
import { directoryTree, partialDirectoryTree, toTreePath } from '../tree/directory.js';
import { GitRepository } from '../tree/git.js';
import { isWithin } from '../tree/paths.js';
import type { Tree, TreeEntry } from '../tree/tree.js';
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
  const shared = commonFolder(targets.map((target) => (statSync(target).isDirectory() ? target : dirname(target))));
  const repositoryRoot = repositoryRootOf(shared);
  const root =
    repositoryRoot ??
    commonFolder([cwd, shared === cwd || !existsSync(join(shared, 'SKILL.md')) ? shared : dirname(shared)]);
  const paths = targets.map((target) => toTreePath(relative(root, target)));
  const folders = targets.map((target) =>
    toTreePath(relative(root, statSync(target).isDirectory() ? target : dirname(target))),
  );
  const repository = repositoryRoot ? await GitRepository.open(repositoryRoot) : null;
  // Listing a whole disk or home folder would take minutes, for the sake of a few links out of a skill.
  const isVast = !repositoryRoot && (root !== cwd || root === homedir() || root === dirname(root));
  const tree = repository
    ? withIgnoredPaths(workingTree(repository), root, paths)
    : isVast
      ? partialDirectoryTree(root, [...new Set(folders)])
      : directoryTree(root);
  return { root, tree, paths, reportedFrom: repositoryRoot ?? cwd };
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

/** A path that is asked for by name is reviewed even when git ignores it. */
function withIgnoredPaths(tree: Tree, root: string, paths: readonly string[]): Tree {
  async function list(): Promise<readonly TreeEntry[]> {
    const listed = await tree.list();
    const ignored = paths.filter((asked) => asked !== '' && !listed.some(({ path }) => isWithin(path, asked)));
    return listed.concat(await partialDirectoryTree(root, ignored).list());
  }
  return { ...tree, list };
}
