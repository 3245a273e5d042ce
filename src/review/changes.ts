import { isManifestPath, isScriptPath } from '../skill/file-types.js';
import { canRefer, holdingsOf, ownFilesOf, realPathOf, type Held } from '../skill/holdings.js';
import type { Layout } from '../skill/layout.js';
import { isPluginManifestPath } from '../skill/plugins.js';
import type { SkillLocation } from '../skill/skill.js';
import { chunk } from '../text/collections.js';
import { FileError } from '../text/errors.js';
import { extensionOf } from '../tree/paths.js';
import type { Snapshot } from '../tree/snapshot.js';

export interface Changes {
  /** The paths of the skills that may have changed, on either side. */
  readonly skills: ReadonlySet<string>;
  /** Whether something changed that lies between skills and that a repository rule looks at. */
  readonly surroundings: boolean;
}

const SKILLS_SEARCHED_TOGETHER = 100;
const LOOSE_MARKDOWN = /(?:^|\/)skills?(?:-[\w-]+)?\/[^/]+\.md$/i;

/** Finds what a change touches with listings and a text search: no grammar or token table is loaded. */
export async function findChanges(base: Layout, head: Layout): Promise<Changes> {
  const paths = changedPaths(base.snapshot, head.snapshot);
  const [before, after] = [placesBySkill(base), placesBySkill(head)];
  const skills = new Set([...before.keys(), ...after.keys()].filter((path) => before.get(path) !== after.get(path)));
  for (const layout of [base, head]) {
    for (const owner of [...paths].flatMap((path) => layout.ownerOf(path) ?? [])) skills.add(owner.path);
  }
  const isLinkOrSubmodule = (path: string): boolean =>
    [base, head].some(({ snapshot }) => (snapshot.get(path)?.kind ?? 'file') !== 'file');
  const hasRelinked = [...paths].some(isLinkOrSubmodule);
  // An unchanged skill has the same text on both sides, but only the base still has what was deleted or relinked.
  const sides = hasRelinked || [...paths].some((path) => !head.snapshot.get(path)) ? [head, base] : [head];
  const holdings: Map<string, string>[] = [];
  for (const layout of sides) {
    const others = layout.skills.filter(({ path }) => !skills.has(path));
    const held = await holdingsBySkill(others, layout, searchScope(paths, layout));
    for (const [skill, files] of held) if (files.some((file) => paths.has(file))) skills.add(skill);
    holdings.push(new Map([...held].map(([skill, files]) => [skill, files.join('\0')])));
  }
  for (const [skill, files] of holdings[1] ?? []) if (holdings[0]?.get(skill) !== files) skills.add(skill);
  return {
    skills,
    surroundings: hasRelinked || [...paths].some((path) => isPluginManifestPath(path) || LOOSE_MARKDOWN.test(path)),
  };
}

/** A file that is edited on disk has no id yet, and counts as changed until it is read. */
function changedPaths(base: Snapshot, head: Snapshot): Set<string> {
  const edited = head.entries.filter(({ path, id, kind, executable }) => {
    const old = base.get(path);
    return id === null || old?.id !== id || old.kind !== kind || old.executable !== executable;
  });
  return new Set([...edited, ...base.entries.filter(({ path }) => !head.get(path))].map(({ path }) => path));
}

const placesBySkill = ({ skills }: Layout): Map<string, string> =>
  new Map(skills.map(({ path, places }) => [path, JSON.stringify(places)]));

/**
 * The files worth searching. No skill holds another's manifest. Another skill's documents are reviewed with their
 * owner, so for those the manifests, which the catalog needs anyway, are enough.
 */
function searchScope(changed: ReadonlySet<string>, layout: Layout): (file: Held) => boolean {
  const lendable = [...changed].filter((path) => !(layout.isManifest(path) && isManifestPath(path)));
  if (lendable.length === 0) return () => false;
  const isOwnedDocument = (path: string): boolean =>
    !!layout.ownerOf(path) && !isScriptPath(path) && extensionOf(path) !== '';
  return lendable.every(isOwnedDocument) ? ({ path }) => layout.isManifest(path) : canRefer;
}

async function holdingsBySkill(
  skills: readonly SkillLocation[],
  layout: Layout,
  isSearched: (file: Held) => boolean,
): Promise<Map<string, string[]>> {
  const { snapshot } = layout;
  await snapshot.tree.prefetch?.(
    skills
      .flatMap((skill) => ownFilesOf(skill, layout).filter(isSearched))
      .flatMap(({ destination }) => (destination.kind === 'file' ? destination.entry : [])),
  );
  const readText = async (file: Held): Promise<{ text: string } | null> => {
    // An unchanged skill's unreadable file was reported when it arrived.
    const text = await snapshot.readText(file.path).catch((failure: unknown) => {
      if (failure instanceof FileError) return null;
      throw failure;
    });
    return text === null ? null : { text };
  };
  const holdings = new Map<string, string[]>();
  for (const group of chunk(skills, SKILLS_SEARCHED_TOGETHER)) {
    const searches = group.map(async (skill) => {
      const held = await holdingsOf(skill, layout, (files) =>
        Promise.all(files.map(async (file) => (isSearched(file) ? readText(file) : null))),
      );
      holdings.set(skill.path, held.map(realPathOf));
    });
    await Promise.all(searches);
  }
  return holdings;
}
