import { joinPath, relativeTo } from './paths.js';
import type { Destination, Snapshot } from './snapshot.js';

export interface Reached {
  /** The path taken, which may pass through links. */
  readonly path: string;
  readonly destination: Exclude<Destination, { kind: 'folder' }>;
}

/** Every file that can be reached at or below a path. A folder that links lead to twice is entered once. */
export function* walk(snapshot: Snapshot, start: string, entered = new Set<string>()): Generator<Reached> {
  const pending = [start];
  for (const path of pending) {
    const destination = snapshot.resolve(path);
    if (destination.kind !== 'folder') {
      yield { path, destination };
    } else if (!entered.has(destination.path)) {
      entered.add(destination.path);
      for (const entry of snapshot.under(destination.path)) {
        const reached = joinPath(path, relativeTo(destination.path, entry.path));
        if (entry.kind === 'link') pending.push(reached);
        else yield { path: reached, destination: { kind: entry.kind, path: entry.path, entry } };
      }
    }
  }
}
