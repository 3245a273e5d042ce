import { isManifestPath, isScriptPath } from '../knowledge/file-types.js';
import { canRefer, holdingsOf, ownFilesOf, realPathOf, type Held } from '../components/holdings.js';
import { mayStandForSkills } from '../components/installations.js';
import type { Layout, Location } from '../components/layout.js';
import { manifestsIn, textIfReadable } from '../components/manifests.js';
import { keyOf } from '../components/component.js';
import { chunk } from '../text/collections.js';
import { memoize } from '../text/memo.js';
import { extensionOf, folderOf, foldersAbove, nameOf } from '../tree/paths.js';
import type { Snapshot } from '../tree/snapshot.js';
import { referrersOf } from './referrers.js';

export interface Changes {
  /** The keys of the components that may have changed, on either side. */
  readonly components: ReadonlySet<string>;
  /** Whether something changed that lies between skills and that a repository rule looks at. */
  readonly surroundings: boolean;
}

const SEARCHED_TOGETHER = 32;
const LOOSE_MARKDOWN = /(?:^|\/)skills?(?:-[\w-]+)?\/[^/]+\.md$/i;

/** Finds what a change touches with listings and a text search: no grammar or token table is loaded. */
export async function findChanges(base: Layout, head: Layout): Promise<Changes> {
  const paths = [...changedPaths(base.snapshot, head.snapshot)];
  const owners = [base, head].flatMap((layout) => paths.flatMap((path) => layout.ownerOf(path)?.path ?? []));
  const direct = new Set([...owners, ...differingKeys(placesByKey(base), placesByKey(head))]);
  const hasRelinked = paths.some((path) =>
    [base, head].some(({ snapshot }) => (snapshot.get(path)?.kind ?? 'file') !== 'file'),
  );

  const changed = new Set(paths);
  const isSearched = await searchScope(paths, [base, head], hasRelinked);
  const search = (layout: Layout): Promise<Map<string, string[]>> =>
    holdingsByKey(
      layout.components.filter((component) => !direct.has(keyOf(component))),
      layout,
      isSearched,
    );
  const after = await search(head);
  // The others' text is the same on both sides, but it may have led to something now deleted or relinked.
  const before = hasRelinked || paths.some((path) => !head.snapshot.get(path)) ? await search(base) : after;
  const holders = [...after].filter(([, files]) => files.some((file) => changed.has(file))).map(([key]) => key);
  const manifests = [...(await manifestsIn(base.snapshot)), ...(await manifestsIn(head.snapshot))];

  return {
    components: new Set([...direct, ...holders, ...differingKeys(before, after)]),
    surroundings:
      hasRelinked ||
      manifests.some(({ path }) => changed.has(path)) ||
      paths.some((path) => liesAroundSkills(path, head)),
  };
}

function liesAroundSkills(path: string, layout: Layout): boolean {
  if (LOOSE_MARKDOWN.test(path) || mayStandForSkills(path)) return true;
  const container = [...foldersAbove(path)].find((folder) => nameOf(folder) === 'skills');
  return container !== undefined && !layout.ownerOf(path) && containersOf(layout).has(container);
}

const containersOf = memoize(({ skills }: Layout) => new Set(skills.map(({ folder }) => folderOf(folder))));

const differingKeys = (a: ReadonlyMap<string, unknown>, b: ReadonlyMap<string, unknown>): string[] =>
  a === b ? [] : [...a.keys(), ...b.keys()].filter((key) => JSON.stringify(a.get(key)) !== JSON.stringify(b.get(key)));

/** A file that is edited on disk has no id yet, and counts as changed until it is read. */
export function changedPaths(base: Snapshot, head: Snapshot): Set<string> {
  const edited = head.entries.filter(({ path, id, kind, executable }) => {
    const old = base.get(path);
    return id === null || old?.id !== id || old.kind !== kind || old.executable !== executable;
  });
  return new Set([...edited, ...base.entries.filter(({ path }) => !head.get(path))].map(({ path }) => path));
}

const placesByKey = ({ components }: Layout): Map<string, unknown> =>
  new Map(components.map((each) => [keyOf(each), [each.places, each.kind !== 'skill' && each.parts]]));

/**
 * The files worth searching. No skill holds another's manifest. Another skill's documents are reviewed with their
 * owner, so for those the manifests, which the catalog needs anyway, are enough.
 */
async function searchScope(
  changed: readonly string[],
  [base, head]: readonly [Layout, Layout],
  hasRelinked: boolean,
): Promise<((file: Held) => boolean) | null> {
  const sideOf = (path: string): Layout => (head.snapshot.get(path) ? head : base);
  const isManifest = (path: string): boolean => sideOf(path).isManifest(path);
  const holdable = changed.filter((path) => !(isManifest(path) && isManifestPath(path)));
  // Symbolic links can lead anywhere, and are followed without reading anything.
  if (holdable.length === 0) return [base, head].some(({ snapshot }) => snapshot.links.size > 0) ? () => false : null;
  const isOwnedDocument = (path: string): boolean =>
    !!sideOf(path).ownerOf(path) && !isScriptPath(path) && extensionOf(path) !== '';
  const others = holdable.filter((path) => !isOwnedDocument(path));
  if (others.length === 0) return ({ path }) => isManifest(path);
  const referrers = hasRelinked ? null : await referrersOf(others, base, head);
  if (!referrers) return canRefer;
  const hasDocuments = others.length < holdable.length;
  // A server's config can start a whole folder, and names none of its files.
  return (file) =>
    canRefer(file) && (!!file.isConfig || referrers.has(realPathOf(file)) || (hasDocuments && isManifest(file.path)));
}

async function holdingsByKey(
  components: readonly Location[],
  layout: Layout,
  isSearched: ((file: Held) => boolean) | null,
): Promise<Map<string, string[]>> {
  if (!isSearched) return new Map();
  const { snapshot } = layout;
  await snapshot.tree.prefetch?.(
    components
      .flatMap((component) => ownFilesOf(component, layout).filter(isSearched))
      .flatMap(({ destination }) => (destination.kind === 'file' ? destination.entry : [])),
  );
  const readText = async (file: Held): Promise<{ text: string } | null> => {
    const text = isSearched(file) ? await textIfReadable(file.path, snapshot) : null;
    return text === null ? null : { text };
  };
  const shared = new Map<string, ReturnType<typeof readText>>();
  const readOnce: typeof readText = (file) => {
    if (file.holding === 'own' || !isSearched(file)) return readText(file);
    const text = shared.get(file.path) ?? readText(file);
    shared.set(file.path, text);
    return text;
  };
  const holdings = new Map<string, string[]>();
  for (const group of chunk(components, SEARCHED_TOGETHER)) {
    const searches = group.map(async (component) => {
      const held = await holdingsOf(component, layout, (files) => Promise.all(files.map(readOnce)));
      holdings.set(keyOf(component), held.map(realPathOf));
    });
    await Promise.all(searches);
  }
  return holdings;
}
