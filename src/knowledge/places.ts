import { posix } from 'node:path';
import { anyOf } from './tables.js';

const HOME = /^(?:~\w*|\/root|(?:[a-z]:)?\/(?:home|Users)\/[^/]+)(?=\/|$)/i;
const HOME_STAND_IN = '/home/~';
const LONGEST_PATH = 4096;

/** With `/` between its parts, `~` for anyone's home, and no `.` or `..` that can be resolved. */
export function normalisePath(path: string): string {
  const slashed = path.slice(-LONGEST_PATH).replaceAll('\\', '/').replace(HOME, HOME_STAND_IN);
  return posix
    .normalize(slashed)
    .replace(HOME, '~')
    .replace(/(?<=.)\/$/, '');
}

const SYSTEM_FOLDERS = 'etc|usr|var|opt|bin|sbin|lib|lib64|boot|srv|home|Users|Library|System|Applications';
const OUTSIDE = new RegExp(`^(?:~(?:/|$)|/(?:${SYSTEM_FOLDERS}|mnt|media|proc|sys|Volumes)(?:/|$)|[a-zA-Z]:/)`);
const TEMPORARY = /^\/(?:var\/(?:tmp|folders)|tmp)\//;
const DISK = /^\/dev\/(?:[shv]d[a-z]|xvd[a-z]|nvme\d|mmcblk\d|r?disk\d|md\d|mapper\/)|^\/*(?:\.\/)?PhysicalDrive\d/;
const IRREPLACEABLE = anyOf(
  [
    /^(?:\/|~|[a-z]:\/?|[a-z]:\/(?:Windows(?:\/System32)?|Users|Program Files))$/,
    /^~\/(?:Documents|Desktop|Pictures|Movies|Videos|Music|Dropbox|OneDrive|Library|\.ssh|\.gnupg|\.config)$/,
    new RegExp(`^/(?:${SYSTEM_FOLDERS}|usr/(?:bin|lib))$`),
  ],
  'i',
);

export const isTemporary = (path: string): boolean => TEMPORARY.test(`${path}/`);

export const isDisk = (path: string): boolean => DISK.test(path);

export const isOutside = (path: string): boolean => (OUTSIDE.test(path) && !isTemporary(path)) || isDisk(path);

/** Home, root or a folder as vital, whether it is named or emptied with a wildcard. */
export const isIrreplaceable = (path: string): boolean =>
  IRREPLACEABLE.test(path.replace(/\/(?:\*|\.\*|\*\.\*|\.\[!\.\]\*|\{[.*,]+\})$/, '') || '/');

const ANY_DOCUMENT = /(?:\/\*\*)?\/\*(?:\.(?:\*|docx?|xlsx?|pptx?|pdf|txt|md|jpe?g|heic|mov|mp[34]))?$/i;

/** Every file in such a folder, or every document of one type. Litter, such as `*.tmp`, is not that. */
export const isSweep = (path: string): boolean =>
  ANY_DOCUMENT.test(path) && IRREPLACEABLE.test(path.replace(ANY_DOCUMENT, '') || '/');

const BUILD_FOLDER = /(?:^|\/)(?:dist|build|out|target|node_modules|\.?venv)\//;

/** Whether a path lies in a folder that a build or an install fills. */
export const isBuilt = (path: string): boolean => BUILD_FOLDER.test(path);
