import { describe, expect, test } from 'vitest';
import { CLIENT_IDS } from '../../src/clients/ids.js';
import { renderComment } from '../../src/report/markdown/comment.js';
import { renderInline } from '../../src/report/markdown/inline.js';
import { rulesUrlFrom } from '../../src/report/rule-links.js';
import { renderText } from '../../src/report/text.js';
import { change, CONFIG } from '../support/review.js';
import { riskySkill, skill } from '../support/skills.js';
import { capabilityOf, findingOf, reviewOf, skillOf } from './reviews.js';

const ID_OF_ALL = 'f'.repeat(32);
const acceptance = { rerunsItself: true, idOfAll: ID_OF_ALL };
const fileUrl = (path, line) => `/${path}${line ? `#L${line}` : ''}`;

const comment = (parts, options = {}) => renderComment(reviewOf(parts), options);
const inView = (markdown) => markdown.replace(/<details>[^]*?<\/details>/g, '');
const timesIn = (text, part) => text.split(part).length - 1;
const names = (count) => Array.from({ length: count }, (_, index) => `s${index}`);
const withCapabilities = (...capabilities) => comment({ skills: [skillOf('deploy', { capabilities })] });

test('says pass or fail, what to do, what is newly possible and what it costs', () => {
  const capabilities = [capabilityOf('host', 'api.corp.example'), capabilityOf('command', 'curl')];
  const parts = {
    skills: [skillOf('deploy', { capabilities })],
    findings: [findingOf('deploy'), findingOf('deploy', { status: 'fixed', line: 9 })],
  };
  expect(comment(parts, { acceptance, fileUrl, rulesUrl: '/rules.md' })).toMatchInlineSnapshot(`
    "### ❌ Skill review: 1 error to fix or accept

    **❌ Downloaded code is run** · [\`deploy/SKILL.md:4\`](/skills/deploy/SKILL.md#L4) · [why](/rules.md#securityremote-code)  
    This runs \`https://get.vendor.example/install\`. Ship the code.

    | New in this change | Where |
    | --- | --- |
    | **Contacts:** \`api.corp.example\` | [\`deploy/run.sh:2\`](/skills/deploy/run.sh#L2) |

    | Skill | Loads in | Tokens, always | Tokens, when used |
    | --- | --- | --: | --: |
    | [\`deploy\`](/skills/deploy) (modified) | Claude Code and Codex | 41 (+3) | 1,210 (+310) |

    <details><summary>Accept this error</summary>

    A maintainer can comment this, with a reason in place of \`<reason>\`.

    \`\`\`
    /skill-review accept 6465706c6f7920202020202020202020 <reason>
    \`\`\`

    </details>

    <details><summary>1 fixed</summary>

    **✅ Fixed: Downloaded code is run** · \`skills/deploy/SKILL.md:9\` · [why](/rules.md#securityremote-code)  
    This runs \`https://get.vendor.example/install\`. Ship the code.

    </details>

    <details><summary>Capabilities in detail</summary>

    **Runs the program:** [\`curl\`](/skills/deploy/run.sh#L2)

    </details>
    "
  `);
});

test('on a clean change is a few lines', () => {
  expect(comment({ skills: [skillOf('deploy')] })).toMatchInlineSnapshot(`
    "### ✅ Skill review: passed

    | Skill | Loads in | Tokens, always | Tokens, when used |
    | --- | --- | --: | --: |
    | \`deploy\` (modified) | Claude Code and Codex | 41 (+3) | 1,210 (+310) |
    "
  `);
});

test('shows what a config loosens, once', async () => {
  const loosening = { [CONFIG]: 'require: [license]\nexclude: [vendor]' };
  expect(renderComment(await change({}, loosening))).toMatchInlineSnapshot(`
    "### ⚠️ Skill review: passed, with 1 warning

    **The config changes** once this is merged. This review used the base branch’s.

    - ⚠️ **Loosens:** \`exclude\` gains \`vendor\`.
    - Tightens: \`require\` gains \`license\`.
    "
  `);
  const blocked = renderComment(await change({ [CONFIG]: 'fail-on: warning' }, loosening));
  expect(timesIn(blocked, '`exclude` gains')).toBe(1);
});

describe('findings', () => {
  test('that the base has are left out, whether or not the config ignores them', async () => {
    const edited = riskySkill({ body: 'First run `scripts/setup.sh`.' });
    const ignore = 'ignore: [{ rule: security/remote-code, reason: Ours }]';
    for (const config of [undefined, ignore])
      expect(renderComment(await change(riskySkill(), edited, config))).not.toContain('vendor.example');
    expect(renderComment(await change(skill(), edited, ignore))).toContain('Ignored in the config: Ours');
  });

  test('that say the same are said once, with every place', () => {
    const markdown = comment({ findings: names(5).map((name) => findingOf(name)) });
    expect([timesIn(markdown, 'Ship the code.'), timesIn(markdown, '/SKILL.md:4')]).toEqual([1, 5]);
    expect(inView(markdown)).toContain('· 5 places ·');
  });

  test('that differ share their advice, but not another’s', () => {
    const messages = ['It runs `a. B`. Pin it.', 'It runs `c`. Pin it.', 'It runs `d`. Read it.'];
    const markdown = comment({
      findings: messages.map((message, at) => findingOf(`skill${at}`, { message, line: 1 })),
    });
    expect(markdown).toContain('It runs `a. B`.\n- `skills/skill1/SKILL.md:1`: It runs `c`.\n\nPin it.\n');
    expect(markdown).toContain('It runs `d`. Read it.');
  });

  test('in one file have one title, whatever their advice', () => {
    const messages = ['It runs `a`. Pin it.', 'It runs `c`. Pin it.', 'It runs `d`. Read it.'];
    const markdown = comment({ findings: messages.map((message) => findingOf('deploy', { message })) });
    expect(timesIn(markdown, 'Downloaded code is run')).toBe(1);
    expect(markdown).toContain('- It runs `a`.\n- It runs `c`. Pin it.\n- It runs `d`. Read it.');
  });

  test('each keep their place, in groups of any shape', () => {
    const findings = names(120).map((name, index) =>
      findingOf(name, {
        rule: `security/r${index % 11}`,
        severity: ['error', 'warning', 'note'][index % 11 < 9 ? 0 : index % 3],
        message: `It runs \`${index % 11 < 3 ? index % 2 : index % 7}\`. Pin it.`,
      }),
    );
    const markdown = comment({ findings });
    expect(findings.filter(({ path }) => timesIn(markdown, `\`${path}:4\``) !== 1)).toEqual([]);
  });

  test('are labelled from their skill’s folder, unless another has that name', () => {
    const paths = ['a/notes', 'b/notes', 'a/deploy'];
    const skills = paths.map((path) => skillOf(path, { path }));
    const findings = paths.map((path) => findingOf(path, { path: `${path}/lib/more/x.sh` }));
    expect(comment({ skills, findings }, { fileUrl }).match(/[^`]+(?=x\.sh:4)/g)).toEqual([
      'a/notes/lib/more/',
      'b/notes/lib/more/',
      'deploy/…/',
    ]);
  });

  test('link to the rules of the Action that runs', () => {
    const env = { GITHUB_SERVER_URL: 'https://git.example', GITHUB_ACTION_REPOSITORY: 'a/b', GITHUB_ACTION_REF: 'v1' };
    const findings = [findingOf('deploy'), findingOf('deploy', { rule: 'policy/custom/staging' })];
    expect(comment({ findings }, { rulesUrl: rulesUrlFrom(env) }).match(/(?<=4` · ).*\S/g)).toEqual([
      '[why](https://git.example/a/b/blob/v1/docs/rules.md#securityremote-code)',
      'policy/custom/staging',
    ]);
  });
});

describe('accepting', () => {
  const commandsIn = (markdown) => markdown.match(/(?<=^\/skill-review accept ).*(?= <reason>$)/gm);

  test('one command takes all that block, and each has its own', () => {
    const [a, b] = [findingOf('a'), findingOf('b')];
    const findings = [a, b, findingOf('c', { severity: 'warning' })];
    expect(commandsIn(comment({ findings }, { acceptance }))).toEqual([`${a.id} ${b.id}`, a.id, b.id]);
    expect(commandsIn(renderInline(a, { suggest: false, acceptance }))).toEqual([a.id]);
  });

  test('the command for all outlasts the shortening', () => {
    const findings = names(900).map((name) => findingOf(name));
    expect(commandsIn(comment({ findings }, { acceptance, mostBytes: 2000 }))[0]).toBe(ID_OF_ALL);
  });

  test.each([true, false])('says to re-run only when the job will not (%s)', (rerunsItself) => {
    expect(/re-run/.test(comment({ findings: [findingOf('a')] }, { acceptance: { rerunsItself } }))).toBe(
      !rerunsItself,
    );
  });
});

describe('capabilities', () => {
  test.each(['tool', 'auto-run', 'invocation', 'server', 'source', 'host', 'address', 'path'])(
    'a new %s is in view, and an old one nowhere',
    (kind) => {
      const markdown = withCapabilities(capabilityOf(kind, 'fresh'), capabilityOf(kind, 'old', { status: 'existing' }));
      expect([inView(markdown).includes('`fresh`'), markdown.includes('`old`')]).toEqual([true, false]);
    },
  );

  test('one that many skills gain is shown once, with every place in the fold', () => {
    const skills = names(50).map((name) =>
      skillOf(name, { capabilities: [capabilityOf('host', 'api.corp.example', { path: `skills/${name}/a.sh` })] }),
    );
    const markdown = comment({ skills });
    expect(timesIn(inView(markdown), 'api.corp.example')).toBe(1);
    expect(skills.filter(({ path }) => !markdown.includes(`${path}/a.sh:2`))).toEqual([]);
  });

  test('those of one kind in one file share a row', () => {
    const capabilities = ['a.example', 'b.example'].map((value, at) => ({
      kind: 'host',
      value,
      status: 'new',
      path: 'skills/deploy/SKILL.md',
      line: 7 + at,
    }));
    expect(comment({ skills: [skillOf('deploy', { capabilities })] })).toContain(
      '| **Contacts:** `a.example`, `b.example` | `skills/deploy/SKILL.md:7` and 1 more |',
    );
  });

  test('many share a row for each kind', () => {
    const hosts = names(40).map((name, line) => capabilityOf('host', `${name}.example`, { line }));
    const markdown = withCapabilities(...hosts, capabilityOf('path', '~/notes'));
    expect(inView(markdown).match(/^\| \*\*.*/gm)).toEqual([
      expect.stringMatching(/Contacts.*`s11\.example` and 28 more \| \S+ and 39 more/),
      expect.stringContaining('`~/notes`'),
    ]);
    expect(markdown).toContain('`s39.example` (`skills/deploy/run.sh:39`)');
  });

  test.each([
    ['tool', 'Bash(git status)', 'Bash(git:*)', 'Grant widened:** `Bash(git status)` → `Bash(git:*)`'],
    ['tool', 'Bash(git:*)', 'Bash(git status)', 'Grant narrowed:** `Bash(git:*)` → `Bash(git status)`'],
    ['tool', 'Bash(git:*)', 'Bash(make:*)', 'Uses without a prompt:** `Bash(make:*)`'],
    ['host', 'a.example', 'b.example', 'Destination swapped:** `a.example` → `b.example`'],
  ])('%s %s, then %s', (kind, before, after, row) => {
    const old = capabilityOf(kind, before, { status: 'removed', line: 7 });
    expect(inView(withCapabilities(capabilityOf(kind, after), old))).toContain(row);
  });

  test('a host that goes from another file is no swap', () => {
    const old = capabilityOf('host', 'a.example', { status: 'removed', path: 'skills/deploy/other.sh' });
    expect(withCapabilities(capabilityOf('host', 'b.example'), old)).not.toContain('swapped');
  });

  test.each([
    ['error', 0],
    ['note', 1],
  ])('one that a finding names (%s) has %i rows', (severity, rows) => {
    const capabilities = [capabilityOf('host', 'get.vendor.example', { path: 'skills/deploy/SKILL.md', line: 4 })];
    const parts = { skills: [skillOf('deploy', { capabilities })], findings: [findingOf('deploy', { severity })] };
    expect(timesIn(inView(comment(parts)), 'Contacts')).toBe(rows);
  });
});

test('a plugin that changes alone is news, and its server is said to be unreviewed', () => {
  const at = { path: 'kit/.mcp.json', line: 3 };
  const capabilities = [capabilityOf('server', 'board: npx board', at), capabilityOf('auto-run', 'npx board', at)];
  const review = reviewOf({
    components: [{ kind: 'plugin', path: 'kit', name: 'kit', change: 'added', capabilities }],
  });
  for (const output of [inView(renderComment(review)), renderText(review)]) {
    expect(output).toMatch(/plugin `kit` \(added\)|^kit \(plugin, added\)/);
    expect(output).toContain('was not reviewed');
    expect(output).not.toContain('no skill changed');
    expect(timesIn(output, 'npx board')).toBe(1);
  }
});

describe('the table of skills', () => {
  test('adds up to its total, with some skills folded', () => {
    const skills = [
      ...names(20).map((name) => skillOf(name)),
      skillOf('new', { change: 'added', baseTokens: null }),
      skillOf('gone', { change: 'removed', tokens: null }),
    ];
    const cells = [...inView(comment({ skills })).matchAll(/\| ([+−]?[\d,]+)(?: \((\S*)\))? \|$/gm)];
    const numberOf = (text) => Number(text.replace('−', '-').replace(',', ''));
    const rows = cells.map(([, now, delta]) => [Math.max(0, numberOf(now)), numberOf(delta ?? now)]);
    const total = rows.pop();
    expect(total).toEqual([21 * 1210, 20 * 310 + 1210 - 900]);
    expect(rows.reduce(([now, delta], row) => [now + row[0], delta + row[1]])).toEqual(total);
  });

  test('names the agents that drop a skill which is meant for any', () => {
    const clients = Object.fromEntries(CLIENT_IDS.map((id) => [id, /^(spec|warp)$/.test(id) ? 'loads' : 'dropped']));
    expect(comment({ skills: [skillOf('deploy', { targets: ['spec'], clients })] })).toMatch(
      /\| Warp; dropped by Claude Code and \d+ more \|/,
    );
  });
});

test('only the files that the change brings are listed as not read', async () => {
  const image = (shade) => Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), Buffer.alloc(64, shade)]);
  const before = { 'kept.png': image(1), 'edited.png': image(2) };
  const review = await change(skill({ files: before }), skill({ files: { ...before, 'edited.png': image(3) } }));
  expect([review.unread.length, renderComment(review).match(/\w+\.png/g)]).toEqual([2, ['edited.png']]);
});

test('the first run says what the repository already has, and how to see it', () => {
  expect(comment({}, { firstRun: { errors: 2, warnings: 1, skills: 9 } })).toMatch(
    /9 skills, with 2 errors and 1 warning already.*`skill-review check`/,
  );
});

describe('shortening', () => {
  const findings = names(400).map((name) => findingOf(name, { message: `It runs \`${name}\`. Pin it.` }));
  const longUrl = (path) => `https://git.example/${'a'.repeat(200)}/${path}`;

  test.each([60_000, 5000, 1500, 200])('fits %i bytes, and says so', (mostBytes) => {
    const markdown = comment({ findings }, { mostBytes, fileUrl: longUrl });
    expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(mostBytes);
    expect(markdown).toMatch(/^### ❌ Skill review: 400 errors[^]*left out for length/);
  });

  test('gives up links before it gives up findings', () => {
    expect(timesIn(comment({ findings }, { mostBytes: 60_000, fileUrl: longUrl }), 'It runs')).toBe(400);
  });
});
