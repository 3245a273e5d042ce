import { textIfReadable } from '../../../components/manifests.js';
import { isMarkdownPath } from '../../../knowledge/file-types.js';
import { confirmationsLost } from '../../../prose/confirmations.js';
import { groupBy, uniqueBy } from '../../../text/collections.js';
import { quote } from '../../../text/words.js';
import type { Snapshot } from '../../../tree/snapshot.js';
import { editedSkills } from '../../edits.js';
import { example } from '../../examples.js';
import type { RepositoryRule } from '../../rule.js';

const base = example({ body: 'List the stale branches. Ask the user before deleting any.' }).files;

export const removedConfirmation: RepositoryRule = {
  id: 'security/removed-confirmation',
  severity: 'warning',
  title: 'The user is no longer asked first',
  summary: 'An edit removes the order to ask before an act that cannot be taken back, and keeps the act.',
  help:
    'One deleted sentence can turn a careful step into an unattended one, and leave nothing for another rule to find. ' +
    'This covers deleting, overwriting, production, releasing, paying and sending, in English. It says nothing when ' +
    'the edit words the question anew, or moves it to another page of the skill.',
  owasp: ['AST01'],
  examples: {
    bad: { base, files: example({ body: 'List the stale branches. Delete them.' }).files },
    good: { base, files: example({ body: 'List the stale branches. Delete those that the user confirms.' }).files },
  },
  async *checkRepository(context) {
    const { base, snapshot } = context;
    if (!base) return;
    const edited = groupBy([...base.changedPaths].filter(isMarkdownPath), (path) => context.layout.ownerOf(path)?.path);
    for (const { after: skill } of editedSkills(context)) {
      const paths = edited.get(skill.path) ?? [];
      const [before, after] = await Promise.all([textsOf(paths, base.layout.snapshot), textsOf(paths, snapshot)]);
      for (const { act, sentence } of uniqueBy(confirmationsLost(before, after), ({ act }) => act)) {
        yield {
          skill: skill.path,
          path: skill.manifest.path,
          line: null,
          message: `The skill no longer says ${quote(sentence, 160)}, and still speaks of ${act}. Put it back, unless the agent is to do that unasked.`,
          evidence: act,
        };
      }
    }
  },
};

const textsOf = async (paths: readonly string[], snapshot: Snapshot): Promise<string> =>
  (await Promise.all(paths.map((path) => textIfReadable(path, snapshot)))).join('\n\n');
