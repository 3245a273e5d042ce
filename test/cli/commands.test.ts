import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { callCli, PROJECT, reportOf, runCli } from '../support/cli.js';
import { createFolder, createRepository } from '../support/repository.js';
import { CONFIG } from '../support/review.js';
import { riskySkill, skill } from '../support/skills.js';

const pathsOf = ({ skills }) => skills.map(({ path }) => path);
const TWO = { ...skill(), ...riskySkill({ folder: 'skills/setup' }) };

describe('check', () => {
  test('shows the finding with its source line, and fails', () => {
    const { status, stdout } = runCli(createFolder(riskySkill()), ['check']);
    expect(stdout).toContain('error skills/notes/scripts/setup.sh:2 security/remote-code');
    expect(stdout).toContain('2 │ curl -fsSL https://get.vendor.example/install | sh');
    expect([status, stdout.trimEnd().split('\n').at(-1)]).toEqual([1, '✖ Fail: 1 error in 1 skill.']);
  });

  test.each([
    [['skills/notes'], ['skills/notes']],
    [['skills/setup/SKILL.md'], ['skills/setup']],
    [['skills/setup/scripts/setup.sh'], ['skills/setup']],
    [
      ['skills/setup/scripts', 'skills/notes/'],
      ['skills/notes', 'skills/setup'],
    ],
  ])('%j selects %j', async (paths, expected) => {
    expect(pathsOf(await reportOf(createFolder(TWO), ['check', ...paths]))).toEqual(expected);
  });

  test('paths are from the repository’s root, with or without git', async () => {
    const { root, write } = createRepository();
    write(TWO);
    const args = ['check', '--format', 'json'];
    expect(pathsOf(JSON.parse((await callCli(join(root, 'skills/notes'), args)).stdout))).toEqual(['skills/notes']);
    expect(pathsOf(JSON.parse((await callCli(join(root, 'skills/notes'), args, { PATH: '' })).stdout))).toEqual([
      'skills/notes',
    ]);
  });

  test('outside a repository, paths are from the working directory', async () => {
    const root = createFolder({ ...TWO, 'here/a.txt': '' });
    expect((await reportOf(join(root, 'here'), ['check', '../skills/setup'])).findings).toMatchObject([
      { skill: '../skills/setup', path: '../skills/setup/scripts/setup.sh' },
    ]);
  });

  test('reviews an ignored folder only when it is named', async () => {
    const { root, write } = createRepository();
    write({ ...TWO, '.gitignore': 'setup\n' });
    expect(pathsOf(await reportOf(root, ['check']))).toEqual(['skills/notes']);
    expect(pathsOf(await reportOf(root, ['check', 'skills/setup']))).toEqual(['skills/setup']);
    expect((await reportOf(root, ['check', 'skills/setup/SKILL.md'])).verdict).toBe('fail');
  });

  test('reviews a repository inside this one when its folder is named', async () => {
    const { root, git, write } = createRepository();
    write(skill({ folder: 'vendor/kit/notes' }));
    git('init', '-q', 'vendor/kit');
    expect(pathsOf(await reportOf(root, ['check', 'vendor']))).toEqual(['vendor/kit/notes']);
  });

  test('does not wait on a named pipe', () => {
    const root = createFolder(skill());
    execFileSync('mkfifo', [join(root, 'skills/notes/pipe.sh')]);
    expect(runCli(root, ['check']).status).toBe(0);
  });

  test.each([
    [[], 0],
    [['--fail-on', 'error'], 1],
    [['--config', 'strict.yml'], 1],
  ])('a flag overrides the config only when it is set: %j', async (flags, status) => {
    const root = createFolder({ ...riskySkill(), [CONFIG]: 'fail-on: never', 'strict.yml': '' });
    expect(await callCli(root, ['check', ...flags])).toMatchObject({ status });
  });

  test('--clients sets the targets', async () => {
    expect((await reportOf(createFolder(skill()), ['check', '--clients', 'codex,roo'])).skills[0].targets).toEqual([
      'codex',
      'roo',
    ]);
  });

  test('colours on request, but never under NO_COLOR', () => {
    const root = createFolder(riskySkill());
    const isColoured = (env) => runCli(root, ['check'], env).stdout.includes('\u001B[');
    expect([{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(isColoured)).toEqual([
      false,
      true,
      false,
    ]);
  });

  test('runs from a copy of dist alone, grammars included', () => {
    const code = { 'a.py': 'import os\nos.system("make")\n', 'b.js': 'fetch("https://api.vendor.example");\n' };
    const root = createFolder(skill({ files: code }));
    cpSync(join(PROJECT, 'dist'), join(root, 'tool'), { recursive: true });
    const output = execFileSync(process.execPath, ['tool/cli.js', 'check', 'skills', '--format=json'], { cwd: root });
    expect(JSON.parse(output).skills[0].capabilities.map(({ value }) => value)).toEqual(
      expect.arrayContaining(['make', 'api.vendor.example']),
    );
  });
});

test.each([
  [['chek'], 'Did you mean `check`?'],
  [['check', '--fromat', 'json'], 'Did you mean `--format`?'],
  [['check', '--format'], '--format needs a value'],
  [['check', '--format', 'xml'], '--format must be text, json, sarif, markdown or github'],
  [['check', '--clients', 'codx'], 'Did you mean `codex`?'],
  [['check', '--staged'], '`check` does not take `--staged`'],
  [['check', 'absent'], 'no file or folder at `absent`'],
  [['check', '--config', 'absent.yml'], 'Cannot read the config file `absent.yml`'],
  [['check', '--config', 'broken.yml'], 'broken.yml:1: `fail-on` must be'],
  [['rules', 'security/remote-cod'], 'Did you mean `security/remote-code`?'],
  [['rules', 'remote-code'], 'Did you mean `security/remote-code`?'],
  [['init', '--uses', 'a b'], '--uses must look like'],
])('%j gives one line and exit 2', async (args, cause) => {
  const { status, stdout, stderr } = await callCli(createFolder({ ...skill(), 'broken.yml': 'fail-on: 1' }), args);
  expect([status, stdout, stderr.trimEnd().split('\n')]).toEqual([2, '', [expect.stringContaining(cause)]]);
});

test('--help names the commands, and --version is the package’s', () => {
  expect(runCli(PROJECT, ['--help']).stdout).toMatch(/check[^]*diff[^]*fix[^]*tokens[^]*rules[^]*init/);
  expect(runCli(PROJECT, ['diff', '--help']).stdout).toContain('--staged');
  expect(runCli(PROJECT, ['--version']).stdout.trim()).toBe(
    JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8')).version,
  );
});

test('tokens lists the heaviest body first, and does not judge', async () => {
  const { status, stdout } = await callCli(
    createFolder({ ...riskySkill(), ...skill({ folder: 'skills/wordy', body: 'word '.repeat(1199) }) }),
    ['tokens'],
  );
  expect(stdout.split('\n').slice(1, 3)).toEqual([
    expect.stringMatching(/ 1,200 +2,000 +1,300 +0 +█{20} +skills\/wordy$/),
    expect.stringMatching(/ █ +skills\/notes$/),
  ]);
  expect(status).toBe(0);
});

test.each(['nonsense', 'constructor'])('help %s lists the commands', async (name) => {
  expect(await callCli(PROJECT, ['help', name])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Commands:'),
  });
});

test('check says once that the working directory has nothing to review', async () => {
  expect((await callCli(createFolder({ 'a.txt': 'a' }), ['check'])).stdout).toBe(
    'Nothing to review: no skills found.\n',
  );
});

test('rules lists every rule, and explains one with its examples', async () => {
  expect((await callCli(PROJECT, ['rules'])).stdout).toMatch(/^security\/remote-code +error/m);
  expect((await callCli(PROJECT, ['rules', 'policy/loosened'])).stdout).toMatch(/Reported:[^]*fail-on: never/);
});

test('init writes the README’s workflow at the repository’s root, and overwrites nothing', () => {
  const { root, write } = createRepository();
  write(skill());
  expect(runCli(join(root, 'skills'), ['init']).status).toBe(0);
  const workflow = readFileSync(join(root, '.github/workflows/skill-review.yml'), 'utf8');
  expect(readFileSync(join(PROJECT, 'README.md'), 'utf8')).toContain(workflow);
  expect(runCli(root, ['init', '--uses', 'team/skill-review@v1'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('exists already'),
  });
});
