import { COPILOT_HOOK_EVENTS, HOOK_EVENTS } from '../clients/hooks.js';
import {
  AGENT_PLUGINS,
  COPILOT_PLUGINS,
  PLUGIN_FORMATS,
  SHARED_MANIFEST,
  type PluginFormat,
} from '../clients/plugin-formats.js';
import { fieldOf, textAt, type Value } from '../formats/frontmatter/frontmatter.js';
import { parseJson } from '../formats/json.js';
import { fieldsAt, textsAt } from '../formats/values.js';
import { FileError } from '../text/errors.js';
import { memoize } from '../text/memo.js';
import { folderOf, joinPath, nameOf } from '../tree/paths.js';
import type { Snapshot } from '../tree/snapshot.js';
import { walk } from '../tree/walk.js';

/** The file that describes a plugin or a marketplace, read as far as it can be. */
export interface Manifest {
  readonly kind: 'plugin' | 'marketplace';
  readonly format: PluginFormat;
  readonly path: string;
  /** The folder that its paths start from. */
  readonly root: string;
  /** Empty when the file cannot be read. */
  readonly text: string;
  readonly value: Value;
}

const ENDINGS = [
  ...PLUGIN_FORMATS.flatMap((format) => [
    ...format.manifests.map((ending) => ({ kind: 'plugin' as const, format, ending })),
    ...format.marketplaces.map((ending) => ({ kind: 'marketplace' as const, format, ending })),
  ]),
  { kind: 'plugin' as const, format: COPILOT_PLUGINS, ending: SHARED_MANIFEST },
];

const endingOf = (path: string): (typeof ENDINGS)[number] | undefined =>
  path.endsWith('.json') ? ENDINGS.find(({ ending }) => `/${path}`.endsWith(`/${ending}`)) : undefined;

export const isPluginManifestPath = (path: string): boolean => endingOf(path) !== undefined;

export const pluginFormatAt = (path: string): PluginFormat | undefined => endingOf(path)?.format;

export const manifestsIn = memoize(async (snapshot: Snapshot): Promise<Manifest[]> => {
  const manifests = reachablePathsIn(snapshot).flatMap((path) => {
    const found = endingOf(path);
    return found ? readManifest(path, found, snapshot) : [];
  });
  return (await Promise.all(manifests)).flat();
});

async function readManifest(
  path: string,
  { kind, format, ending }: (typeof ENDINGS)[number],
  snapshot: Snapshot,
): Promise<Manifest[]> {
  const text = (await textIfReadable(path, snapshot)) ?? '';
  const root = folderOf(path.slice(0, -ending.length));
  const manifest = { kind, format, path, root, text, value: parseJson({ text }) };
  if (ending !== SHARED_MANIFEST) return [manifest];
  if (textAt(manifest.value, '$schema')?.includes('agent-plugins.org')) return [{ ...manifest, format: AGENT_PLUGINS }];
  return (await isForAnAgent(manifest, snapshot)) ? [manifest] : [];
}

const APPLICATION_FIELDS = ['$schema', 'id', 'type', 'main', 'entry', 'library'];
const SERVER_FILES = ['.mcp.json', 'mcp.json', '.github/mcp.json', 'lsp.json'];

/** A sure sign counts whatever else the file says. A weak one counts when it has no field of an application's. */
async function isForAnAgent({ root, value }: Manifest, snapshot: Snapshot): Promise<boolean> {
  // Such as `.other-plugin`: a vendor whose format is not known here.
  if (/^\..*-plugin$/.test(nameOf(root))) return false;
  const has = (key: string): boolean => fieldOf(value, key) !== undefined;
  const holds = (folder: string, ending: string): boolean =>
    snapshot.under(joinPath(root, folder)).some(({ path }) => path.endsWith(ending));
  if (has('mcpServers') || has('lspServers') || hasAgentHooks(value) || holds('agents', '.agent.md')) return true;
  const hookFiles = [
    'hooks.json',
    'hooks/hooks.json',
    ...textsAt(value, 'hooks')
      .slice(0, 20)
      .map(({ text }) => text),
  ];
  for (const path of hookFiles) if (await holdsAgentHooks(joinPath(root, path), snapshot)) return true;
  return (
    !APPLICATION_FIELDS.some(has) &&
    (has('skills') ||
      has('agents') ||
      holds('skills', '/SKILL.md') ||
      SERVER_FILES.some((path) => snapshot.get(joinPath(root, path))))
  );
}

const hasAgentHooks = (value: Value): boolean =>
  [...fieldsAt(value, 'hooks'), ...fieldsAt(value, 'hooks', 'hooks')].some(
    ({ key }) => HOOK_EVENTS.includes(key) || COPILOT_HOOK_EVENTS.includes(key),
  );

/** Whether a file has hooks for an agent's events, as opposed to an application's. */
export const holdsAgentHooks = async (path: string, snapshot: Snapshot): Promise<boolean> =>
  hasAgentHooks(parseJson({ text: (await textIfReadable(path, snapshot)) ?? '' }));

/** An agent's folder, or a folder in one. */
const AGENT_FOLDER = /(?:^|\/)\.[^/]+(?:\/(?:agents?|hooks|copilot|plugins?)(?:\/.*)?)?$/;

/** Every path of a revision, and those that lead through a link in place of an agent's folder. */
export const reachablePathsIn = memoize((snapshot: Snapshot): string[] => [
  ...snapshot.entries.map(({ path }) => path),
  ...[...snapshot.links.keys()]
    .filter((link) => AGENT_FOLDER.test(link) && snapshot.resolve(link).kind === 'folder')
    .flatMap((link) => [...walk(snapshot, link)].map(({ path }) => path)),
]);

/** For a search: a file that cannot be read is reported by the review of what holds it. */
export const textIfReadable = (path: string, snapshot: Snapshot): Promise<string | null> =>
  snapshot.readText(path).catch((failure: unknown) => {
    if (failure instanceof FileError) return null;
    throw failure;
  });
