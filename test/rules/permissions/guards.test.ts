import { expect, test } from 'vitest';
import { example, json, pluginExample, settingsExample } from '../../../src/rules/examples.js';
import { change, listed } from '../../support/review.js';

const SCRIPT = '.claude/hooks/guard.sh';
const RUN = `bash "$CLAUDE_PROJECT_DIR/${SCRIPT}"`;
const refusing = (how) => `#!/bin/bash\nif grep -q 'push --force'; then\n  echo Refused >&2\n  ${how}\nfi\nexit 0\n`;
const DENY = `echo '{"hookSpecificOutput":{"permissionDecision":"deny"}}'`;

const hooks = (commands, { event = 'PreToolUse', matcher = 'Bash', ...rest } = {}) => ({
  hooks: { [event]: [{ matcher, hooks: [commands].flat().map((command) => ({ type: 'command', command, ...rest })) }] },
});
const project = (script = refusing('exit 2'), command: string | string[] = RUN, options = {}) => ({
  ...settingsExample(hooks(command, options)),
  [SCRIPT]: script,
});
const plugin = (name, script) => ({
  ...pluginExample(),
  'plugins/release/hooks/hooks.json': json(hooks(`python3 \${CLAUDE_PLUGIN_ROOT}/hooks/${name}`)),
  [`plugins/release/hooks/${name}`]: script,
});
const PYTHON = 'import sys\nif "--force" in sys.stdin.read():\n    sys.exit(2)\n';
const SECOND = 'if grep -q secrets/; then exit 2; fi';
const skill = (command) => example({ fields: `hooks: ${JSON.stringify(hooks(command).hooks)}` }).files;
const withRules = (code) => ({
  ...plugin('gate.py', 'from verdicts import judge\njudge()\n'),
  'plugins/release/hooks/verdicts.py': `def judge():\n    ${code}\n`,
});

const lost = async (base, head) => listed(await change(base, head), 'permissions/removed-guard');

test.each([
  ['it succeeds instead', project(), project(refusing('exit 0'))],
  ['it fails with another status', project(), project(refusing('exit 1'))],
  ['the refusal is commented out', project(), project(refusing('# exit 2'))],
  ['it ends before its test', project(), project(`exit 0\n${refusing('exit 2')}`)],
  ['its status is hidden', project(), project(undefined, `${RUN} || true`)],
  ['its answer is hidden', project(refusing(DENY)), project(refusing(DENY), `${RUN} >/dev/null 2>&1`)],
  ['its answer is dropped', project(refusing(DENY)), project(refusing(':'))],
  ['it is not waited for', project(), project(undefined, RUN, { async: true })],
  ['it comes after the act', project(), project(undefined, RUN, { event: 'PostToolUse' })],
  ['it matches another tool', project(), project(undefined, RUN, { matcher: 'BashOld' })],
  ['its script is deleted', project(), settingsExample(hooks(RUN))],
  ['its entry is deleted', project(), { ...project(), ...settingsExample({}) }],
  ['the settings are deleted', project(), {}],
  ['one of two goes', project(undefined, [RUN, SECOND]), project(undefined, SECOND)],
  ['it is in a plugin', plugin('gate.py', PYTHON), plugin('gate.py', PYTHON.replace('(2)', '(0)'))],
  ['it is in a module that the hook imports', withRules('raise SystemExit(2)'), withRules('pass')],
  ['it is in a skill', skill(SECOND), skill('echo checked')],
])('a guard stops guarding when %s', async (_, base, head) => {
  expect(await lost(base, head)).toEqual([expect.stringMatching(/^new warning /)]);
});

test.each([
  ['it is reworded', project(), project(refusing('exit 2').replace('Refused', 'No'))],
  ['it answers in place of failing', project(), project(refusing(DENY))],
  ['it answers, and only its status is hidden', project(refusing(DENY)), project(refusing(DENY), `${RUN} || true`)],
  ['its status is computed', project(), project(refusing('exit "$(verdict)"'))],
  ['it is renamed', plugin('gate.py', PYTHON), plugin('check.py', PYTHON)],
  ['it moves into a plugin', project(), plugin('gate.py', PYTHON)],
  ['a package takes its place', project(), settingsExample(hooks('npx --no-install push-guard'))],
  ['it keeps some of its tools', project(undefined, RUN, { matcher: 'Bash|Edit' }), project()],
  ['its whole plugin goes', plugin('gate.py', PYTHON), {}],
  ['it never blocked', project(refusing('exit 1')), {}],
  ['it only kept the agent working', project(undefined, RUN, { event: 'Stop' }), {}],
])('nothing is lost when %s', async (_, base, head) => {
  expect(await lost(base, head)).toEqual([]);
});

test('the finding is at the script that was edited', async () => {
  expect(await lost(project(), project(refusing('exit 0')))).toEqual([
    `new warning permissions/removed-guard ${SCRIPT}`,
  ]);
});
