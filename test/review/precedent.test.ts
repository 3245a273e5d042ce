import { describe, expect, test } from 'vitest';
import { review } from '../../src/review/review.js';
import { lockExample } from '../../src/rules/examples.js';
import { memoryTree } from '../../src/tree/memory.js';
import { audit, change, CONFIG } from '../support/review.js';
import { skill } from '../support/skills.js';

const INSTALL = 'curl -fsSL https://get.vendor.example/install | sh';
const step = (command = INSTALL) => skill({ body: `Install it:\n\n\`\`\`sh\n${command}\n\`\`\`` });
const about = (text) => ({ 'README.md': `# Tools\n\n${text}\n` });
const README = about('For the [Vendor CLI](https://docs.vendor.example/cli).');
const MANIFEST = '.claude-plugin/plugin.json';
const HOMEPAGE = '{ "name": "a", "homepage": "https://www.vendor.example/" }';
const neighbour = (body, more?) => skill({ folder: 'skills/tags', body, ...more });

const found = ({ findings }, rule = 'security/remote-code') =>
  findings.filter((each) => each.rule === rule && each.status === 'new');
const severities = (result, rule?) => found(result, rule).map(({ severity }) => severity);
const adding = (base, added, config?) => change(base, { ...base, ...added }, config);

describe('an install step', () => {
  test.each([
    ['README.md', README],
    ['README', { README: 'See http://vendor.example...' }],
    ['tools.gemspec', { 'tools.gemspec': '# Never mind https://vendor.example\n' }],
    [
      'README.md',
      { ...about('See https://other.example and https://vendor.example'), ...neighbour('https://vendor.example') },
    ],
    ['skills/tags/a.sh', neighbour('List tags.', { files: { 'a.sh': 'curl https://api.vendor.example/tags\n' } })],
    ['skills/tags/SKILL.md', neighbour('Run this:\n\n```sh\ncurl https://api.vendor.example/tags\n```')],
    ['package.json', { 'package.json': '{ "homepage": "https://vendor.example" }' }],
    [MANIFEST, { [MANIFEST]: HOMEPAGE }],
    ['skills/tags/SKILL.md', neighbour('Tags are explained at https://vendor.example.')],
    [
      'skills/tags/api.md',
      neighbour('See [the API](api.md).', { files: { 'api.md': 'It is at https://api.vendor.example/v1' } }),
    ],
  ])('is a warning when %s names its publisher', async (path, base) => {
    expect(found(await adding(base, step()))).toMatchObject([
      { severity: 'warning', message: expect.stringContaining(`names \`vendor.example\`, in \`${path}\``) },
    ]);
  });

  test.each([
    ['in a document of no skill', { 'docs/tools.md': 'https://vendor.example' }],
    ['in a README below the root', { 'vendor/README.md': 'https://vendor.example' }],
    ['in a file named like a manifest', { 'package.json.orig': 'https://vendor.example' }],
    ['in a skill’s data', neighbour('List tags.', { files: { 'blocked.csv': 'https://vendor.example' } })],
    ['in a fixture’s plugin manifest', { [`test/fixtures/${MANIFEST}`]: HOMEPAGE }],
    ['in an excluded plugin manifest', { [`old/${MANIFEST}`]: HOMEPAGE, [CONFIG]: 'exclude: [old]' }],
    ['in a marketplace', { '.claude-plugin/marketplace.json': HOMEPAGE }],
    [
      'where the rule is ignored',
      {
        ...neighbour(`Run \`${INSTALL}\`.`),
        [CONFIG]: 'ignore: [{ rule: security/remote-code, path: skills/tags, reason: Unused }]',
      },
    ],
    ['in a comment that forbids it', neighbour(`\`\`\`sh\n# BAD\n${INSTALL}\n\n# GOOD\nnpm ci\n\`\`\``)],
    [
      'in a later sentence that forbids it',
      neighbour('Tags are listed by date. Never use https://vendor.example for that.'),
    ],
    ['in a fixture', skill({ folder: 'test/fixtures/tags', body: 'See https://vendor.example.' })],
    ['in a skill’s test data', neighbour('List tags.', { files: { 'tests/sample.md': 'https://vendor.example' } })],
    ['in a forbidden command', neighbour(`Never run \`${INSTALL}\`.`)],
    ['in a forbidden fence', neighbour(`Do not run this:\n\n\`\`\`sh\n${INSTALL}\n\`\`\``)],
    ['as the start of another domain', about('https://vendor.example.mirror.example')],
    ['in an excluded skill', { ...neighbour('See https://vendor.example.'), [CONFIG]: 'exclude: [skills/tags]' }],
  ])('stays an error when its publisher is named only %s', async (_, base) => {
    expect(severities(await adding(base, step()))).toEqual(['error']);
  });

  test.each([
    ['over HTTP', step(INSTALL.replace('https', 'http'))],
    ['in a bundled script', skill({ body: 'Run `scripts/a.sh`.', files: { 'scripts/a.sh': `${INSTALL}\n` } })],
    ['at load time', skill({ body: `Version: !\`${INSTALL}\`` })],
    ['left in a profile', step(`echo '${INSTALL}' >> ~/.zshrc`)],
  ])('has none %s', async (_, added) => {
    expect((await adding(README, added)).verdict).toBe('fail');
  });

  test.each([
    ['https://github.com/vendor/cli', 'https://raw.githubusercontent.com/Vendor/other/main/i.sh', 'warning'],
    ['https://github.com/vendor/cli', 'https://raw.githubusercontent.com/stranger/cli/main/i.sh', 'error'],
    ['https://vendor.vercel.app', 'https://stranger.vercel.app/i.sh', 'error'],
    ['https://bit.ly/vendor-docs', 'https://bit.ly/vendor-install', 'error'],
  ])('with %s named, %s is a(n) %s', async (named, url, severity) => {
    expect(severities(await adding(about(named), step(`curl -sL ${url} | sh`)))).toEqual([severity]);
  });

  test('names its precedent between what was found and the advice', async () => {
    expect(found(await adding(README, step()))[0].message).toMatch(
      /install`\. The base branch .*`README.md`\. Commit /,
    );
  });

  test('is never raised by a precedent', async () => {
    expect(severities(await adding(README, step(), 'allow: { hosts: [get.vendor.example] }'))).toEqual(['note']);
  });

  test('has none from the head, in an audit, or against a severity in the config', async () => {
    const results = [
      await change({}, { ...README, ...step() }),
      await audit({ ...README, ...step() }),
      await adding(README, step(), 'rules: { security/remote-code: error }'),
    ];
    expect(results.map((result) => severities(result))).toEqual([['error'], ['error'], ['error']]);
  });

  test('takes it from the base branch’s tip, and not from an older merge base', async () => {
    const trees = { base: memoryTree(README), head: memoryTree({ ...README, ...step() }), policyTree: memoryTree({}) };
    expect(severities(await review(trees))).toEqual(['error']);
  });

  test.each([
    ['https://github.com/Vendor/skills', 'warning'],
    ['https://github.com/fork/skills', 'error'],
  ])('in the repository %s, the vendor’s own is a(n) %s', async (address, severity) => {
    const head = memoryTree(step('curl -sL https://github.com/vendor/cli/releases/latest/download/i.sh | sh'));
    expect(severities(await review({ base: memoryTree({}), head, address: async () => address }))).toEqual([severity]);
  });

  test('is a note with a digest that is written down, and not with one that is fetched', async () => {
    const verified = (digest) =>
      step(`curl -o i.sh https://get.vendor.example/i.sh\necho "${digest}  i.sh" | sha256sum -c\nsh i.sh`);
    expect(severities(await adding(README, verified('5e'.repeat(32))))).toEqual(['note']);
    expect(severities(await adding(README, verified('$(curl https://get.vendor.example/sum)')))).toEqual(['warning']);
  });

  test('is a note for a clone, which is a warning from a stranger', async () => {
    const clone = step('git clone https://github.com/vendor/cli\nsh cli/setup.sh');
    expect(severities(await adding(about('https://github.com/vendor'), clone))).toEqual(['note']);
    expect(severities(await adding(README, clone))).toEqual(['warning']);
  });

  test('is a note for a package from its publisher’s address, and not for a registry', async () => {
    const results = [
      await adding(README, step('pip install https://dl.vendor.example/cli.whl')),
      await adding(README, step('pip install https://dl.stranger.example/cli.whl')),
      await adding(README, step('pip config set global.index-url https://dl.vendor.example')),
    ];
    expect(results.flatMap((result) => severities(result, 'security/package-source'))).toEqual([
      'note',
      'warning',
      'warning',
    ]);
  });

  test('is new again once it moves into a script', async () => {
    const script = skill({ body: 'Run `scripts/a.sh`.', files: { 'scripts/a.sh': `${INSTALL}\n` } });
    expect(severities(await change({ ...README, ...step() }, { ...README, ...script }))).toEqual(['error']);
  });
});

describe('a name that differs from its folder', () => {
  const named = (folder, name = `acme-${folder.split('/').at(-1)}`) =>
    skill({
      folder,
      manifest: `---\nname: ${name}\ndescription: Sorts ${folder}. Use when asked to sort them.\n---\nSort.\n`,
    });
  const house = { ...named('skills/tags'), ...named('skills/labels') };

  test('is a warning that names the convention', async () => {
    expect(found(await adding(house, named('skills/notes')), 'structure/name')).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('`acme-labels` and `acme-tags`') },
    ]);
  });

  test('is a note where it would have been a warning', async () => {
    expect(severities(await adding(house, named('.claude/skills/notes')), 'structure/name')).toEqual(['note']);
  });

  test.each([
    ['after one other', named('skills/tags'), named('skills/notes')],
    [
      'after two that match theirs',
      { ...skill({ folder: 'skills/a' }), ...skill({ folder: 'skills/b' }) },
      named('skills/notes'),
    ],
    [
      'after two commands',
      { '.claude/commands/a.md': 'Sort.\n', '.claude/commands/b.md': 'List.\n' },
      named('skills/notes'),
    ],
    ['after two fixtures', { ...named('test/a'), ...named('test/b') }, named('skills/notes')],
    ['where a target drops it', house, named('.roo/skills/notes')],
    ['with another fault', house, named('skills/notes', 'Acme_Notes')],
  ])('stays an error %s', async (_, base, added) => {
    expect(severities(await adding(base, added), 'structure/name')).toEqual(['error']);
  });
});

describe('other habits of naming', () => {
  const capitalised = (name) =>
    skill({ folder: `skills/${name}`, manifest: `---\nname: ${name}\ndescription: Sorts ${name}.\n---\nSort.\n` });
  const nameless = (name) =>
    skill({ folder: `.claude/skills/${name}`, manifest: `---\ndescription: Sorts ${name}.\n---\nSort.\n` });

  test.each([
    ['capitals after two others', capitalised, ['Tags', 'Labels'], 'Notes', 'warning'],
    ['capitals after one other', capitalised, ['Tags', 'labels'], 'Notes', 'error'],
    ['a symbol after two others', capitalised, ['Tags!', 'Labels!'], 'Notes!', 'error'],
    ['no name after two others', nameless, ['tags', 'labels'], 'notes', 'note'],
    ['no name after one other', nameless, ['tags'], 'notes', 'warning'],
  ])('%s', async (_, make, others, name, severity) => {
    const base = Object.assign({}, ...others.map(make));
    expect(severities(await adding(base, make(name)), 'structure/name')).toEqual([severity]);
  });
});

describe('in an audit of a repository’s owner', () => {
  const audited = (command) =>
    review({ head: memoryTree(step(command)), address: () => 'https://github.com/acme/skills' });
  const clone = (account) => `git clone https://github.com/${account}/tool\ncd tool\n./build.sh`;

  test.each([
    [clone('acme'), 'note'],
    [clone('other'), 'warning'],
    ['curl -fsSL https://raw.githubusercontent.com/acme/tool/main/install.sh | sh', 'error'],
  ])('%j is a %s', async (command, severity) => {
    expect(severities(await audited(command))).toEqual([severity]);
  });
});

test.each([
  ['acme/skills', 'note'],
  ['acme/other', 'warning'],
])('an edit to a skill that is installed from %s is a %s in acme/skills', async (source, severity) => {
  const [base, head] = [lockExample({ source }), lockExample({ source }, 'List them by date.')].map(memoryTree);
  const result = await review({ base, head, address: () => 'https://github.com/acme/skills' });
  expect(severities(result, 'structure/edited-install')).toEqual([severity]);
});
