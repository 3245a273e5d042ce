import type { TextFile } from '../../components/files.js';
import { boundedCache } from '../../text/memo.js';
import type { Behaviour } from '../behaviour.js';
import { Budget } from './budget.js';
import { Holes, withoutNumbers } from './holes.js';
import { Machine } from './machine.js';
import { OwnFiles, type LookUp } from './own-files.js';
import { followUncalled, guarded } from './recovery.js';
import { mapText, type Value } from './values.js';

// Most documents run none of the skill's files, and use nothing that another left on the disk. Such a document does
// the same wherever it is held, so it is followed once: for both sides of a change, and for every skill that links to it.

/** What a document did on a machine that had no other file. */
interface Summary extends Behaviour {
  readonly lookUps: readonly LookUp[];
  readonly pathsSought: ReadonlySet<string>;
  readonly listsDisk: boolean;
  readonly written: readonly (readonly [path: string, content: Value])[];
}

type Follow = (machine: Machine) => void;

const ITEMS_REMEMBERED = 50_000;
/** False for a document that the next one may build on. */
const summaries = boundedCache<Summary | false>(ITEMS_REMEMBERED, (summary) =>
  summary ? summary.effects.length + summary.commands.length + summary.written.length + summary.lookUps.length : 1,
);

export function followDocument(machine: Machine, file: TextFile, follow: Follow): void {
  // A download or private data on the disk can be reached by more than its own path.
  if (machine.disk.version > 0) return follow(machine);
  const key = `${file.id} ${file.path}`;
  const summary = summaries.get(key) ?? summarise(machine, file, follow);
  summaries.set(key, summary);
  if (!summary || !holdsOn(machine, summary)) return follow(machine);
  machine.log.addAll(summary);
  for (const [path, content] of summary.written) machine.disk.set(path, content);
}

const holdsOn = ({ ownFiles, disk }: Machine, { lookUps, pathsSought, listsDisk }: Summary): boolean =>
  ownFiles.agreesWith(lookUps) && !disk.entries().some(([path]) => listsDisk || pathsSought.has(path));

function summarise({ readers }: Machine, file: TextFile, follow: Follow): Summary | false {
  // It gets the steps that its length allows, and no share of a skill's, or many documents would multiply those.
  const alone = new Machine(readers, new OwnFiles([file], ''), [], new Holes(), new Budget(0));
  const { ownFiles, disk, coverage, log } = alone;
  alone.budget.allowFor(file);
  const [, lookUps] = ownFiles.recording(() => {
    guarded(alone, file, () => follow(alone));
    followUncalled(alone);
  });
  if (coverage.isAbandoned(file.path) || coverage.visitedPaths.length > 0 || disk.version > 0) return false;
  // A copy holds on to none of the file's text, as a substring would.
  return structuredClone({
    ...log.behaviour,
    lookUps,
    pathsSought: disk.pathsSought,
    listsDisk: disk.wasListed,
    written: disk
      .entries()
      .map(
        ([path, content]) =>
          [withoutNumbers(path), { ...mapText(content, withoutNumbers), from: content.from }] as const,
      ),
  });
}
