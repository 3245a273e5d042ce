import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Review } from '../src/review/report.js';
import { skillCommitsOf } from './history.js';
import {
  cloneEditing,
  commitEditing,
  evenlySpaced,
  manifestsOf,
  sampleOf,
  scriptsOf,
  skillFoldersOf,
  UNRELATED_FILE,
} from './samples.js';
import { git, median, printTable, quantile, report, runDiff, runNode } from './support.js';

const COMMITS_A_REPOSITORY = 2;
const COMMITS_SEARCHED = 200;

interface Timing {
  /** The CPU time of `diff`, as a multiple of Node's own start. */
  readonly ratio: number;
  /** The same on the clock. */
  readonly clockRatio: number;
  readonly review: Review;
}

/** Each review is measured beside a bare start, so that a busy moment slows both. */
function timingOf(repository: string, commit: string): Timing {
  const { seconds, elapsed, stdout } = runDiff(repository, commit);
  const bare = [1, 2, 3].map(() => runNode(repository, ['-e', '0']));
  return {
    ratio: seconds / median(bare.map((run) => run.seconds)),
    clockRatio: elapsed / median(bare.map((run) => run.elapsed)),
    review: JSON.parse(stdout),
  };
}

const ratioAt = (timings: Timing[], share = 0.5, measure: 'ratio' | 'clockRatio' = 'ratio'): string =>
  timings.length === 0
    ? ''
    : `${quantile(
        timings.map((timing) => timing[measure]),
        share,
      ).toFixed(1)}×`;

/** The newest real commits that change a skill, and that touch none. */
export function measureCommits(repositories: string[]): void {
  const rows = repositories.map((repository) => {
    const skillCommits = skillCommitsOf(repository).map(({ id }) => id);
    const newest = git(repository, 'log', '--min-parents=1', '--max-parents=1', `-${COMMITS_SEARCHED}`, '--format=%H');
    const otherCommits = newest.split('\n').filter((id) => id !== '' && !skillCommits.includes(id));
    const timings = [skillCommits, otherCommits]
      .flatMap((ids) => ids.slice(0, COMMITS_A_REPOSITORY))
      .map((id) => timingOf(repository, id));
    return {
      name: basename(repository),
      changing: timings.filter(({ review }) => review.skills.length > 0),
      idle: timings.filter(({ review }) => review.skills.length + review.components.length === 0),
    };
  });
  printTable(
    ['Repository', 'A skill changes', 'Nothing to review'],
    rows.map(({ name, changing, idle }) => [name, ratioAt(changing), ratioAt(idle)]),
  );
  const spread = (timings: Timing[]): string =>
    `median ${ratioAt(timings)}, 90th percentile ${ratioAt(timings, 0.9)}, of ${timings.length} commits; ` +
    `on the clock ${ratioAt(timings, 0.5, 'clockRatio')} and ${ratioAt(timings, 0.9, 'clockRatio')}`;
  report('A skill changes', spread(rows.flatMap(({ changing }) => changing)));
  report('Nothing to review', spread(rows.flatMap(({ idle }) => idle)));
}

/** One edit in a repository of many real skills. */
export function measureLatency(repositories: string[]): void {
  const sample = sampleOf(evenlySpaced(skillFoldersOf(repositories), 1000));
  const editing = (paths: string[]): string =>
    ratioAt(paths.map((path) => timingOf(sample.root, commitEditing(sample, path))));
  report('One changed SKILL.md among 1,000', editing(evenlySpaced(manifestsOf(sample), 3)));
  report('One changed script among 1,000', editing(evenlySpaced(scriptsOf(sample), 3)));
  report('No skill changed among 1,000', editing([UNRELATED_FILE, UNRELATED_FILE, UNRELATED_FILE]));
}

/** An edit to the program whose path the most skills give. */
export function measureSharedScript(repositories: string[]): void {
  const [{ repository, path }] = repositories.flatMap(programsIn).sort((a, b) => b.namedBy - a.namedBy);
  const { seconds, megabytes, stdout } = runDiff(cloneEditing(repository, path), 'HEAD');
  const { skills }: Review = JSON.parse(stdout);
  report(
    `${path} in ${basename(repository)}`,
    `${skills.length} skills, ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
  );
}

function programsIn(repository: string): { repository: string; path: string; namedBy: number }[] {
  const folders = skillFoldersOf([repository]);
  const manifests = folders.map((folder) => readFileSync(join(folder, 'SKILL.md'), 'utf8'));
  return [...git(repository, 'ls-files', '--stage').matchAll(/^100755 .*\t(.+\/.+)/gm)]
    .filter(([, path]) => !folders.some((folder) => join(repository, path).startsWith(`${folder}/`)))
    .map(([, path]) => ({ repository, path, namedBy: manifests.filter((text) => text.includes(path)).length }));
}
