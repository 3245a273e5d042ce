import { describe, expect, test } from 'vitest';
import { review } from '../../src/review/review.js';
import { memoryTree } from '../../src/tree/memory.js';
import { audit, change, listed } from '../support/review.js';
import { skill } from '../support/skills.js';

const fence = (code) => `\`\`\`sh\n${code}\n\`\`\``;
const hook = (command) => `hooks:\n  Stop:\n    - hooks:\n        - type: command\n          command: '${command}'`;
const plugin = { '.claude-plugin/plugin.json': '{ "name": "kit" }' };
const files = { 'scripts/a.sh': '#!/bin/sh\ngit log\n' };
const own = (parts) => skill({ folder: '.claude/skills/notes', files, ...parts });

const found = async (repository, rule) =>
  (await audit(repository)).findings
    .filter((finding) => finding.rule === `structure/${rule}`)
    .map(({ severity, line }) => `${severity}:${line}`);

describe('a script', () => {
  test.each([
    ['a.sh', 'set -e\necho "open\n', 2],
    ['a.sh', 'case $1 in\n  a) echo a ;;\n', 2],
    ['a.py', 'import sys\ndef main()\n    pass\n', 2],
    ['a.py', 'x = 1\n  y = 2\n', 2],
    ['a.py', 'if True:\nx = 1\n', 1],
    ['a.py', 'x = 1\nprint "x"\n', 2],
    ['a.js', 'let a = 1;\nconst b = ;\n', 2],
    ['a.mjs', 'export function a() {\n  return 1;\n', 2],
  ])('that does not parse: %s %j', async (name, text, line) => {
    expect(await found(skill({ files: { [`scripts/${name}`]: text } }), 'syntax-error')).toEqual([`warning:${line}`]);
  });

  test.each([
    ['scripts/a.sh', 'shopt -s extglob\ncase $1 in @(a|b)) cat <<-E ;;\n\t$(date)\n\tE\nesac\n'],
    ['scripts/a.sh', '#!/bin/zsh\nfor f (*.md) print $f\n'],
    ['scripts/a.py', 'type P[T = int] = list[T]\nmatch 1:\n    case 1 if (n := 2): print(f"{n!r:>{n}}")\n'],
    ['scripts/a.py', 'a = 1; \\\n    b = 2\nif a: pass\nelse:\n    # why\n    pass\n'],
    ['scripts/a.py', '{% if name %}\nprint(1)\n{% endif %}\n'],
    ['scripts/a.js', 'export * from "./a.json" with { type: "json" };\nclass A { static #n = 1n; static {} }\n'],
    ['scripts/a.js', 'export const A = () => <p className="a">Hello</p>;\n'],
    ['scripts/a.js', 'for (let i = 0; i < unique.length; i++) console.log(i);\n'],
    ['assets/a.py', 'def <name>():\n'],
    ['tests/data/a.py', 'def (:\n'],
  ])('that is valid, or not meant to be: %s %j', async (path, text) => {
    expect(await found(skill({ files: { [path]: text } }), 'syntax-error')).toEqual([]);
  });

  test.each([
    ['a.sh', 'git log\r\n', 'sh scripts/a.sh', ['warning:1']],
    ['a.py', '#!/usr/bin/env python3\r\nprint(1)\r\n', './scripts/a.py', ['warning:1']],
    ['a.py', '#!/usr/bin/env python3\r\nprint(1)\r\n', 'python3 scripts/a.py', []],
    ['a.ps1', 'Get-Date\r\n', './scripts/a.ps1', []],
  ])('with CRLF: %s %j, run as %s', async (name, text, command, expected) => {
    const repository = skill({ body: fence(command), files: { [`scripts/${name}`]: text } });
    expect(await found(repository, 'line-endings')).toEqual(expected);
  });

  test.each([
    [{ body: fence('scripts/a.sh') }, ['warning:6']],
    [{ body: 'Run `${CLAUDE_SKILL_DIR}/scripts/a.sh --all`.' }, ['warning:5']],
    [{ fields: hook('"${CLAUDE_PLUGIN_ROOT}"/scripts/a.sh') }, ['warning:8']],
    [{ body: 'The list comes from `scripts/a.sh`.' }, []],
    [{ body: fence('chmod +x scripts/a.sh\n./scripts/a.sh') }, []],
  ])('with no executable bit: %j', async (parts, expected) => {
    expect(await found(own(parts), 'not-executable')).toEqual(expected);
  });

  test('with the bit may be run directly', async () => {
    const tree = memoryTree(own({ body: fence('./scripts/a.sh') }));
    const list = async () => (await tree.list()).map((entry) => ({ ...entry, executable: entry.path.endsWith('.sh') }));
    expect(listed(await review({ head: { ...tree, list } }), 'structure/')).toEqual([]);
  });

  test('of a fixture gets a note', async () => {
    const fixture = skill({ folder: 'tests/notes', files: { 'scripts/a.sh': 'git log\r\n' } });
    expect(await found(fixture, 'line-endings')).toEqual(['note:1']);
  });
});

const running = (variable) => ({ body: `Run \`sh ${variable}/scripts/a.sh\`.`, files });

test.each([
  ['the skill’s folder in a hook', own({ fields: hook('sh ${CLAUDE_SKILL_DIR}/scripts/a.sh') }), ['warning:8']],
  ['the plugin’s root outside a plugin', own(running('${CLAUDE_PLUGIN_ROOT}')), ['warning:5']],
  ['the plugin’s root in one', { ...plugin, ...skill(running('${CLAUDE_PLUGIN_ROOT}/skills/notes')) }, []],
  ['no braces', own(running('$CLAUDE_SKILL_DIR')), ['warning:5']],
  ['a made-up name', own(running('${CLAUDE_SKILL_PATH}')), ['warning:5']],
  ['another agent', skill({ folder: '.codex/skills/notes', ...running('${CLAUDE_SKILL_DIR}') }), ['warning:5']],
  ['a stand-in', own(running('$SKILL_DIR')), ['note:5']],
  ['a stand-in that no model sees', own({ body: 'State: !`sh {baseDir}/scripts/a.sh`' }), ['warning:5']],
  ['one that is assigned', own({ body: fence('SKILL_DIR=.\nsh $SKILL_DIR/scripts/a.sh') }), []],
  ['a lesson', own({ body: 'Plugins write `${CLAUDE_PLUGIN_ROOT}/hooks/start.sh`.' }), []],
  ['a script', own({ files: { ...files, 'b.sh': '. "$CLAUDE_SKILL_DIR/scripts/a.sh"\n' } }), ['warning:1']],
])('a variable: %s', async (_, repository, expected) => {
  expect(await found(repository, 'unset-variable')).toEqual(expected);
});

test.each([
  ['relative to the skill', own({ fields: hook('./scripts/a.sh') }), ['warning:8']],
  ['that the project has too', { ...files, ...own({ fields: hook('./scripts/a.sh') }) }, []],
  ['after a change of folder', own({ fields: hook('cd "$CLAUDE_PLUGIN_ROOT" && ./scripts/a.sh') }), []],
  ['in a load-time command', own({ body: 'State: !`sh scripts/a.sh`' }), ['warning:5']],
  [
    'from the wrong root',
    { ...plugin, ...skill({ files, fields: hook('sh ${CLAUDE_PLUGIN_ROOT}/scripts/a.sh') }) },
    ['warning:8'],
  ],
])('a path in a command that runs unasked: %s', async (_, repository, expected) => {
  expect(await found(repository, 'command-path')).toEqual(expected);
});

describe('a skill that only the user may invoke', () => {
  const manual = own({ fields: 'disable-model-invocation: true' });
  const caller = (body) => skill({ folder: '.claude/skills/release', body });

  test.each([
    ['Call `Skill(notes)`.', ['warning:5']],
    ['Then use the **notes** skill.', ['warning:5']],
    ['Invoke `/notes` next.', ['warning:5']],
    ['Ask the user to invoke `/notes`.', []],
    ['Do not use the notes skill.', []],
    ['Do not inspect files, poll the job, call `/notes`, or summarise.', []],
    ['Otherwise fail with: "No notes found. Run the notes skill first."', []],
    ['Exit with `Run the notes skill first.`', []],
    ['Read `a.md`, say "done", and invoke the `notes` skill.', ['warning:5']],
  ])('%s', async (body, expected) => {
    expect(await found({ ...manual, ...caller(body) }, 'refused-call')).toEqual(expected);
  });

  test('is where the finding lands when it is what changed', async () => {
    const calling = caller('Invoke the notes skill.');
    expect(listed(await change({ ...own({}), ...calling }, { ...manual, ...calling }), 'structure/refused')).toEqual([
      'new warning structure/refused-call .claude/skills/notes/SKILL.md:4',
    ]);
  });
});

test('a plugin’s skill replaces no built-in command', async () => {
  expect(await found({ ...plugin, ...skill({ folder: 'skills/debug' }) }, 'built-in-name')).toEqual([]);
  expect(await found(skill({ folder: '.claude/skills/debug' }), 'built-in-name')).toEqual(['note:2']);
});

describe.each([
  ['plugin', 'hooks/hooks.json', '${CLAUDE_PLUGIN_ROOT}', plugin],
  ['project', '.claude/settings.json', '"$CLAUDE_PROJECT_DIR"', {}],
])('a script that a %s’s hook runs', (_, config, root, others) => {
  const running = (command, text) => ({
    ...others,
    [config]: JSON.stringify({ hooks: { Stop: [{ hooks: [{ type: 'command', command }] }] } }),
    'tools/a.sh': text,
  });

  test.each([
    ['not-executable', `${root}/tools/a.sh`, 'git log\n', ['warning:1']],
    ['not-executable', `sh ${root}/tools/a.sh`, 'git log\n', []],
    ['not-executable', `S=${root}/tools/a.sh; sh "$S"`, 'git log\n', []],
    ['not-executable', `QUIET=1 ${root}/tools/a.sh`, 'git log\n', ['warning:1']],
    ['not-executable', `OUT=$(${root}/tools/a.sh --all)`, 'git log\n', ['warning:1']],
    ['not-executable', `chmod +x ${root}/tools/a.sh && ${root}/tools/a.sh`, 'git log\n', []],
    ['line-endings', `sh ${root}/tools/a.sh`, 'git log\r\n', ['warning:1']],
    ['syntax-error', `sh ${root}/tools/a.sh`, 'set -e\necho "open\n', ['warning:2']],
    ['syntax-error', 'git status', 'set -e\necho "open\n', []],
  ])('%s: %s', async (rule, command, text, expected) => {
    expect(await found(running(command, text), rule)).toEqual(expected);
  });
});

test.each([
  ['Read the drafts in `/Users/kim/drafts`.', ['warning:5']],
  [fence('cd /Users/kim/drafts'), ['warning:6']],
  ['```\ncd /Users/kim/drafts\n```', ['warning:6']],
  ['Give a whole path, such as `/Users/kim/drafts`.', []],
  [fence('pwd # prints /Users/kim/drafts'), []],
  ['```\nWorktree ready at /Users/kim/drafts\n```', []],
])('a home folder in %j', async (body, expected) => {
  expect(await found(own({ body }), 'machine-path')).toEqual(expected);
});

test.each([
  ['from <package> import ROOT\n', []],
  ['from import ROOT\n', ['warning:1']],
])('a script that is run and holds %j', async (code, expected) => {
  const parts = { body: fence('python scripts/a.py'), files: { 'scripts/a.py': code } };
  expect(await found(own(parts), 'syntax-error')).toEqual(expected);
});
