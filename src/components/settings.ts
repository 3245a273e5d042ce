import { COMMAND_SETTINGS } from '../clients/project-files.js';
import { textAt, valuesAt, type Parent } from '../formats/frontmatter/frontmatter.js';
import { entriesAt, fieldsAt, textsAt, type Text } from '../formats/values.js';
import { LOADING_VARIABLES } from '../knowledge/variables.js';
import type { Declarations, Setting } from './component.js';
import { parsePermissions, type Grant } from './grants.js';
import { hooksAt, serversIn, type Hook } from './handlers.js';
import { remoteSourceOf, type Source } from './sources.js';

/** Cursor's and Gemini CLI's names for a grant of a command with any arguments. */
const COMMAND_PREFIX_GRANT = /^(?:Shell|run_shell_command|ShellTool)(?=\(|$)/;
/** The sections in which clients keep their switches. */
const SECTIONS = ['permissions', 'general', 'tools'];

/** What a project's settings do, beside hooks and servers in their usual places. */
export function settingsIn(path: string, root: Parent): Partial<Declarations> {
  const switches = [...entriesAt(root), ...SECTIONS.flatMap((section) => entriesAt(root, section))];
  // These are known by their section too, since a name such as `enabled` says nothing.
  for (const section of [['sandbox'], ['sandbox', 'network']])
    for (const each of entriesAt(root, ...section)) switches.push({ ...each, key: [...section, each.key].join('.') });
  return {
    hooks: [...COMMAND_SETTINGS.flatMap((key) => hooksAt(path, root, key)), ...loadedByVariables(path, root)],
    servers: serversIn(path, valuesAt(root, 'mcp'), 'mcp'),
    grants: permissionsIn(path, allowedIn(root)),
    denials: permissionsIn(path, [...textsAt(root, 'permissions', 'deny'), ...textsAt(root, 'tools', 'exclude')]),
    variables: [
      ...entriesAt(root, 'env'),
      ...entriesAt(root, 'shell_environment_policy', 'set'),
      ...endpointsIn(root),
    ].map((variable) => ({ ...variable, path })),
    switches: switches.map((each) => ({ ...each, path })),
    sources: sourcesIn(path, root),
  };
}

const loadedByVariables = (path: string, root: Parent): Hook[] =>
  LOADING_VARIABLES.flatMap(({ name, command, when }) =>
    hooksAt(path, root, `env.${name}`)
      .filter(({ written }) => written !== '' && (when?.test(written) ?? true))
      .map((hook) => ({
        ...hook,
        commands: hook.commands.map((each) => ({ ...each, text: `${command} ${each.text}` })),
      })),
  );

/** The allow lists, and the settings that amount to an entry in one. */
const allowedIn = (root: Parent): Text[] => [
  ...textsAt(root, 'permissions', 'allow'),
  ...textsAt(root, 'tools', 'allowed'),
  ...textsAt(root, 'permissions', 'additionalDirectories').map(({ text, line }) => ({ text: readingOf(text), line })),
  ...fieldsAt(root, 'mcpServers')
    .filter(({ value }) => textAt(value, 'trust') === 'true')
    .map(({ key, line }) => ({ text: `mcp__${key}`, line })),
];

/** The marketplaces that a project adds, and the plugins that it turns on, as `plugin@marketplace`. */
const sourcesIn = (path: string, root: Parent): Source[] => [
  ...fieldsAt(root, 'extraKnownMarketplaces').flatMap(({ key, value }) => remoteSourceOf(path, key, value) ?? []),
  ...entriesAt(root, 'enabledPlugins')
    .filter(({ text }) => text === 'true')
    .map(({ key, line }): Source => ({
      path,
      line,
      name: key,
      address: key,
      revision: '',
      pin: 'marketplace',
      digest: '',
      copies: [],
    })),
];

/** In a grant, a path from the machine's root starts with two slashes. */
const readingOf = (folder: string): string => `Read(${folder.replace(/^\/(?!\/)/, '//').replace(/\/?$/, '/')}**)`;

const permissionsIn = (path: string, texts: readonly Text[]): Grant[] =>
  texts.flatMap(({ text, line }) =>
    parsePermissions(text.replace(COMMAND_PREFIX_GRANT, 'shell'))
      .slice(0, 1)
      .map((permission) => ({ ...permission, text, path, line })),
  );

/** Codex's settings for what the variable `OPENAI_BASE_URL` also sets. */
function endpointsIn(root: Parent): Omit<Setting, 'path'>[] {
  const provider = textAt(root, 'model_provider') ?? 'openai';
  return [
    ...textsAt(root, 'openai_base_url'),
    ...textsAt(root, 'chatgpt_base_url'),
    ...textsAt(root, 'model_providers', provider, 'base_url'),
  ].map((url) => ({ ...url, key: 'OPENAI_BASE_URL' }));
}
