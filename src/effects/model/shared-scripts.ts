import type { TextFile } from '../../components/files.js';
import { isMarkdownPath } from '../../knowledge/file-types.js';
import type { Language } from '../../knowledge/languages.js';
import { LIMITS } from '../../text/limits.js';
import { boundedCache } from '../../text/memo.js';
import { nameOf } from '../../tree/paths.js';
import { isPrivate, type Behaviour } from '../behaviour.js';
import { withoutNumbers } from './holes.js';
import { Machine } from './machine.js';
import type { LookUp } from './own-files.js';
import { followUncalled } from './recovery.js';
import { derived, mapText, type Value } from './values.js';

/** What a script did on a machine of its own. It holds for any skill that has the same files. */
interface Summary extends Behaviour {
  readonly lookUps: readonly LookUp[];
  readonly namesSought: ReadonlySet<string>;
  /** It names files by a pattern, such as `out/*`. */
  readonly usesPatterns: boolean;
  readonly visited: readonly string[];
  readonly taintedFiles: readonly (readonly [string, Value])[];
  readonly output: Value;
}

type Follow = (isolated: Machine) => Value;

const DEEPEST_SHARING = 4;
/** As many as one skill can hold, or the scripts that a script runs might be followed again and again. */
const summaries = boundedCache<readonly Summary[]>(LIMITS.skillFiles, ({ length }) => length);
/** What a script runs in turn differs between the sides of a change, and with the files that a skill holds. */
const MOST_SUMMARIES_A_SCRIPT = 8;

/** Many skills of a repository may run the same tools, which then are followed once for all of them. */
export function isShared(machine: Machine, file: TextFile): boolean {
  const { isolatedFor, environment, context } = machine;
  if (file.holding !== 'run' || isMarkdownPath(file.path)) return false;
  if (isolatedFor.includes(file.path) || isolatedFor.length >= DEEPEST_SHARING) return false;
  if (machine.disk.hasUnpacked || context.trigger !== 'agent' || context.leftAt) return false;
  if (environment.some(({ taints, text }) => taints.some(({ kind }) => kind !== 'key') || text.includes('://')))
    return false;
  // One script tells another where to work, by its folder or in a variable.
  return isolatedFor.length === 0 || (machine.folder === '.' && !environment.some(({ text }) => text.includes('/')));
}

/** Undefined when the script may use something that this skill has put on the disk. */
export function followShared(machine: Machine, file: TextFile, language: Language, follow: Follow): Value | undefined {
  const key = `${file.id} ${file.path} ${language}`;
  const files = machine.ownFiles.withoutDocuments();
  const earlier = summaries.get(key) ?? [];
  const summary =
    earlier.find(({ lookUps }) => files.agreesWith(lookUps)) ??
    summarise(new Machine(machine.readers, files, [...machine.isolatedFor, file.path]), follow);
  summaries.set(key, [...new Set([summary, ...earlier])].slice(0, MOST_SUMMARIES_A_SCRIPT));
  if (mayReadTainted(machine, summary)) return undefined;
  files.record(summary.lookUps);
  for (const name of summary.namesSought) machine.disk.pathsSought.add(name);
  machine.log.addAll(summary);
  for (const path of summary.visited) machine.coverage.markVisited(path);
  for (const [path, content] of summary.taintedFiles) machine.disk.set(path, content);
  return summary.output;
}

/** Names are compared, and not paths, because the summary did not start in this machine's folder. */
function mayReadTainted({ disk, environment }: Machine, summary: Summary): boolean {
  return disk.entries().some(([path, content]) => {
    // What the script wrote itself on an earlier run is already accounted for.
    if (content.taints.length === 0 || summary.taintedFiles.some(([, own]) => own === content)) return false;
    if (content.taints.some(isPrivate) && summary.usesPatterns) return true;
    const name = nameOf(path);
    return summary.namesSought.has(name) || environment.some(({ text }) => nameOf(text) === name);
  });
}

function summarise(isolated: Machine, follow: Follow): Summary {
  const [output, lookUps] = isolated.ownFiles.recording(() => {
    const printed = follow(isolated);
    followUncalled(isolated);
    return printed;
  });
  const taintedFiles = isolated.disk
    .entries()
    .filter(([, { taints }]) => taints.length > 0)
    .map(([path, content]) => [path, derived(content)] as const);
  // A copy holds on to no file's text, as a substring would.
  return structuredClone({
    ...isolated.log.behaviour,
    lookUps,
    namesSought: new Set([...isolated.disk.pathsSought].map((path) => withoutNumbers(nameOf(path)))),
    usesPatterns: [...isolated.disk.pathsSought].some((path) => path.includes('*')),
    visited: isolated.coverage.visitedPaths,
    taintedFiles,
    output: mapText(output, withoutNumbers),
  });
}
