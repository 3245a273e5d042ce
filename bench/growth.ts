import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { evenlySpaced, folderWithFile, sampleOf, skillFoldersOf } from './samples.js';
import { CLI, report, runNode } from './support.js';

/** How the time of `check` grows with ten times the input. */
export function measureGrowth(repositories: string[]): void {
  const folders = skillFoldersOf(repositories);
  report('1,000 skills against 100', ratioOf([100, 1000].map((count) => sampleOf(evenlySpaced(folders, count)).root)));
  const prose = folders.map((folder) => readFileSync(join(folder, 'SKILL.md'), 'utf8')).join('\n');
  const shapes = [
    ['Markdown', 'guide.md', prose],
    ['one word', 'guide.md', 'a'],
    ['shell', 'run.sh', 'url=https://api.example.com/v1\ncurl -s "$url" | jq .id\n'],
    ['Python', 'run.py', 'import requests\nreply = requests.get("https://api.example.com/v1")\n'],
  ];
  for (const [shape, name, unit] of shapes) {
    report(
      `9 MB of ${shape} against 0.9 MB`,
      ratioOf([900_000, 9_000_000].map((size) => folderWithFile(name, ''.padEnd(size, unit)))),
    );
  }
}

function ratioOf(roots: string[]): string {
  const [small, large] = roots.map((root) => runNode(root, [CLI, 'check', '--format', 'json']).seconds);
  return `${(large / small).toFixed(1)}× the time (${large.toFixed(1)} s)`;
}
