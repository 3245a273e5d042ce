import { bringsAlong } from '../components/holdings.js';
import type { Layout } from '../components/layout.js';
import { Candidates } from '../components/references/candidates.js';
import { isRootSkill, possibleReferencesIn, type Reference } from '../components/references/references.js';
import { isMarkdownPath } from '../knowledge/file-types.js';
import { sum } from '../text/collections.js';
import type { Snapshot } from '../tree/snapshot.js';
import { NameSearch } from './name-search.js';

/** Git searches the whole revision, about ten times as fast as files are searched here. */
const LEAST_SHARE_IN_SKILLS = 0.1;

/**
 * The files by way of which a component could hold one of these: those that refer to one, those that refer to such a
 * file, and so on. Only the files in which git finds a name are read. Null when any file might be one.
 */
export async function referrersOf(paths: readonly string[], base: Layout, head: Layout): Promise<Set<string> | null> {
  if (shareInSkills(base) < LEAST_SHARE_IN_SKILLS) return null;
  const referrers = new Set(paths);
  const candidates = new Candidates(base.snapshot, head.snapshot);
  const search = new NameSearch(base.snapshot);
  const hasRootSkill = head.skills.some(isRootSkill);
  for (let targets = paths; targets.length > 0;) {
    const spellings = targets.map((path) => spellingsOf(path, base.snapshot));
    for (const [index, path] of targets.entries()) candidates.add(path, spellings[index] ?? []);
    const texts = await search.textsNaming(spellings.flat());
    if (!texts) return null;
    const further: string[] = [];
    for (const [path, text] of texts) {
      if (candidates.has({ path })) continue;
      const references = [...possibleReferencesIn({ path, content: { text } }, candidates, hasRootSkill)];
      if (references.length > 0) referrers.add(path);
      if (references.some((reference) => passesOn(path, reference, head))) further.push(path);
    }
    targets = further;
  }
  return referrers;
}

function shareInSkills({ skills, snapshot }: Layout): number {
  const counts = skills.map(({ form, folder }) => (form === 'folder' ? snapshot.under(folder).length : 1));
  return sum(counts) / snapshot.entries.length;
}

/** Whether a component that holds the file, and does not own it, would also hold what it refers to. */
function passesOn(path: string, { entry, relation }: Reference, layout: Layout): boolean {
  // What a skill's own document leads to is that skill's concern, whoever links to the document.
  if (layout.ownerOf(path) && isMarkdownPath(path)) return false;
  return relation !== 'links' || bringsAlong({ path, hops: 1 }, entry.path);
}

/** Its own path, and those of the links to it. */
const spellingsOf = (path: string, snapshot: Snapshot): string[] => [path, ...snapshot.linksTo('file', path)];
