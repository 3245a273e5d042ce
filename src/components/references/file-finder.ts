import { lazy, memoize } from '../../text/memo.js';
import { folderOf, nameOf } from '../../tree/paths.js';
import type { Snapshot } from '../../tree/snapshot.js';
import type { TreeEntry } from '../../tree/tree.js';

/** `cd tools`, or `DIR="$HERE/../lib"` for a later `$DIR/a.sh`. */
const WORKING_FOLDER = /(?:cd |pushd |\w=)["']?(?:\$[^/\n]{1,80}\/)?([\w./-]{1,200})/g;
const MOST_WORKING_FOLDERS = 8;
/** In a skill, these names mean the files of whichever project it is used in. */
const PROJECT_FILE =
  /^(?:\.\/)?(?:(?:README|CONTRIBUTING|CHANGELOG|LICENSE|SECURITY|AGENTS|CLAUDE|GEMINI)(?:\.md)?|package\.json)$/;
/** An import may leave out its extension, or give `.js` for a `.ts` file. */
const MODULE_ENDINGS = ['.ts', '.js', '.mjs', '.cjs', '.tsx', '/index.ts', '/index.js'];
const MODULE_ENDING = /(?:\/index)?\.(?:tsx?|[cm]?js)$/;

/** Finds the file that a path in one text means, trying the folders that an agent or a script would. */
export class FileFinder {
  private readonly found = new Map<string, TreeEntry | undefined>();
  private readonly names: Names;
  private readonly workingFolders = lazy(() => this.findWorkingFolders());

  constructor(
    private readonly snapshot: Snapshot,
    private readonly ownFolders: readonly string[],
    private readonly projectFolders: readonly string[],
    private readonly text: string,
  ) {
    this.names = namesIn(snapshot);
  }

  get hasSpacedPaths(): boolean {
    return this.names.hasSpaces;
  }

  /** Most words with a dot or a slash name no file, and this tells so without resolving them. */
  mayExist(path: string, asModule: boolean): boolean {
    const { files, modules, unlistedFolders } = this.names;
    const name = nameOf(path.startsWith('@') ? path.slice(1) : path);
    return (
      files.has(name) || (asModule && modules.has(name)) || unlistedFolders.some((folder) => path.includes(folder))
    );
  }

  /** In a link, a leading slash is the repository's root. */
  linkedAs(path: string): TreeEntry | undefined {
    if (!this.mayExist(path, false)) return undefined;
    return path.startsWith('/') ? this.firstIn([''], [path]) : this.namedAs(path, false);
  }

  namedAs(path: string, asModule: boolean): TreeEntry | undefined {
    if (path.startsWith('/')) return undefined;
    const key = `${asModule} ${path}`;
    if (!this.found.has(key)) this.found.set(key, this.search(path, asModule));
    return this.found.get(key);
  }

  private search(path: string, asModule: boolean): TreeEntry | undefined {
    const endings = asModule && this.names.modules.has(nameOf(path)) ? MODULE_ENDINGS : [];
    const spellings = [path, ...endings.map((ending) => path.replace(/\.js$/, '') + ending)];
    const own = this.firstIn(this.ownFolders, spellings);
    if (own || PROJECT_FILE.test(path)) return own;
    return this.firstIn(this.projectFolders, spellings) ?? this.firstIn(this.workingFolders(), spellings);
  }

  /** For a path that leaves the repository, the link by which it does. */
  private firstIn(folders: readonly string[], spellings: readonly string[]): TreeEntry | undefined {
    for (const folder of folders) {
      for (const path of spellings) {
        const destination = this.snapshot.resolve(path, folder);
        if ('entry' in destination) return destination.entry;
        if (destination.kind === 'outside' && destination.link) return destination.link;
      }
    }
    return undefined;
  }

  private findWorkingFolders(): string[] {
    const folders = new Set<string>();
    for (const [, path = ''] of this.text.matchAll(WORKING_FOLDER)) {
      if (!this.names.folders.has(nameOf(path.replace(/\/$/, '')))) continue;
      const destinations = [...this.ownFolders, ...this.projectFolders].map((base) =>
        this.snapshot.resolve(path, base),
      );
      const folder = destinations.find((destination) => destination.kind === 'folder');
      if (folder && folders.add(folder.path).size === MOST_WORKING_FOLDERS) break;
    }
    return [...folders];
  }
}

interface Names {
  readonly hasSpaces: boolean;
  readonly files: ReadonlySet<string>;
  readonly folders: ReadonlySet<string>;
  readonly modules: ReadonlySet<string>;
  /** Submodules and links out of the repository, with a slash: what lies behind them is in no listing. */
  readonly unlistedFolders: readonly string[];
}

/** How the last part of an import of this file can read. */
export const importNamesOf = (path: string): string[] =>
  (MODULE_ENDING.test(path) ? [path, nameOf(path)] : [])
    .map((each) => nameOf(each.replace(MODULE_ENDING, '')))
    .flatMap((name) => [name, `${name}.js`]);

const namesIn = memoize((snapshot: Snapshot): Names => {
  const paths = snapshot.entries.map(({ path }) => path);
  const folders = new Set(paths.map(folderOf));
  for (const folder of folders) folders.add(folderOf(folder));
  return {
    hasSpaces: paths.some((path) => path.includes(' ')),
    files: new Set(paths.map(nameOf)),
    folders: new Set(['..', ...[...folders, ...snapshot.links.keys()].map(nameOf)]),
    modules: new Set(paths.flatMap(importNamesOf)),
    unlistedFolders: snapshot.entries
      .filter(
        ({ kind, path }) => kind === 'submodule' || (kind === 'link' && snapshot.resolve(path).kind === 'outside'),
      )
      .map(({ path }) => `${nameOf(path)}/`),
  };
});
