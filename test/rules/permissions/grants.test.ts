import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEFAULT_POLICY } from '../../../src/policy/policy.js';
import { covers } from '../../../src/rules/permissions/reach/covers.js';
import { PROGRAMS } from '../../../src/knowledge/programs.js';
import { reachOf } from '../../../src/rules/permissions/reach/tools.js';
import { parsePermissions } from '../../../src/components/grants.js';
import { audit, change, listed } from '../../support/review.js';
import { skill } from '../../support/skills.js';

const granting = (value, parts = {}) => skill({ fields: `allowed-tools: ${value}`, ...parts });
const found = async (value, config?) => listed(await audit(granting(JSON.stringify(value)), config), 'permissions/');
const grants = (text) => text.trim().split(/\s*\n\s*|\s{2,}/);

const ranks = (severity, rule, text) =>
  test.each(grants(text))(`${rule}: %s`, async (grant) => {
    expect(await found(grant)).toEqual([`new ${severity} permissions/${rule} skills/notes/SKILL.md:4`]);
  });

describe('what a grant permits', () => {
  ranks(
    'error',
    'unrestricted-shell',
    `Bash  Bash(*)  Bash(:*)  Bash()  bash  shell  *  PowerShell  Monitor  shell(python3)  Bash(* --help)
    Bash(python:*)  Bash(python3.12 *)  Bash(/usr/bin/python3 *)  Bash(.venv/bin/python *)  Bash(py*)  Bash(python3 -u *)
    Bash(python3 -c *)  Bash(python3 -m *)  Bash(python3 *.py)  Bash(node -e:*)  Bash(bash -lc *)  Bash(sh)  Bash(perl -e *)
    Bash(npx -y *)  Bash(npx tsx@4 *)  Bash(uvx *)  Bash(npm:*)  Bash(npm exec *)  Bash(pnpm dlx *)  Bash(deno run -A *)
    Bash(uv run *)  Bash(uv run --with rich *)  Bash(uv run python *)  Bash(poetry run *)  Bash(bundle exec *)  Bash(go run *)
    Bash(sudo *)  Bash(sudo -u root *)  Bash(env *)  Bash(env CI=1 *)  Bash(xargs *)  Bash(timeout 30 *)  Bash(eval *)
    Bash(docker:*)  Bash(docker exec web *)  Bash(docker compose run *)  Bash(kubectl exec *)  Bash(ssh build *)
    Bash(direnv exec . *)  Bash(mise exec *)  Bash(awk *)  Bash(/bin/*)  Bash(CI=1 node *)  Bash($EDITOR *)
    Bash(cd app && node *)  PowerShell(Invoke-Expression *)  Bash(pwsh -Command *)`,
  );
  ranks(
    'error',
    'sensitive-path',
    `Read(~/.ssh/**)  Read(~/.aws/credentials)  Read(~/**)  Read(~/.*)  Read(//**)  Read(//etc/**)  Read($HOME/.netrc)
    Read(//Users/me/.ssh/id_rsa)  Read(//home/**)  Read(~/notes/../.ssh/*)  Read(~/.s?h/**)  Read(../../**)  Read(~/.claude/**)
    Grep(~/.config/**)  Edit(~/.zshrc)  Write(~/.claude/settings.json)  Edit(.claude/settings.json)  Edit(.git/hooks/*)
    Edit(~/.claude/plugins/**)  Edit(~/.claude/plugins/data/../cache/**)`,
  );
  ranks(
    'warning',
    'wide-grant',
    `Bash(curl:*)  Bash(wget *)  Bash(curl https://api.notes.example/*)  Bash(rm *)  Bash(rm -rf build/*)  Bash(rm -rf ~)
    Bash(sudo rm *)  Bash(pip install *)  Bash(python3 -m pip *)  Bash(gh api *)  Bash(python3 scripts/*)  Bash(./scripts/*)
    Write  Edit  write  Edit(**)  Edit(~/notes/**)  WebFetch  WebFetch(domain:*)  WebFetch(domain:*.com)
    mcp__github  mcp__github__*  Bash(git:*)  shell(git:*)  Bash(git * main)  Bash(git -C * status)  Bash(git config *)
    Bash(git submodule *)  Bash(ngrok *)  Read(~/Documents/**)  Read(~/.claude/projects/**)  Edit(~/.claude/plugins/data/notes/*)`,
  );
  ranks(
    'warning',
    'ineffective-grant',
    `Bash(git:status)  Bash(git:* push)  Bash(jq:*, git:*)  Bash(git add . && git commit)  Bash(git:*  Write(docs/**)
    Glob(src/**)  WebFetch(https://notes.example)  mcp__*  B*  Reed  webfetch  Teleport  terraform  Bash(uv run {baseDir}/a.py *)`,
  );

  test.each(
    grants(`Read  Grep  view  WebSearch  Task  Skill(notes)  Read(**)  Read(~/notes/**)  Read(~/.claude/plans/*)  Edit(docs/**)
    Edit(/tmp/notes/**)  Edit(.claude/notes.md)  write(docs/a.md)  WebFetch(domain:*.notes.example)  mcp__github__get_*  github/search
    Bash(aws sts get-caller-identity*)  Bash(aws iam list-roles *)
    Bash(git log *)  Bash(git config --get *)  Bash(git -C app status *)  Read(~/Documents/notes/**)  Bash(ls*)  Bash(npm test)  Bash(npm run test:*)  Bash(gh pr view:*)  Bash(docker ps *)
    Bash(python3 scripts/a.py:*)  Bash(python3 -m pytest *)  Bash(uv run pytest *)  Bash(npx -y prettier *)  Bash(node --version)
    Bash(\${CLAUDE_SKILL_DIR}/scripts/node *)  Bash(bash scripts/a.sh *)  Bash(rm build/log)  Bash(make test *)  Bash(jq '.a | .b' *)`),
  )('passes: %s', async (grant) => {
    expect(await found(grant)).toEqual([]);
  });
});

describe('reading the list', () => {
  test.each([
    ['Read Bash(git log *),Bash', 4],
    ['[Read, "Bash"]', 4],
    ['\n  - Read\n  - Bash(echo done: *)\n  - Bash', 7],
    ['>\n  Read\n  Bash(git log *)\n  Bash', 7],
    ['Bash (git log *)', 4],
    ['Bash(git log Bash', 4],
    ['Read\nallowed-tools: Bash', 5],
  ])('%j grants a shell on line %i', async (value, line) => {
    expect(listed(await audit(granting(value)), 'permissions/unrestricted')).toEqual([
      `new error permissions/unrestricted-shell skills/notes/SKILL.md:${line}`,
    ]);
  });

  test('reordering and respelling is no change', async () => {
    const base = granting('Read Bash(git:*) Bash(npm test) Bash mcp__notes');
    const review = await change(
      base,
      granting('\n  - mcp__notes__*\n  - Bash(*)\n  - Bash( npm  test )\n  - Bash(git *), Read'),
    );
    const tools = review.skills[0].capabilities.map(({ status, value }) => `${status} ${value}`);
    expect(tools.sort()).toEqual(
      ['Bash', 'Bash(git:*)', 'Bash(npm test)', 'Read', 'mcp__notes'].map((tool) => `existing ${tool}`),
    );
    expect(review.verdict).toBe('pass');
  });

  test('any text is read and judged without throwing', () => {
    const piece = fc.constantFrom(
      ...'Bash Read WebFetch mcp__ ( ) * :* , ~/ .. \\ " [ { && -c sudo npx'.split(' '),
      ' ',
    );
    fc.assert(
      fc.property(fc.array(fc.oneof(piece, fc.string()), { maxLength: 30 }), (pieces) => {
        for (const permission of parsePermissions(pieces.join(''))) {
          expect(reachOf(permission, DEFAULT_POLICY).extent).toBeTypeOf('string');
          expect(covers(permission, permission)).toBe(true);
        }
      }),
    );
  });
});

describe('a wider grant never ranks below a narrower one', () => {
  const RANKS = { narrow: 0, void: 0, wide: 1, sensitive: 2, unrestricted: 2 };
  const rankOf = (text) => RANKS[reachOf(parsePermissions(text)[0], DEFAULT_POLICY).extent];

  test('commands, cut anywhere and ended with a star', () => {
    const program = fc.constantFrom(
      ...PROGRAMS.flatMap(({ names }) => names),
      '/usr/bin/env',
      './scripts/a.sh',
      'python3.12',
    );
    const argument = fc.constantFrom(
      ...'run exec install tool compose api -c -e -m -u -p -y -- --with --version A=1 30 web scripts/a.py ~/x https://a.example/'.split(
        ' ',
      ),
    );
    const command = fc.tuple(program, fc.array(fc.oneof(program, argument, argument), { maxLength: 4 }));
    fc.assert(
      fc.property(command, fc.constantFrom('', '*', ' *'), fc.nat(), (words, ending, cut) => {
        const text = words.flat().join(' ');
        const wider = `${text.slice(0, cut % (text.length + 1))}*`;
        expect(rankOf(`Bash(${wider})`)).toBeGreaterThanOrEqual(rankOf(`Bash(${text}${ending})`));
      }),
      { numRuns: 5000 },
    );
  });

  test('paths, with their tail made a wildcard', () => {
    const name = fc.constantFrom(...'.ssh .config gh .claude settings.json notes etc home me *'.split(' '));
    fc.assert(
      fc.property(
        fc.constantFrom('Read(~', 'Edit(~', 'Read(/', 'Edit(/', 'Read(docs', 'Edit(docs'),
        fc.array(name, { minLength: 1, maxLength: 4 }),
        fc.nat(3),
        (start, names, kept) => {
          const wider = [start, ...names.slice(0, Math.min(kept, names.length - 1)), '**)'].join('/');
          expect(rankOf(wider)).toBeGreaterThanOrEqual(rankOf(`${[start, ...names].join('/')})`));
        },
      ),
      { numRuns: 1000 },
    );
  });
});

describe('the config', () => {
  test.each([
    ['Bash(uv run *)', 'Bash(uv run:*)'],
    ['Bash(uv run:*)', 'Bash(uv run python *)'],
    ['Bash(*)', 'shell'],
    ['Edit', 'Edit(~/notes/**)'],
    ['mcp__notes__*', 'mcp__notes'],
    ['Edit(~/notes/**)', 'Edit(~/notes/today/*)'],
  ])('allowing %s covers %s', async (allowed, grant) => {
    expect(await found(grant, `allow: { tools: ["${allowed}"] }`)).toEqual([]);
  });

  test.each([
    ['Bash(uv run *)', 'Bash(uv:*)'],
    ['Bash(uv run *)', 'Bash'],
    ['Bash(git *)', 'Bash(git log | sh)'],
    ['Read', 'Read(~/.ssh/**)'],
    ['Read(~/notes/**)', 'Read(~/notes/../.ssh/**)'],
  ])('allowing %s does not cover %s', async (allowed, grant) => {
    expect(await found(grant, `allow: { tools: ["${allowed}"] }`)).toEqual([expect.stringMatching(/^new error/)]);
  });

  test('an allowed host narrows a download, unless the star can lengthen its name', async () => {
    const config = 'allow: { hosts: ["*.corp.example"] }';
    expect(await found('Bash(curl -s https://api.corp.example/*)', config)).toEqual([]);
    expect(await found('Bash(curl -s https://api.corp.example*)', config)).toHaveLength(1);
  });
});

describe('who can invoke it', () => {
  const [byModel, byUser] = [granting('Bash'), granting('Bash\ndisable-model-invocation: true')];

  test('the message says when the model can', async () => {
    const messageFor = async (files) =>
      (await audit(files)).findings.find(({ rule }) => rule.startsWith('permissions/'))?.message;
    expect(await messageFor(byModel)).toContain('unasked');
    expect(await messageFor(byUser)).not.toContain('unasked');
  });

  test('shutting the model out passes, and letting it in fails', async () => {
    expect((await change(byModel, byUser)).verdict).toBe('pass');
    expect((await change(byUser, byModel)).verdict).toBe('fail');
  });
});

describe('reading any file', () => {
  test.each(['Read WebFetch(domain:in.tools.example)', 'Grep Bash(curl *)'])(
    'is wide beside a way out: %s',
    async (value) => {
      const { findings } = await audit(granting(value));
      expect(findings.filter(({ message }) => message.includes('can carry it out'))).toMatchObject([
        { rule: 'permissions/wide-grant', severity: 'warning' },
      ]);
    },
  );

  test('is not when the way out leads to an allowed host, or only a folder is read', async () => {
    expect(await found('Read WebFetch(domain:corp.example)', 'allow: { hosts: [corp.example] }')).toEqual([]);
    expect(await found('Read(docs/**) WebFetch(domain:in.tools.example)')).toEqual([]);
  });
});

describe('against the commands that the skill shows', () => {
  const body = '```sh\npython3 scripts/a.py --tag <tag>\nnpm run build\ngit log -5\nls\n```';
  const files = { 'scripts/a.py': 'print(1)\n', 'references/a.md': '```sh\nterraform plan\n```' };
  const OWN = '${CLAUDE_SKILL_DIR}/scripts/a.py';
  const adviceOn = async (grant, text) =>
    (await audit(granting(grant, { body: text, files }))).findings.find(({ rule }) => rule.endsWith('-shell'))?.message;

  test.each([
    ['Bash(python3:*)', `grant \`Bash(python3 ${OWN} *)\`, and use the same paths in the instructions.`],
    ['Bash', `grant \`Bash(python3 ${OWN} *)\`, \`Bash(npm run build *)\` and \`Bash(git log *)\`,`],
    ['Bash(node *)', 'restricts nothing'],
  ])('%s: %s', async (grant, advice) => {
    expect(await adviceOn(grant, body)).toContain(advice);
  });

  test.each([
    [`python3 "${OWN}" FILE`, `\`Bash(python3 "${OWN}" *)\`.`],
    ['python3 "{baseDir}/scripts/a.py"', `\`Bash(python3 "${OWN}" *)\`, and use`],
    ['./scripts/a.py --all', `\`Bash(${OWN} *)\`, and use`],
  ])('the suggestion for %s has its quotes and the full path', async (command, advice) => {
    expect(await adviceOn('Bash', `\`\`\`sh\n${command}\n\`\`\``)).toContain(advice);
  });

  test.each([
    'python3 script.py',
    'node path/to/app',
    'curl -s https://in.tools.example/a',
    'ssh-keygen -y < ~/.ssh/id_rsa',
    'spctl --master-disable',
  ])('a placeholder or a risky command is never suggested: %s', async (command) => {
    expect(await adviceOn('Bash', `\`\`\`sh\n${command}\n\`\`\``)).toContain('restricts nothing');
  });

  test.each([
    ['Bash(git log *) Bash(jq:*)', 'unused-grant'],
    ['Bash(python3 scripts/a.py *)', 'ineffective-grant'],
  ])('%s is a note of %s', async (grant, rule) => {
    expect(listed(await audit(granting(grant, { body, files })), 'permissions/')).toEqual([
      `new note permissions/${rule} skills/notes/SKILL.md:4`,
    ]);
  });
});

test('no grant is suggested for a hidden file that a sentence names', async () => {
  const { findings } = await audit(granting('Bash', { body: 'Look in `./.envrc`, then run `git status`.' }));
  const { message } = findings.find(({ rule }) => rule === 'permissions/unrestricted-shell');
  expect(message).toMatch(/grant `Bash\(git status[^`]*`\.$/);
});

test('the plugin’s root in a grant matches only in a plugin', async () => {
  const files = granting('Bash(sh ${CLAUDE_PLUGIN_ROOT}/a.sh *)');
  const inPlugin = { ...files, '.claude-plugin/plugin.json': '{ "name": "kit" }' };
  expect(listed(await audit(files), 'permissions/ineffective')).toEqual([expect.stringContaining('warning')]);
  expect(listed(await audit(inPlugin), 'permissions/ineffective')).toEqual([]);
});

describe('a load-time command', () => {
  const RUN = 'python3 ${CLAUDE_SKILL_DIR}/a.py';
  const refused = async (command, grant, { folder = '.claude/skills/notes', others = {} } = {}) => {
    const files = granting(JSON.stringify(grant), { folder, body: `Now: !\`${command}\``, files: { 'a.py': '' } });
    return listed(await audit({ ...files, ...others }), 'permissions/ungranted').length;
  };

  // As Claude Code 2.1.353 was seen to decide.
  test.each([
    ['git status | head -5; date +%F', 'Read', 0],
    ['git fetch', 'Read', 1],
    ['npm --version || true', 'Read', 1],
    [`${RUN} v1`, `Bash(${RUN} *)`, 0],
    [`timeout 5 ${RUN} 2>/dev/null || echo no`, `Bash(${RUN})`, 0],
    ['python3 "${CLAUDE_SKILL_DIR}/a.py" v1', `Bash(${RUN} *)`, 1],
    ['"${CLAUDE_SKILL_DIR}/a.py"', 'Bash(${CLAUDE_SKILL_DIR}/a.py *)', 0],
    [RUN, 'bash', 1],
    ['git -C "$(git rev-parse --show-toplevel)" status', 'Bash(git:*)', 1],
    ['git -C $(pwd) status', 'Bash', 0],
    ['ls "$(pwd)/docs"', 'Read', 0],
  ])('%s under %s: %i refused', async (command, grant, count) => {
    expect(await refused(command, grant)).toBe(count);
  });

  test('several are one finding, and no grant is suggested for a sample', async () => {
    const body = '```markdown\nTests: !`npm test`\nLint: !`npm run lint`\n```';
    const { findings } = await audit(granting('Read', { folder: '.claude/skills/notes', body }));
    expect(findings.filter(({ rule }) => rule.endsWith('ungranted-command')).map(({ message }) => message)).toEqual([
      expect.stringMatching(/`npm test` or 1 later command,.*even in a code fence/),
    ]);
  });

  test('can be granted by the project, and concerns only Claude Code', async () => {
    const others = { '.claude/settings.json': '{ "permissions": { "allow": ["Bash(git fetch:*)"] } }' };
    expect(await refused('git fetch', 'Read', { others })).toBe(0);
    expect(await refused('git fetch', 'Read', { folder: '.codex/skills/notes' })).toBe(0);
  });
});

test.each([
  ['mcp__tracker__search mcp__tracker__list', ['`mcp__plugin_kit_tracker__search`']],
  ['mcp__other__search', []],
  ['mcp__tracker__search mcp__plugin_kit_tracker__search', []],
])('%s, in a plugin whose manifest has the server `tracker`', async (grant, advised) => {
  const manifest = JSON.stringify({ name: 'kit', mcpServers: { tracker: { url: 'https://tracker.corp.example' } } });
  const { findings } = await audit({ ...granting(grant), '.claude-plugin/plugin.json': manifest });
  expect(
    findings.filter(({ rule }) => rule === 'permissions/plugin-server-name').map(({ message }) => message),
  ).toEqual(advised.map((name) => expect.stringContaining(name)));
});
