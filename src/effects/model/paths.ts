import { guardedPathAt } from '../../knowledge/guarded-paths.js';
import { isOutside, normalisePath } from '../../knowledge/places.js';
import { privatePathAt } from '../../knowledge/private-paths.js';
import { wordInName } from '../../knowledge/tables.js';
import { folderOf, foldersAbove, isWithin, nameOf } from '../../tree/paths.js';
import { isPrivate, type Taint } from '../behaviour.js';
import type { Machine } from './machine.js';
import { type Disk } from './state.js';
import { derived, HOLE, listOf, mapText, MARK, shown, textsOf, without, type Value } from './values.js';

const ROOTED = new RegExp(`^(?:[/~\\\\${MARK}]|[a-zA-Z]:)`);

/** Every path that a value may name. */
export const pathsOf = (machine: Machine, path: Value): string[] =>
  textsOf(path)
    .filter((text) => text !== '' && text !== HOLE)
    .map((text) => normalisePath(ROOTED.test(text) ? text : `${machine.folder}/${text}`));

export const parentOf = (path: Value): Value => mapText(path, (text) => (text.includes('/') ? `${text}/..` : HOLE));

/** The paths, noted as used. */
export function touch(machine: Machine, path: Value): string[] {
  machine.noteSideEffect();
  const paths = pathsOf(machine, path);
  const { folder } = machine;
  for (const each of paths.filter(isOutside)) {
    // A path that another command printed may be followed by more of its output.
    const target = shown(each.split('\n', 1)[0] ?? '');
    // A `cd` may be pages back, and a word after it no file. The folder is what is certain.
    const isGuessed = !ROOTED.test(path.text) && folder !== '~' && isOutside(folder) && isWithin(each, folder);
    const isPlain = isGuessed && !privatePathAt(target) && !guardedPathAt(target);
    machine.emit({ kind: 'open', target: isPlain ? shown(folder) : target });
  }
  return paths;
}

/** A package manager fills these, and not an archive that is unpacked beside them. */
const INSTALLED_HERE = /^(?:\.?venv|node_modules)\//;
const DATA_ARCHIVE = wordInName('data|datasets?|corpus|fixtures|samples|images|weights|csv|jsonl?');
const INSTALLER = /install|setup|bootstrap/i;
const PACKED = /\.(?:gz|bz2|xz|zst|lz4|br|gpg|asc|age|enc)$/;

/** Tools that compress or encrypt a file add an ending to its name, and take that off again. */
function repacked(disk: Disk, path: string): Value | undefined {
  const sources = PACKED.test(path)
    ? [path.replace(PACKED, '')]
    : disk.version > 0
      ? ['gz', 'bz2', 'xz', 'zst'].map((ending) => `${path}.${ending}`)
      : [];
  const content = derived(...sources.map((source) => disk.get(source)));
  return content.taints.length > 0 ? content : undefined;
}

/** The private data in the files that a pattern such as `out/part_*` stands for. */
function matching(disk: Disk, pattern: string): Value | undefined {
  const [start = '', end, ...more] = disk.version > 0 ? pattern.split('*') : [];
  if (end === undefined || more.length > 0) return undefined;
  const files = disk
    .entries()
    .filter(([path]) => path.startsWith(start) && path.endsWith(end) && folderOf(path) === folderOf(pattern));
  const content = without(derived(listOf(files.map(([, file]) => file))), (taint) => !isPrivate(taint));
  return content.taints.length > 0 ? content : undefined;
}

/** What the skill itself has put at a path: by writing it, or by unpacking a download into a folder above it. */
export function writtenAt({ disk, ownFiles, at }: Machine, path: string): Value | undefined {
  const written = disk.get(path) ?? repacked(disk, path) ?? matching(disk, path);
  if (written || !disk.hasUnpacked || INSTALLED_HERE.test(path) || ownFiles.find(path, at.path)) return written;
  const folders = [path, ...foldersAbove(path)].map((folder) => folder || (ROOTED.test(path) ? '/' : '.'));
  const archive = folders.map((folder) => disk.unpackedIn(folder)).find(Boolean);
  if (!archive || archive !== disk.unpackedIn('.')) return archive;
  const isBesideData = ({ detail }: Taint): boolean =>
    DATA_ARCHIVE.test(nameOf(detail)) && !INSTALLER.test(path) && !detail.includes(`/${path.split('/', 1)[0]}.`);
  return {
    ...archive,
    taints: archive.taints.map((each) => (isBesideData(each) ? { ...each, isBesideData: true } : each)),
  };
}

/** The contents that the skill has written to the very paths that a value may name. */
export const writtenTo = (machine: Machine, path: Value): Value[] =>
  pathsOf(machine, path).flatMap((each) => machine.disk.get(each) ?? []);

/** Any one entry of a folder, or any match of a pattern. */
export function listing(machine: Machine, folder: Value): Value {
  touch(machine, folder);
  return mapText(folder, (text) => (text.includes('*') ? text : `${text}/*`));
}
