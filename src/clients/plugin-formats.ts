import type { ClientId } from './ids.js';
import {
  AGENT_PLUGIN_SCHEMAS,
  CLAUDE_SCHEMAS,
  CODEX_SCHEMAS,
  COPILOT_SCHEMAS,
  CURSOR_SCHEMAS,
  GEMINI_SCHEMAS,
  type Schemas,
} from './manifest-schemas.js';
import type { FilesByRole, Role } from './project-files.js';

/** How one vendor lays a plugin out. Paths are from the plugin's root, or from the marketplace's. */
export interface PluginFormat {
  readonly client: ClientId;
  readonly manifests: readonly string[];
  readonly marketplaces: readonly string[];
  /** What it loads beside `COMMON_PLUGIN_FILES`. */
  readonly files: FilesByRole;
  readonly schemas: Schemas;
  /** A marketplace's `pluginRoot` also goes before a source that starts with `./`. */
  readonly rootsEverySource?: true;
}

/** Vendors read one another's layouts, so these count in any plugin. */
export const COMMON_PLUGIN_FILES: FilesByRole = {
  hooks: ['hooks.json', 'hooks/*.json'],
  mcp: ['.mcp.json', 'mcp.json', 'mcp_config.json', '.github/mcp.json'],
  lsp: ['.lsp.json', 'lsp.json', '.github/lsp.json'],
  monitors: ['monitors/monitors.json'],
  subagent: ['agents/**.md'],
  instructions: ['commands/**.md', 'commands/**.toml'],
  // These decide where the packages of its hooks and servers come from.
  program: ['.npmrc', '.yarnrc', '.yarnrc.yml', 'bunfig.toml', 'uv.toml', 'pip.conf', '.cargo/config.toml'],
};

/** The fields by which a manifest or a marketplace's entry names other files. */
export const PATH_FIELDS: Readonly<Record<string, Role>> = {
  hooks: 'hooks',
  mcpServers: 'mcp',
  lspServers: 'lsp',
  monitors: 'monitors',
  agents: 'subagent',
  commands: 'instructions',
  rules: 'instructions',
  outputStyles: 'instructions',
};

/** Applications have files of this name too, so what it holds decides whose it is. */
export const SHARED_MANIFEST = 'plugin.json';

export const CLAUDE_PLUGINS: PluginFormat = {
  client: 'claude-code',
  schemas: CLAUDE_SCHEMAS,
  manifests: ['.claude-plugin/plugin.json'],
  marketplaces: ['.claude-plugin/marketplace.json'],
  files: { program: ['bin/*'], instructions: ['output-styles/*.md'] },
};

export const COPILOT_PLUGINS: PluginFormat = {
  client: 'copilot-cli',
  schemas: COPILOT_SCHEMAS,
  manifests: ['.plugin/plugin.json', '.github/plugin/plugin.json'],
  marketplaces: ['.plugin/marketplace.json', '.github/plugin/marketplace.json'],
  files: {},
};

/** Agent Plugins 1.0, which a shared manifest names in `$schema`. */
export const AGENT_PLUGINS: PluginFormat = {
  client: 'spec',
  schemas: AGENT_PLUGIN_SCHEMAS,
  manifests: [],
  marketplaces: [],
  files: {},
};

export const PLUGIN_FORMATS: readonly PluginFormat[] = [
  CLAUDE_PLUGINS,
  {
    client: 'codex',
    schemas: CODEX_SCHEMAS,
    manifests: ['.codex-plugin/plugin.json'],
    marketplaces: ['.agents/plugins/marketplace.json', '.codex-plugin/marketplace.json'],
    files: {},
  },
  {
    client: 'cursor',
    schemas: CURSOR_SCHEMAS,
    manifests: ['.cursor-plugin/plugin.json'],
    marketplaces: ['.cursor-plugin/marketplace.json'],
    files: { instructions: ['rules/**.md', 'rules/**.mdc'] },
    rootsEverySource: true,
  },
  COPILOT_PLUGINS,
  { client: 'gemini-cli', schemas: GEMINI_SCHEMAS, manifests: ['gemini-extension.json'], marketplaces: [], files: {} },
  AGENT_PLUGINS,
];
