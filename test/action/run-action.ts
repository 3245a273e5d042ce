import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { parse } from 'yaml';
import { PROJECT } from '../support/cli.js';

export const MANIFEST = parse(readFileSync(join(PROJECT, 'action.yml'), 'utf8'));

/** Starts the shipped bundle as the runner does: inputs and the event in the environment, results in files. */
export async function runAction(github, event, { inputs = {}, token = github.addToken(), workspace, env = {} }) {
  const temporary = mkdtempSync(join(github.folder, 'job-'));
  const file = (name, content = '') => {
    writeFileSync(join(temporary, name), content);
    return join(temporary, name);
  };
  workspace ??= join(temporary, 'workspace');
  mkdirSync(workspace, { recursive: true });
  const given = { 'github-token': token, ...inputs };
  const inputVariables = Object.entries(MANIFEST.inputs).map(([name, input]) => [
    `INPUT_${name.toUpperCase()}`,
    given[name] ?? input.default ?? '',
  ]);
  const variables = {
    PATH: process.env.PATH,
    GITHUB_ACTIONS: 'true',
    GITHUB_API_URL: github.apiUrl,
    GITHUB_SERVER_URL: 'https://github.example',
    GITHUB_REPOSITORY: event.payload.repository.full_name,
    GITHUB_WORKFLOW: 'Skills',
    GITHUB_WORKFLOW_REF: `${event.payload.repository.full_name}/.github/workflows/skills.yml@refs/heads/main`,
    GITHUB_WORKSPACE: workspace,
    GITHUB_SHA: event.commit,
    GITHUB_EVENT_NAME: event.name,
    GITHUB_EVENT_PATH: file('event.json', JSON.stringify(event.payload)),
    GITHUB_OUTPUT: file('output'),
    GITHUB_STEP_SUMMARY: file('summary'),
    ...Object.fromEntries(inputVariables),
    ...env,
  };
  const child = spawn(process.execPath, [join(PROJECT, MANIFEST.runs.main)], { cwd: workspace, env: variables });
  const [stdout, stderr, [exitCode]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  const outputs = readFileSync(join(temporary, 'output'), 'utf8').matchAll(/^(.+)<<(.+)\n(.*)\n\2$/gm);
  return {
    exitCode,
    log: stdout + stderr,
    outputs: Object.fromEntries([...outputs].map(([, name, , value]) => [name, value])),
    summary: readFileSync(join(temporary, 'summary'), 'utf8'),
    workspace,
  };
}
