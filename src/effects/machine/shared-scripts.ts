import { isMarkdownPath } from '../../skill/file-types.js';
import type { TextFile } from '../../skill/skill.js';
import { followDeferred } from './budget.js';
import { Machine } from './machine.js';
import type { LookUp, OwnFiles } from './own-files.js';
import { derived, type Value } from './values.js';

/** What a script did on a machine of its own. It holds for any skill that has the same files. */
interface Outcome extends Pick<Machine, 'effects' | 'runFiles'> {
  readonly lookUps: readonly LookUp[];
  readonly visited: readonly string[];
  readonly planted: readonly (readonly [string, Value])[];
  readonly output: Value;
}

const MOST_OUTCOMES = 300;
const outcomes = new Map<string, Outcome>();

/** Many skills of a repository may run the same tools, which then are followed once for all of them. */
export function isShared(machine: Machine, file: TextFile): boolean {
  if (file.holding !== 'run' || isMarkdownPath(file.path) || machine.isApart) return false;
  const { trigger, scheduled } = machine.context;
  const matters = ({ origins, text }: Value): boolean => origins.length > 0 || text.includes('://');
  return (
    machine.plantings === 0 && trigger === 'agent' && !scheduled && ![...machine.environment.values()].some(matters)
  );
}

export function followShared(machine: Machine, key: string, follow: (apart: Machine) => Value): Value {
  const files = machine.ownFiles.withoutDocuments();
  const earlier = outcomes.get(key);
  const outcome = earlier && files.agreesWith(earlier.lookUps) ? earlier : followApart(files, follow);
  outcomes.set(key, outcome);
  for (const oldest of outcomes.keys()) if (outcomes.size > MOST_OUTCOMES) outcomes.delete(oldest);
  for (const [identity, effect] of outcome.effects)
    if (!machine.effects.has(identity)) machine.effects.set(identity, effect);
  for (const path of outcome.runFiles) machine.runFiles.add(path);
  for (const path of outcome.visited) if (!machine.visits.has(path)) machine.visits.set(path, new Map());
  for (const [path, content] of outcome.planted) machine.disk.set(path, content);
  return outcome.output;
}

function followApart(files: OwnFiles, follow: (apart: Machine) => Value): Outcome {
  const apart = new Machine(files, true);
  const [output, lookUps] = files.recording(() => {
    const printed = derived(follow(apart));
    followDeferred(apart);
    return printed;
  });
  const planted = [...apart.disk]
    .filter(([, { origins }]) => origins.length > 0)
    .map(([path, content]) => [path, derived(content)] as const);
  return {
    effects: apart.effects,
    runFiles: apart.runFiles,
    lookUps,
    visited: [...apart.visits.keys()],
    planted,
    output,
  };
}
