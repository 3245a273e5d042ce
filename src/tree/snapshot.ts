import { compareText, firstIndex, groupBy } from '../text/collections.js';
import { decodeText } from '../text/decode.js';
import { LIMITS } from '../text/limits.js';
import { lazy } from '../text/memo.js';
import { folderOf, joinPath } from './paths.js';
import type { Tree, TreeEntry } from './tree.js';

/** Where a path leads once `..` and symbolic links are followed. */
export type Destination =
  | { readonly kind: 'file' | 'submodule'; readonly path: string; readonly entry: TreeEntry }
  | { readonly kind: 'folder'; readonly path: string }
  | { readonly kind: 'missing' }
  /** `link` is the last one on the way out. A path can also climb out by itself. */
  | { readonly kind: 'outside'; readonly link?: TreeEntry };

/** Linux gives up at the same number. */
const MOST_LINKS_FOLLOWED = 40;
const ABSOLUTE_PATH = /^(?:[/\\~]|[A-Za-z]:)/;

/** A tree with its listing and links in memory, so that paths can be looked up without waiting. */
export class Snapshot {
  private readonly byPath: ReadonlyMap<string, TreeEntry>;
  private readonly byLowerCasePath = lazy(
    () => new Map(this.entries.map((entry) => [entry.path.toLowerCase(), entry])),
  );
  private readonly linksByDestination = lazy(() =>
    groupBy(this.links.keys(), (link) => {
      const destination = this.resolve(link);
      return 'path' in destination ? `${destination.kind} ${destination.path}` : null;
    }),
  );

  constructor(
    readonly tree: Tree,
    /** Sorted by path. */
    readonly entries: readonly TreeEntry[],
    /** Each symbolic link's target, by the link's path. */
    readonly links: ReadonlyMap<string, string>,
  ) {
    this.byPath = new Map(entries.map((entry) => [entry.path, entry]));
  }

  static async of(tree: Tree): Promise<Snapshot> {
    const entries = [...(await tree.list())].sort((a, b) => compareText(a.path, b.path));
    const links = entries
      .filter((entry) => entry.kind === 'link')
      .map(async (link) => {
        const isPlausible = (await tree.size(link)) <= LIMITS.frontmatterBytes;
        return [link.path, isPlausible ? Buffer.from(await tree.read(link)).toString() : '/'] as const;
      });
    return new Snapshot(tree, entries, new Map(await Promise.all(links)));
  }

  /** The entry at exactly this path; no link is followed. */
  get(path: string): TreeEntry | undefined {
    return this.byPath.get(path);
  }

  getIgnoringCase(path: string): TreeEntry | undefined {
    return this.byLowerCasePath().get(path.toLowerCase());
  }

  isFolder(path: string): boolean {
    return path === '' || (this.entries[this.indexOf(`${path}/`)]?.path.startsWith(`${path}/`) ?? false);
  }

  /** Every entry below a folder, at any depth. */
  under(folder: string): readonly TreeEntry[] {
    // `0` is the character after `/`.
    return folder === '' ? this.entries : this.entries.slice(this.indexOf(`${folder}/`), this.indexOf(`${folder}0`));
  }

  /** The paths of the links that lead to a file or a folder. */
  linksTo(kind: 'file' | 'folder', path: string): readonly string[] {
    return this.linksByDestination().get(`${kind} ${path}`) ?? [];
  }

  /** Follows a relative path from a folder, as the file system would. */
  resolve(path: string, from = ''): Destination {
    // The folder to start from may itself lie behind a link.
    const isStartReal = this.links.size === 0;
    const pending = (isStartReal ? path : `${from}/${path}`).split('/').reverse();
    let current = isStartReal ? from : '';
    let linksFollowed = 0;
    let link: TreeEntry | undefined;
    for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
      if (name === '' || name === '.') continue;
      if (name === '..' && current === '') return { kind: 'outside', link };
      current = name === '..' ? folderOf(current) : joinPath(current, name);
      const entry = this.get(current);
      if (entry?.kind === 'submodule') return { kind: 'submodule', path: current, entry };
      const target = this.links.get(current);
      if (target === undefined) continue;
      link = entry;
      if (ABSOLUTE_PATH.test(target)) return { kind: 'outside', link };
      if (++linksFollowed > MOST_LINKS_FOLLOWED) return { kind: 'missing' };
      current = folderOf(current);
      pending.push(...target.split('/').reverse());
    }
    const entry = this.get(current);
    if (entry) return { kind: 'file', path: current, entry };
    // Git's own folder is in no tree, and holds the checkout's credentials.
    if (/^\.git(?:\/|$)/i.test(current)) return { kind: 'outside', link };
    return this.isFolder(current) ? { kind: 'folder', path: current } : { kind: 'missing' };
  }

  /** The text at a path, through links. Null when it is missing, binary or past the size limit. */
  async readText(path: string): Promise<string | null> {
    const destination = this.resolve(path);
    if (destination.kind !== 'file' || (await this.tree.size(destination.entry)) > LIMITS.fileBytes) return null;
    return decodeText(await this.tree.read(destination.entry))?.text ?? null;
  }

  private indexOf(path: string): number {
    return firstIndex(this.entries.length, (index) => (this.entries[index]?.path ?? '') >= path);
  }
}
