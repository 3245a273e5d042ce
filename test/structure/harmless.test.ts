import { expect, test } from 'vitest';
import { audit, change } from '../support/review.js';
import { skill } from '../support/skills.js';

const folder = '.claude/skills/notes';
const found = async (files) =>
  (await audit(files)).findings.map(({ severity, rule }) => `${severity} ${rule.replace('structure/', '')}`);

test.each([
  ['user_invocable: true', 'note misspelt-field'],
  ['user_invocable: false', 'warning misspelt-field'],
  ['disable_model_invocation: false', 'note misspelt-field'],
  ['description_zh: 起草发布说明', 'note unknown-field'],
  ['arguments:\n  - name: tag\n    required: true', 'note field-value'],
])('a slip in %j is a %s', async (fields, expected) => {
  expect(await found(skill({ folder, fields }))).toEqual([expected]);
});

test('`arguments` of the wrong shape is an error where the body uses a name', async () => {
  const fields = 'arguments:\n  - name: tag';
  expect(await found(skill({ folder, fields, body: 'Echo $other.' }))).toEqual(['note field-value']);
  expect(await found(skill({ folder, fields, body: 'List the changes since $tag.' }))).toEqual(['error field-value']);
});

test.each([
  ['Use the `notes` skill on $ARGUMENTS.', 'note'],
  ['List the changes by author.', 'warning'],
  [`Use the notes skill.\n${'Then check each entry against its pull request.\n'.repeat(20)}`, 'warning'],
])('a command that a skill hides, and that says %j, is a %s', async (body, severity) => {
  const files = { ...skill({ folder }), '.claude/commands/notes.md': `${body}\n` };
  expect(await found(files)).toContain(`${severity} duplicate-name`);
});

test.each([
  [1000, 1100, 'fail'],
  [1100, 1400, 'pass'],
])('a description that grows from %d to %d characters is a %s', async (before, after, verdict) => {
  const of = (length) => skill({ manifest: `---\nname: notes\ndescription: ${'a'.repeat(length)}\n---\nList.\n` });
  expect((await change(of(before), of(after))).verdict).toBe(verdict);
});

test.each([
  ['.archived/notes', 'note'],
  ['skills/deprecated/notes', 'note'],
  ['skills/archive', 'error'],
  ['archive/.claude/skills/notes', 'warning'],
])('a skill with no frontmatter in %s is a %s', async (folder, severity) => {
  expect(await found({ [`${folder}/SKILL.md`]: '# Notes\n\nList the changes.\n' })).toEqual([`${severity} delimiters`]);
});

test.each([
  ['pages/filename.md', []],
  ['pages/file-upload.md', ['warning broken-reference']],
])('a link to %s', async (path, expected) => {
  expect(await found(skill({ body: `Cite it as [Title](${path}).` }))).toEqual(expected);
});

test('a plugin that is also reached through a link finds its own scripts', async () => {
  const hook = { type: 'command', command: 'sh ${CLAUDE_PLUGIN_ROOT}/hooks/a.sh' };
  const files = {
    'plugins/kit/.claude-plugin/plugin.json': '{ "name": "kit", "hooks": "./hooks/hooks.json" }',
    'plugins/kit/hooks/hooks.json': JSON.stringify({ hooks: { Stop: [{ hooks: [hook] }] } }),
    'plugins/kit/hooks/a.sh': 'git status\n',
    '.claude-plugin/plugins': { link: '../plugins' },
  };
  expect(await found(files)).toEqual([]);
});

test.each([
  [['tags'], 'warning'],
  [['tags', 'labels'], 'note'],
])('a skill in a folder of its topic, after %j, is a %s where no target minds', async (others, severity) => {
  const nested = (name) => skill({ folder: `.github/skills/release/${name}` });
  const base = Object.assign({}, ...others.map(nested));
  const { findings } = await change(base, { ...base, ...nested('notes') });
  const located = findings.filter(({ rule, status }) => rule === 'structure/location' && status === 'new');
  expect(located.map((finding) => finding.severity)).toEqual([severity]);
});

test.each([
  ['evals/case', 'note'],
  ['skills/case', 'error'],
])('a manifest in %s that is a broken link is a %s', async (folder, severity) => {
  const findings = await found({ [`${folder}/SKILL.md`]: { link: '../gone.md' } });
  expect(findings).toContain(`${severity} security/unreadable-file`);
});

test.each([
  ['# scripts/check.sh\necho checked', []],
  ['scripts/check.sh --all', ['warning broken-reference']],
])('a fence that holds %j, beside other scripts', async (code, expected) => {
  const parts = { body: `\`\`\`sh\n${code}\n\`\`\``, files: { 'scripts/list.sh': 'git log\n' } };
  expect(await found(skill(parts))).toEqual(expected);
});
