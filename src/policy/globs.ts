import { Minimatch } from 'minimatch';
import { foldersAbove } from '../tree/paths.js';

const EVERYTHING = ['**', './', '/'];
const compiled = new Map<string, Minimatch>();

function matcherFor(glob: string): Minimatch {
  const matcher =
    compiled.get(glob) ?? new Minimatch(glob.replace(/^\.?\//, ''), { dot: true, nonegate: true, nocomment: true });
  compiled.set(glob, matcher);
  return matcher;
}

/** A glob covers what it matches and everything below. `a/**` covers the folder `a` too. */
export const coversFolder = (glob: string, folder: string): boolean =>
  EVERYTHING.includes(glob) ||
  glob === (folder || '.') ||
  [folder, ...foldersAbove(folder)].some((each) => each !== '' && matcherFor(glob).match(`${each}/`));

export const coversFile = (glob: string, path: string): boolean =>
  glob === '**' ||
  matcherFor(glob).match(path) ||
  [...foldersAbove(path)].some((folder) => coversFolder(glob, folder) && folder !== '');
