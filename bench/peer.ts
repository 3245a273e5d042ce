import { execFileSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sum } from '../src/text/collections.js';
import { CLI, report, runNode, scratchFolder } from './support.js';

const PEER = 'skill-check@1.2.0';
const PRINT_PEAK_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** An audit's time against that of a linter which reads only the manifests, and its peak memory. */
export function compareWithPeer(repositories: string[]): void {
  const prefix = scratchFolder();
  execFileSync('npm', ['install', '--silent', '--ignore-scripts', '--prefix', prefix, PEER]);
  const peer = realpathSync(join(prefix, 'node_modules/.bin/skill-check'));
  const ways = { 'a run for each repository': repositories, 'in one run': [dirname(repositories[0])] };
  for (const [how, roots] of Object.entries(ways)) {
    const theirs = roots.map((root) => runNode(prefix, [peer, 'check', root, '--no-security-scan', '--no-installs']));
    const ours = roots.map((root) => runNode(root, ['--import', PRINT_PEAK_MEMORY, CLI, 'check', '--format', 'json']));
    const [seconds, peerSeconds] = [ours, theirs].map((runs) => sum(runs.map((run) => run.seconds)));
    const megabytes = Math.max(...ours.map(({ stderr }) => Number(stderr.trim().split('\n').at(-1)))) / 1024;
    report(
      `Audit, ${how}`,
      `${(seconds / peerSeconds).toFixed(1)}× ${PEER} (${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB)`,
    );
  }
}
