import { expect, test } from 'vitest';
import { audit, change, listed } from '../support/review.js';
import { changesOf, pipeToShell, riskySkill, skill } from '../support/skills.js';

const MANIFEST = skill()['skills/notes/SKILL.md'];
const PLUGIN = '{ "name": "kit" }';
const link = (target) => ({ link: target });
const pathsIn = async (files, config?) => (await audit(files, config)).skills.map(({ path }) => path);

test.each([
  ['deep in dot-folders', { 'apps/web/.cursor/skills/notes/SKILL.md': MANIFEST }, ['apps/web/.cursor/skills/notes']],
  ['in any letter case', { 'a/skill.md': MANIFEST, 'b/Skill.MD': MANIFEST }, ['a', 'b']],
  ['once when two cases sit side by side', { 'a/skill.md': MANIFEST, 'a/SKILL.md': MANIFEST }, ['a']],
  ['at the root', { 'SKILL.md': MANIFEST }, ['.']],
  ['inside another', { 'a/SKILL.md': MANIFEST, 'a/b/SKILL.md': MANIFEST }, ['a', 'a/b']],
  ['in a folder called node_modules', { 'node_modules/a/SKILL.md': MANIFEST }, ['node_modules/a']],
  [
    'once behind a chain of links',
    { ...skill(), '.agents/skills/notes': link('../../skills/notes'), '.claude/skills': link('../.agents/skills') },
    ['skills/notes'],
  ],
  [
    'once when installed file by file',
    { ...skill(), '.claude/skills/notes/SKILL.md': link('../../../skills/notes/SKILL.md') },
    ['skills/notes'],
  ],
  [
    'whose manifest links to a plain file',
    { 'docs/a.md': MANIFEST, 'skills/notes/SKILL.md': link('../../docs/a.md') },
    ['skills/notes'],
  ],
  ['despite links that loop', { ...skill(), a: link('b'), b: link('a'), 'skills/all': link('..') }, ['skills/notes']],
  [
    'as command files',
    { '.claude/commands/git/ship.md': 'Ship it.', '.claude/commands/a.txt': '' },
    ['.claude/commands/git/ship.md'],
  ],
  [
    'as commands behind a link',
    { 'prompts/ship.md': 'Ship it.', '.claude/commands': link('../prompts') },
    ['prompts/ship.md'],
  ],
  [
    'as a plugin’s commands',
    { 'kit/.claude-plugin/plugin.json': PLUGIN, 'kit/commands/a.md': 'A.', 'docs/commands/b.md': 'B.' },
    ['kit/commands/a.md'],
  ],
  [
    'as commands that a plugin declares',
    { '.claude-plugin/plugin.json': '{ "commands": ["./extra/a.md"] }', 'extra/a.md': 'A.' },
    ['extra/a.md'],
  ],
  [
    'as commands of a plugin with a broken manifest',
    { '.claude-plugin/plugin.json': '{', 'commands/a.md': 'A.' },
    ['commands/a.md'],
  ],
])('finds skills %s', async (_, files, paths) => {
  expect(await pathsIn(files)).toEqual(paths);
});

test('a skill targets every place that it is reachable from', async () => {
  const files = {
    ...skill(),
    '.roo/skills/notes': link('../../skills/notes'),
    '.claude/skills': link('../.roo/skills'),
  };
  expect([...(await audit(files)).skills[0].targets].sort()).toEqual(['claude-code', 'roo', 'spec']);
});

test('a marketplace entry makes its skills a plugin’s', async () => {
  const marketplace = JSON.stringify({ plugins: [{ name: 'kit', source: './', skills: ['./skills/notes'] }] });
  const { skills } = await audit({
    ...skill(),
    ...skill({ folder: 'skills/other' }),
    '.claude-plugin/marketplace.json': marketplace,
  });
  expect(skills.map(({ targets }) => targets)).toEqual([['claude-code'], ['spec']]);
});

test('a file belongs to the nearest skill above it', async () => {
  const review = await audit({ ...skill(), ...riskySkill({ folder: 'skills/notes/inner' }) });
  expect(review.findings.filter(({ severity }) => severity === 'error').map((finding) => finding.skill)).toEqual([
    'skills/notes/inner',
  ]);
});

test('a skill at the root holds its four folders and not the rest of the repository', async () => {
  const files = { 'SKILL.md': MANIFEST, 'scripts/a.sh': pipeToShell(), 'ci/b.sh': pipeToShell() };
  expect(listed(await audit(files), 'security/')).toEqual(['new error security/remote-code scripts/a.sh:1']);
  expect(changesOf(await change(files, { ...files, 'ci/b.sh': 'true\n' }))).toEqual([]);
});

test.each([
  ['exclude: ["vendor/**"]', ['skills/notes']],
  ['exclude: [vendor]', ['skills/notes']],
  ['exclude: ["./vendor/notes/"]', ['skills/notes']],
  ['include: ["skills/*"]', ['skills/notes']],
  ['include: ["vendor/*/SKILL.md"]', ['vendor/notes']],
  ['exclude: ["**/*.md"]', ['skills/notes', 'vendor/notes']],
])('selects skills with %s', async (config, paths) => {
  expect(await pathsIn({ ...skill(), ...skill({ folder: 'vendor/notes' }) }, config)).toEqual(paths);
});

test('a manifest in an excluded subfolder takes no file out of the skill', async () => {
  const head = skill({ files: { 'tools/SKILL.md': MANIFEST, 'tools/a.sh': pipeToShell() } });
  expect(listed(await change(skill(), head, 'exclude: ["**/tools/**"]'), 'security/')).toEqual([
    'new error security/remote-code skills/notes/tools/a.sh:1',
  ]);
});

const GRANTS_SHELL = '---\ndescription: Ships a release. Use when releasing.\nallowed-tools: Bash\n---\nShip it.\n';

test.each([
  [
    'a manifest in another letter case',
    { '.claude/skills/notes/SKILL.md': GRANTS_SHELL, '.claude/skills/notes/SKILL.MD': MANIFEST },
  ],
  [
    'a manifest among commands',
    { '.claude-plugin/plugin.json': PLUGIN, 'commands/SKILL.md': MANIFEST, 'commands/a.md': GRANTS_SHELL },
  ],
  [
    'a command that links to an excluded skill',
    { 'vendor/a/SKILL.md': GRANTS_SHELL, '.claude/commands/a.md': link('../../vendor/a/SKILL.md') },
  ],
])('%s hides no grant', async (_, files) => {
  expect(listed(await audit(files, 'exclude: [vendor]'), 'permissions/')).toEqual([
    expect.stringContaining('unrestricted-shell'),
  ]);
});

test('a command that links to a reviewed skill is not listed again', async () => {
  expect(await pathsIn({ ...skill(), '.claude/commands/notes.md': link('../../skills/notes/SKILL.md') })).toEqual([
    'skills/notes',
  ]);
});

test.each(['.', './', 'skills/**/*.md'])('include: [%j] selects the skill', async (glob) => {
  expect(await pathsIn(skill(), `include: ["${glob}"]`)).toEqual(['skills/notes']);
});

test('a plugin manifest that is a broken link is called that', async () => {
  const { findings } = await audit({ '.claude-plugin/marketplace.json': link('{ "plugins": [] }') });
  expect(findings).toMatchObject([
    { rule: 'structure/plugin-manifest', message: expect.stringContaining('symbolic link') },
  ]);
});
