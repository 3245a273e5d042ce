import { isManifestPath } from '../../knowledge/file-types.js';
import { fieldOf } from '../../formats/frontmatter/frontmatter.js';
import { parseFrontmatter } from '../../formats/frontmatter/parse.js';
import { installationAt } from '../../components/installations.js';
import { findPlugins } from '../../components/plugins.js';
import { isTestData, MANUAL } from '../../components/standing.js';
import { targetsAt } from '../../components/targets.js';
import { quote } from '../../text/words.js';
import { extensionOf, folderOf, foldersAbove, nameOf } from '../../tree/paths.js';
import { example, EXAMPLE_DESCRIPTION } from '../examples.js';
import type { RepositoryRule } from '../rule.js';

const ABOUT_THE_FOLDER =
  /^(?:_|readme|index|agents|claude|gemini|contributing|changelog|licen[cs]e|notice|third.party|template|skills\.)/i;
/** OpenCode 2 reads such files, and the others leave it unconfirmed. */
const MAY_READ_LOOSE_FILES = ['spec', 'opencode', 'kilo', 'cursor', 'antigravity'];

export const looseFile: RepositoryRule = {
  id: 'structure/loose-file',
  severity: 'error',
  title: 'A file is not in a skill folder',
  summary: 'A Markdown file lies directly in a folder of skills, where agents do not load it.',
  help: "A skill is a folder with a `SKILL.md`. The file is an error when it has a skill's frontmatter and lies where a target looks; otherwise it may be only a document, and is a warning.",
  examples: {
    bad: {
      files: {
        '.claude/skills/notes.md': `---\nname: notes\ndescription: ${EXAMPLE_DESCRIPTION}\n---\nList the changes.\n`,
      },
    },
    good: example({ folder: '.claude/skills/notes' }),
  },
  async *checkRepository({ skills, snapshot, policy }) {
    const held = new Set(skills.map(({ skill }) => skill.path));
    const candidates = snapshot.entries
      .map(({ path }) => path)
      .filter((path) => extensionOf(path) === 'md' && nameOf(folderOf(path)) === 'skills')
      .filter((path) => !isManifestPath(path) && !ABOUT_THE_FOLDER.test(nameOf(path)))
      .filter((path) => !isTestData(installationAt(path)?.project ?? folderOf(path)))
      .filter((path) => ![path, ...foldersAbove(path)].some((above) => held.has(above)));
    if (candidates.length === 0) return;
    const pluginOf = new Map(
      (await findPlugins(snapshot)).flatMap(({ root, skillPaths }) => skillPaths.map((path) => [path, root])),
    );
    const texts = await Promise.all(candidates.map((path) => snapshot.readText(path)));
    for (const [index, path] of candidates.entries()) {
      const frontmatter = parseFrontmatter({ text: texts[index] ?? '' });
      const plugin = pluginOf.get(folderOf(path)) ?? null;
      const isInRoot = plugin !== null || installationAt(path)?.folders.length === 0;
      const isDescribed = fieldOf(frontmatter, 'description') !== undefined;
      // Outside an agent's folder, a page of documentation has a description too, and seldom a name.
      const isPage = !fieldOf(frontmatter, 'name') || MANUAL.test(`${folderOf(folderOf(path))}/`);
      if (!isInRoot && (!isDescribed || isPage)) continue;
      const targets =
        policy.clients === 'auto'
          ? targetsAt({ manifestPath: path, plugin, vendors: plugin === null ? [] : ['claude-code'] })
          : policy.clients;
      const isDropped = isDescribed && targets.some((id) => !MAY_READ_LOOSE_FILES.includes(id));
      const message = `Agents do not load a file that lies directly in ${quote(folderOf(path))}. If it is a skill, move it to ${quote(`${path.slice(0, -3)}/SKILL.md`)}.`;
      yield { skill: null, path, line: 1, message, evidence: nameOf(path), severity: isDropped ? 'error' : 'warning' };
    }
  },
};
