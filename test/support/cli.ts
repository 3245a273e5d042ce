import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { GIT_ENV } from './repository.js';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

/** Runs the shipped bundle. */
export function runCli(cwd, args, env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [`${PROJECT}dist/cli.js`, ...args], {
    cwd,
    env: { PATH: process.env.PATH, ...GIT_ENV, ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return { status, stdout, stderr };
}

export const reportOf = (cwd, args) => JSON.parse(runCli(cwd, [...args, '--format', 'json']).stdout);
