// The entry point of a thread that analyses components. It reads files through the thread that started it.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { Layout } from '../../components/layout.js';
import { Snapshot } from '../../tree/snapshot.js';
import type { Tree } from '../../tree/tree.js';
import { analysePair, type LocatedPair, type Sides } from '../analyse-pair.js';
import { Channel, type Briefing, type Listing } from './channel.js';

function layoutOf(side: keyof Sides, { entries, links, components }: Listing): Layout {
  const tree: Tree = {
    list: () => Promise.resolve(entries),
    size: (entry) => channel.call('size', { side, entry }),
    read: (entry) => channel.call('read', { side, entry }),
  };
  return new Layout(new Snapshot(tree, entries, links), components);
}

const { base, head, policy } = workerData as Briefing;
const sides: Sides = { base: base && layoutOf('base', base), head: layoutOf('head', head) };
const channel: Channel = new Channel(parentPort as MessagePort, {
  analyse: (pair: LocatedPair) => analysePair(pair, sides, policy),
});
