import {
  commitEditing,
  evenlySpaced,
  manifestsOf,
  sampleOf,
  scriptsOf,
  skillFoldersOf,
  UNRELATED_FILE,
  type Sample,
} from './samples.js';
import { CLI, median, report, runNode } from './support.js';

const RUNS = 3;
const SKILLS_EDITED = 9;

/** How long `diff` takes, as a multiple of Node's own start. */
export function measureLatency(repositories: string[]): void {
  const folders = skillFoldersOf(repositories);
  for (const count of [20, 1000]) {
    const sample = sampleOf(evenlySpaced(folders, count));
    report(
      `One changed SKILL.md among ${count}`,
      againstBareNode(sample, evenlySpaced(manifestsOf(sample), SKILLS_EDITED)),
    );
    report(`One changed script among ${count}`, againstBareNode(sample, evenlySpaced(scriptsOf(sample), 1)));
    report(`No skill changed among ${count}`, againstBareNode(sample, [UNRELATED_FILE]));
  }
}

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
