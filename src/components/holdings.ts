import { groupBy } from '../text/collections.js';
import { LIMITS } from '../text/limits.js';
import { extensionOf, folderOf, isWithin, nameOf } from '../tree/paths.js';
import { walk, type Reached } from '../tree/walk.js';
import { isMarkdownPath, isScriptPath } from '../knowledge/file-types.js';
import { keyOf, type ComponentLocation } from './component.js';
import { isConfig } from './declarations.js';
import { launchedBy } from './launched.js';
import type { Layout, Location } from './layout.js';
import { referencesIn, type Reference } from './references/references.js';
import type { Holding } from './files.js';

export interface Held extends Reached {
  readonly holding: Holding;
  /** How many references lie between it and the component's own files. */
  readonly hops?: number;
  /** A client reads hooks or servers from it, whatever its name. */
  readonly isConfig?: boolean;
}

/** The text of each file, or null where it has none or the caller does not need its references. */
export type ReadTexts = (files: readonly Held[]) => Promise<readonly ({ readonly text: string } | null)[]>;

const CONFIG_EXTENSIONS = new Set(['', 'json', 'yml', 'yaml', 'toml', 'txt']);

/** Whether a file's references count. A source file that is only linked to does not bring its imports along. */
export function canRefer({ path, holding, isConfig }: Held): boolean {
  if (isConfig || holding === 'run' || isMarkdownPath(path)) return true;
  return holding === 'own' && (isScriptPath(path) || CONFIG_EXTENSIONS.has(extensionOf(path)));
}

/** The component's own files, through their links, the manifest first. */
export function ownFilesOf(component: Location, layout: Layout): Held[] {
  if (component.kind !== 'skill') {
    return [...groupBy(component.parts, ({ path }) => path)].flatMap(([path, parts]) =>
      [...walk(layout.snapshot, path)].map((reached): Held => ({
        ...reached,
        holding: 'own',
        isConfig: parts.some(({ role }) => isConfig(role)),
      })),
    );
  }
  const entered = new Set([component.folder]);
  return layout.entriesOf(component).flatMap((entry): Held[] => {
    const { kind, path } = entry;
    if (kind !== 'link') return [{ path, destination: { kind, path, entry }, holding: 'own' }];
    return [...walk(layout.snapshot, path, entered)].map((reached) => ({ ...reached, holding: 'own' }));
  });
}

/** Its own files, and whatever those link to or run elsewhere in the repository, and so on. */
export async function holdingsOf(component: Location, layout: Layout, readTexts: ReadTexts): Promise<Held[]> {
  const own = ownFilesOf(component, layout);
  const held = new Map(own.map((file) => [realPathOf(file), file]));
  // A file that was only linked to is looked at again once it turns out to be run.
  const isNews = ({ path, holding }: Held): boolean =>
    !held.has(path) || (held.get(path)?.holding === 'linked' && holding === 'run');
  for (let round = own; round.length > 0;) {
    const texts = await readTexts(round);
    const found: Held[] = [];
    for (const [index, file] of round.entries()) {
      const content = texts[index];
      if (!content || held.size > LIMITS.skillFiles) continue;
      for (const next of reachedFrom(file, content, component, layout)) {
        if (!isNews(next)) continue;
        held.set(next.path, next);
        found.push(next);
      }
    }
    round = found;
  }
  return own.concat([...held.values()].filter(({ holding }) => holding !== 'own'));
}

function* reachedFrom(
  file: Held,
  content: { readonly text: string },
  component: Location,
  layout: Layout,
): Generator<Held> {
  for (const { entry, relation } of referencesOf(file, content, component, layout)) {
    const { kind, path } = entry;
    // A link to another skill's manifest points at that skill; it does not borrow a file.
    if (layout.isManifest(path) || (relation === 'links' && !bringsAlong(file, path))) continue;
    yield {
      path,
      holding: relation === 'runs' ? 'run' : 'linked',
      hops: (file.hops ?? 0) + 1,
      destination: kind === 'link' ? { kind: 'outside' } : { kind, path, entry },
    };
  }
}

function referencesOf(
  file: Held,
  content: { readonly text: string },
  component: Location,
  layout: Layout,
): Iterable<Reference> {
  const { snapshot } = layout;
  if (component.kind === 'lock') return [];
  if (component.kind !== 'skill' && file.isConfig) {
    const configs = component.parts.filter(({ path, role }) => path === file.path && isConfig(role));
    return configs.flatMap((part) => [...launchedBy(part, content.text, component, snapshot)]);
  }
  if (!canRefer(file) || isOwnedElsewhere(file, component, layout)) return [];
  const isOwn = (path: string): boolean => layout.ownerOf(path)?.path === keyOf(component);
  return referencesIn({ path: realPathOf(file), content }, component, snapshot, isOwn);
}

/** Followed without end, a manual's cross-links would bring in all of it; those of an index would at once. */
export function bringsAlong({ path, hops = 0 }: Pick<Held, 'path' | 'hops'>, linked: string): boolean {
  if (hops === 0) return true;
  const folder = folderOf(path);
  if (folder === '' || !isMarkdownPath(linked)) return false;
  return isWithin(linked, folder) || (hops === 1 && !/^(?:readme|index|agents|claude)\./i.test(nameOf(path)));
}

/** A file that this component only links to and that a reviewed skill owns, and answers for. */
export const isOwnedElsewhere = (
  file: Pick<Held, 'path' | 'holding'>,
  component: ComponentLocation,
  layout: Layout,
): boolean => file.holding === 'linked' && keyOf(layout.ownerOf(file.path) ?? component) !== keyOf(component);

export const realPathOf = ({ path, destination }: Reached): string => ('path' in destination ? destination.path : path);
