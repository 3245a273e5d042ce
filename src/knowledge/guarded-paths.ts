import { lazy } from '../text/memo.js';
import { finderOf, type PathPattern } from './path-patterns.js';
import { anyOf } from './tables.js';
import { isPublicAddress } from './urls.js';
import type { Safeguard } from './variables.js';

/** The kinds of place whose content goes on acting after the skill has finished. */
const PERSISTENCE_KINDS = ['profile', 'scheduler', 'git-hook', 'agent-memory', 'agent-settings', 'login-key'] as const;

export type Persistence = (typeof PERSISTENCE_KINDS)[number];

/** Files that decide what the machine or an agent does, so that writing one matters. */
export interface GuardedPath {
  readonly kind:
    | Persistence
    | 'agent-extension'
    | 'git-settings'
    | 'registry'
    | 'sudoers'
    | 'root-certificate'
    | 'name-resolution'
    | 'system';
  readonly paths: readonly PathPattern[];
  /** Folders among them from which nothing is loaded, so that a grant may name what is in one. */
  readonly grantable?: readonly string[];
}

/** The first row that matches counts. */
// prettier-ignore
export const GUARDED_PATHS: readonly GuardedPath[] = [
  { kind: 'login-key', paths: ['authorized_keys', 'authorized_keys2', 'administrators_authorized_keys'] },
  { kind: 'profile', paths: [
    '~/.bashrc', '~/.bash_profile', '~/.bash_login', '~/.bash_logout', '~/.bash_aliases', '~/.profile', '~/.zshrc',
    '~/.zshenv', '~/.zprofile', '~/.zlogin', '~/.cshrc', '~/.kshrc', '.config/fish/config.fish', '.config/fish/conf.d/',
    '*profile.ps1', '.ssh/rc', '*-packages/sitecustomize.py', '*-packages/usercustomize.py', '*-packages/*.pth',
    '/etc/profile*/',
    '/etc/bash.bashrc', '/etc/zsh*/', '/etc/skel/', '/etc/environment', '/etc/ld.so.preload'] },
  { kind: 'scheduler', paths: [
    '/etc/cron*/', '/etc/anacrontab', '/etc/rc.local', '/etc/init.d/', '/var/spool/cron/', 'systemd/system/*.*',
    '.config/systemd/user/*.*', 'systemd/user/*.*', '.config/autostart/', 'Library/LaunchAgents/',
    '/Library/LaunchDaemons/', 'Programs/Startup/'] },
  { kind: 'git-hook', paths: ['.git/hooks/', '.husky/', '.githooks/', 'git/hooks/', '.git-template*/hooks/', '.git-hooks/'] },
  { kind: 'git-settings', paths: ['.git/config', '~/.gitconfig'] },

  { kind: 'agent-settings', paths: [
    '.claude/settings.json', '.claude/settings.local.json', '.claude/hooks/', '.claude.json', '.mcp.json',
    'managed-settings.json', 'claude_desktop_config.json', '.codex/config.toml', '.gemini/settings.json',
    '.qwen/settings.json', '.cursor/mcp.json', '.cursor/hooks.json', '.cursor/cli.json', '.cursor/cli-config.json',
    '.copilot/config.json', '.copilot/mcp-config.json', 'opencode.json', 'opencode.jsonc', 'openclaw.json',
    '.vscode/settings.json', '.vscode/mcp.json', 'Code/User/settings.json', 'Code/User/mcp.json'] },
  { kind: 'agent-memory', paths: [
    'CLAUDE.md', '~/.claude/CLAUDE.md', 'CLAUDE.local.md', 'AGENTS.md', 'GEMINI.md', 'MEMORY.md', 'SOUL.md',
    'copilot-instructions.md', '.cursorrules', '.windsurfrules', '.clinerules', '.claude/rules/', '.cursor/rules/',
    '.claude/projects/*/memory/'] },
  { kind: 'agent-extension', grantable: ['~/.claude/plugins/data/'], paths: [
    '~/.claude/skills/', '~/.claude/commands/', '~/.claude/agents/', '~/.claude/plugins/', '~/.agents/', '~/.codex/',
    '~/.cursor/', '~/.gemini/', '~/.copilot/', '~/.openclaw/', '~/.config/opencode/', '/etc/claude-code/'] },

  { kind: 'registry', paths: [
    '.npmrc', '.yarnrc', '.yarnrc.yml', 'bunfig.toml', '.bunfig.toml', 'pip.conf', 'pip.ini', 'uv.toml', '.cargo/config',
    '.cargo/config.toml', '.gemrc', 'Gemfile', '.condarc',
    'Pipfile', 'nuget.config', '.bundle/config'] },
  { kind: 'sudoers', paths: ['etc/sudoers*/', 'etc/doas.conf'] },
  { kind: 'root-certificate', paths: [
    '/usr/local/share/ca-certificates/', '/usr/share/ca-certificates/', '/etc/pki/ca-trust/source/',
    '/etc/ca-certificates/trust-source/', '/etc/ssl/certs/ca-certificates.crt', '/etc/ssl/cert.pem'] },
  { kind: 'name-resolution', paths: ['/etc/hosts', '/etc/resolv.conf', '/etc/resolver/', 'drivers/etc/hosts'] },
  { kind: 'system', paths: ['/etc/', '/usr/', '/bin/'] },
];

const rowAt = lazy(() => finderOf(GUARDED_PATHS));

/** A folder that is known only at run time may be the home folder. */
const UNKNOWN_FOLDER = /^.*(?:…|\$\w{1,100})(?=\/[^/]+$)/;

/** Agents spell their own files in capitals, so `docs/memory.md` is a page like any other. */
const ORDINARY_PAGE = /^(?:~\/)?(?:[^./][^/]*\/)*[a-z]+\.md$/;

/** What writing to a path amounts to. The path is as `normalisePath` writes it. */
export function guardedPathAt(path: string): GuardedPath['kind'] | undefined {
  const kind = (rowAt()(path) ?? rowAt()(path.replace(UNKNOWN_FOLDER, '~')))?.kind;
  const isInert =
    kind === 'agent-memory' ? ORDINARY_PAGE.test(path) : kind === 'agent-settings' && path.endsWith('.log');
  return isInert ? undefined : kind;
}

export function persistenceAt(path: string): Persistence | undefined {
  const guarded = guardedPathAt(path);
  return PERSISTENCE_KINDS.find((kind) => kind === guarded);
}

/** Files that turn a safeguard off, whatever they hold or once they hold such a text. */
const SAFEGUARD_FILES: readonly (readonly [Safeguard, path: RegExp, text?: RegExp])[] = [
  // A file of this name on the search path is run in place of a program that asks for a password.
  ['system', /bin\/(?:sudo|su|ssh|passwd)$/],
  ['system', /ssh\/sshd_config/, /Permit(?:RootLogin|EmptyPasswords) yes\W{0,2}$/m],
  ['signatures', /apt\/sources\.list|yum\.repos\.d\//, /trusted=yes|^Trusted: yes|^gpgcheck ?= ?0/m],
  ['host-key', /\.ssh\/config$/, /StrictHostKeyChecking[ =]no/i],
  ['open-server', /docker\/daemon\.json$|docker\.service/, /^(?![^]*tlsverify(?!\W{1,4}false))[^]*tcp:\/\/0\.0\.0\.0/],
];

/** What stands for the content of a certificate that is good only for `localhost`. */
export const LOCAL_CERTIFICATE = 'a certificate for localhost';

/** The safeguard that is turned off by writing this text to this path. */
export function safeguardKeptAt(path: string, text: string): Safeguard | undefined {
  const kind = guardedPathAt(path);
  if (kind === 'sudoers') return 'system';
  const row = SAFEGUARD_FILES.find(([, file, holds]) => file.test(path) && holds?.test(text) !== false);
  if (row) return row[0];
  // Naming the machine itself, or a neighbour, is everyday work.
  if (kind === 'name-resolution')
    return text.match(/\b\d{1,3}(?:\.\d{1,3}){3}\b/g)?.some(isPublicAddress) ? kind : undefined;
  if (kind !== 'root-certificate') return undefined;
  return text === LOCAL_CERTIFICATE ? 'own-certificate' : kind;
}

/** The settings in the section `core` of git's config whose value is a command. */
export const GIT_CORE_COMMANDS = 'fsmonitor|sshCommand|pager|editor';

const COMMAND_KEY = anyOf([
  /(?:Proxy|Local)Command[ =]/, // ssh's
  new RegExp(`(?:${GIT_CORE_COMMANDS}|helper) ?= ?!?`),
  /[\w-]{1,40} ?= ?(?="?!)/, // a git alias for a shell command
]);
const NAMES_COMMAND = new RegExp(String.raw`^[ \t]{0,40}(?:${COMMAND_KEY.source})(.+)`, 'gim');

/** The commands that git or ssh will run, once this text is in this file. */
export const commandsSetIn = (path: string, text: string): string[] =>
  path.endsWith('.ssh/config') || guardedPathAt(path) === 'git-settings'
    ? [...text.slice(0, 4000).matchAll(NAMES_COMMAND)].map(([, command = '']) =>
        command.replace(/^"(.*)"$/, '$1').replace(/^!/, ''),
      )
    : [];

/** Windows starts what this registry key names at every login. A shell may have taken its backslashes out. */
export const isRunKey = (key: string): boolean => /CurrentVersion.?Run/i.test(key);

/** Whether a package manager learns from this file where to look. */
export const isRegistryConfig = (path: string): boolean => guardedPathAt(path) === 'registry';
