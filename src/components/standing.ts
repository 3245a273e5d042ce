import { foldersAbove, folderOf, nameOf } from '../tree/paths.js';
import type { Snapshot } from '../tree/snapshot.js';
import { containerOf, installationAt } from './installations.js';
import type { Place } from './component.js';
import type { SkillLocation } from './skill.js';

const TEST_FOLDER = /^(?:_*(?:tests?|fixtures?|mocks)_*|test[-_]?(?:data|fixtures|cases)|[\w-]+-fixtures|e2e|evals?)$/i;
const TEMPLATE = /(?:^|\/)(?:[._]template|skill[-_]template|template[-_]skill|(?<!skills\/)templates?(?:\/[^/]+)?)$/i;
const RETIRED = /(?:^|\/)[._]?(?:archived?|deprecated)\//i;
export const MANUAL = /^(?!(?:.*\/)?skills\/)(?:.*\/)?(?:docs?|documentation|website|content|pages|blog)\//i;

/** Test data: every path to it lies under a test folder, where no agent would load it. */
export const isFixture = ({ places }: Pick<SkillLocation, 'places'>): boolean => places.every(isUnderTests);

function isUnderTests({ manifestPath, plugin, vendors }: Place): boolean {
  // A project or a plugin loads whatever it holds, so it is test data only when all of it is.
  const aboveSkills = manifestPath.slice(0, Math.max(0, manifestPath.lastIndexOf('/skills/')));
  const project = installationAt(manifestPath)?.project;
  return isTestData(plugin ?? project ?? (vendors.length > 0 ? aboveSkills : folderOf(manifestPath)));
}

/** Whether a file or a folder lies under a test folder. */
export function isTestData(path: string): boolean {
  const names = folderOf(path).split('/');
  // `skills/tests` is a group of skills about testing.
  return names.some((name, index) => TEST_FOLDER.test(name) && names[index - 1] !== 'skills');
}

/** What is not offered to anyone as a skill, so that a fault in its form is only a note. Its risks count in full. */
export const isAside = (skill: SkillLocation, snapshot: Snapshot): boolean =>
  isFixture(skill) || isSubPage(skill, snapshot) || skill.places.every(isShelvedOrPage);

/** Where no agent looks: a blank to copy from, a retired skill, or a page of a manual that happens to be named `skill.md`. */
function isShelvedOrPage({ manifestPath, plugin, vendors }: Place): boolean {
  const isOffered = vendors.length > 0 && !TEMPLATE.test(plugin ?? '');
  if (isOffered || installationAt(manifestPath)) return false;
  const isShelved = TEMPLATE.test(folderOf(manifestPath)) || RETIRED.test(`${folderOf(folderOf(manifestPath))}/`);
  return isShelved || (nameOf(manifestPath) !== 'SKILL.md' && MANUAL.test(manifestPath));
}

/** A `SKILL.md` that is a page of another skill: every path to it leads through that skill's folder. */
export const isSubPage = ({ form, places }: SkillLocation, snapshot: Snapshot): boolean =>
  form === 'folder' && places.every((place) => outerSkillOf(place, snapshot) !== undefined);

/** The folder of the nearest skill around this place. A manifest above a whole collection of skills is not one. */
export function outerSkillOf({ manifestPath, plugin }: Place, snapshot: Snapshot): string | undefined {
  const installation = installationAt(manifestPath);
  const top = installation ? containerOf(installation) : (plugin ?? '');
  return [...foldersAbove(folderOf(manifestPath))].find(
    (folder) =>
      folder.length > top.length &&
      nameOf(folder) !== 'skills' &&
      snapshot.resolve(`${folder}/SKILL.md`).kind === 'file',
  );
}
