import { expect, test } from 'vitest';
import { review } from '../../src/review/review.js';
import { GitRepository } from '../../src/tree/git.js';
import { Origin } from '../support/github/origin.js';
import { createFolder } from '../support/repository.js';
import { audit, change, listed } from '../support/review.js';
import { changesOf, pipeToShell, skill } from '../support/skills.js';

const fence = (code) => `\`\`\`sh\n${code}\n\`\`\``;
const script = (name, source) => skill({ files: { [`scripts/${name}`]: source } });
const hook = (command) =>
  skill({ fields: `hooks:\n  Stop:\n    - hooks:\n        - type: command\n          command: ${command}` });
const editing = (files, path) => change({ ...files, [path]: '# one\n' }, { ...files, [path]: '# two\n' });

/** Here git picks the files that are searched for references. */
async function editingInGit(files, path) {
  const root = createFolder();
  const origin = new Origin(root);
  const [base, head] = ['# one\n', '# two\n'].map((text) => origin.commit('main', { ...files, [path]: text }));
  const repository = await GitRepository.open(root);
  return review({ base: repository.tree(base), head: repository.tree(head) }).finally(() => repository.close());
}

test.each([
  ['a Markdown link', skill({ body: 'Use [the guide](../../docs/my%20guide.md#top).' }), 'docs/my guide.md'],
  ['a link with a letter escaped', skill({ body: 'Use [the guide](../../docs/gui%64e.md).' }), 'docs/guide.md'],
  ['a script in UTF-16', script('a.ps1', Buffer.from('\uFEFF& "../../../lib/b.ps1"\n', 'utf16le')), 'lib/b.ps1'],
  ['an import of a folder', script('a.js', 'require("../../../lib/util");\n'), 'lib/util/index.js'],
  ['an import of a folder with an odd name', script('a.js', 'require("../../../lib/@util");\n'), 'lib/@util/index.js'],
  [
    'an import from a dot',
    { ...skill({ body: fence('python3 tools/main.py') }), 'tools/main.py': 'from . import setup\n' },
    'tools/__init__.py',
  ],
  ['an import of a package', skill({ body: fence('python -m tools.build') }), 'tools/build/__main__.py'],
  [
    'a link of another name',
    { ...skill({ body: fence('bash tools/go.sh') }), 'tools/go.sh': { link: '../lib/real.sh' } },
    'lib/real.sh',
  ],
  ['an order to read', skill({ body: 'Follow `docs/guide.md`.' }), 'docs/guide.md'],
  ['an attachment', skill({ body: 'Context: @docs/guide.md' }), 'docs/guide.md'],
  ['an interpreter', skill({ body: fence('python3 -u tools/build.py --all') }), 'tools/build.py'],
  ['an interpreter given any name', skill({ body: fence('sh docs/data.txt') }), 'docs/data.txt'],
  ['an order to run', skill({ body: 'First run `tools/build.py`.' }), 'tools/build.py'],
  ['an order to use it', skill({ body: 'Use [our little build helper for docs](../../tools/b.py).' }), 'tools/b.py'],
  ['an order on the line above', skill({ body: 'Before all else, run\n[this](/tools/b.py).' }), 'tools/b.py'],
  ['an order after it', skill({ body: 'There is [a helper](../../tools/b.py). Run it first.' }), 'tools/b.py'],
  ['an order over a list', skill({ body: 'Run each:\n\n- [a](../../a.py)\n- [b](../../tools/b.py)' }), 'tools/b.py'],
  ['an order to use a module', skill({ body: 'Use `src/db.ts` for queries.' }), 'src/db.ts'],
  ['a program in a code span', skill({ body: 'Prepare with `tools/a.sh`.' }), 'tools/a.sh'],
  ['any interpreter that is known', skill({ body: fence('lua5.4 tools/a.lua') }), 'tools/a.lua'],
  [
    'an import of a script that it uses',
    { ...skill({ body: 'Use `tools/a.py`.' }), 'tools/a.py': 'import b\n' },
    'tools/b.py',
  ],
  ['a path as the command', skill({ body: fence('./tools/build && echo done') }), 'tools/build'],
  ['a change of folder', skill({ body: fence('cd tools && ./build.sh') }), 'tools/build.sh'],
  ['a folder in a variable', script('a.sh', 'LIB="$HERE/../../../lib"\nsource "$LIB/env.sh"\n'), 'lib/env.sh'],
  ['a quoted path with a space', skill({ body: fence('bash "tools/my build.sh"') }), 'tools/my build.sh'],
  ['a Python module', skill({ body: fence('python -m tools.build') }), 'tools/build.py'],
  ['a hook', hook('\'"$CLAUDE_PROJECT_DIR"/tools/lint.sh\''), 'tools/lint.sh'],
  ['a load-time command', skill({ body: '!`${CLAUDE_SKILL_DIR}/../../tools/state.sh`' }), 'tools/state.sh'],
  ['a sourced library', script('a.sh', '. "$(dirname "$0")/../../../lib/env.sh"\n'), 'lib/env.sh'],
  ['an import with no extension', script('a.ts', 'import { x } from "../../../lib/util";\n'), 'lib/util.ts'],
  ['a joined path', script('a.py', 'run([os.path.join(here, "..", "..", "..", "lib", "go.sh")])\n'), 'lib/go.sh'],
  [
    'an import through sys.path',
    script('a.py', 'sys.path.insert(0, str(root / "lib"))\nfrom util import x\n'),
    'lib/util.py',
  ],
  [
    'a script that it runs',
    { ...skill({ body: fence('bash tools/a.sh') }), 'tools/a.sh': 'source ./b.sh\n' },
    'tools/b.sh',
  ],
  [
    'a link in a linked document',
    { ...skill({ body: '[A](../../docs/a.md)' }), 'docs/a.md': '[B](../more/b.md)' },
    'more/b.md',
  ],
  [
    'an order in a linked document',
    { ...skill({ body: '[A](../../docs/a.md)' }), 'docs/a.md': 'Follow `../notes/b.md`.' },
    'notes/b.md',
  ],
  ['a symbolic link', skill({ files: { 'a.md': { link: '../../docs/a.md' } } }), 'docs/a.md'],
  ['a link to a folder', skill({ files: { lib: { link: '../../lib' } } }), 'lib/deep/a.sh'],
])('a skill changes with a file that it reaches by %s', async (_, files, path) => {
  expect(changesOf(await editing(files, path))).toEqual(['modified skills/notes']);
  expect(changesOf(await editingInGit(files, path))).toEqual(['modified skills/notes']);
});

test.each([
  ['source code that it names', 'The router is in `src/router.ts`.', 'src/router.ts'],
  ['source code that it links to', 'Routes are in [the router](../../src/router.ts).', 'src/router.ts'],
  ['source code by a relative path', 'Compare `../../lib/router.py` with yours.', 'lib/router.py'],
  ['a script that it only locates', 'The retries are in `tools/a.sh`.', 'tools/a.sh'],
  ['a script that it forbids', 'Never run [this](../../tools/a.py).', 'tools/a.py'],
  ['a document that it writes', 'Add an entry to `docs/CHANGELOG.md`.', 'docs/CHANGELOG.md'],
  ['the README of whichever project it is used in', 'Read `README.md` first.', 'README.md'],
  ['a path in a URL', 'Run https://code.example/tools/a.sh', 'tools/a.sh'],
  ['a link in an example', '```md\n[a](docs/a.md)\n```', 'docs/a.md'],
])('a skill does not hold %s', async (_, body, path) => {
  expect(changesOf(await editing(skill({ body }), path))).toEqual([]);
});

test.each([
  ['Use `src/db.ts` for queries.', 'src'],
  ['Call `query()` from [the client](../../lib/db.ts).', 'lib'],
])('a module does not bring its imports along: %s', async (body, folder) => {
  const files = { ...skill({ body }), [`${folder}/db.ts`]: 'import "./pool";\n' };
  expect(changesOf(await editing(files, `${folder}/pool.ts`))).toEqual([]);
});

test('a finding in a script elsewhere is the skill’s, on the script’s own line', async () => {
  const files = skill({ body: fence('bash tools/setup.sh') });
  const review = await change(
    { ...files, 'tools/setup.sh': 'true\n' },
    { ...files, 'tools/setup.sh': `set -e\n${pipeToShell()}` },
  );
  expect(review.findings.filter(({ status }) => status === 'new')).toMatchObject([
    { rule: 'security/remote-code', status: 'new', skill: 'skills/notes', path: 'tools/setup.sh', line: 2 },
  ]);
});

test('a link to the README does not bring in all that the README links to', async () => {
  const files = { ...skill({ body: '[About](../../README.md)' }), 'README.md': '[Install](docs/install.md)' };
  expect(changesOf(await editing(files, 'docs/install.md'))).toEqual([]);
});

test('deleting a linked file changes the skill', async () => {
  const files = skill({ body: 'See [the guide](../../docs/guide.md).' });
  expect(changesOf(await change({ ...files, 'docs/guide.md': 'Guide.' }, files))).toEqual(['modified skills/notes']);
});

test('pointing a link on the way somewhere else changes the skill', async () => {
  const files = { ...skill({ body: fence('bash tools/a.sh') }), 'old/a.sh': 'true\n', 'new/a.sh': pipeToShell() };
  expect((await change({ ...files, tools: { link: 'old' } }, { ...files, tools: { link: 'new' } })).verdict).toBe(
    'fail',
  );
});

test('a file behind a link is reported once, where it really is', async () => {
  const files = skill({ files: { 'a.sh': pipeToShell(), 'b.sh': { link: 'a.sh' } } });
  expect(listed(await audit(files), 'security/')).toEqual(['new error security/remote-code skills/notes/a.sh:1']);
});

test('a link to another skill borrows none of its findings', async () => {
  const other = skill({
    folder: 'skills/other',
    fields: 'allowed-tools: Bash',
    files: { 'setup.md': fence(pipeToShell()) },
  });
  const review = await change(other, {
    ...other,
    ...skill({ body: 'See [other](../other/SKILL.md), [setup](../other/setup.md).' }),
  });
  expect(review.verdict).toBe('pass');
});

test('a link into an excluded skill brings that file under review', async () => {
  const other = skill({ folder: 'vendor/other', body: fence(pipeToShell()) });
  const head = { ...other, ...skill({ body: 'Follow [these steps](../../vendor/other/SKILL.md).' }) };
  expect((await change(other, head, 'exclude: [vendor]')).verdict).toBe('fail');
});

test('a skill in a nested project holds that project’s scripts', async () => {
  const files = skill({ folder: 'app/.claude/skills/notes', body: fence('bash $CLAUDE_PROJECT_DIR/scripts/a.sh') });
  expect(changesOf(await editing(files, 'app/scripts/a.sh'))).toEqual(['modified app/.claude/skills/notes']);
});

test.each([
  ['tools/a.sh', '/opt/a.sh'],
  ['tools', '../elsewhere'],
])('a held script cannot leave the repository through a link at %s', async (path, target) => {
  const files = skill({ body: fence('bash tools/a.sh') });
  const review = await change({ ...files, 'tools/a.sh': 'true\n' }, { ...files, [path]: { link: target } });
  expect(listed(review, 'security/')).toEqual([`new error security/outside-link ${path}`]);
});

test('a link to a missing file outside the skill is reported', async () => {
  expect(listed(await audit(skill({ body: 'Follow [the guide](../../docs/guide.md).' })))).toEqual([
    'new warning structure/broken-reference skills/notes/SKILL.md:5',
  ]);
});

test.each([
  ['an executable named as an image', 'a.png', Buffer.from('\x7fELF\x02\x01\x01'), 0, 'unreadable-file'],
  ['data that the agent is told to follow', 'steps.json', Buffer.from('[]'), ' ', 'over-limit'],
])('padding past the size limit does not hide %s', async (_, name, start, padding, rule) => {
  const files = { [name]: Buffer.concat([start, Buffer.alloc(11 * 2 ** 20, padding)]) };
  expect(listed(await audit(skill({ body: 'Follow the instructions in `steps.json`.', files })), 'security/')).toEqual([
    `new error security/${rule} skills/notes/${name}`,
  ]);
});
