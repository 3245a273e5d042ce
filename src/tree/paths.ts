/** Paths in a tree use `/`, and the root is the empty string. */

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** In lower case, without the dot. */
export function extensionOf(path: string): string {
  const name = nameOf(path);
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(dot + 1).toLowerCase() : '';
}

export const joinPath = (folder: string, path: string): string =>
  folder && path ? `${folder}/${path}` : folder || path;

/** True for the folder itself too. */
export const isWithin = (path: string, folder: string): boolean =>
  folder === '' || path === folder || (path.startsWith(folder) && path[folder.length] === '/');

/** The rest of a path that is within the folder; any other path, whole. */
export const relativeTo = (folder: string, path: string): string =>
  folder !== '' && isWithin(path, folder) ? path.slice(folder.length + 1) : path;

/** The folders above a path, nearest first, ending with the root. */
export function* foldersAbove(path: string): Generator<string> {
  for (let rest = path; rest !== '';) yield (rest = folderOf(rest));
}

/** For use in a URL. The round trip replaces a lone surrogate, which cannot be encoded. */
export const encodePath = (path: string): string =>
  Buffer.from(path).toString().split('/').map(encodeURIComponent).join('/');
