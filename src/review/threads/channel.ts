import type { MessagePort, Worker } from 'node:worker_threads';
import type { Location } from '../../components/layout.js';
import type { Policy } from '../../policy/policy.js';
import { messageOf } from '../../text/errors.js';
import type { Snapshot } from '../../tree/snapshot.js';

/** All that a thread needs to know of a revision, but for the files' bytes. */
export interface Listing extends Pick<Snapshot, 'entries' | 'links'> {
  readonly components: readonly Location[];
}

export interface Briefing {
  readonly base: Listing | null;
  readonly head: Listing;
  readonly policy: Policy;
}

type Message =
  | { readonly id: number; readonly method: string; readonly argument: unknown }
  | { readonly id: number; readonly result: unknown }
  | { readonly id: number; readonly failure: string };

type Methods = Readonly<Record<string, (argument: never) => Promise<unknown>>>;

/** Lets two threads call each other's methods. */
export class Channel {
  private readonly calls = new Map<number, { resolve(result: unknown): void; reject(failure: Error): void }>();
  private lastId = 0;
  private isClosed = false;

  constructor(
    private readonly port: MessagePort | Worker,
    private readonly methods: Methods,
  ) {
    port.on('message', (message: Message) => void this.receive(message));
  }

  call<Result>(method: string, argument: unknown): Promise<Result> {
    if (this.isClosed) return Promise.reject(new Error('The thread has ended'));
    return new Promise((resolve, reject) => {
      this.calls.set(++this.lastId, { resolve, reject });
      this.port.postMessage({ id: this.lastId, method, argument });
    });
  }

  close(): void {
    this.isClosed = true;
    for (const call of this.calls.values()) call.reject(new Error('The thread has ended'));
  }

  private async receive(message: Message): Promise<void> {
    const { id } = message;
    if ('method' in message) {
      try {
        this.port.postMessage({ id, result: await this.methods[message.method]?.(message.argument as never) });
      } catch (failure) {
        this.port.postMessage({ id, failure: messageOf(failure) });
      }
      return;
    }
    if ('failure' in message) this.calls.get(id)?.reject(new Error(message.failure));
    else this.calls.get(id)?.resolve(message.result);
    this.calls.delete(id);
  }
}
