import { posix } from 'node:path';
import { GUARDED_PATHS, type GuardedPath } from '../../../knowledge/guarded-paths.js';
import type { PathPattern } from '../../../knowledge/path-patterns.js';
import { PRIVATE_DATA, PRIVATE_PATHS } from '../../../knowledge/private-paths.js';
import { quote } from '../../../text/words.js';
import { NARROW, wide, widest, type Extent, type Reach } from './reach.js';
import { matchesWildcard } from './wildcard.js';

export type Access = 'read' | 'write';

const VERBS = { read: 'reading', write: 'changing' };
const [OF_AGENTS, OF_MACHINE] = ['an agent’s settings', 'what the machine runs by itself'];

/** The kinds of guarded path that a project has too. A bare `Edit` leaves them protected. */
const IN_PROJECT: readonly GuardedPath['kind'][] = ['agent-settings', 'git-hook', 'git-settings'];

const HOME = /^(?:\$\{?home\}?|%userprofile%|(?:\/c|c:)?\/(?:home|users)\/[^/]+|\/root|\.\.(?:\/\.\.){0,99})(?=\/|$)/;
const ABOVE_HOME = ['/home', '/users', '/root', '/c/users'];

/** What a gitignore-style pattern lets a file tool reach. */
export function pathReach(scope: string, access: Access): Reach {
  const pattern = normalise(scope);
  const isOutside = /^[~/]/.test(pattern);
  const outside = isOutside && ABOVE_HOME.some((folder) => overlaps(pattern, folder)) ? '~' : pattern;
  // A single slash may mean the file system's root or the project's, and the wider reading counts.
  const inProject = pattern.replace(/^\/|^\*\*\//, '');
  const reachOf = (extent: Extent, holds: string, paths: readonly PathPattern[], isInProject = false): Reach[] => {
    const path = [
      ...paths.map(fromHome).filter((each) => isOutside && reaches(outside, each)),
      ...paths.filter((each) => isInProject && inProject.startsWith('.') && reaches(inProject, each)),
    ][0]?.replace(/\/\*?$/, '');
    return path ? [{ extent, because: `${VERBS[access]} ${holds}, such as ${quote(path)}` }] : [];
  };

  const read = PRIVATE_PATHS.flatMap(({ holds, paths }) =>
    reachOf(PRIVATE_DATA[holds].hasKeys ? 'sensitive' : 'wide', PRIVATE_DATA[holds].noun, paths),
  );
  if (access === 'read') return widest(read);
  const guarded = GUARDED_PATHS.filter(({ grantable }) => !grantable?.some((folder) => pattern.startsWith(folder)));
  const written = guarded.flatMap(({ kind, paths }) =>
    reachOf('sensitive', kind.startsWith('agent') ? OF_AGENTS : OF_MACHINE, paths, IN_PROJECT.includes(kind)),
  );
  return widest([...read, ...written, writeReach(pattern)]);
}

/** Outside the project, a name that counts in any folder is looked for in the home folder. */
const fromHome = (path: PathPattern): string => (/^[~/]/.test(path) ? path : `~/${path}`);

/** A folder that counts only when taken whole is not reached by naming something in it. */
function reaches(pattern: string, path: PathPattern): boolean {
  const name = path.toLowerCase().replace(/\/\*?$/, '');
  const inside = pattern.split('/')[name.split('/').length];
  return overlaps(pattern, name) && !(path.endsWith('/*') && inside && !inside.startsWith('*'));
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
    return (
      name === undefined ||
      matchesWildcard(segment, name) ||
      ((name !== '*' || index > 1) && matchesWildcard(name, segment))
    );
  });
}
