import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from './port.js';
import { until } from './wait.js';

/** A Redis of its own on loopback, which keeps its data across a restart. */
export async function startRedis(program) {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), 'redis-'))];
  const options = { port, bind: '127.0.0.1', dir: folder, appendonly: 'yes', save: '' };
  const args = Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]);
  let child, exited;
  const redis = {
    url: `redis://127.0.0.1:${port}`,
    async start() {
      let output = '';
      child = spawn(program, args);
      exited = once(child, 'exit');
      child.stdout.on('data', (data) => (output += data));
      await until(() => output.includes('Ready to accept connections') || child.exitCode !== null);
      if (child.exitCode !== null) throw new Error(`Redis did not start:\n${output}`);
    },
    signal: (signal) => child.kill(signal),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
    async close() {
      await redis.stop('SIGKILL');
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await redis.start();
  return redis;
}
