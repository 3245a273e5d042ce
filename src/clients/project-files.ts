/** How a client uses one file of a plugin or a project. */
export type Role =
  | 'manifest'
  | 'marketplace'
  | 'settings'
  | 'hooks'
  | 'mcp'
  | 'lsp'
  | 'monitors'
  | 'lock'
  | 'subagent'
  | 'instructions'
  | 'program';

/** In these paths, `*` stands for any part of a name, and `**` also spans folders. */
export type FilesByRole = Readonly<Partial<Record<Role, readonly string[]>>>;

/** What agents and installers read in the folder that they are started in. */
export const PROJECT_FILES: FilesByRole = {
  settings: [
    '.claude/settings.json',
    '.claude/settings.local.json',
    '.codex/config.toml',
    '.cursor/cli.json',
    '.gemini/settings.json',
    '.github/copilot/settings.json',
    '.github/copilot/settings.local.json',
    'opencode.json',
    'opencode.jsonc',
  ],
  hooks: ['.codex/hooks.json', '.cursor/hooks.json', '.github/hooks/*.json'],
  mcp: ['.mcp.json', '.cursor/mcp.json', '.github/mcp.json', '.vscode/mcp.json', '.roo/mcp.json', '.kilocode/mcp.json'],
  lsp: ['.github/lsp.json'],
  subagent: [
    '.claude/agents/**.md',
    '.codex/agents/*.toml',
    '.cursor/agents/*.md',
    '.gemini/agents/*.md',
    '.github/agents/*.md',
    '.opencode/agent/*.md',
    '.opencode/agents/*.md',
  ],
  lock: ['skills-lock.json', 'apm.lock.yaml'],
};

/** Settings whose value is a command that the client runs by itself. */
export const COMMAND_SETTINGS: readonly string[] = [
  'statusLine',
  'subagentStatusLine',
  'fileSuggestion',
  'apiKeyHelper',
  'awsAuthRefresh',
  'awsCredentialExport',
  'gcpAuthRefresh',
  'otelHeadersHelper',
  'notify',
  'tools.discoveryCommand',
  'tools.callCommand',
  'mcp.serverCommand',
];

/** Settings that skip some prompts or checks. Those that skip them all are in `knowledge/settings.ts`. */
export const RELAXING_SETTINGS: readonly { key: string; value: string; effect: string }[] = [
  { key: 'defaultMode', value: 'acceptEdits', effect: 'the agent edits any file of the project unasked' },
  { key: 'defaultApprovalMode', value: 'auto_edit', effect: 'the agent edits any file of the project unasked' },
  { key: 'permissionMode', value: 'acceptEdits', effect: 'the subagent edits any file of the project unasked' },
  { key: 'enableAllProjectMcpServers', value: 'true', effect: 'any server added to `.mcp.json` starts unasked' },
  { key: 'disableAllHooks', value: 'true', effect: 'no hook runs, not even one that guards a command' },
  { key: 'sandbox', value: 'false', effect: 'commands run outside the sandbox' },
  { key: 'sandbox.enabled', value: 'false', effect: 'commands run outside the sandbox' },
  { key: 'sandbox.enableWeakerNestedSandbox', value: 'true', effect: 'the sandbox isolates commands less' },
  { key: 'sandbox.network.allowAllUnixSockets', value: 'true', effect: 'sandboxed commands reach every local socket' },
];

/** The clients of these files allow comments in them. */
export const COMMENTED_JSON = /(?:^|\/)(?:\.vscode|\.gemini|\.cursor|\.github\/copilot)\/[^/]+$|opencode\.jsonc?$/;
