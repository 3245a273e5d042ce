import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Finding, Review } from '../src/review/report.js';
import { lazy } from '../src/text/memo.js';

export const DIST = fileURLToPath(new URL('../dist', import.meta.url));
export const CLI = join(DIST, 'cli.js');

export const git = (cwd: string, ...args: string[]): string =>
  execFileSync('git', ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
  }).trim();

const scratchRoot = lazy(() => {
  const root = mkdtempSync(join(tmpdir(), 'skill-review-bench-'));
  process.on('exit', () => rmSync(root, { recursive: true, force: true }));
  return root;
});

export const scratchFolder = (): string => mkdtempSync(join(scratchRoot(), 'sample-'));

export const report = (work: string, result: string | number): void => console.log(`- ${work}: ${result}`);

/** Runs Node, and throws unless it ends with a verdict. */
export function runNode(cwd: string, args: string[]): { stdout: string; stderr: string; seconds: number } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: Infinity });
  if (status !== 0 && status !== 1) throw new Error(`node ${args.join(' ')} failed in ${cwd}: ${stderr}`);
  return { stdout, stderr, seconds: (performance.now() - start) / 1000 };
}

export const auditOf = (repository: string): Review =>
  JSON.parse(runNode(repository, [CLI, 'check', '--format', 'json']).stdout);

export const quantile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];

export const median = (values: number[]): number => quantile(values, 0.5);

export const shareOf = (part: number, whole: number): string => `${part} (${((100 * part) / whole).toFixed(1)}%)`;

export function printTable(head: string[], rows: (string | number)[][]): void {
  console.log(`${[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
}

/** For each rule, how many of the groups have an error from it, and how many a warning. */
export function printRules(unit: string, groups: (readonly Finding[])[]): void {
  const count = (rule: string, severity: string): number =>
    groups.filter((findings) => findings.some((finding) => finding.rule === rule && finding.severity === severity))
      .length;
  const rules = [...new Set(groups.flat().map(({ rule }) => rule))].map(
    (rule) => [rule, count(rule, 'error'), count(rule, 'warning')] as const,
  );
  printTable(
    ['Rule', `${unit} with an error`, 'With a warning'],
    rules
      .filter(([, errors, warnings]) => errors + warnings > 0)
      .sort((a, b) => b[1] - a[1] || b[2] - a[2])
      .map(([rule, errors, warnings]) => [rule, shareOf(errors, groups.length), shareOf(warnings, groups.length)]),
  );
}

/** Keeps every finding, for reading afterwards. */
export function saveDetails(name: string, records: object[]): void {
  mkdirSync('bench/results', { recursive: true });
  writeFileSync(`bench/results/${name}.jsonl`, records.map((record) => `${JSON.stringify(record)}\n`).join(''));
  console.log(`Details: bench/results/${name}.jsonl`);
}
