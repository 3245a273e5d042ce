import type { Job } from '../job.js';

/** One try at a job. */
export interface Attempt {
  /** As stored: another release may have written it. */
  readonly data: unknown;
  /** From 1. */
  readonly number: number;
  /** Whether no other follows when it fails. */
  readonly isLast: boolean;
  /** Later attempts start from this. */
  save(job: Job): Promise<void>;
  /** False when this process was taken for dead, and the job is another's. */
  isStillOurs(): Promise<boolean>;
}

/** `retry` counts as an attempt and backs off. `postpone` does neither. A handler never throws. */
export type Handler = (attempt: Attempt) => Promise<'done' | 'retry' | 'postpone'>;

/**
 * Holds at most one running and one waiting job for each key. A job that arrives while one waits is dropped, which
 * loses nothing, since a job reads the state of its pull request when it starts.
 */
export interface Queue {
  /** Rejects when the job may not have been stored. */
  add(job: Job): Promise<void>;
  work(handler: Handler, concurrency: number): void;
  isAvailable(): Promise<boolean>;
  counts(): Promise<Record<'waiting' | 'delayed' | 'active', number>>;
  /** Resolves once nothing would be lost by exiting. */
  drain(): Promise<void>;
}

/** The pauses double, and add up to more than the hour after which GitHub's rate limit resets. */
export const RETRIES = { attempts: 13, firstPause: 1000 } as const;
export const POSTPONEMENT = 500;
