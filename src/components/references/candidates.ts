import { folderOf, nameOf } from '../../tree/paths.js';
import type { Snapshot } from '../../tree/snapshot.js';
import type { TreeEntry } from '../../tree/tree.js';
import { importNamesOf } from './file-finder.js';

/** Some files of a change, and which of them a path could mean to a `FileFinder` that starts from any folder. */
export class Candidates {
  readonly hasSpacedPaths = true;
  private readonly paths = new Set<string>();
  private readonly byName = new Map<string, TreeEntry[]>();

  constructor(
    readonly base: Snapshot,
    readonly head: Snapshot,
  ) {}

  /** `spellings` are its own path and those of the links to it. */
  add(path: string, spellings: readonly string[]): void {
    const entry = this.head.get(path) ?? this.base.get(path);
    if (!entry) return;
    this.paths.add(path);
    for (const name of new Set(spellings.flatMap((each) => [nameOf(each), ...importNamesOf(each)])))
      this.byName.set(name, [...(this.byName.get(name) ?? []), entry]);
  }

  has({ path }: Pick<TreeEntry, 'path'>): boolean {
    return this.paths.has(path);
  }

  mayExist(path: string): boolean {
    return this.byName.has(nameOf(path.replace(/^@/, '')));
  }

  /** A finder tries the text's own folder first, so what is there rules out the others. */
  namedAs(path: string, namedIn: string): readonly TreeEntry[] {
    const namesakes = this.byName.get(nameOf(path)) ?? [];
    if (namesakes.length === 0 || path.startsWith('/')) return namesakes;
    const beside = this.head.resolve(path, folderOf(namedIn));
    return 'entry' in beside ? [beside.entry].filter((entry) => this.has(entry)) : namesakes;
  }
}
