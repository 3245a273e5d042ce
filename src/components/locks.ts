import { textAt } from '../formats/frontmatter/frontmatter.js';
import { parseJson } from '../formats/json.js';
import { entriesAt, fieldsAt, itemsAt, textsAt } from '../formats/values.js';
import { salvageYaml } from '../formats/yaml.js';
import { groupBy } from '../text/collections.js';
import { memoize } from '../text/memo.js';
import { folderOf, joinPath } from '../tree/paths.js';
import type { Snapshot } from '../tree/snapshot.js';
import type { Layout } from './layout.js';
import { textIfReadable } from './manifests.js';
import type { SkillHeader } from './skill.js';
import { pinOf, recordedSourcesOf, type Source } from './sources.js';

type File = { readonly path: string; readonly text: string };

/** What a lock file says was installed from elsewhere. */
export const lockedSourcesIn = (file: File, snapshot: Snapshot): Source[] =>
  file.path.endsWith('.json') ? readSkillsLock(file, snapshot) : readApmLock(file, snapshot);

/** Where a skill was installed from, by a lock file or by its own frontmatter. None for the repository's own skills. */
export async function provenanceOf(skill: SkillHeader, layout: Layout): Promise<Source[]> {
  const locked = (await lockedBySkill(layout)).get(skill.path)?.map(({ source }) => source) ?? [];
  return [...new Set(locked), ...recordedSourcesOf(skill)];
}

const lockedBySkill = memoize(async (layout: Layout) => {
  const { snapshot, others } = layout;
  const locks = others
    .filter(({ kind }) => kind === 'lock')
    .flatMap(({ parts }) => parts)
    .map(async ({ path }) => lockedSourcesIn({ path, text: (await textIfReadable(path, snapshot)) ?? '' }, snapshot));
  const copies = (await Promise.all(locks)).flat().flatMap((source) => source.copies.map((path) => ({ source, path })));
  return groupBy(copies, ({ path }) => layout.ownerOf(snapshot.isFolder(path) ? `${path}/SKILL.md` : path)?.path);
});

/** The lock file of `npx skills`. */
function readSkillsLock(file: File, snapshot: Snapshot): Source[] {
  return fieldsAt(parseJson(file), 'skills').flatMap(({ key: name, value }) => {
    const [source] = textsAt(value, 'source').slice(-1);
    if (!source || textAt(value, 'sourceType') === 'local') return [];
    const revision = textAt(value, 'ref') ?? '';
    const folder = joinPath(folderOf(file.path), name.toLowerCase().replace(/[^a-z0-9._]+/g, '-'));
    const copies = installedSkills(snapshot).get(folder) ?? [];
    // Beside a copy in an agent's folder, one in `skills/` is the original.
    const inAgentFolders = copies.filter((path) => IN_AGENT_FOLDER.test(path));
    return {
      path: file.path,
      line: source.line,
      name,
      address: textAt(value, 'sourceUrl') ?? source.text,
      revision,
      pin: pinOf(revision),
      digest: textAt(value, 'computedHash') ?? '',
      copies: inAgentFolders.length > 0 ? inAgentFolders : copies,
    };
  });
}

const IN_AGENT_FOLDER = /(?<=^|\/)\.[^/]+\/skills\/(?=[^/]+\/SKILL\.md$)/;
const IN_SKILLS_FOLDER = /(?<=^|\/)(?:\.[^/]+\/)?skills\/(?=[^/]+\/SKILL\.md$)/;

/** The manifests in folders that an installer writes to, by `project/name`. */
const installedSkills = memoize((snapshot: Snapshot) =>
  groupBy(
    snapshot.entries
      .map(({ path }) => path)
      .filter((path) => path.endsWith('/SKILL.md') && IN_SKILLS_FOLDER.test(path)),
    (path) => folderOf(path.replace(IN_SKILLS_FOLDER, '')),
  ),
);

/** The lock file of Microsoft's Agent Package Manager. */
function readApmLock(file: File, snapshot: Snapshot): Source[] {
  return itemsAt(salvageYaml(file), 'dependencies').flatMap((dependency) => {
    const at = (key: string): string | undefined => textAt(dependency, key);
    const [repository] = textsAt(dependency, 'repo_url');
    if (!repository || at('source') === 'local') return [];
    const hashes = entriesAt(dependency, 'deployed_file_hashes');
    const deployed = [
      ...textsAt(dependency, 'deployed_files').map(({ text }) => text),
      ...hashes.map(({ key }) => key),
    ];
    const host = at('host') === 'github.com' ? undefined : at('host');
    const address = [host, repository.text, at('virtual_path')].filter(Boolean).join('/');
    const content = at('resolved_commit') ?? at('resolved_hash');
    return {
      path: file.path,
      line: repository.line,
      name: at('name') ?? address,
      address,
      revision: content ?? at('resolved_ref') ?? '',
      pin: content ? 'content' : pinOf(at('resolved_ref') ?? ''),
      digest: [at('content_hash'), ...hashes.map(({ text }) => text)].join(' '),
      copies: deployed.flatMap((path) => {
        const found = snapshot.resolve(path, folderOf(file.path));
        return found.kind === 'file' || (found.kind === 'folder' && found.path !== '') ? found.path : [];
      }),
    };
  });
}
