import { installationsOf } from '../../components/installations.js';
import type { Layout, Location } from '../../components/layout.js';
import type { SkillHeader, SkillLocation } from '../../components/skill.js';
import { isFixture } from '../../components/standing.js';
import { groupBy } from '../../text/collections.js';
import { relativeTo } from '../../tree/paths.js';
import type { Header } from '../pairs.js';

/** Finds the reviewed skill on the base that a skill in the head is a copy of, going by the files in its folder. */
export function originalsIn(
  base: Layout,
  headers: readonly SkillHeader[],
  head: Layout,
): (copy: Header) => Location | undefined {
  const byManifest = groupBy(headers, ({ manifest }) => manifest.id);
  return (copy) => {
    if (!('manifest' in copy)) return undefined;
    const found = byManifest
      .get(copy.manifest.id)
      ?.find(
        (original) =>
          original.path !== copy.path &&
          original.form === copy.form &&
          !isFixture(original) &&
          (isInstalled(original) || !isInstalled(copy)) &&
          listingOf(original, base) === listingOf(copy, head),
      );
    return found && base.find(found);
  };
}

/** In an agent's folder, a skill loads for everyone who opens the project. */
const isInstalled = (skill: SkillLocation): boolean => installationsOf(skill).length > 0;

/** Names alone: a file that is edited on disk has no id until it is read. */
const listingOf = ({ kind, path, folder }: SkillLocation, layout: Layout): string => {
  const skill = layout.find({ kind, path });
  return JSON.stringify(
    skill?.kind === 'skill' && layout.entriesOf(skill).map((entry) => relativeTo(folder, entry.path)),
  );
};
