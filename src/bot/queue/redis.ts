import { DelayedError, Queue as BullQueue, Worker, type Job as BullJob } from 'bullmq';
import { Redis, type RedisOptions } from 'ioredis';
import { keyOf, type Job } from '../job.js';
import { causeOf, log } from '../log.js';
import { POSTPONEMENT, RETRIES, type Handler, type Queue } from './queue.js';

const QUEUE_NAME = 'skill-review';
const RECONNECT_PAUSE = 500;
/** Well inside the ten seconds that GitHub waits for an answer. */
const COMMAND_TIMEOUT = 3000;
const FAILED_JOBS_KEPT = { age: 7 * 24 * 3600, count: 1000 };

/** The queue that any number of processes share. */
export class RedisQueue implements Queue {
  private readonly redis: Redis;
  private readonly queue: BullQueue;
  private worker: Worker | undefined;

  private constructor(
    private readonly url: string,
    private readonly lease: number,
  ) {
    // A delivery must fail at once when Redis is away: held in memory, it would be lost with the process.
    this.redis = this.connect({ enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: COMMAND_TIMEOUT });
    reportOutages(this.redis);
    this.queue = new BullQueue(QUEUE_NAME, {
      connection: this.redis,
      skipWaitingForReady: true,
      skipVersionCheck: true,
      defaultJobOptions: {
        attempts: RETRIES.attempts,
        backoff: { type: 'exponential', delay: RETRIES.firstPause },
        removeOnComplete: true,
        removeOnFail: FAILED_JOBS_KEPT,
      },
    }).on('error', ignore);
  }

  /** Waits for the first connection to succeed or fail, and goes on either way. */
  static async open(url: string, leaseSeconds: number): Promise<RedisQueue> {
    const queue = new RedisQueue(url, leaseSeconds * 1000);
    await new Promise((resolve) => queue.redis.once('ready', resolve).once('close', resolve));
    return queue;
  }

  async add(job: Job): Promise<void> {
    await this.queue.add('review', job, {
      deduplication: { id: keyOf(job), keepLastIfActive: true, reschedule: true },
    });
  }

  work(handler: Handler, concurrency: number): void {
    this.worker = new Worker(QUEUE_NAME, (job, token = '') => this.run(job, token, handler), {
      connection: this.connect({ maxRetriesPerRequest: null }),
      concurrency,
      lockDuration: this.lease,
      stalledInterval: this.lease / 2,
      // A review cannot kill its worker, so a stall is never the job's fault.
      maxStalledCount: RETRIES.attempts,
      runRetryDelay: RECONNECT_PAUSE,
    }).on('error', (failure) => {
      if (this.redis.status === 'ready') log().warn({ cause: causeOf(failure) }, 'The queue reported an error');
    });
  }

  isAvailable(): Promise<boolean> {
    return this.redis.ping().then(
      () => true,
      () => false,
    );
  }

  async counts(): ReturnType<Queue['counts']> {
    const { waiting = 0, delayed = 0, active = 0 } = await this.queue.getJobCounts('waiting', 'delayed', 'active');
    return { waiting, delayed, active };
  }

  /** Waiting jobs stay in Redis. So do running ones when it is away, since they could not be marked as done. */
  async drain(): Promise<void> {
    const away = new Promise((resolve) => this.redis.once('close', resolve));
    if (await this.isAvailable()) await Promise.race([this.worker?.close(), away]);
    this.redis.disconnect();
  }

  private connect(
    options: Pick<RedisOptions, 'enableOfflineQueue' | 'maxRetriesPerRequest' | 'commandTimeout'>,
  ): Redis {
    return new Redis(this.url, { ...options, retryStrategy: () => RECONNECT_PAUSE }).on('error', ignore);
  }

  private async run(job: BullJob<unknown>, token: string, handler: Handler): Promise<void> {
    const result = await handler({
      data: job.data,
      number: job.attemptsMade + 1,
      isLast: job.attemptsMade + 1 >= RETRIES.attempts,
      save: (data) => job.updateData(data),
      isStillOurs: async () => Boolean(await job.extendLock(token, this.lease)),
    });
    if (result === 'retry') throw new Error('The attempt failed. The log says why.');
    if (result === 'postpone') {
      await job.moveToDelayed(Date.now() + POSTPONEMENT, token);
      throw new DelayedError();
    }
  }
}

/** Every connection repeats its error at each try to reconnect. One of them reports it, once. */
const ignore = (): void => undefined;

function reportOutages(redis: Redis): void {
  let isReported = false;
  redis.on('error', (failure) => {
    if (!isReported) log().error({ cause: causeOf(failure) }, 'Cannot reach the Redis at REDIS_URL');
    isReported = true;
  });
  redis.on('ready', () => {
    isReported = false;
    log().info('Connected to Redis');
  });
}
