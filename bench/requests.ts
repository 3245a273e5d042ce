import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pullRequestEvent } from '../test/support/github/events.js';
import { FakeGitHub } from '../test/support/github/server.js';
import { commitEditing, type Sample } from './samples.js';
import { DIST, git, scratchFolder } from './support.js';

/** How many requests the Action makes of the fake GitHub, with no checkout, to review one edit and post the result. */
export async function countRequests(sample: Sample, edited: string): Promise<number> {
  const github = await FakeGitHub.start();
  const repository = github.addRepository();
  git(sample.root, 'push', '-q', repository.origin.path, 'main', `${commitEditing(sample, edited)}:refs/heads/change`);
  const event = pullRequestEvent(repository, repository.openPull('change'));
  const cwd = scratchFolder();
  const files = { GITHUB_EVENT_PATH: JSON.stringify(event.payload), GITHUB_OUTPUT: '', GITHUB_STEP_SUMMARY: '' };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const env = {
    ...Object.fromEntries(Object.keys(files).map((name) => [name, join(cwd, name)])),
    GITHUB_API_URL: github.apiUrl,
    GITHUB_EVENT_NAME: event.name,
    GITHUB_REPOSITORY: repository.fullName,
    GITHUB_SHA: event.commit,
    GITHUB_WORKSPACE: cwd,
    'INPUT_GITHUB-TOKEN': github.addToken(),
  };
  await once(spawn(process.execPath, [join(DIST, 'action.js')], { cwd, env, stdio: 'ignore' }), 'exit');
  await github.close();
  if (repository.checkRuns.length === 0) throw new Error('The Action posted no check run.');
  return github.requests.length;
}
