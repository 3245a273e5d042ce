import { runJob, type Ending, type Services } from './job-run.js';
import { keyOf, parseJob, repositoryKeyOf, type Job } from './job.js';
import { causeOf, log } from './log.js';
import type { Metrics } from './metrics.js';
import type { Attempt, Handler } from './queue/queue.js';

/** Runs jobs, shares the process between repositories, and accounts for every attempt. */
export function handlerFor(services: Services, metrics: Metrics): Handler {
  const running = new Set<Job>();
  // One place is always left for the other repositories, however many slow reviews one of them asks for.
  const mostForRepository = Math.max(1, services.reviewers.limits.concurrency - 1);

  const isCrowded = (job: Job): boolean =>
    [...running].filter((other) => repositoryKeyOf(other) === repositoryKeyOf(job)).length >= mostForRepository;

  function account(ending: Ending, attempt: Attempt, details: object): 'done' | 'retry' {
    const level = ending.retry ? (attempt.isLast ? 'error' : 'warn') : 'info';
    metrics.jobs.inc({ result: ending.retry ? (attempt.isLast ? 'abandoned' : 'retried') : ending.result });
    log()[level]({ ...details, attempt: attempt.number, ...ending }, 'Ran a job');
    return ending.retry ? 'retry' : 'done';
  }

  return async (attempt) => {
    let job: Job;
    try {
      job = parseJob(attempt.data);
    } catch (failure) {
      // During an upgrade, another worker may be able to read it.
      return account(interruptedBy(failure), attempt, {});
    }
    if (isCrowded(job)) return 'postpone';
    running.add(job);
    const stopTimer = metrics.jobSeconds.startTimer();
    const ending = await runJob(services, job, attempt).catch(interruptedBy);
    running.delete(job);
    return account(ending, attempt, { job: keyOf(job), delivery: job.delivery, ms: Math.round(stopTimer() * 1000) });
  };
}

const interruptedBy = (failure: unknown): Ending => ({ result: 'unfinished', cause: causeOf(failure), retry: true });
