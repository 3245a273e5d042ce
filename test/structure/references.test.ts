import { expect, test } from 'vitest';
import { audit, listed } from '../support/review.js';
import { skill } from '../support/skills.js';

const fence = (code) => `\`\`\`sh\n${code}\n\`\`\``;
const plugin = { '.claude-plugin/plugin.json': '{ "name": "kit" }' };
const files = { 'references/terms.md': 'Terms.\n', 'scripts/list.sh': 'git log\n' };
const other = skill({ folder: 'skills/triage', files: { 'references/labels.md': 'Labels.\n' } });

const messagesOf = async (repository, rule = 'structure/broken-reference') =>
  (await audit(repository)).findings.filter((finding) => finding.rule === rule).map(({ message }) => message);

test.each([
  ['in bold', '- **assets/form.md**: the form'],
  ['in a list', '1. `assets/form.md` is the form'],
  ['in a table', '| File | Use |\n|-|-|\n| `assets/form.md` | The form |'],
  ['after a verb of writing, when it is to be read', 'To create an entry, read `assets/form.md`.'],
  ['behind the plugin’s root', fence('sh "${CLAUDE_PLUGIN_ROOT}/tools/gone.sh"')],
  ['behind the skill’s former name', fence('sh .claude/skills/old-notes/scripts/list.sh')],
  ['behind a stale prefix', fence('sh old/kit/notes/scripts/list.sh')],
  ['in a skill that the text does not name', 'Read `references/labels.md`.'],
])('a missing file is reported %s', async (_, body) => {
  expect(await messagesOf({ ...plugin, ...other, ...skill({ body, files }) })).toHaveLength(1);
});

test.each([
  ['is tested for', 'Check whether `references/local.md` exists.\n\nRead `references/local.md`.'],
  ['is optional', '- `references/local.md` (optional)'],
  ['is written first', 'Save the list to `references/list.md`.\n\nThen read `references/list.md`.'],
  ['is in a skill that the text names', 'The triage skill has the details.\n\nRead `references/labels.md`.'],
  ['is in a skill from elsewhere', 'See `code-style` `references/naming.md`.'],
  ['is built', fence('node ${CLAUDE_PLUGIN_ROOT}/dist/main.js')],
  ['is part of a lesson', `Always use \${CLAUDE_PLUGIN_ROOT} here:\n\n${fence('sh ${CLAUDE_PLUGIN_ROOT}/a.sh')}`],
  ['is a web page', 'See [the client](docs/api/client).'],
  ['is where the skill will be installed', fence('sh .claude/skills/notes/scripts/list.sh')],
  ['is another skill’s', fence('sh .claude/skills/triage/scripts/sort.sh')],
  ['is in the plugin', fence('sh ${CLAUDE_PLUGIN_ROOT}/skills/notes/scripts/list.sh')],
])('a file is not missed when it %s', async (_, body) => {
  expect(await messagesOf({ ...plugin, ...other, ...skill({ body, files }) })).toEqual([]);
});

test('a sidecar’s icon has to be there', async () => {
  const sidecar = { 'agents/openai.yaml': 'interface:\n  icon_small: ./assets/a.svg\n  icon_large: ./assets/b.svg\n' };
  expect(await messagesOf(skill({ files: { ...sidecar, 'assets/a.svg': '<svg/>' } }))).toEqual([
    '`./assets/b.svg` does not exist. Add the file, or correct the path.',
  ]);
});

test('paths that one move has broken are one finding, which says where the file is', async () => {
  const body = '[a](../../triage/SKILL.md), [b](../../triage/references/labels.md)';
  expect(await messagesOf({ ...other, ...skill({ body }) })).toEqual([
    '`../../triage/SKILL.md` and `../../triage/references/labels.md` do not exist. The first is at `../triage/SKILL.md`. Correct the paths.',
  ]);
});

test('files that are missing from the skill itself are a finding each', async () => {
  expect(await messagesOf(skill({ body: '[a](references/a.md), [b](references/b.md)' }))).toHaveLength(2);
});

test.each([
  ['a skill for others to install', skill({ body: 'Follow `references/tone.md`.' }), 1],
  ['a skill that links to a document', skill({ body: 'See [tone](../../references/tone.md).' }), 1],
  ['a skill that runs a shared script', skill({ body: fence('sh tools/a.sh') }), 1],
  ['a project’s own skill', skill({ folder: '.claude/skills/notes', body: 'Follow `references/tone.md`.' }), 0],
  ['a plugin’s skill', { ...plugin, ...skill({ body: 'Follow `references/tone.md`.' }) }, 0],
])('what is lost when installed alone: %s', async (_, repository, count) => {
  const shared = { 'references/tone.md': 'Be brief.\n', 'tools/a.sh': 'git log\n' };
  expect(await messagesOf({ ...shared, ...repository }, 'structure/outside-file')).toHaveLength(count);
});

test.each([
  [
    'a build copies it from above the skill',
    'See [terms](references/terms.md).',
    { 'src/references/terms.md': 'A.\n' },
  ],
  ['it is a script of the project that the skill is about', 'In https://github.com/a/b run `python scripts/a.py`.', {}],
])('a path is not broken when %s', async (_, body, others) => {
  const review = await audit({ ...skill({ folder: 'src/skills/notes', body }), ...others });
  expect(listed(review, 'structure/broken-reference')).toEqual([]);
});
