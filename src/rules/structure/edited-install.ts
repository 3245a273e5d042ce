import { provenanceOf } from '../../components/locks.js';
import { canonicalAddress, type Source } from '../../components/sources.js';
import { quote } from '../../text/words.js';
import { editedSkills } from '../edits.js';
import { lockExample } from '../examples.js';
import type { RepositoryRule } from '../rule.js';

const source = 'vendor-example/skills';
const body = 'List the merged pull requests by author.';

const stateOf = ({ address, revision, digest }: Source): string => `${address} ${revision} ${digest}`;

export const editedInstall: RepositoryRule = {
  id: 'structure/edited-install',
  severity: 'warning',
  title: 'The next update overwrites this edit',
  summary: 'An installed skill is edited, and the record of its installation is not.',
  help:
    'An installer replaces the whole skill when it updates. Make the change where the skill comes from, or remove ' +
    'its record to keep the skill as your own. Only the two sides of a change are compared: a hash that never ' +
    'matched is not reported.',
  examples: {
    bad: { base: lockExample({ source }), files: lockExample({ source }, body) },
    good: { base: lockExample({ source }), files: lockExample({ source, computedHash: 'b2' }, body) },
  },
  async *checkRepository(context) {
    const { base, layout } = context;
    if (!base) return;
    for (const { before, after } of editedSkills(context)) {
      const earlier = new Set((await provenanceOf(before, base.layout)).map(stateOf));
      const current = await provenanceOf(after, layout);
      const [source] = current;
      if (!source || !current.every((each) => earlier.has(stateOf(each)))) continue;
      const record = source.path === after.manifestPath ? 'its frontmatter' : quote(source.path);
      yield {
        skill: after.path,
        path:
          layout.entriesOf(layout.ownerOf(after.manifestPath) ?? after).find(({ path }) => base.changedPaths.has(path))
            ?.path ?? after.manifestPath,
        line: null,
        message: `By ${record}, this skill is installed from ${quote(source.address)}, so an update will undo the edit. Make the change there, or remove the record to keep the skill as your own.`,
        evidence: source.address,
        // A repository may install its own skills, and then this is the place to edit them.
        precedent: { kind: 'repository', address: canonicalAddress(source.address), severity: 'note' },
      };
    }
  },
};
