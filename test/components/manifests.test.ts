import { expect, test } from 'vitest';
import { audit, change } from '../support/review.js';
import { skill } from '../support/skills.js';
import { hooksFile, hooksRunning, json, marketplace, news, plugin, subagent } from './support.js';

const [CLAUDE, CODEX, CURSOR] = ['claude', 'codex', 'cursor'].map((vendor) => `.${vendor}-plugin/plugin.json`);
const $schema = 'https://agent-plugins.org/schemas/1.0.0/plugin.schema.json';
const entry = { name: 'tools', source: './tools' };

const severities = (review, rule) =>
  news(review, `structure/${rule}`)
    .map((finding) => finding.split(' ')[0])
    .join();

test.each([
  [CLAUDE, { name: undefined }, 'error'],
  [CLAUDE, { name: 'my tools' }, 'error'],
  [CLAUDE, { name: 'MyTools', version: 'one', extra: 1 }, ''],
  [CLAUDE, { version: 1 }, 'error'],
  [CLAUDE, { author: 'Team' }, 'warning'],
  [CLAUDE, { hook: './hooks.json' }, 'warning'],
  [CLAUDE, { hooks: './gone.json' }, 'error'],
  [CLAUDE, { agents: './agents' }, 'error'],
  [CLAUDE, { agents: ['./agents/auditor.md'] }, ''],
  [CLAUDE, { skills: './skills/notes/SKILL.md' }, 'error'],
  [CODEX, { name: undefined }, ''],
  [CODEX, { skills: 'skills' }, 'error'],
  [CODEX, { commands: './commands/' }, ''],
  [CODEX, { commands: './prompts/' }, 'error'],
  [CODEX, { keywords: 'notes' }, 'error'],
  [CURSOR, { skills: 'skills/*/SKILL.md', agents: 'agents' }, ''],
  [CURSOR, { name: 'Tools' }, 'warning'],
  ['plugin.json', { name: undefined }, 'error'],
  ['plugin.json', { $schema, name: 'my--tools' }, 'error'],
  ['plugin.json', { $schema, name: 'my.tools' }, ''],
  ['gemini-extension.json', {}, 'error'],
  ['gemini-extension.json', { version: '1.0.0' }, ''],
])('%s with %j: %s', async (manifest, fields, expected) => {
  expect(
    severities(await audit(plugin({ 'agents/auditor.md': subagent() }, fields, manifest)), 'plugin-manifest'),
  ).toBe(expected);
});

test('a plugin can name its skills folder before it has any skill', async () => {
  expect(news(await audit({ [CLAUDE]: json({ name: 'tools', skills: './skills/' }), 'skills/.gitkeep': '' }))).toEqual(
    [],
  );
});

test('of two manifests with one fault, the added one has the new finding', async () => {
  const base = { [`b/${CLAUDE}`]: '{}' };
  expect(news(await change(base, { ...base, [`a/${CLAUDE}`]: '{}' }))).toEqual([
    `error structure/plugin-manifest a/${CLAUDE}`,
  ]);
});

test('a broken manifest is less grave for a client that the config leaves out, and in test data', async () => {
  expect(severities(await audit(plugin({ [CODEX]: '{' }), 'clients: [claude-code]'), 'plugin-manifest')).toBe(
    'warning',
  );
  expect(severities(await audit({ [`test/fixtures/bad/${CODEX}`]: '{' }), 'plugin-manifest')).toBe('note');
});

test.each([
  [marketplace([entry]), ''],
  [marketplace([entry], { owner: undefined }), 'error'],
  [marketplace({ tools: entry }), 'error'],
  [marketplace([{ name: 'tools' }]), 'error'],
  [marketplace([{ ...entry, source: 'tools' }]), 'error'],
  [marketplace([{ ...entry, source: 'tools' }], { metadata: { pluginRoot: '.' } }), ''],
  [marketplace([{ ...entry, source: '../tools' }]), 'error'],
  [marketplace([{ ...entry, source: './dist/tools' }]), 'warning'],
  [marketplace([entry, entry]), 'warning'],
  [marketplace([{ ...entry, strict: false, skills: ['./skills/notes'] }]), 'error'],
  [marketplace([{ ...entry, source: 'tools' }], {}, '.cursor-plugin/marketplace.json'), ''],
  [
    marketplace(
      [{ ...entry, source: './' }],
      { metadata: { pluginRoot: './tools' } },
      '.cursor-plugin/marketplace.json',
    ),
    '',
  ],
  [
    marketplace(
      [{ ...entry, source: './tools' }],
      { metadata: { pluginRoot: 'tools' } },
      '.cursor-plugin/marketplace.json',
    ),
    '',
  ],
  [
    marketplace(
      [{ ...entry, source: './skills' }],
      { metadata: { pluginRoot: 'gone' } },
      '.cursor-plugin/marketplace.json',
    ),
    'error',
  ],
  [
    marketplace([{ ...entry, source: { source: 'local', path: './gone' } }], {}, '.agents/plugins/marketplace.json'),
    'error',
  ],
])('a marketplace, case %#', async (files, expected) => {
  expect(severities(await audit({ ...plugin(), ...files }), 'plugin-manifest')).toBe(expected);
});

test.each([
  ['hooks/hooks.json', '{ "hooks": ', 'error'],
  ['hooks/hooks.json', json(hooksRunning('date')), 'error'],
  ['hooks/hooks.json', json({ hooks: hooksRunning('date', 'OnStart') }), 'warning'],
  ['hooks/hooks.json', json({ hooks: hooksRunning(undefined, 'Stop') }), 'warning'],
  ['hooks/hooks.json', json({ hooks: hooksRunning(undefined, 'PreToolUse') }), 'error'],
  ['hooks/hooks.json', json({ modules: ['./gone.mjs'] }), 'error'],
  ['hooks/hooks.json', hooksFile('sh ${CLAUDE_PLUGIN_ROOT}/gone.sh'), 'warning'],
  ['hooks/hooks.json', hooksFile('node ${CLAUDE_PLUGIN_ROOT}/dist/start.js'), ''],
  ['hooks/hooks.json', hooksFile('sh "${CLAUDE_PLUGIN_ROOT:-.}/gone.sh"'), 'warning'],
  ['hooks/tsconfig.json', '{ /* loose */ }', ''],
  ['.mcp.json', json({ mcpServers: { tracker: { args: ['--stdio'] } } }), 'error'],
  ['.mcp.json', json({ tracker: { type: 'http', url: 'https://tracker.example/mcp' } }), ''],
])('%s, case %#', async (path, text, expected) => {
  expect(severities(await audit(plugin({ [path]: text })), 'agent-config')).toBe(expected);
});

test('a plugin or a skill that its neighbours’ list leaves out', async () => {
  const base = { ...plugin(), ...marketplace([entry]) };
  const other = (name) => ({ ...base, [`${name}/${CLAUDE}`]: json({ name }) });
  expect(news(await change(base, other('triage')))).toEqual([`warning structure/unlisted triage/${CLAUDE}`]);
  expect(news(await change(base, other('example-plugin')))).toEqual([]);

  const picking = { ...skill(), ...marketplace([{ name: 'all', source: './', skills: ['./skills/notes'] }]) };
  const added = await change(picking, { ...picking, ...skill({ folder: 'skills/tags' }) });
  expect(news(added, 'structure/unlisted')).toEqual(['warning structure/unlisted skills/tags/SKILL.md']);

  const choosy = { ...picking, ...skill({ folder: 'skills/a' }), ...skill({ folder: 'skills/b' }) };
  const another = await change(choosy, { ...choosy, ...skill({ folder: 'skills/tags' }) });
  expect(news(another, 'structure/unlisted')).toEqual(['note structure/unlisted skills/tags/SKILL.md']);
});

test.each([
  ['template/SKILL.md', 'template/SKILL.md.template'],
  ['docs/plugin/skill.md', 'docs/plugin/index.md'],
])('no skill is lost when %s becomes %s', async (before, after) => {
  const page = Object.values(skill())[0];
  expect(news(await change({ [before]: page }, { [after]: page }), 'structure/missing-manifest')).toEqual([]);
});

test.each([
  ['plugins/kit', 'error'],
  ['src/plugins/kit', 'warning'],
])('a missing file of the plugin in %s', async (folder, expected) => {
  const head = { [`${folder}/${CLAUDE}`]: '{ "name": "kit", "mcpServers": "./servers.json" }' };
  expect(severities(await change({}, head), 'plugin-manifest')).toBe(expected);
});

test.each([
  ['skills/tags/scripts/tag.sh', 1],
  ['skills/tags/SKILL.txt', 1],
  ['skills/_shared/scripts/tag.sh', 0],
  ['skills/images/logo.svg', 0],
])('a folder among skills that holds only %s', async (path, count) => {
  expect(news(await change(skill(), { ...skill(), [path]: 'date\n' }), 'structure/missing-manifest')).toHaveLength(
    count,
  );
});

test.each([
  ['.claude/skills', '../skills', 'error'],
  ['.claude/skills/notes', '../../skills/notes\n', 'error'],
  ['.claude/skills/notes', '../../skills/gone', ''],
  ['skills/notes/style.md', '../../docs/style.md', 'warning'],
])('%s as a text file with %j', async (path, text, expected) => {
  const base = { ...skill(), 'docs/style.md': 'Be brief.\n' };
  expect(severities(await change(base, { ...base, [path]: text }), 'link-as-text')).toBe(expected);
});

const edit = { 'skills/notes/style.md': 'Be brief.\n' };

test.each([
  ['a skill under the same version', plugin(edit, { version: '1.0.0' }), 'note'],
  ['a subagent under the same version', plugin({ 'agents/auditor.md': subagent() }, { version: '1.0.0' }), 'note'],
  ['a skill under a new version', plugin(edit, { version: '1.0.1' }), ''],
  ['a skill under no version', plugin(edit), ''],
  ['only the manifest', plugin({}, { version: '1.0.0', license: 'MIT' }), ''],
  [
    'another vendor’s version',
    plugin({ [CODEX]: json({ name: 'tools', version: '2.0.0' }) }, { version: '1.0.0' }),
    'note',
  ],
])('a change to %s', async (_, head, expected) => {
  expect(severities(await change(plugin({}, { version: '1.0.0' }), head), 'plugin-version')).toBe(expected);
});

test('a listed skill that lies at the repository’s root may be copied in by a build', async () => {
  const listing = (path) => ({
    ...skill(),
    'plugins/kit/.claude-plugin/plugin.json': JSON.stringify({ name: 'kit', skills: [path] }),
  });
  const severityOf = async (path) =>
    (await audit(listing(path))).findings.find(({ rule }) => rule === 'structure/plugin-manifest').severity;
  expect([await severityOf('./skills/notes'), await severityOf('./skills/gone')]).toEqual(['warning', 'error']);
});
