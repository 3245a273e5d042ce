import { EventEmitter, once } from 'node:events';
import { keyOf, type Job } from '../job.js';
import { POSTPONEMENT, RETRIES, type Handler, type Queue } from './queue.js';

interface Entry {
  job: Job;
  failures: number;
  /** Set while it waits for its time. */
  timer?: NodeJS.Timeout;
}

/** Past this, a delivery fails and can be sent again later, where otherwise the process would run out of memory. */
const MOST_WAITING = 100_000;

/** The queue of a single process. */
export class MemoryQueue implements Queue {
  private readonly waiting = new Map<string, Entry>();
  private readonly active = new Set<string>();
  private readonly events = new EventEmitter();
  private worker: { readonly handler: Handler; readonly concurrency: number } | undefined;
  private isDraining = false;

  add(job: Job): Promise<void> {
    if (this.waiting.size >= MOST_WAITING) return Promise.reject(new Error('The queue is full.'));
    const key = keyOf(job);
    const entry = this.waiting.get(key) ?? { job, failures: 0 };
    this.waiting.set(key, entry);
    this.wake(entry);
    return Promise.resolve();
  }

  work(handler: Handler, concurrency: number): void {
    this.worker = { handler, concurrency };
    this.startJobs();
  }

  isAvailable(): Promise<boolean> {
    return Promise.resolve(this.waiting.size < MOST_WAITING);
  }

  counts(): ReturnType<Queue['counts']> {
    const delayed = [...this.waiting.values()].filter((entry) => entry.timer).length;
    return Promise.resolve({ waiting: this.waiting.size - delayed, delayed, active: this.active.size });
  }

  /** Nothing here outlives the process, so every waiting job gets one last attempt. */
  async drain(): Promise<void> {
    this.isDraining = true;
    for (const entry of [...this.waiting.values()]) this.wake(entry);
    while (this.waiting.size + this.active.size > 0) await once(this.events, 'finished');
  }

  private wake(entry: Entry): void {
    clearTimeout(entry.timer);
    entry.timer = undefined;
    this.startJobs();
  }

  private startJobs(): void {
    for (const [key, entry] of this.waiting) {
      if (!this.worker || this.active.size >= this.worker.concurrency) return;
      if (!entry.timer && !this.active.has(key)) void this.run(key, entry, this.worker.handler);
    }
  }

  private async run(key: string, entry: Entry, handler: Handler): Promise<void> {
    this.waiting.delete(key);
    this.active.add(key);
    const isLast = this.isDraining || entry.failures + 1 >= RETRIES.attempts;
    const result = await handler({
      data: entry.job,
      number: entry.failures + 1,
      isLast,
      save: (job) => Promise.resolve(void (entry.job = job)),
      isStillOurs: () => Promise.resolve(true),
    });
    this.active.delete(key);
    if (result === 'postpone') this.putBack(key, entry, POSTPONEMENT);
    if (result === 'retry' && !isLast) {
      const pause = RETRIES.firstPause * 2 ** entry.failures++;
      this.putBack(key, entry, this.isDraining ? 0 : pause);
    }
    this.startJobs();
    this.events.emit('finished');
  }

  /** A job that arrived meanwhile merges into this one, and ends its pause. */
  private putBack(key: string, entry: Entry, pause: number): void {
    if (!this.waiting.has(key)) entry.timer = setTimeout(() => this.wake(entry), pause);
    this.waiting.set(key, entry);
  }
}
