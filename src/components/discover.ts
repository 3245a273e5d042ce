import { compareText, groupBy, uniqueBy } from '../text/collections.js';
import { ReviewError } from '../text/errors.js';
import { quote } from '../text/words.js';
import { extensionOf, folderOf, foldersAbove, isWithin, joinPath, nameOf, relativeTo } from '../tree/paths.js';
import type { Snapshot } from '../tree/snapshot.js';
import { walk } from '../tree/walk.js';
import { isManifestPath } from '../knowledge/file-types.js';
import { CLAUDE_PLUGINS } from '../clients/plugin-formats.js';
import { offersSkill, pluginsIn, type Plugin } from './plugins.js';
import type { Place } from './component.js';
import type { SkillLocation } from './skill.js';

/** Links that lead into one another can multiply a skill's paths without end. */
const MOST_PLACES = 1000;

/** Every skill and command file in a revision, once each and in path order. Reads only plugin manifests. */
export async function discoverSkills(snapshot: Snapshot): Promise<SkillLocation[]> {
  const plugins = await pluginsIn(snapshot);
  return [...findSkillFolders(snapshot, plugins), ...findCommands(snapshot, plugins)].sort((a, b) =>
    compareText(a.path, b.path),
  );
}

/** A command that only links to one of these skills is that skill, and is listed once. */
export function withoutAliases(skills: readonly SkillLocation[], snapshot: Snapshot): SkillLocation[] {
  const manifests = new Set(skills.filter(({ form }) => form === 'folder').map(({ manifestPath }) => manifestPath));
  return skills.filter(({ form, manifestPath }) => {
    const destination = form === 'command' ? snapshot.resolve(manifestPath) : undefined;
    return destination?.kind !== 'file' || !manifests.has(destination.path);
  });
}

function findSkillFolders(snapshot: Snapshot, plugins: readonly Plugin[]): SkillLocation[] {
  const candidates = snapshot.entries.filter(({ kind, path }) => kind !== 'submodule' && isManifestPath(path));
  const manifests = [...groupBy(candidates, ({ path }) => folderOf(path)).values()].flatMap(
    (spellings) => (spellings.find(({ path }) => nameOf(path) === 'SKILL.md') ?? spellings[0])?.path ?? [],
  );
  const pluginsByRoot = groupBy(plugins, ({ root }) => root);
  const placeAt = (manifestPath: string): Place => {
    const offering = [...foldersAbove(manifestPath)]
      .flatMap((root) => pluginsByRoot.get(root) ?? [])
      .filter((plugin) => offersSkill(plugin, folderOf(manifestPath)));
    const vendors = new Set(offering.map(({ manifest }) => manifest.format.client));
    return { manifestPath, plugin: offering.find(isClaudes)?.root ?? null, vendors: [...vendors] };
  };
  const known = new Set(manifests);
  return [...groupBy(manifests, (path) => mirroredManifest(snapshot, path, known) ?? path)].map(
    ([manifestPath, mirrors]) => ({
      path: folderOf(manifestPath) || '.',
      kind: 'skill',
      form: 'folder',
      folder: folderOf(manifestPath),
      manifestPath,
      places: pathsThroughLinks([manifestPath, ...mirrors], snapshot).map(placeAt),
    }),
  );
}

/** A folder made only of links into another skill is that skill, installed file by file. */
function mirroredManifest(snapshot: Snapshot, path: string, manifests: ReadonlySet<string>): string | null {
  if (!snapshot.links.has(path)) return null;
  const original = snapshot.resolve(path);
  if (original.kind !== 'file' || !manifests.has(original.path) || folderOf(original.path) === '') return null;
  const isMirror = snapshot.under(folderOf(path)).every((entry) => {
    const destination = snapshot.resolve(entry.path);
    return entry.kind === 'link' && 'path' in destination && isWithin(destination.path, folderOf(original.path));
  });
  return isMirror ? original.path : null;
}

function pathsThroughLinks(direct: readonly string[], snapshot: Snapshot): string[] {
  // A link to a folder above itself would lead back in for ever, so no path enters a folder by link twice.
  const foldersEntered = new Map<string, readonly string[]>(direct.map((path) => [path, []]));
  for (const [path, entered] of foldersEntered) {
    for (const folder of foldersAbove(path)) {
      if (entered.includes(folder)) continue;
      for (const link of snapshot.linksTo('folder', folder)) {
        const reached = joinPath(link, relativeTo(folder, path));
        if (!foldersEntered.has(reached)) foldersEntered.set(reached, [...entered, folder]);
      }
    }
    if (foldersEntered.size > MOST_PLACES) {
      throw new ReviewError(
        `Over ${MOST_PLACES} paths lead to ${quote(direct[0] ?? '')}. Remove the symbolic links that loop.`,
      );
    }
  }
  return [...foldersEntered.keys()];
}

const isClaudes = ({ manifest }: Plugin): boolean => manifest.format === CLAUDE_PLUGINS;

function findCommands(snapshot: Snapshot, plugins: readonly Plugin[]): SkillLocation[] {
  const roots = [
    ...claudeFolders(snapshot).map((folder) => ({ root: `${folder}/commands`, plugin: null })),
    ...plugins
      .filter(isClaudes)
      .flatMap((plugin) => plugin.commandPaths.map((root) => ({ root, plugin: plugin.root }))),
  ];
  const commands = uniqueBy(roots, ({ root }) => root).flatMap(({ root, plugin }) =>
    [...walk(snapshot, root)]
      .filter(
        ({ path, destination }) =>
          extensionOf(path) === 'md' && !isManifestPath(path) && destination.kind !== 'missing',
      )
      .map(({ path, destination }) => ({
        // A link to a skill's manifest stays a command of its own, in case the config leaves that skill out.
        real: 'path' in destination && !isManifestPath(destination.path) ? destination.path : path,
        manifestPath: path,
        plugin,
      })),
  );
  return [...groupBy(commands, ({ real }) => real)].map(([path, reached]) => ({
    path,
    kind: 'skill',
    form: 'command',
    folder: folderOf(path),
    manifestPath: path,
    places: uniqueBy(reached, ({ manifestPath }) => manifestPath)
      .map(({ manifestPath, plugin }) => ({
        manifestPath,
        plugin,
        vendors: plugin === null ? [] : [CLAUDE_PLUGINS.client],
      }))
      .sort((a, b) => Number(b.manifestPath === path) - Number(a.manifestPath === path)),
  }));
}

function claudeFolders(snapshot: Snapshot): string[] {
  const paths = snapshot.entries
    .filter(({ path }) => /\.claude/i.test(path))
    .flatMap(({ path }) => [path, ...foldersAbove(path)]);
  return [...new Set(paths)].filter((path) => nameOf(path).toLowerCase() === '.claude');
}
