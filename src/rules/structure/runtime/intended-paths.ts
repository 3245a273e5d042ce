import type { TextFile } from '../../../components/files.js';
import { installationAt, installationsOf } from '../../../components/installations.js';
import type { Skill } from '../../../components/skill.js';
import { isBuilt } from '../../../knowledge/places.js';
import { isOnlyShown, isTestedFor, isToldTo } from '../../../prose/acts.js';
import { extensionOf, folderOf, isWithin, nameOf } from '../../../tree/paths.js';
import type { Snapshot } from '../../../tree/snapshot.js';
import { isLaunched, THROUGH_A_SKILL, type Pointer } from './pointers.js';
import { namesakesOf } from './whereabouts.js';

const PATTERN_OR_VARIABLE = /[{}<>$*|"'[\]…]|\.\.\./;
const ELSEWHERE = /^(?:[/~@]|www\.|[\w.-]+\.(?:com|org|io|dev|net)(?:\/|$))/;
const STAND_INS = new Set([
  'foo',
  'bar',
  'your',
  'my',
  'xxx',
  'example',
  'name',
  'file',
  'filename',
  'NNN',
  'XXX',
  'YYYY',
]);
const MADE_LATER = /\.(?:log|pid|tmp|db|env)$|path\/to/;

/** The text before a path gives it to someone else ("its …", "`other-skill` …"), or sends output to it. */
const NOT_OURS = /(?:\b(?:its|an?|skill)|['’]s|`[\w:]{1,40}(?:-\w{1,40}){1,8}`|\S ?[>→]|-o)\s?$/i;
/** Nothing but marks stand before it in its line, list item or table row. */
const OPENS_LINE = /(?:^|\n)[ \t>|#*+-]{0,20}(?:\d+\. )?\**$/;
/** What follows "read" or "see" is no output, whatever else the sentence says. */
const JUST_READ = /\b(?:read|see|load|consult|refer to)\W{0,4}$/i;
/** Its scripts may be those of a repository that it is about, or has the agent clone. */
const CLONES = /\bclone[ds]?\b|github\.com\//;
/** It speaks of the variable itself, so its paths are for the plugin that the reader is writing. */
const TEACHES_PLUGINS = /\b(?:use|using|with) `?\$\{CLAUDE_PLUGIN_ROOT\}`?[\s.,]/i;

const isStandIn = (link: string): boolean => /path\/to|(?:^|\/)(?:file(?:name)?|name|foo|xxx)\.\w+$/i.test(link);

export const couldBeInRepository = (path: string): boolean => !PATTERN_OR_VARIABLE.test(path) && !ELSEWHERE.test(path);

/** Whether the text tests for the file, or has the agent write it. */
export function allowsAbsence({ form, lead, tail }: Pointer): boolean {
  if (form === 'link' || isLaunched(lead)) return false;
  return isTestedFor(lead, tail) || (form === 'mention' && isToldTo(lead, 'write') && !JUST_READ.test(lead));
}

/** Tells a path that should exist from a placeholder, an example, a web page or a file of the user's project. */
export function isMeantToExist(pointer: Pointer, file: TextFile, skill: Skill, snapshot: Snapshot): boolean {
  const { path, form, lead } = pointer;
  if (form === 'link') return !isStandIn(path) && (extensionOf(path) !== '' || path.endsWith('/'));
  if (MADE_LATER.test(path) || isBuilt(path)) return false;
  if (form === 'in-skill') return true;
  if (path.split(/[/._-]/).some((word) => STAND_INS.has(word)) || isOnlyShown(lead)) return false;
  if (form === 'in-plugin') return isNeeded(lead) && !TEACHES_PLUGINS.test(file.text);
  if (form === 'route') return isStaleRoute(path, skill, snapshot);
  // In a command file or a reference, a bare path is as likely one in the user's project.
  if (skill.form === 'command' || file !== skill.manifest) return false;
  if (NOT_OURS.test(lead) || isInNamedFolder(path, file, skill, snapshot)) return false;
  const folder = folderOf(path);
  if (snapshot.resolve(folder, skill.folder).kind === 'folder') return true;
  if (folder.includes('/') || (folder === 'scripts' && CLONES.test(file.text))) return false;
  return isNeeded(lead);
}

const isNeeded = (lead: string): boolean =>
  isLaunched(lead) || OPENS_LINE.test(lead) || isToldTo(lead, 'run', 'call', 'use', 'read', 'follow');

/** A route to one of the skill's own files, which no installation would make right either. */
function isStaleRoute(path: string, skill: Skill, snapshot: Snapshot): boolean {
  const step = `/${nameOf(skill.folder)}/`;
  const at = path.lastIndexOf(step);
  if (at < 0) return hasFormerName(path, skill, snapshot);
  const isInstallable = installationAt(path) !== null || path.slice(0, at) === 'skills';
  if (isInstallable && installationsOf(skill).length === 0) return false;
  return snapshot.resolve(path.slice(at + step.length), skill.folder).kind === 'file';
}

/** The skill has the file, and the route goes through a skill of another name, which is not here. */
function hasFormerName(path: string, skill: Skill, snapshot: Snapshot): boolean {
  const [, name, inside = ''] = THROUGH_A_SKILL.exec(path) ?? [];
  const isHere = namesakesOf(path, snapshot).some((each) => `/${each}`.endsWith(`/${name}/${inside}`));
  return name !== skill.name && !isHere && snapshot.resolve(inside, skill.folder).kind === 'file';
}

/** The path starts in a folder that the document names, such as another skill's. */
function isInNamedFolder(path: string, { text }: TextFile, skill: Skill, snapshot: Snapshot): boolean {
  return namesakesOf(path, snapshot)
    .filter((each) => each.endsWith(`/${path}`))
    .map((each) => each.slice(0, -path.length - 1))
    .some((folder) => {
      const name = nameOf(folder);
      return isWithin(folder, skill.folder) || (name !== nameOf(skill.folder) && text.includes(name));
    });
}
