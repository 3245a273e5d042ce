import { Octokit } from '@octokit/rest';
import { createEmulator } from 'emulate';
import { expect, onTestFinished, test } from 'vitest';
import { PERMISSIONS } from '../../src/bot/setup/manifest.js';
import { keyPair } from './support/app.js';
import { freePort } from './support/port.js';
import { BotProcess } from './support/process.js';
import { riskySkill, SKILL_PATH } from './support/skills.js';
import { until } from './support/wait.js';

const name = { owner: 'acme', repo: 'skills' };
const pem = keyPair().privateKey.export({ type: 'pkcs1', format: 'pem' });

test("an emulator that others wrote signs a delivery that the bot takes, and takes the bot's credentials", async () => {
  const port = await freePort();
  const baseUrl = `http://127.0.0.1:${port}`;
  const env = { APP_ID: '77', PRIVATE_KEY: pem, WEBHOOK_SECRET: 'shared', GITHUB_API_URL: baseUrl, PORT: '0' };
  const bot = new BotProcess(['serve'], env);
  onTestFinished(() => bot.stop('SIGKILL'));
  await bot.started();
  const app = {
    app_id: 77,
    slug: 'reviewer',
    name: 'Reviewer',
    private_key: pem,
    permissions: Object.fromEntries(PERMISSIONS.map(({ name, access }) => [name, access])),
    events: ['pull_request'],
    webhook_url: `${bot.url}/webhook`,
    webhook_secret: 'shared',
    installations: [{ installation_id: 5, account: 'acme', repository_selection: 'all' }],
  };
  const github = {
    users: [{ login: 'acme' }],
    repos: [{ owner: 'acme', name: 'skills', auto_init: true }],
    apps: [app],
  };
  const seed = { tokens: { author: { login: 'acme', scopes: ['repo'] } }, github };
  const emulator = await createEmulator({ service: 'github', hostname: '127.0.0.1', port, baseUrl, seed });
  onTestFinished(() => emulator.close());

  const { git, repos, pulls, checks } = new Octokit({ baseUrl, auth: 'author' }).rest;
  const { sha } = (await git.getRef({ ...name, ref: 'heads/main' })).data.object;
  await git.createRef({ ...name, ref: 'refs/heads/change', sha });
  const content = btoa(riskySkill()[SKILL_PATH]);
  await repos.createOrUpdateFileContents({ ...name, branch: 'change', path: SKILL_PATH, message: 'Add', content });
  const { head } = (await pulls.create({ ...name, head: 'change', base: 'main', title: 'Add a skill' })).data;

  await until(() => bot.jobs.length);
  expect(bot.jobs, bot.output).toMatchObject([{ job: '5/acme/skills/pull-request/1', result: 'fail', retry: false }]);
  expect((await checks.listForRef({ ...name, ref: head.sha })).data.check_runs).toMatchObject([
    { name: 'Skill review', status: 'completed', conclusion: 'failure' },
  ]);
});
