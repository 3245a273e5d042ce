import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/cli.js';

/** Text that survives minifying, from the bot and from each library that only it uses. */
const TRACES = {
  'src/bot': 'WEBHOOK_SECRET',
  bullmq: 'moveStalledJobsToWait',
  ioredis: 'enableOfflineQueue',
  pino: 'pino.metadata',
  'prom-client': 'process_cpu_seconds_total',
  '@octokit/app': '[@octokit/app]',
  '@octokit/webhooks': '[@octokit/webhooks',
};

/** Follows lazy imports too. */
function tracesReachableFrom(entry) {
  const files = new Set([join(PROJECT, 'dist', entry)]);
  let code = '';
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    code += text;
    for (const [, path] of text.matchAll(/(?:from|import)\s*\(?"(\.\.?\/[^"]+)"/g))
      files.add(join(dirname(file), path));
  }
  return Object.keys(TRACES).filter((name) => code.includes(TRACES[name]));
}

test('the command line can reach the bot', () => {
  expect(tracesReachableFrom('cli.js')).toEqual(Object.keys(TRACES));
});

test.each(['action.js', 'index.js'])('%s carries none of it', (entry) => {
  expect(tracesReachableFrom(entry)).toEqual([]);
});
