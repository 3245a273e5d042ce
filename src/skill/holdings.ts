import { LIMITS } from '../text/limits.js';
import { extensionOf, folderOf, isWithin } from '../tree/paths.js';
import { walk, type Reached } from '../tree/walk.js';
import { isMarkdownPath, isScriptPath } from './file-types.js';
import type { Layout } from './layout.js';
import { referencesIn } from './references.js';
import type { Holding, SkillLocation } from './skill.js';

export interface Held extends Reached {
  readonly holding: Holding;
}

/** The text of each file, or null where it has none or the caller does not need its references. */
export type ReadTexts = (files: readonly Held[]) => Promise<readonly ({ readonly text: string } | null)[]>;

const CONFIG_EXTENSIONS = new Set(['', 'json', 'yml', 'yaml', 'toml', 'txt']);

/** Whether a file's references count. A source file that is only linked to does not bring its imports along. */
export function canRefer({ path, holding }: Held): boolean {
  if (holding === 'run' || isMarkdownPath(path)) return true;
  return holding === 'own' && (isScriptPath(path) || CONFIG_EXTENSIONS.has(extensionOf(path)));
}

/** The skill's own files, through their links, the manifest first. */
export function ownFilesOf(skill: SkillLocation, layout: Layout): Held[] {
  const entered = new Set([skill.folder]);
  return layout.entriesOf(skill).flatMap((entry): Held[] => {
    const { kind, path } = entry;
    if (kind !== 'link') return [{ path, destination: { kind, path, entry }, holding: 'own' }];
    return [...walk(layout.snapshot, path, entered)].map((reached) => ({ ...reached, holding: 'own' }));
  });
}

/** Its own files, and whatever those link to or run elsewhere in the repository, and so on. */
export async function holdingsOf(skill: SkillLocation, layout: Layout, readTexts: ReadTexts): Promise<Held[]> {
  let round = ownFilesOf(skill, layout);
  const held = new Map(round.map((file) => [realPathOf(file), file]));
  const own = round;
  while (round.length > 0) {
    const texts = await readTexts(round);
    const found: Held[] = [];
    round.forEach((file, index) => {
      const content = texts[index];
      if (!content || !canRefer(file) || isLentDocument(file, skill, layout) || held.size > LIMITS.skillFiles) return;
      for (const { entry, relation } of referencesIn({ path: realPathOf(file), content }, skill, layout.snapshot)) {
        const { path } = entry;
        if (relation === 'links' && !bringsAlong(file, path)) continue;
        const holding = relation === 'runs' ? 'run' : 'linked';
        const known = held.get(path)?.holding;
        // A link to another skill's manifest points at that skill; it does not borrow a file.
        if ((known && (known !== 'linked' || holding === 'linked')) || layout.isManifest(path)) continue;
        const next: Held = {
          path,
          holding,
          destination: { kind: entry.kind === 'submodule' ? 'submodule' : 'file', path, entry },
        };
        held.set(path, next);
        found.push(next);
      }
    });
    round = found;
  }
  return own.concat([...held.values()].filter(({ holding }) => holding !== 'own'));
}

/** Beyond the skill, plain links are followed only within a document's own folder: a README's lead to everything. */
function bringsAlong(file: Held, linked: string): boolean {
  const folder = folderOf(file.path);
  return file.holding === 'own' || (folder !== '' && isWithin(linked, folder) && isMarkdownPath(linked));
}

/** A file that this skill only links to and that another reviewed skill owns, and answers for. */
export const isLentDocument = (file: Pick<Held, 'path' | 'holding'>, skill: SkillLocation, layout: Layout): boolean =>
  file.holding === 'linked' && (layout.ownerOf(file.path) ?? skill).path !== skill.path;

export const realPathOf = ({ path, destination }: Reached): string => ('path' in destination ? destination.path : path);
