import { isAside } from '../../components/standing.js';
import { isManifestPath } from '../../knowledge/file-types.js';
import { groupBy } from '../../text/collections.js';
import { quote } from '../../text/words.js';
import { folderOf, nameOf, relativeTo } from '../../tree/paths.js';
import type { TreeEntry } from '../../tree/tree.js';
import { example } from '../examples.js';
import type { RepositoryContext, RepositoryRule } from '../rule.js';

/** What only a skill's folder holds, and manifests under a name that no agent looks for. */
const SKILL_LIKE =
  /^(?:(?:references|scripts|assets|evals)\/|agents\/openai\.yaml$|skills?\.(?:md\.\w+|md|txt|markdown|mdx)$)/i;
const SHARED_FOLDER =
  /^[._]|^(?:shared|common|lib|docs?|scripts|references|assets|templates?|tests?|evals?)$|-(?:shared|common|workspace)$/i;

const files = { 'scripts/notes.sh': 'git log --oneline\n' };

export const missingManifest: RepositoryRule = {
  id: 'structure/missing-manifest',
  severity: 'warning',
  title: 'A skill folder has no SKILL.md',
  summary: 'A folder among skills has lost its `SKILL.md`, or holds a skill’s files without one.',
  help: 'No agent offers the folder, and none says so. A folder that other skills use, or whose name starts with `_`, is not reported.',
  examples: {
    bad: { base: example({ files }).files, files: { 'skills/notes/scripts/notes.sh': files['scripts/notes.sh'] } },
    good: { base: example({ files }).files, files: {} },
  },
  *checkRepository(context) {
    const { snapshot, layout, skills } = context;
    for (const folder of new Set([...formerSkills(context), ...skillLikeFolders(context)])) {
      const entries = snapshot.under(folder);
      const [first] = entries;
      if (!first || layout.ownerOf(first.path) || entries.some(mayHoldSkill)) continue;
      if (skills.some(({ skill }) => usesFolder(skill.manifest.text, nameOf(folder)))) continue;
      const message = `${quote(folder)} has no \`SKILL.md\`, so no agent offers it. Add one, or remove what is left of the skill.`;
      yield { skill: null, path: first.path, line: null, message, evidence: nameOf(folder) };
    }
  },
};

const usesFolder = (text: string, name: string): boolean =>
  text.includes(`/${name}/`) && !text.includes(`/${name}/SKILL.md`);

const mayHoldSkill = ({ kind, path }: TreeEntry): boolean => kind === 'submodule' || isManifestPath(path);

const formerSkills = ({ base }: RepositoryContext): string[] =>
  base?.skills.flatMap((skill) =>
    skill.form === 'folder' && skill.folder !== '' && !isAside(skill, base.layout.snapshot) ? skill.folder : [],
  ) ?? [];

function skillLikeFolders({ layout, snapshot }: RepositoryContext): string[] {
  const containers = new Set(
    layout.skills.map(({ folder }) => folderOf(folder)).filter((folder) => nameOf(folder) === 'skills'),
  );
  return [...containers].flatMap((container) => {
    const children = groupBy(
      snapshot.under(container),
      ({ path }) => relativeTo(container, path).split('/', 1)[0] ?? '',
    );
    return [...children]
      .map(([name, entries]) => ({ folder: `${container}/${name}`, entries }))
      .filter(({ folder }) => !SHARED_FOLDER.test(nameOf(folder)))
      .filter(({ folder, entries }) => entries.some(({ path }) => SKILL_LIKE.test(relativeTo(folder, path))))
      .map(({ folder }) => folder);
  });
}
