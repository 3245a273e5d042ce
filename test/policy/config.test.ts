import { describe, expect, test } from 'vitest';
import { review } from '../../src/review/review.js';
import { memoryTree } from '../../src/tree/memory.js';
import { audit, change, CONFIG, listed } from '../support/review.js';
import { riskySkill, skill } from '../support/skills.js';

const proposing = (config, base?) => change(base === undefined ? {} : { [CONFIG]: base }, { [CONFIG]: config });

test.each([
  ['# Policy\nfail_on: never', 2, '`fail_on` is not a known key. Did you mean `fail-on`?'],
  ['fail-on: warnings', 1, '`fail-on` must be error, warning or never, not `warnings`. Did you mean `warning`?'],
  ['clients:\n  - codex\n  - claude_code', 3, 'Did you mean `claude-code`?'],
  ['clients: codex', 1, '`clients` must be `auto` or a list'],
  ['rules:\n  security/remote-cod: off', 2, 'is not a rule. Did you mean `security/remote-code`?'],
  ['rules: { remote-code: off }', 1, 'Did you mean `security/remote-code`?'],
  ['ignore:\n  - rule: security/remote-code', 2, '`ignore[0].reason` is missing.'],
  ['ignore: [{ rule: security/remote-code, reason: " " }]', 1, '`ignore[0].reason` must not be empty.'],
  [
    'budgets:\n  body: 3,000',
    2,
    '`budgets.body` must be a whole number such as 3000, without quotes or separators, not `3,000`.',
  ],
  ['allow: { hosts: ["https://corp.example"] }', 1, 'not a URL'],
  ['include: ["!vendor"]', 1, 'under `exclude`'],
  ['exclude:\n  - **/fixtures', 2, 'Quote any value that starts with `*`'],
  ['include: &all [a]\nexclude: *all\nallow:\n  hosts: [*.corp.example]', 4, 'Quote any value that starts with `*`'],
  ['# Policy\rfail_on: never\r', 2, 'is not a known key'],
  ['fail-on: never\nfail-on: error', 2, 'Invalid YAML'],
  ['fail-on: error\n---\nfail-on: never', 2, 'A second YAML document'],
  ['```yaml\nfail-on: error\n```', 1, 'a Markdown code fence'],
  ['fail-on:\u00a0error\nclients: auto', 1, 'a no-break space'],
  ['- fail-on', 1, 'must be a mapping'],
  ['patterns:\n  - { id: a, pattern: "(?<=a)b(", message: No }', 2, 'not a valid RE2 pattern'],
  [Buffer.from('# Policy\n# Caf\xe9\n', 'latin1'), 2, 'Save it as UTF-8'],
])('proposing %j fails on line %i', async (config, line, message) => {
  const { verdict, findings } = await proposing(config);
  expect(findings).toMatchObject([
    { rule: 'policy/invalid-config', path: CONFIG, line, message: expect.stringContaining(message) },
  ]);
  expect(verdict).toBe('fail');
});

test.each([
  ['a byte-order mark', '\uFEFFfail-on: never\n'],
  ['CRLF', '# Policy\r\nfail-on: never\r\n'],
  ['UTF-16', Buffer.from('\uFEFFfail-on: never\n', 'utf16le')],
  ['an inner key with nothing under it', 'fail-on: never\nallow:\n  hosts:\n    # - corp.example\n'],
  ['a key with nothing under it', 'fail-on: never\nexclude:\n  # - vendor\n'],
])('reads a config with %s', async (_, config) => {
  expect((await audit(riskySkill(), config)).verdict).toBe('pass');
});

test.each([
  ['allow: { hosts: [“corp.example”], tools: [‘Read’] }', 'allow: { hosts: [corp.example], tools: [Read] }', true],
  ["require-files: ['docs\\*.md']", "require-files: ['docs/*.md']", true],
  ["exclude: ['docs/a\\.b']", "exclude: ['docs/a/.b']", false],
  ["exclude: ['app/\\[id\\]']", "exclude: ['app//[id/]']", false],
  ['name-pattern: “a”', 'name-pattern: a', false],
])('`%s` means `%s`: %s', async (config, plain, isSame) => {
  const { configChanges, findings } = await proposing(config, plain);
  expect(findings.map(({ rule }) => rule)).not.toContain('policy/invalid-config');
  expect(configChanges.length === 0).toBe(isSame);
});

test('reads the config under the other YAML extension', async () => {
  expect((await audit({ ...riskySkill(), '.github/skill-review.yaml': 'fail-on: never' })).verdict).toBe('pass');
});

test.each([
  'fail-on: never',
  'exclude: ["**"]',
  'include: []',
  'rules: { security/remote-code: off }',
  'allow: { hosts: ["*"] }',
  'ignore: [{ rule: "security/*", reason: Fine }]',
])('%s counts from the base, and not from the change that brings it', async (config) => {
  const brought = await change({}, { ...riskySkill(), [CONFIG]: config });
  expect([brought.verdict, listed(brought, 'policy/')]).toEqual(['fail', [`new warning policy/loosened ${CONFIG}:1`]]);
  expect((await change({}, riskySkill(), config)).verdict).toBe('pass');
});

test('policy comes from the base branch’s tip, not from the merge base', async () => {
  const lenient = { [CONFIG]: 'fail-on: never' };
  const sides = { base: memoryTree(lenient), head: memoryTree({ ...lenient, ...riskySkill() }) };
  expect((await review({ ...sides, policyTree: memoryTree({}) })).verdict).toBe('fail');
});

test('a config’s changes are listed, loosening first', async () => {
  const { configChanges } = await proposing('fail-on: warning\nbudgets: { body: 9000 }', 'require: [license]');
  expect(configChanges).toEqual([
    { effect: 'loosens', message: '`require` loses `license`.' },
    { effect: 'loosens', message: '`budgets.body` goes from 5,000 to 9,000.' },
    { effect: 'tightens', message: '`fail-on` goes from error to warning.' },
  ]);
});

test('a first config is compared with the organisation’s', async () => {
  const fallbackConfig = async () => ({ path: CONFIG, bytes: Buffer.from('fail-on: warning') });
  const { configChanges } = await review({ base: memoryTree({}), head: memoryTree({ [CONFIG]: '' }), fallbackConfig });
  expect(configChanges).toEqual([{ effect: 'loosens', message: '`fail-on` goes from warning to error.' }]);
});

test('deleting a strict config loosens it', async () => {
  expect(listed(await change({ [CONFIG]: 'fail-on: warning' }, {}))).toEqual([`new warning policy/loosened ${CONFIG}`]);
});

describe('a broken config on the base', () => {
  const broken = 'fail-on: sometimes\ncolour: red\nflavour: mint';

  test('stops the review of a skill, naming the line', async () => {
    await expect(change({}, skill(), broken)).rejects.toThrow(`${CONFIG}:1: \`fail-on\` must be`);
  });

  test('does not block a change that touches no skill', async () => {
    expect((await change(skill(), { ...skill(), 'a.txt': 'a' }, broken)).verdict).toBe('pass');
  });

  test('does not block its own repair', async () => {
    expect((await proposing('fail-on: error', broken)).verdict).toBe('pass');
  });

  test('keeps its sound keys in force during the repair', async () => {
    const head = { ...skill(), [CONFIG]: 'fail-on: error' };
    expect((await change({ [CONFIG]: `${broken}\nrequire: [license]` }, head)).verdict).toBe('fail');
  });
});

test('a config path must exist, unless the change adds it', async () => {
  const run = (head) => review({ base: memoryTree({}), head: memoryTree(head), configPath: 'ci/policy.yml' });
  await expect(run(skill())).rejects.toThrow('`ci/policy.yml` is not on the base branch');
  expect((await run({ ...riskySkill(), 'ci/policy.yml': 'fail-on: never' })).verdict).toBe('fail');
});

describe('a team’s pattern', () => {
  const config = (pattern, rest = '') =>
    `patterns: [{ id: staging, pattern: '${pattern}', message: Use production., severity: error${rest} }]`;
  const files = skill({ body: 'Call staging.corp.example.', files: { 'references/a.md': '\nSTAGING.corp.example' } });

  test('is reported on each line that it matches', async () => {
    expect(listed(await audit(files, config('(?i)staging\\.')), 'policy/')).toEqual([
      'new error policy/custom/staging skills/notes/SKILL.md:5',
      'new error policy/custom/staging skills/notes/references/a.md:2',
    ]);
  });

  test('can be limited to some files', async () => {
    expect(listed(await audit(files, config('(?i)staging', ', files: [references]')), 'policy/')).toHaveLength(1);
  });

  test('finishes where a backtracking engine would not', async () => {
    expect(listed(await audit(skill({ body: `${'a'.repeat(5000)}!` }), config('^(a+)+$')), 'policy/')).toEqual([]);
  });
});
