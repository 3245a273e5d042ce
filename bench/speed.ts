import { execFileSync } from 'node:child_process';
import { readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { countRequests } from './requests.js';
import { commitEditing, evenlySpaced, folderWithFile, sampleOf, skillFoldersOf, type Sample } from './samples.js';
import { CLI, git, median, printTable, runNode, scratchFolder } from './support.js';

const RUNS = 5;
const SKILLS_EDITED = 9;
const PEER = 'skill-check@1.2.0';
const PRINT_PEAK_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

type Row = [work: string, result: string, aim: string];

const secondsFor = (cwd: string, args: string[], runs = RUNS): number =>
  median(Array.from({ length: runs }, () => runNode(cwd, args).seconds));

const checkSeconds = (root: string): number => secondsFor(root, [CLI, 'check', '--format', 'json'], 3);

export async function measureSpeed(repositories: string[]): Promise<void> {
  const folders = skillFoldersOf(repositories);
  const [few, some, many] = [20, 200, 1000].map((count) => sampleOf(evenlySpaced(folders, count)));
  const rows: Row[] = [
    ['One changed skill among 20', againstBareNode(few, manifestsOf(few)), '6×'],
    ['One changed skill among 1,000', againstBareNode(many, manifestsOf(many)), '12×'],
    ['One changed script among 1,000 skills', againstBareNode(many, evenlySpaced(scriptsOf(many), 3)), ''],
    ['No skill changed, among 20', againstBareNode(few, ['unrelated.js']), '3×'],
    ['No skill changed, among 1,000', againstBareNode(many, ['unrelated.js']), ''],
    ...againstPeer(repositories),
    ...growth(folders),
    ['API requests, one changed skill among 200', `${await countRequests(some, manifestsOf(some)[0])}`, '20'],
    ['API requests, one changed script among 200 skills', `${await countRequests(some, scriptsOf(some)[0])}`, '20'],
    ['API requests, no skill changed among 200', `${await countRequests(some, 'unrelated.js')}`, ''],
  ];
  printTable(['Work', 'Result', 'Aim'], rows);
}

const manifestsOf = ({ skills }: Sample): string[] =>
  evenlySpaced(skills, SKILLS_EDITED).map((skill) => `${skill}/SKILL.md`);

const scriptsOf = ({ root }: Sample): string[] => git(root, 'ls-files', 'skills/*.py').split('\n');

/** Each review is timed beside a bare start, so that a busy moment slows both. */
function againstBareNode(sample: Sample, edited: string[]): string {
  const timings = edited.map((path) => {
    const args = [CLI, 'diff', '--base', 'main', '--head', commitEditing(sample, path), '--format', 'json'];
    const pairs = Array.from({ length: RUNS }, () => [
      runNode(sample.root, args).seconds,
      runNode(sample.root, ['-e', '0']).seconds,
    ]);
    const [seconds, bare] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
    return { seconds, ratio: seconds / bare };
  });
  const ratios = timings.map(({ ratio }) => ratio);
  const slowest = ratios.length > 1 ? `; slowest ${Math.max(...ratios).toFixed(1)}×` : '';
  return `${median(ratios).toFixed(1)}× bare Node (${median(timings.map(({ seconds }) => seconds)).toFixed(2)} s${slowest})`;
}

function againstPeer(repositories: string[]): Row[] {
  const prefix = scratchFolder();
  execFileSync('npm', ['install', '--silent', '--ignore-scripts', '--prefix', prefix, PEER]);
  const peer = realpathSync(join(prefix, 'node_modules/.bin/skill-check'));
  const compare = (roots: string[]): [string, number] => {
    const theirs = roots.map((root) =>
      secondsFor(prefix, [peer, 'check', root, '--no-security-scan', '--no-installs'], 1),
    );
    const ours = roots.map((root) => runNode(root, ['--import', PRINT_PEAK_MEMORY, CLI, 'check', '--format', 'json']));
    const [seconds, peerSeconds] = [ours.map((run) => run.seconds), theirs].map((all) => all.reduce((a, b) => a + b));
    const megabytes = Math.max(...ours.map(({ stderr }) => Number(stderr.trim().split('\n').at(-1)))) / 1024;
    return [`${(seconds / peerSeconds).toFixed(1)}× ${PEER} (${seconds.toFixed(1)} s)`, megabytes];
  };
  return Object.entries({ 'a run for each repository': repositories, 'in one run': [dirname(repositories[0])] }).map(
    ([how, roots]) => {
      const [result, megabytes] = compare(roots);
      return [`Audit of the corpus, ${how}`, `${result}, ${megabytes.toFixed(0)} MB`, '5×, 500 MB'];
    },
  );
}

function growth(folders: string[]): Row[] {
  const ratio = (small: string, large: string): string =>
    `${(checkSeconds(large) / checkSeconds(small)).toFixed(1)}× the time`;
  const [hundred, thousand] = [100, 1000].map((count) => sampleOf(evenlySpaced(folders, count)).root);
  const prose = folders.map((folder) => readFileSync(join(folder, 'SKILL.md'), 'utf8')).join('\n');
  const shapes = {
    Markdown: ['guide.md', (size: number) => prose.slice(0, size)],
    'one word': ['guide.md', (size: number) => 'a'.repeat(size)],
    shell: ['run.sh', (size: number) => ''.padEnd(size, 'url=https://api.example.com/v1\ncurl -s "$url" | jq .id\n')],
    Python: [
      'run.py',
      (size: number) => ''.padEnd(size, 'import requests\nreply = requests.get("https://api.example.com/v1")\n'),
    ],
  } as const;
  return [
    ['Audit of 1,000 skills against 100', ratio(hundred, thousand), '11×'],
    ...Object.entries(shapes).map(([shape, [name, textOf]]): Row => {
      const [small, large] = [900_000, 9_000_000].map((size) => folderWithFile(name, textOf(size)));
      return [`9 MB of ${shape} against 0.9 MB`, ratio(small, large), '11×'];
    }),
  ];
}
