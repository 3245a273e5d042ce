import type { SkillFile } from '../../skill/skill.js';
import { groupBy } from '../../text/collections.js';
import { folderOf, isWithin, nameOf } from '../../tree/paths.js';
import { hasHole } from './values.js';

/** Finds the skill's files by the paths that its code uses, which start wherever the skill happens to be installed. */
export class OwnFiles {
  private readonly byName: Map<string, SkillFile[]>;

  constructor(
    files: readonly SkillFile[],
    private readonly folder: string,
  ) {
    this.byName = groupBy(files, ({ path }) => nameOf(path));
  }

  /** The file that shares the longest ending with the path; among equals, the nearest to the file that names it. */
  find(path: string, namedIn: string): SkillFile | undefined {
    const candidates = this.byName.get(nameOf(path));
    if (!candidates) return undefined;
    const parts = path.split('/').reverse();
    const start = parts.findIndex((part) => hasHole(part) || /^\.{0,2}$|[{}]/.test(part));
    const wanted = start < 0 ? parts : parts.slice(0, start);
    let best: { file: SkillFile; score: number } | undefined;
    for (const file of candidates) {
      const own = file.path.replaceAll('!/', '/').split('/').reverse();
      const differs = wanted.findIndex((part, index) => part !== own[index]);
      const shared = differs < 0 ? wanted.length : differs;
      const beside = folderOf(file.path) === folderOf(namedIn);
      // A path that goes on differently is this file only if it spells out the file's place in the skill.
      const depth = own.length - (this.folder ? this.folder.split('/').length : 0);
      if (differs >= 0 && shared < depth && !file.path.includes('!/')) continue;
      const score = shared * 4 + (beside ? 2 : 0) + (isWithin(file.path, folderOf(namedIn)) ? 1 : 0);
      if (!best || score > best.score) best = { file, score };
    }
    return best?.file;
  }
}
