import type { Role } from '../clients/project-files.js';
import { textAt, valuesAt, type Value, type Parent } from '../formats/frontmatter/frontmatter.js';
import { parseJson } from '../formats/json.js';
import { parseToml } from '../formats/toml.js';
import { fieldsAt, itemsAt } from '../formats/values.js';
import { isMarkdownPath } from '../knowledge/file-types.js';
import { extensionOf } from '../tree/paths.js';
import type { Declarations } from './component.js';
import { hooksAt, hooksIn, serversIn } from './handlers.js';
import { localSourcesOf, sourceFolderOf } from './plugins.js';
import { settingsIn } from './settings.js';
import { remoteSourceOf } from './sources.js';

type File = { readonly path: string; readonly text: string };

const AGENT_CONFIG =
  /(?:^|[/._-])(?:mcp|lsp|hooks|plugin|settings(?:\.local)?|extension)\.json$|(?:^|\/)hooks\/[^/]+\.json$/;
const MCP_KEYS = ['mcpServers', 'mcp-servers', 'mcp_servers'];

export const isAgentConfigPath = (path: string): boolean => AGENT_CONFIG.test(path);

/** A skill folder can be a plugin, with commands and agents of its own. */
export const isPromptPath = (path: string): boolean =>
  isMarkdownPath(path) && /(?:^|\/)(?:commands|agents)\/|\/SKILL\.md$/.test(path);

export const isConfig = (role: Role): boolean => !['subagent', 'instructions', 'program', 'lock'].includes(role);

export const parseConfig = (file: File): Value =>
  (extensionOf(file.path) === 'toml' && parseToml(file)) || parseJson(file);

/** What a config file declares. `root` is the folder of its plugin, marketplace or project. */
export function declarationsOf(file: File, role: Role, root: string): Partial<Declarations> {
  const { path } = file;
  const value = parseConfig(file);
  switch (role) {
    case 'mcp':
    case 'lsp':
      return { servers: serversIn(path, [value], role) };
    case 'monitors':
      return { hooks: hooksIn(path, [value], 'monitor') };
    case 'settings':
      return merged([handlersIn(path, value), settingsIn(path, value)]);
    case 'marketplace':
      return merged(itemsAt(value, 'plugins').map((entry) => listedIn(path, entry, { root, value })));
    default:
      return merged([value, ...nestedIn(value)].map((section) => handlersIn(path, section)));
  }
}

/** Where a manifest keeps the fields that are one client's own, or not yet settled. */
export const nestedIn = (manifest: Value): Value[] => [
  ...fieldsAt(manifest, 'extensions').map(({ value }) => value),
  ...valuesAt(manifest, 'experimental'),
];

/** The hooks and servers of frontmatter, a manifest or a settings file. */
export function handlersIn(path: string, root: Parent): Pick<Declarations, 'hooks' | 'servers'> {
  const at = (...keys: string[]): Value[] => keys.flatMap((key) => valuesAt(root, key));
  return {
    hooks: [
      ...hooksIn(path, at('hooks')),
      ...hooksIn(path, at('monitors'), 'monitor'),
      ...hooksAt(path, root, 'modules', 'module'),
    ],
    servers: [...serversIn(path, at(...MCP_KEYS), 'mcp'), ...serversIn(path, at('lspServers'), 'lsp')],
  };
}

/** An entry can hold all that a plugin's manifest can, and can install its plugin by running a command. */
function listedIn(path: string, entry: Value, marketplace: { root: string; value: Value }): Partial<Declarations> {
  const [root] = localSourcesOf(entry).map(({ text }) => sourceFolderOf({ ...marketplace, path }, text));
  const { hooks, servers } = merged([entry, ...nestedIn(entry)].map((section) => handlersIn(path, section)));
  const installers = ['source.command', 'source.headersHelper', 'headersHelper'].flatMap((key) =>
    hooksAt(path, entry, key),
  );
  const source = remoteSourceOf(path, textAt(entry, 'name') ?? '', entry);
  return {
    hooks: [...hooks, ...installers].map((hook) => ({ ...hook, root })),
    servers: servers.map((server) => ({ ...server, root })),
    sources: source ? [source] : [],
  };
}

/** What a config file in a skill runs, going by its name: an agent obeys it once it is in place. */
export function handlersByName(file: File): Partial<Declarations> {
  const { path } = file;
  if (!isAgentConfigPath(path)) return {};
  const role = path.endsWith('mcp.json') ? 'mcp' : path.endsWith('lsp.json') ? 'lsp' : 'settings';
  const { hooks, servers } = declarationsOf(file, role, '');
  return { hooks, servers };
}

export const merged = (all: readonly Partial<Declarations>[]): Declarations => ({
  hooks: all.flatMap(({ hooks = [] }) => hooks),
  servers: all.flatMap(({ servers = [] }) => servers),
  grants: all.flatMap(({ grants = [] }) => grants),
  denials: all.flatMap(({ denials = [] }) => denials),
  variables: all.flatMap(({ variables = [] }) => variables),
  switches: all.flatMap(({ switches = [] }) => switches),
  sources: all.flatMap(({ sources = [] }) => sources),
});
