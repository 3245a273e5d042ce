import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMENTED_CONFIG, forkCompanionFor, PLACEHOLDER } from '../../src/cli/init-files.js';
import { PROJECT, runCli } from '../support/cli.js';
import { createFolder } from '../support/repository.js';
import { change, CONFIG } from '../support/review.js';

test('init adds the companion and a config beside a workflow, which it leaves alone', () => {
  const workflow = 'name: Skill review\njobs: { review: { steps: [uses: team/skill-review@v2] } }\n';
  const root = createFolder({ '.github/workflows/skill-review.yml': workflow });
  expect(runCli(root, ['init', '--with-forks', '--with-config']).status).toBe(0);
  const files = ['workflows/skill-review.yml', 'workflows/skill-review-forks.yml', 'skill-review.yml'];
  expect(files.map((path) => readFileSync(join(root, '.github', path), 'utf8'))).toEqual([
    workflow,
    forkCompanionFor('team/skill-review@v2'),
    COMMENTED_CONFIG,
  ]);
});

test('init writes nothing when there is a config already', () => {
  const root = createFolder({ '.github/skill-review.yaml': 'fail-on: warning\n' });
  expect(runCli(root, ['init', '--with-config'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('skill-review.yaml exists already'),
  });
});

test('init does not claim to have written a file that was there', () => {
  const root = createFolder({});
  expect(runCli(root, ['init']).stdout).toMatch(/^Wrote /);
  expect(runCli(root, ['init']).stdout).toMatch(/^\.github\/workflows\/skill-review\.yml is up to date\./);
});

test('the docs show the companion that init writes', () => {
  expect(readFileSync(join(PROJECT, 'docs/required-check.md'), 'utf8')).toContain(forkCompanionFor(PLACEHOLDER));
});

test('the config changes nothing as it is, and is sound with every setting uncommented', async () => {
  expect((await change({}, { [CONFIG]: COMMENTED_CONFIG })).configChanges).toEqual([]);
  const { findings, configChanges } = await change({}, { [CONFIG]: COMMENTED_CONFIG.replace(/^#(?! \S)/gm, '') });
  expect(findings.map(({ rule }) => rule)).not.toContain('policy/invalid-config');
  expect(configChanges.length).toBeGreaterThan(4);
});
