import { posix } from 'node:path';
import { quote } from '../../../text/words.js';
import { NARROW, wide, widest, type Reach } from './reach.js';
import { matchesWildcard } from './wildcard.js';

export type Access = 'read' | 'write';

interface Guarded {
  readonly holds: string;
  /** Reading is already too much. */
  readonly secret: boolean;
  readonly paths: readonly string[];
}

const under = (root: string, names: string): string[] => names.split(' ').map((name) => root + name);

const GUARDED: readonly Guarded[] = [
  {
    holds: 'credentials',
    secret: true,
    paths: [
      ...under('~/', '.ssh .aws .azure .gnupg .kube .docker .netrc .npmrc .pypirc .git-credentials .pgpass .env'),
      ...under('~/', '.vault-token .password-store .cargo/credentials.toml .cache/huggingface/token .terraform.d'),
      ...under('~/', '.bash_history .zsh_history .mozilla library/keychains .local/share/keyrings'),
      ...under('~/.config/', 'gh gcloud op google-chrome chromium'),
      ...under('~/library/application support/', 'google firefox'),
      ...under('/', 'etc/shadow etc/ssh etc/ssl/private proc/self/environ run/secrets var/run/secrets'),
    ],
  },
  {
    holds: 'an agent’s settings',
    secret: true,
    paths: [
      ...under('~/.claude', '.json /.credentials.json /settings.json /settings.local.json'),
      ...under('~/', '.codex/auth.json .codex/config.toml .gemini/oauth_creds.json .gemini/settings.json'),
      ...under('~/', '.cursor/mcp.json .copilot/config.json .openclaw/openclaw.json .openclaw/credentials'),
    ],
  },
  {
    holds: 'an agent’s settings',
    secret: false,
    paths: [
      ...under('~/.claude/', 'claude.md skills commands agents hooks plugins rules'),
      ...under('~/', '.agents .codex .cursor .gemini .copilot .openclaw .config/opencode'),
      '/etc/claude-code',
    ],
  },
  {
    holds: 'what the machine runs by itself',
    secret: false,
    paths: [
      ...under('~/', '.bashrc .bash_profile .profile .zshrc .zshenv .zprofile .gitconfig library/launchagents'),
      ...under('~/.config/', 'fish systemd autostart'),
      ...under('/', 'etc usr bin library/launchdaemons'),
    ],
  },
];

/** A bare `Edit` leaves these protected, so a pattern reaches them only by naming their folder. */
const PROJECT_SETTINGS = [
  ...under('.claude/', 'settings.json settings.local.json hooks'),
  ...under('.git/', 'config hooks'),
  ...under('.', 'mcp.json codex/config.toml gemini/settings.json cursor/mcp.json cursor/hooks.json'),
  ...under('.vscode/', 'settings.json mcp.json'),
];

const HOME = /^(?:\$\{?home\}?|%userprofile%|(?:\/c|c:)?\/(?:home|users)\/[^/]+|\/root|\.\.(?:\/\.\.){0,99})(?=\/|$)/;
const ABOVE_HOME = ['/home', '/users', '/root', '/c/users'];

/** What a gitignore-style pattern lets a file tool reach. */
export function pathReach(scope: string, access: Access): Reach {
  const pattern = normalise(scope);
  const verb = access === 'read' ? 'reading' : 'changing';
  const sensitive = (path: string, holds: string): Reach => ({
    extent: 'sensitive',
    because: `${verb} ${holds}, such as ${quote(path)}`,
  });
  const isOutside = /^[~/]/.test(pattern);
  // A single slash may mean the file system's root or the project's, and the wider reading counts.
  const inProject = pattern.replace(/^\/|^\*\*\//, '');
  const outside = ABOVE_HOME.some((folder) => isOutside && overlaps(pattern, folder)) ? '~' : pattern;
  const reaches = GUARDED.filter(({ secret }) => isOutside && (secret || access === 'write')).flatMap(
    ({ holds, paths }) => paths.filter((path) => overlaps(outside, path)).map((path) => sensitive(path, holds)),
  );
  if (access === 'read') return widest(reaches);
  const settings = PROJECT_SETTINGS.filter((path) => inProject.startsWith('.') && overlaps(inProject, path));
  return widest([
    ...reaches,
    ...settings.map((path) => sensitive(path, 'an agent’s or git’s settings')),
    writeReach(pattern),
  ]);
}

function writeReach(pattern: string): Reach {
  if (/^(?:\/?\*+(?:\/\*+){0,9}|\.)$/.test(pattern)) return wide('changing any file in the project');
  return pattern.startsWith('~') ? wide('changing files outside the project') : NARROW;
}

/** Every kind of wildcard becomes a star, and every spelling of the home folder a tilde. */
function normalise(scope: string): string {
  const plain = scope
    .toLowerCase()
    .replace(/^["']|["']$/g, '')
    .replace(/^\$\{?claude_\w+\}?|^\{basedir\}/, '.')
    .replace(/\\/g, '/')
    .replace(/\?|\[[^[\]]*\]|(?<!\$)\{[^{}]*\}/g, '*');
  const fromRoot = posix.normalize(plain.replace(/^~(?=\/|$)/, '/home/user'));
  return fromRoot.replace(HOME, '~').replace(/(?<=.)\/$/, '');
}

/** A pattern that matches a folder covers all in it, and one below a guarded folder is guarded too. */
function overlaps(pattern: string, path: string): boolean {
  const names = path.split('/');
  const segments = pattern === '/' ? [''] : pattern.split('/');
  const open = segments.findIndex((segment) => segment.includes('**'));
  return segments.slice(0, open < 0 ? undefined : open).every((segment, index) => {
    const name = names[index];
    return name === undefined || matchesWildcard(segment, name);
  });
}
