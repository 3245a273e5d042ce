import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Layout } from '../../components/layout.js';
import type { Policy } from '../../policy/policy.js';
import { announce } from '../../text/activity.js';
import { isBundled } from '../../text/runtime.js';
import type { TreeEntry } from '../../tree/tree.js';
import { analysePair, type LocatedPair, type Sides } from '../analyse-pair.js';
import type { AnalysedPair } from '../analyse.js';
import { Channel, type Briefing, type Listing } from './channel.js';

/** From the bundle's chunks. */
const ENTRY_POINT = '../review-thread.js';
/** Each loads the rules and grammars for itself, which takes half a second and 100 MB. */
const THREADS = 2;
const LEAST_COMPONENTS = 16;
/** A quarter of the default: a thread's garbage is short-lived. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 12 };

const LINUX_LIMITS = '/proc/self/limits';

/** Under `ulimit -v`, a thread that finds no room aborts the whole process. */
const isAddressSpaceLimited = (): boolean =>
  existsSync(LINUX_LIMITS) && /^Max address space +\d/m.test(readFileSync(LINUX_LIMITS, 'utf8'));

interface Thread {
  readonly worker: Worker;
  readonly channel: Channel;
  pending: number;
}

interface FileRequest {
  readonly side: keyof Sides;
  readonly entry: TreeEntry;
}

const listingOf = ({ snapshot: { entries, links }, components }: Layout): Listing => ({ entries, links, components });

/** Threads that analyse the components of one review. */
export class Pool {
  private readonly threads: Thread[];

  constructor(
    private readonly sides: Sides,
    private readonly policy: Policy,
  ) {
    this.threads = Array.from({ length: THREADS }, () => this.start());
  }

  static paysOffFor(pairs: readonly LocatedPair[], { base, head }: Sides): boolean {
    // A tree that pays by the request batches the reads that are made together, and a thread's arrive one by one.
    if (base?.snapshot.tree.prefetch ?? head.snapshot.tree.prefetch) return false;
    const hasRoom = (): boolean => availableParallelism() >= THREADS && !isAddressSpaceLimited();
    return isBundled() && pairs.length >= LEAST_COMPONENTS && hasRoom();
  }

  /** Whatever a thread fails at is done again here, so that the result or the error is the same as without threads. */
  async analyse(pair: LocatedPair): Promise<AnalysedPair> {
    const thread = this.threads.reduce((idlest, each) => (each.pending < idlest.pending ? each : idlest));
    announce((pair.head ?? pair.base)?.path ?? '');
    thread.pending++;
    try {
      return await thread.channel.call<AnalysedPair>('analyse', pair);
    } catch {
      return await analysePair(pair, this.sides, this.policy);
    } finally {
      thread.pending--;
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map(({ worker }) => worker.terminate()));
  }

  private start(): Thread {
    const { base, head } = this.sides;
    const workerData: Briefing = { base: base && listingOf(base), head: listingOf(head), policy: this.policy };
    const trees = { base: (base ?? head).snapshot.tree, head: head.snapshot.tree };
    const worker = new Worker(new URL(ENTRY_POINT, import.meta.url), { workerData, resourceLimits: RESOURCE_LIMITS });
    const channel = new Channel(worker, {
      size: ({ side, entry }: FileRequest) => trees[side].size(entry),
      read: ({ side, entry }: FileRequest) => trees[side].read(entry),
    });
    worker.on('error', () => channel.close()).on('exit', () => channel.close());
    return { worker, channel, pending: 0 };
  }
}
