import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { PROJECT } from '../support/cli.js';
import { createFolder, createRepository } from '../support/repository.js';
import { riskySkill } from '../support/skills.js';

const PROGRAM = `
import * as library from 'skill-review';
import { directoryTree, memoryTree, review, type Review } from 'skill-review';

const result: Review = await review({ head: directoryTree('skills'), base: memoryTree({}), config: { budgets: { body: 10 } } });
// @ts-expect-error The verdict is typed.
export const wrong: number = result.verdict;
console.log(result.verdict, Object.keys(library).join());
`;

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

function packedTarball() {
  const folder = createFolder();
  return join(folder, run(PROJECT, 'npm', 'pack', '--silent', '--pack-destination', folder).trim());
}

function gitUrl() {
  const { root, git } = createRepository();
  for (const path of ['package.json', 'package-lock.json', '.npmrc', 'dist', 'schema'])
    cpSync(join(PROJECT, path), join(root, path), { recursive: true });
  git('add', '-A');
  git('commit', '-qm', 'Release');
  return `git+file://${root}`;
}

test.each([
  ['a tarball', packedTarball],
  ['a git URL', gitUrl],
])('installed from %s, the command runs and the library is typed', { timeout: 300_000 }, (_, source) => {
  const root = createFolder({ ...riskySkill(), 'package.json': '{ "type": "module" }', 'program.ts': PROGRAM });
  run(root, 'npm', 'install', '--prefer-offline', '--no-audit', source());
  expect(spawnSync(join(root, 'node_modules/.bin/skill-review'), ['check', 'skills'], { cwd: root }).status).toBe(1);
  run(
    root,
    join(PROJECT, 'node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'program.ts',
  );
  expect(run(root, process.execPath, 'program.js')).toBe('fail apiTree,directoryTree,gitTree,memoryTree,review\n');
});

test('the pre-commit hook stops a commit that stages a risky skill', () => {
  const [{ entry }] = parse(readFileSync(join(PROJECT, '.pre-commit-hooks.yaml'), 'utf8'));
  const { root, git, write } = createRepository();
  write({ '.git/hooks/pre-commit': `#!/bin/sh\nexec ${join(PROJECT, entry)}\n`, 'a.txt': 'a' });
  run(root, 'chmod', '+x', '.git/hooks/pre-commit');
  git('add', '-A');
  git('commit', '-qm', 'Harmless');
  write(riskySkill());
  git('add', '-A');
  expect(() => git('commit', '-qm', 'Risky')).toThrow('security/remote-code');
});
