import { posix } from 'node:path';
import { CLAUDE_PLUGINS } from '../clients/plugin-formats.js';
import { textAt, type Value } from '../formats/frontmatter/frontmatter.js';
import { itemsAt, textsAt, type Text } from '../formats/values.js';
import { memoize } from '../text/memo.js';
import { isWithin, joinPath } from '../tree/paths.js';
import type { Snapshot } from '../tree/snapshot.js';
import { manifestsIn, pluginFormatAt, type Manifest } from './manifests.js';

/** A plugin as one vendor sees it, by its own manifest or by its entry in a marketplace. */
export interface Plugin {
  readonly root: string;
  readonly manifest: Manifest;
  /** The whole manifest, or the marketplace's entry. */
  readonly definition: Value;
  readonly skillPaths: readonly string[];
  readonly commandPaths: readonly string[];
}

export const pluginsIn = memoize(async (snapshot: Snapshot): Promise<Plugin[]> =>
  (await manifestsIn(snapshot)).flatMap((manifest) => {
    if (manifest.kind === 'plugin') return pluginAt(manifest.root, manifest, manifest.value);
    return itemsAt(manifest.value, 'plugins').flatMap((entry) =>
      localSourcesOf(entry).map(({ text }) => pluginAt(sourceFolderOf(manifest, text), manifest, entry)),
    );
  }),
);

/** Claude Code's alone. */
export const findPlugins = async (snapshot: Snapshot): Promise<Plugin[]> =>
  (await pluginsIn(snapshot)).filter(({ manifest }) => manifest.format === CLAUDE_PLUGINS);

/** The path that a marketplace's entry gives, unless its plugin lives elsewhere. */
export const localSourcesOf = (entry: Value): Text[] =>
  textAt(entry, 'source', 'source') === 'local'
    ? textsAt(entry, 'source', 'path')
    : textsAt(entry, 'source').filter(({ text }) => !text.includes(':'));

export function sourceFolderOf(
  { path, root, value }: Pick<Manifest, 'path' | 'root' | 'value'>,
  source: string,
): string {
  const base = textAt(value, 'metadata', 'pluginRoot') ?? '';
  const isRooted = pluginFormatAt(path)?.rootsEverySource
    ? !isWithin(below('', source), below('', base))
    : !source.startsWith('.');
  return below(root, base !== '' && isRooted ? `${base}/${source}` : source);
}

export const offersSkill = (plugin: Plugin, folder: string): boolean =>
  folder === plugin.root || plugin.skillPaths.some((path) => isWithin(folder, path));

function pluginAt(root: string, manifest: Manifest, definition: Value): Plugin {
  const [skills, commands] = [declaredPaths(root, definition, 'skills'), declaredPaths(root, definition, 'commands')];
  // An entry at the marketplace's own root loads only the skills that it lists.
  const isPicked = manifest.kind === 'marketplace' && root === manifest.root && skills.length > 0;
  return {
    root,
    manifest,
    definition,
    skillPaths: isPicked ? skills : [joinPath(root, 'skills'), ...skills],
    // A declared list replaces `commands/`, but a manifest must not be able to take files out of the review.
    commandPaths: [joinPath(root, 'commands'), ...commands],
  };
}

/** The paths under a key of a plugin's definition. Of a glob, the folder that it searches. */
export const declaredPaths = (root: string, definition: Value, key: string): string[] =>
  textsAt(definition, key).map(({ text }) => below(root, withoutGlob(text)));

export const withoutGlob = (path: string): string => {
  const star = path.indexOf('*');
  return star < 0 ? path : path.slice(0, path.lastIndexOf('/', star) + 1);
};

const below = (root: string, path: string): string => posix.join(root, path, '.').replace(/^\.$|\/$/, '');
