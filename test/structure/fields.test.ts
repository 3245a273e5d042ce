import { describe, expect, test } from 'vitest';
import { audit } from '../support/review.js';
import { BODY, described, DESCRIPTION, manifest, named, skillAt, structureOf, withFields } from './manifests.js';

const check = async (root, text, config?) => structureOf(await audit(skillAt(`${root}/notes`, text), config));
const ofLength = (length) => 'Drafts release notes '.padEnd(length, 'x');

describe('severity follows the target', () => {
  const colon = described('Drafts notes: fixes and features.');
  const unnamed = manifest(`description: ${DESCRIPTION}`);
  test.each([
    ['skills', colon, 'error invalid-yaml:3'],
    ['.agents/skills', colon, 'error invalid-yaml:3'],
    ['.claude/skills', colon, 'warning invalid-yaml:3'],
    ['.codex/skills', colon, 'warning invalid-yaml:3'],
    ['.cursor/skills', colon, 'warning invalid-yaml:3'],
    ['.roo/skills', colon, 'error invalid-yaml:3'],
    ['.warp/skills', colon, 'error invalid-yaml:3'],
    ['.kilo/skills', colon, 'warning invalid-yaml:3'],
    ['.kilocode/skills', colon, 'error invalid-yaml:3'],
    ['.claude/skills', `\uFEFF${manifest()}`, 'warning encoding:1'],
    ['.codex/skills', `\uFEFF${manifest()}`, 'error encoding:1'],
    ['.claude/skills', `\n${manifest()}`, 'error delimiters:1'],
    ['.warp/skills', `\n${manifest()}`, 'warning delimiters:1'],
    ['.gemini/skills', manifest().replace('\n---\n', '\n----\n'), 'error delimiters:4'],
    ['.claude/skills', BODY, 'warning delimiters:1'],
    ['.claude/skills', described('Drafts release notes\nfrom changes.'), 'error invalid-yaml:4'],
    ['.claude/skills', described('Drafts release notes for #releases.'), 'error misread-value:3'],
    ['.claude/skills', unnamed, 'warning name:1'],
    ['.opencode/skills', unnamed, 'error name:1'],
    ['.claude/skills', named('other'), 'warning name:2'],
    ['.github/skills', named('other'), 'error name:2'],
    ['.claude/skills', described(ofLength(1025)), 'warning description:3'],
    ['.claude/skills', described(`${ofLength(1000)}\nwhen_to_use: ${ofLength(600)}`), 'error description:3'],
    ['.codex/skills', described(ofLength(1025)), 'error description:3'],
    ['skills', described(`${ofLength(1023)}😀`), 'warning description:3'],
    ['.roo/skills', described(`${ofLength(1023)}😀`), 'error description:3'],
    ['skills', described('Drafts <release> notes weekly.'), 'note description:3'],
    ['.github/skills', described('Drafts <release> notes weekly.'), 'error description:3'],
    ['skills', withFields('effort: extreme'), 'warning field-value:4'],
    ['.claude/skills', withFields('effort: extreme'), 'error field-value:4'],
    ['.claude/skills', withFields('context: inline'), 'warning field-value:4'],
    ['.roo/skills', withFields('modeSlugs: code'), 'error field-value:4'],
    ['skills', withFields(`compatibility: ${ofLength(501)}`), 'error field-value:4'],
    ['.claude/skills', withFields(`compatibility: ${ofLength(501)}`), 'note field-value:4'],
  ])('%s, case %#', async (root, text, finding) => {
    expect(await check(root, text)).toEqual([finding]);
  });

  test.each([
    ['claude-upload', withFields('version: 1.0.0'), 'error unknown-field:4'],
    ['claude-upload', withFields('model: inherit'), 'error unknown-field:4'],
    ['claude-upload', described('Drafts notes for releases > 1.'), 'error description:3'],
    ['skills-ref', withFields('allowed-tools: [Read]'), 'error invalid-yaml:4'],
    ['skills-ref', described('Drafts release notes --- weekly.'), 'error misread-value:3'],
    ['openclaw', withFields('metadata:\n  openclaw:\n    os: [macos]'), 'error openclaw-metadata:6'],
  ])('%s as a target, case %#', async (client, text, finding) => {
    expect(await check('skills', text, `clients: [${client}]`)).toEqual([finding]);
    expect(await check('skills', text)).not.toContain(finding);
  });
});

test.each([
  ['Notes', 'error'],
  ['my_notes', 'error'],
  ['my--notes', 'error'],
  ['notes-', 'error'],
  ['n'.repeat(65), 'error'],
  ['notes!', 'error'],
  ['笔记', 'warning'],
  ['2048', 'warning'],
])('the name %s, in a folder to match', async (name, severity) => {
  expect(structureOf(await audit(skillAt(`skills/${name}`)))).toEqual([`${severity} name:2`]);
});

test('reserved names count only for the client that reserves them', async () => {
  expect(structureOf(await audit(skillAt('skills/claude-notes')))).toEqual([]);
  expect(structureOf(await audit(skillAt('skills/claude-notes'), 'clients: [claude-upload]'))).toEqual([
    'error name:2',
  ]);
  expect(structureOf(await audit(skillAt('.claude/skills/synced')))).toEqual(['error name']);
});

const hook = (event, handler) => `hooks:\n  ${event}:\n    - matcher: Edit\n      hooks:\n        - ${handler}`;
const openclaw = (settings) => `metadata: { "openclaw": ${JSON.stringify(settings)} }`;

test.each([
  ['user-invocable: "true"', ['warning field-value:4']],
  ['disable-model-invocation: true\nuser-invocable: true\neffort: max\ncontext: fork\nagent: Plan', []],
  ['version: 1.0.0\ncontent: docs\nmetadata:\n  tags: [a, b]\n  major: 2', ['note unknown-field:4']],
  ['metadata:\n  version: 1.10', ['note field-value:5']],
  ['metadata: docs', ['warning field-value:4']],
  ['user-invocable: never', ['warning field-value:4']],
  ['argument-hint: [tag]', ['warning field-value:4']],
  ['model: [a, b]', ['warning field-value:4']],
  ['compatibility: [git]', ['error field-value:4']],
  ['user-invokable: false', ['warning misspelt-field:4']],
  ['allowedTools: Read', ['warning misspelt-field:4']],
  ['modle: small', ['warning misspelt-field:4']],
  ['lisence: MIT', ['warning misspelt-field:4']],
  ['parent: core', ['note unknown-field:4']],
  ['contact: docs team', ['note unknown-field:4']],
  ['disable-model-invocation: true\nuser-invocable: false', ['warning contradiction:5']],
  ['agent: Plan', ['warning contradiction:4']],
  ['command-dispatch: tool', ['warning contradiction:4']],
  ['modeSlugs: [code]\nmode: ask', ['warning contradiction:5']],
  [hook('PreToolUse', '{ type: prompt, prompt: Check it }'), []],
  [hook('pre-tool-call', '{ type: prompt, prompt: Check it }'), ['warning hooks:5']],
  [hook('Stop', '{ type: script }'), ['warning hooks:8']],
  [hook('Stop', '{ type: http }'), ['warning hooks:8']],
  ['hooks:\n  Stop: echo done', ['warning hooks:5']],
  ['hooks: [Stop]', ['warning hooks:4']],
  [openclaw({ os: ['linux'], requires: { bins: ['git'] }, install: [{ kind: 'brew', formula: 'git' }] }), []],
  [openclaw({ requires: { bin: ['git'] } }), ['warning openclaw-metadata:4']],
  [openclaw({ install: [{ kind: 'apt', package: 'git' }] }), ['warning openclaw-metadata:4']],
  [openclaw({ install: [{ kind: 'go' }] }), ['warning openclaw-metadata:4']],
  [openclaw({ install: [{ kind: 'download', url: 'ftp://files.example/a' }] }), ['warning openclaw-metadata:4']],
  ['metadata:\n  clawdbot:\n    always: true', ['warning openclaw-metadata:5']],
])('%s', async (fields, findings) => {
  expect(await check('skills', withFields(fields))).toEqual(findings);
});

test('a misspelt description is one error, which names the field', async () => {
  const { findings } = await audit(skillAt('skills/notes', manifest(`name: notes\ndescripton: ${DESCRIPTION}`)));
  expect(findings).toMatchObject([{ severity: 'error', line: 3, message: expect.stringContaining('`description`') }]);
});

test.each([
  ['interface:\n  display_name: Notes\n  brand_color: "#1A73E8"\n  icon_small: ./assets/a.svg\n', []],
  ['interface:\n  display_name: Notes: all\n', ['error codex-sidecar:2']],
  ['policy:\n  allow_implicit_invocation: never\n', ['error codex-sidecar:2']],
  ['policy:\n  allow_implicit_invocation: false\n  allow_implicit_invocation: true\n', ['error codex-sidecar:3']],
  ['policy:\n  allow-implicit-invocation: false\n', ['warning codex-sidecar:2']],
  ['interface:\n  brand_color: #1A73E8\n', ['warning codex-sidecar:2']],
  ['interface:\n  icon_large: logo.png\n', ['warning codex-sidecar:2']],
  ['dependencies:\n  tools:\n    - type: mcp\n', ['warning codex-sidecar:3']],
])('agents/openai.yaml: %s', async (text, findings) => {
  const files = {
    ...skillAt('.codex/skills/notes'),
    '.codex/skills/notes/agents/openai.yaml': text,
    '.codex/skills/notes/assets/a.svg': '<svg/>',
  };
  expect(structureOf(await audit(files))).toEqual(findings);
});

test.each([
  ['license: MIT\nmetadata:\n  version: 1.2.0-rc.1+7', []],
  ['license: ""\nmetadata:\n  version: 1.2.0', ['error required-field:4']],
  ['license: MIT\nmetadata:\n  version: v1.2.0', ['error required-field:6']],
  ['license: MIT\nmetadata:\n  version: 1.2', ['error required-field:6']],
  ['license: MIT', ['error required-field:1']],
])('require: %s', async (fields, findings) => {
  expect(await check('skills', withFields(fields), 'require: [license, metadata.version]')).toEqual(findings);
});

describe('the load matrix', () => {
  const clientsOf = async (files) => (await audit(files)).skills[0].clients;

  test('a sound skill loads everywhere', async () => {
    expect(new Set(Object.values(await clientsOf(skillAt('skills/notes'))))).toEqual(new Set(['loads']));
  });

  test.each([
    [withFields('argument-hint: [a] [b]'), { codex: 'loads', openclaw: 'dropped', 'claude-code': 'loads' }],
    [withFields('metadata:\n\tteam: docs'), { vscode: 'loads', roo: 'loads', openclaw: 'dropped', cursor: 'unknown' }],
    [described(ofLength(1025)), { codex: 'degraded', roo: 'dropped', 'gemini-cli': 'loads', cursor: 'unknown' }],
    [withFields('model: inherit'), { 'claude-code': 'loads', 'skills-ref': 'dropped', spec: 'loads', vjsp: 'unknown' }],
    [named('other'), { vscode: 'degraded', roo: 'dropped', codex: 'loads' }],
  ])('case %#', async (text, clients) => {
    expect(await clientsOf(skillAt('skills/notes', text))).toMatchObject(clients);
  });

  test('it stays the same with a rule off', async () => {
    const files = skillAt('skills/notes', described('Drafts notes: fixes and features.'));
    const review = await audit(files, 'rules: { structure/invalid-yaml: off }');
    expect(structureOf(review)).toEqual([]);
    expect(review.skills[0].clients).toEqual({ ...(await clientsOf(files)), roo: 'dropped' });
  });

  test('a harmless fault does not answer for a grave one beside it', async () => {
    const text = described('Drafts notes: fixes and features.').replace('\n---', '\n--- ');
    expect(await check('.github/skills', text)).toEqual(['error invalid-yaml:3', 'warning delimiters:4']);
  });

  test('a fault in the name is found beside a field that cannot be read', async () => {
    expect(await check('skills', named('Notes\ntags: [a, b'))).toEqual(['error name:2', 'error invalid-yaml:3']);
  });

  test('two faults that a client survives one at a time are reported when it fails on both', async () => {
    const text = described('Drafts notes: fixes and features.').replace('---', '--- ');
    expect(await check('.opencode/skills', text)).toContain('error parser-difference:1');
  });

  test('it agrees with the finding on a skill that lies too deep in a plugin', async () => {
    const files = { ...skillAt('skills/team/notes'), '.claude-plugin/plugin.json': '{ "name": "kit" }' };
    expect(await clientsOf(files)).toMatchObject({ 'claude-code': 'dropped', codex: 'loads' });
  });

  test('a client drops what lies too deep in its own folder', async () => {
    expect(await clientsOf(skillAt('.claude/skills/team/notes'))).toMatchObject({
      'claude-code': 'dropped',
      opencode: 'loads',
      roo: 'loads',
    });
  });
});
