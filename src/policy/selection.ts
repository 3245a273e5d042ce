import { isManifestPath } from '../skill/file-types.js';
import type { SkillLocation } from '../skill/skill.js';
import { folderOf } from '../tree/paths.js';
import { coversFile, coversFolder } from './globs.js';
import type { Ignore, Policy } from './policy.js';

/** One included place is enough: a link from there brings an excluded skill into use. */
export function selectsSkill(policy: Policy, skill: SkillLocation): boolean {
  return skill.places.some(({ manifestPath }) =>
    selects(policy, (glob) =>
      skill.kind === 'command' || isManifestPath(glob)
        ? coversFile(glob, manifestPath)
        : coversFolder(glob, folderOf(manifestPath)),
    ),
  );
}

/** For a file that belongs to no skill. */
export const selectsFile = (policy: Policy, path: string): boolean => selects(policy, (glob) => coversFile(glob, path));

const selects = ({ include, exclude }: Policy, covers: (glob: string) => boolean): boolean =>
  include.some(covers) && !exclude.some(covers);

/** `security/*` names every rule of the group. */
export const namesRule = (name: string, rule: string): boolean =>
  name === rule || (name.endsWith('/*') && rule.startsWith(name.slice(0, -1)));

export const ignoreFor = (policy: Policy, rule: string, path: string): Ignore | undefined =>
  policy.ignore.find((ignore) => namesRule(ignore.rule, rule) && coversFile(ignore.path, path));
