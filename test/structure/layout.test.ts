import { describe, expect, test } from 'vitest';
import { audit, change, listed } from '../support/review.js';
import { BODY, described, manifest, named, skillAt, structureOf, withBody, withFields } from './manifests.js';

const plugin = (fields = {}) => ({ '.claude-plugin/plugin.json': JSON.stringify({ name: 'kit', ...fields }, null, 1) });
const marketplace = (entry) => ({
  '.claude-plugin/marketplace.json': JSON.stringify({
    name: 'shop',
    owner: { name: 'Shop' },
    plugins: [{ name: 'kit', ...entry }],
  }),
});
const distinct = (folder, name = folder.split('/').at(-1), extra = '') =>
  skillAt(folder, manifest(`name: ${name}\ndescription: Handles ${folder.replace(/\W/g, '')} paperwork${extra}`));

test.each([
  [skillAt('skills/notes'), ['spec']],
  [skillAt('.github/skills/notes'), ['vscode', 'copilot-cli']],
  [skillAt('.github/plugins/notes'), ['spec']],
  [skillAt('web/.agent/skills/notes'), ['antigravity']],
  [skillAt('.kilocode/skills-code/notes'), ['kilo-legacy']],
  [{ ...skillAt('skills/notes'), ...plugin() }, ['claude-code']],
  [{ ...skillAt('.agents/skills/notes'), '.claude/skills': { link: '../.agents/skills' } }, ['spec', 'claude-code']],
])('targets, case %#', async (files, targets) => {
  expect((await audit(files)).skills[0].targets).toEqual(targets);
});

test.each([
  ['a manifest in lower case', { 'skills/notes/skill.md': manifest() }, ['error file-name:1']],
  ['the same where it is unconfirmed', { '.cursor/skills/notes/skill.md': manifest() }, ['warning file-name:1']],
  ['a fixture', skillAt('tools/tests/bare', BODY), ['note delimiters:1']],
  ['a project that is a fixture', skillAt('tests/app/.codex/skills/bare', BODY), ['note delimiters:1']],
  ['a template', skillAt('template', named('skill-name')), ['note name:2']],
  [
    'the template of a plugin',
    {
      ...skillAt('templates/kit/skills/skill-template', named('Skill Name')),
      'templates/kit/.claude-plugin/plugin.json': '{"name":"kit"}',
    },
    ['note name:2'],
  ],
  ['a skill about templates', skillAt('skills/templates', named('notes')), ['error name:2']],
  ['a template that an agent loads', skillAt('.codex/skills/_template', BODY), ['error delimiters:1']],
  ['a page of a manual', { 'docs/plugins/skill.md': BODY }, ['note delimiters:1', 'note file-name:1']],
  ['a skill beside a manual', { 'docs/skills/notes/skill.md': manifest() }, ['error file-name:1']],
  ['a fixture without a body', skillAt('tests/notes', withBody('')), ['note empty-body:4']],
  ['fixtures of one name', { ...skillAt('tests/skills/a/notes'), ...skillAt('tests/skills/b/notes') }, []],
  [
    'a plugin about tests',
    { ...skillAt('plugins/e2e/skills/bare', BODY), 'plugins/e2e/.codex-plugin/plugin.json': '{ "name": "e2e" }' },
    ['error delimiters:1'],
  ],
  ['a skill about tests', skillAt('skills/tests/bare', BODY), ['error delimiters:1']],
  ['a skill for the tests', skillAt('tests/.codex/skills/bare', BODY), ['error delimiters:1']],
  [
    'a fixture that an agent loads',
    { ...skillAt('tests/bare', BODY), '.codex/skills/bare': { link: '../../tests/bare' } },
    ['error delimiters:1'],
  ],
  ['a sub-page', { ...skillAt('skills/notes'), ...skillAt('skills/notes/style', BODY) }, ['note delimiters:1']],
  [
    'a sub-page of a linked skill',
    {
      ...skillAt('skills/notes'),
      ...skillAt('skills/notes/style', BODY),
      '.codex/skills/notes': { link: '../../skills/notes' },
    },
    ['note delimiters:1', 'note location:1'],
  ],
  ['a name that only the specification minds', skillAt('.agents/skills/memo', named('notes')), ['error name:2']],
  [
    'the same with an agent for a target',
    { ...skillAt('.agents/skills/memo', named('notes')), '.claude/skills': { link: '../.agents/skills' } },
    ['warning name:2'],
  ],
  [
    "the same in a vendor's plugin",
    { ...skillAt('skills/memo', named('notes')), '.codex-plugin/plugin.json': '{ "name": "kit" }' },
    ['warning name:2'],
  ],
  ['a skill at the root', { 'SKILL.md': manifest() }, []],
  ['groups outside any root', skillAt('skills/team/notes'), []],
  ['groups for Claude Code', skillAt('.claude/skills/team/notes'), ['error location:1']],
  ['groups for Codex', skillAt('.codex/skills/team/notes'), ['warning location:1']],
  ['groups in the shared root', skillAt('.agents/skills/team/notes'), ['warning location:1']],
  ['a hidden folder for Codex', skillAt('.codex/skills/.team/notes'), ['error location:1']],
  ['no skills folder', skillAt('.claude/notes'), ['error location:1']],
  ['a folder that no Copilot reads', skillAt('.github/agents/skills/notes'), ['warning location:1']],
  ['no folder of its own', { '.claude/skills/SKILL.md': manifest() }, ['error location:1']],
  ["OpenCode's singular folder", skillAt('.opencode/skill/notes'), []],
  ['a mode folder', skillAt('.roo/skills-code/notes'), []],
  ['a shared mode folder', skillAt('.agents/skills-code/notes'), []],
  ['a mode folder without modes', skillAt('.claude/skills-code/notes'), ['error location:1']],
  [
    'modes against the folder',
    skillAt('.roo/skills-code/notes', withFields('modeSlugs: [ask]')),
    ['warning contradiction:4'],
  ],
  [
    'a deep skill linked up',
    { ...skillAt('.claude/skills/team/notes'), '.claude/skills/notes': { link: 'team/notes' } },
    [],
  ],
  [
    'a link of another name',
    { ...skillAt('skills/notes'), '.roo/skills/memo': { link: '../../skills/notes' } },
    ['error name:2'],
  ],
  [
    'a skill in a skill',
    { ...distinct('.claude/skills/ship'), ...skillAt('.claude/skills/ship/notes') },
    ['warning location:1'],
  ],
  [
    'a page that its skill points at',
    {
      ...skillAt('.claude/skills/ship', named('ship') + 'See notes/SKILL.md.'),
      ...distinct('.claude/skills/ship/notes'),
    },
    ['note location:1'],
  ],
  [
    'a skill in a skill for Codex, which finds it',
    { ...distinct('.codex/skills/ship'), ...skillAt('.codex/skills/ship/notes') },
    ['note location:1'],
  ],
  [
    'a manifest above the skills for Copilot',
    { '.github/skills/SKILL.md': manifest(), ...distinct('.github/skills/ship'), ...distinct('.github/skills/plan') },
    ['error location:1', 'warning location:1'],
  ],
  [
    'a manifest above the skills to install',
    { 'SKILL.md': manifest(), ...distinct('skills/ship') },
    ['note location:1'],
  ],
  ["a manifest above the project's own skills", { 'SKILL.md': manifest(), ...distinct('.claude/skills/ship') }, []],
  [
    'a linked manifest for Codex',
    { 'docs/notes.txt': manifest(), '.codex/skills/notes/SKILL.md': { link: '../../../docs/notes.txt' } },
    ['error location:1'],
  ],
  [
    'a link that only OpenClaw minds',
    { ...skillAt('vendor/notes'), '.agents/skills/notes': { link: '../../vendor/notes' } },
    ['note location:1'],
  ],
  ['a loose skill', { '.claude/skills/notes.md': manifest() }, ['error loose-file:1']],
  ['a loose skill outside any root', { 'skills/notes.md': manifest() }, ['warning loose-file:1']],
  ['a loose document', { '.claude/skills/notes.md': BODY }, ['warning loose-file:1']],
  ['a readme, and pages about skills', { '.claude/skills/README.md': BODY, 'docs/skills/notes.md': BODY }, []],
  ['a site’s page for a skill', { 'src/content/skills/notes.md': manifest() }, []],
  [
    'a plugin’s skill with another as its test data',
    { ...skillAt('skills/notes'), ...distinct('skills/notes/evals/cases/ship'), ...plugin() },
    ['note location:1'],
  ],
  ['groups in a plugin', { ...skillAt('skills/team/notes'), ...plugin() }, ['error location:1']],
  ['a group that the plugin lists', { ...skillAt('skills/team/notes'), ...plugin({ skills: './skills/team' }) }, []],
  [
    'a skill that the plugin passes over',
    { ...distinct('skills/team/ship'), ...skillAt('skills/old/notes'), ...plugin({ skills: ['./skills/team/ship'] }) },
    ['note location:1'],
  ],
  ['a missing skill', plugin({ skills: ['./skills/gone'] }), ['error plugin-manifest:4']],
  ['a path without ./', { ...skillAt('extra/notes'), ...plugin({ skills: 'extra' }) }, ['error plugin-manifest:3']],
  ['a folder without skills', { 'extra/a.txt': 'a', ...plugin({ skills: './extra' }) }, ['error plugin-manifest:3']],
  ['broken JSON', { '.claude-plugin/plugin.json': '{ "name": "kit", }' }, ['error plugin-manifest']],
  ['a missing plugin', marketplace({ source: './plugins/gone' }), ['error plugin-manifest:1']],
  ['a missing skill in a marketplace', marketplace({ source: './', skills: ['./gone'] }), ['error plugin-manifest:1']],
  ['a remote plugin', marketplace({ source: { source: 'github', repo: 'a/b' }, skills: ['./elsewhere'] }), []],
  ['a bare command', { '.claude/commands/Ship It.md': 'Ship $1 with $ARGUMENTS.\n' }, []],
  ['a command with a hint', { '.claude/commands/ship.md': manifest('argument-hint: [tag]') }, []],
  ['a broken command', { '.claude/commands/ship.md': manifest('description: Ships\nit') }, ['error invalid-yaml:3']],
])('%s', async (_, files, findings) => {
  expect(structureOf(await audit(files))).toEqual(findings);
});

test('removing a skill that a manifest lists fails the change', async () => {
  const listing = plugin({ skills: ['./extra/notes'] });
  expect(listed(await change({ ...listing, ...skillAt('extra/notes') }, listing), 'structure/')).toEqual([
    'new error structure/plugin-manifest .claude-plugin/plugin.json:4',
  ]);
});

test('upload limits count only for a target', async () => {
  const many = Array.from({ length: 500 }, (_, n) => [`skills/notes/data/${n}.txt`, 'x']);
  const files = { ...skillAt('skills/notes'), ...Object.fromEntries(many) };
  expect(structureOf(await audit(files))).toEqual([]);
  expect(structureOf(await audit(files, 'clients: [openai-api]'))).toEqual(['error size-limit']);
});

describe('the body', () => {
  const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;
  const held = {
    'skills/notes/references/Style Guide.md': 'Be brief.\n',
    'skills/notes/references/terms.md': 'Terms.\n',
    'docs/plan.md': 'Plan.\n',
  };

  test.each([
    [
      '[a](references/terms.md#top), [b](references/Style%20Guide.md), [c](../../docs/plan.md), [d](references/)',
      ['note outside-file:5'],
    ],
    ['[a](https://docs.example/a.md), [b](#top), [c](url), [d]({{page}}.md), `[e](gone.md)`', []],
    [fence('markdown', '[a](gone.md) and `scripts/gone.py`'), []],
    ['Save it as `references/summary.md`. For example, `scripts/rotate.py`.', []],
    ['In the project, run `scripts/ci/build.sh`.', []],
    ['Read [the guide](references/gone.md).', ['warning broken-reference:5']],
    ['![chart](assets/chart.png)', ['warning broken-reference:5']],
    ['Read [the terms][t].\n\n[t]: references/Terms.md', ['warning broken-reference:7']],
    ['Read [the terms](references\\terms.md).', ['warning broken-reference:5']],
    ['Run `scripts/gone.py`.', ['warning broken-reference:5']],
    ['Run scripts/gone.py first.', ['warning broken-reference:5']],
    ['Create the changelog with `python scripts/gone.py`.', ['warning broken-reference:5']],
    [fence('bash', 'cd docs\npython ${CLAUDE_SKILL_DIR}/tools/gone.py'), ['warning broken-reference:7']],
    [fence('', 'python scripts/gone.py'), ['warning broken-reference:6']],
    ['Open `/Users/dev1/notes/a.md`.', ['warning machine-path:5']],
    ['Open `C:\\Users\\dev1\\a.md`.', ['warning machine-path:5']],
    ['Open `/home/user/a.md`, `/home/runner/work/a` or https://site.example/home/page/a.', []],
    ['A build costs $1.', ['warning accidental-argument:5']],
    ['A build costs $1.50, a seat $2,000 and a site $5k.', []],
    ['The plan is $5 per month.', ['warning accidental-argument:5']],
    [fence('bash', "ls -l | awk '{n += $5}'"), ['warning accidental-argument:6']],
    [fence('bash', "ls -l | awk -F' ' '{print $1, $2}'"), []],
    ['Compare $0 with $1. It costs \\$1.50, or $250 a year.', []],
    ['', ['warning empty-body:4']],
  ])('%s', async (body, findings) => {
    expect(structureOf(await audit({ ...held, ...skillAt('skills/notes', withBody(body)) }))).toEqual(findings);
  });
});

describe('skills side by side', () => {
  test('the finding sits on the skill that loses, and names the winner', async () => {
    const { findings } = await audit({ ...distinct('.gemini/skills/notes'), ...distinct('.agents/skills/notes') });
    expect(findings).toMatchObject([
      {
        rule: 'structure/duplicate-name',
        severity: 'warning',
        skill: '.gemini/skills/notes',
        message: expect.stringMatching(/\.agents\/skills\/notes.*Gemini CLI uses that one/),
      },
    ]);
  });

  test.each([
    [
      'identical copies',
      { ...skillAt('.claude/skills/notes'), ...skillAt('.agents/skills/notes') },
      ['note duplicate-name:2'],
    ],
    [
      'one folder of skills',
      { ...distinct('skills/a/notes'), ...distinct('skills/b/notes') },
      ['warning duplicate-name:2'],
    ],
    [
      'a skill and a command',
      { ...skillAt('.claude/skills/notes'), '.claude/commands/notes.md': BODY },
      ['warning duplicate-name:1'],
    ],
    [
      'one name in two folders',
      { ...distinct('.claude/skills/notes'), ...distinct('.claude/skills/memo', 'notes') },
      ['warning duplicate-name:2', 'warning name:2'],
    ],
    ['roots that no client shares', { ...distinct('.roo/skills/notes'), ...distinct('.claude/skills/notes') }, []],
    ['two projects', { ...distinct('a/.claude/skills/notes'), ...distinct('b/.claude/skills/notes') }, []],
    ['two modes', { ...distinct('.roo/skills-code/notes'), ...distinct('.roo/skills-ask/notes') }, []],
    [
      'one description twice',
      { ...skillAt('skills/notes'), ...skillAt('skills/changes') },
      ['note similar-description:3'],
    ],
    [
      'a vague description',
      skillAt('skills/notes', described('A helpful skill for various things.')),
      ['note vague-description:3'],
    ],
    ['a short description in Chinese', skillAt('skills/notes', described('生成发布说明')), []],
  ])('%s', async (_, files, findings) => {
    expect(structureOf(await audit(files)).sort()).toEqual(findings);
  });

  test('a change that shadows an unchanged skill is told so', async () => {
    const base = distinct('.gemini/skills/notes');
    expect(listed(await change(base, { ...base, ...distinct('.agents/skills/notes') }), 'structure/')).toEqual([
      'new warning structure/duplicate-name .agents/skills/notes/SKILL.md:2',
    ]);
  });

  test('editions for two languages are told apart', async () => {
    const edition = (language) =>
      skillAt(
        `skills/${language}-notes`,
        named(`${language}-notes`).replace(
          'Drafts',
          `Reads ${language} sources, tests, tags, labels, commits and milestones, then drafts`,
        ),
      );
    expect(structureOf(await audit({ ...edition('java'), ...edition('kotlin') }))).toEqual([]);
  });
});

test('a copy of a plugin’s skill that is kept inside it gets only notes', async () => {
  const files = { ...plugin(), ...distinct('skills/notes'), ...distinct('skills/notes/upstream', 'notes') };
  const findings = listed(await audit(files), 'structure/').filter((line) => line.includes('upstream'));
  expect(new Set(findings.map((line) => line.split(' ')[1]))).toEqual(new Set(['note']));
});

test('a skill that lies directly in `skills` is not told to take that name', async () => {
  const { findings } = await audit(skillAt('kit/skills', named('notes')));
  expect(findings.find(({ rule }) => rule === 'structure/name').message).toContain('Move the skill into a folder');
});
