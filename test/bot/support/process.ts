import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { until } from './wait.js';

const CLI = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));

/** A command of the shipped bundle that keeps running. */
export class BotProcess {
  output = '';
  url;
  readonly child;
  /** The exit code. */
  readonly exited;

  constructor(args, env, cwd?) {
    this.child = spawn(process.execPath, [CLI, ...args], { cwd, env });
    for (const stream of [this.child.stdout, this.child.stderr]) stream.on('data', (data) => (this.output += data));
    this.exited = once(this.child, 'close').then(([code]) => code);
  }

  /** Throws on a line that is not JSON. */
  logged(message) {
    const lines = this.output.split('\n').slice(0, -1);
    return lines.map((line) => JSON.parse(line)).filter(({ msg }) => msg === message);
  }

  get jobs() {
    return this.logged('Ran a job');
  }

  async started() {
    await until(() => /Listening on|Waiting for jobs|^Open /m.test(this.output) || this.child.exitCode !== null);
    if (this.child.exitCode !== null) throw new Error(`It did not start:\n${this.output}`);
    this.url = /http:\/\/127\.0\.0\.1:\d+/.exec(this.output)?.[0];
    return this;
  }

  stop(signal = 'SIGTERM') {
    this.child.kill(signal);
    return this.exited;
  }

  async get(path) {
    const response = await fetch(this.url + path);
    return { status: response.status, text: await response.text() };
  }

  /** Once nothing waits or runs, in any process that shares the queue. */
  async idle(patience?) {
    await until(async () => {
      const counts = [...(await this.get('/metrics')).text.matchAll(/^skill_review_queue_jobs\S+ (\d+)$/gm)];
      return counts.length > 0 && counts.every(([, count]) => count === '0');
    }, patience);
  }
}
