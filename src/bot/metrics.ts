import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Queue } from './queue/queue.js';

/** No label names a repository or an installation, since the route asks for no credentials. */
export class Metrics {
  readonly registry = new Registry();

  readonly deliveries = new Counter({
    name: 'skill_review_deliveries_total',
    help: 'Webhook deliveries, by what became of them.',
    labelNames: ['result'],
    registers: [this.registry],
  });

  readonly answerSeconds = new Histogram({
    name: 'skill_review_answer_seconds',
    help: 'Time taken to answer a delivery.',
    registers: [this.registry],
  });

  readonly jobs = new Counter({
    name: 'skill_review_jobs_total',
    help: 'Attempts at jobs, by how they ended.',
    labelNames: ['result'],
    registers: [this.registry],
  });

  readonly jobSeconds = new Histogram({
    name: 'skill_review_job_seconds',
    help: 'Time taken by an attempt at a job.',
    buckets: [0.25, 1, 2.5, 5, 10, 30, 60, 300],
    registers: [this.registry],
  });

  constructor(queue: Queue) {
    collectDefaultMetrics({ register: this.registry });
    new Gauge({
      name: 'skill_review_queue_jobs',
      help: 'Jobs in the queue, by state. Absent while Redis is away.',
      labelNames: ['state'],
      registers: [this.registry],
      async collect(): Promise<void> {
        const counts = await queue.counts().catch(() => ({}));
        this.reset();
        for (const [state, count] of Object.entries<number>(counts)) this.set({ state }, count);
      },
    });
  }
}
