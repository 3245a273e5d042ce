import { expect, test } from 'vitest';
import { mergeGroupEvent, NO_COMMIT, plainEvent, pushEvent, workflowRunEvent } from '../support/github/events.js';
import { CONFIG } from '../support/review.js';
import { harmless, risky, scene, skill } from './scene.js';

const LAX = { [CONFIG]: 'fail-on: never\n' };

test('merge_group: the group is reviewed, and its check run is the only post', async () => {
  const { repository, propose, run, writes } = await scene(risky('old'));
  const event = mergeGroupEvent(repository, propose(risky()), risky());
  expect((await run(event)).outputs).toMatchObject({ verdict: 'fail', errors: '1', skills: '1' });
  expect(writes()).toMatchObject([{ operation: 'checks/create', body: { head_sha: event.commit } }]);
});

test('merge_group: a config that is only queued ahead is not in force', async () => {
  const { repository, propose, run } = await scene();
  const ahead = mergeGroupEvent(repository, propose(LAX, { branch: 'lax' }), LAX);
  expect((await run(mergeGroupEvent(repository, propose(risky()), risky(), ahead.commit))).exitCode).toBe(1);
});

test('push: all of its commits are reviewed, under the config from before it', async () => {
  const { repository, run } = await scene(risky('old'));
  const before = repository.origin.tip('main');
  repository.commit('main', risky());
  const job = await run(pushEvent(repository, 'main', before, repository.commit('main', LAX)));
  expect(job.outputs).toMatchObject({ verdict: 'fail', errors: '1', skills: '1' });
});

test.each([
  ['a new branch', NO_COMMIT, false],
  ['a branch whose old tip is gone', 'f'.repeat(40), false],
  ['a force-pushed branch', 'f'.repeat(40), true],
])('push: %s is compared with the default branch', async (_, before, forced) => {
  const { repository, run } = await scene(risky('old'));
  const after = repository.commit('topic', { ...risky(), ...LAX });
  expect((await run(pushEvent(repository, 'topic', before, after, forced))).outputs).toMatchObject({
    verdict: 'fail',
    errors: '1',
  });
});

test('push: a rebase does not take on what the default branch has gained', async () => {
  const { repository, run } = await scene();
  const before = repository.commit('topic', harmless());
  const after = repository.commit('topic', harmless(), [repository.commit('main', risky('other'))]);
  expect((await run(pushEvent(repository, 'topic', before, after, true))).outputs).toMatchObject({
    verdict: 'pass',
    skills: '1',
  });
});

test('push: rewinding the default branch to an old fault brings it back as new', async () => {
  const { repository, run } = await scene(risky());
  const old = repository.origin.tip('main');
  const mended = repository.commit('main', skill());
  repository.origin.setTip('main', old);
  expect((await run(pushEvent(repository, 'main', mended, old, true))).exitCode).toBe(1);
});

test("push: a repository's first is audited, and a deletion is passed over", async () => {
  const { repository, run } = await scene(risky());
  const tip = repository.origin.tip('main');
  expect((await run(pushEvent(repository, 'main', NO_COMMIT, tip))).exitCode).toBe(1);
  expect((await run(pushEvent(repository, 'topic', tip, NO_COMMIT))).exitCode).toBe(0);
});

test.each(['schedule', 'workflow_dispatch'])('%s: the whole repository is audited', async (name) => {
  const { repository, run } = await scene({ ...skill(), ...risky('old') });
  const job = await run(plainEvent(repository, name));
  expect(job.outputs).toMatchObject({ verdict: 'fail', errors: '1', skills: '2', 'catalog-tokens-delta': '' });
});

test("workflow_run: the companion reviews a fork's head again and posts, whatever the run concluded", async () => {
  const { repository, propose, run } = await scene();
  const pull = propose(risky(), { isFork: true });
  const job = await run(workflowRunEvent(repository, repository.addWorkflowRun(pull, { conclusion: 'success' })));
  expect(job.outputs.verdict).toBe('fail');
  expect(repository.comments).toMatchObject([{ number: pull.number }]);
  expect(repository.reviewComments).toMatchObject([{ line: 4 }]);
});

test('workflow_run: a run of an older commit, or of a push, posts nothing', async () => {
  const { repository, propose, run, writes } = await scene();
  const pull = propose(harmless(), { isFork: true });
  const older = repository.addWorkflowRun(pull);
  repository.commit('topic', risky());
  for (const each of [older, repository.addWorkflowRun(pull, { event: 'push' })]) {
    expect((await run(workflowRunEvent(repository, each))).log).toContain('Nothing to review');
  }
  expect(writes()).toEqual([]);
});
