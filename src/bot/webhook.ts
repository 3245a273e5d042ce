import type { IncomingMessage } from 'node:http';
import { Webhooks } from '@octokit/webhooks';
import * as v from 'valibot';
import { WEBHOOK_PATH } from './addresses.js';
import { jobsFor } from './deliveries.js';
import type { Job } from './job.js';
import { causeOf, log } from './log.js';
import type { Metrics } from './metrics.js';
import type { Route } from './server.js';

export interface WebhookOptions {
  readonly secret: string;
  readonly webUrl: string;
  readonly metrics: Metrics;
  readonly enqueue: (job: Job) => Promise<void>;
}

/** What can become of a delivery, and the answer that GitHub shows for it. */
const RESULTS = {
  queued: { status: 202, message: 'Queued.' },
  ignored: { status: 200, message: 'Nothing to review.' },
  malformed: { status: 400, message: 'The delivery is not a JSON event of a GitHub App.' },
  unsigned: { status: 401, message: 'The signature is missing, or was not made with WEBHOOK_SECRET.' },
  oversized: { status: 413, message: 'The delivery is larger than any that GitHub sends.' },
  unavailable: { status: 503, message: 'The queue is unavailable. Send the delivery again.' },
} as const;

interface Receipt {
  readonly result: keyof typeof RESULTS;
  readonly cause?: string;
}

const MOST_BODY_BYTES = 25 * 2 ** 20;
const MOST_HEADER_LENGTH = 100;

/** Verifies, queues and answers. It never waits for GitHub. */
export function webhookRoute({ secret, webUrl, metrics, enqueue }: WebhookOptions): Route {
  const webhooks = new Webhooks({ secret });

  async function receive(request: IncomingMessage, event: string, delivery: string): Promise<Receipt> {
    const signature = headerOf(request, 'x-hub-signature-256');
    if (!signature) return { result: 'unsigned' };
    const body = await readBody(request);
    if (body === null) return { result: 'oversized' };
    if (!body || !(await webhooks.verify(body, signature))) return { result: 'unsigned' };
    if (!event) return { result: 'malformed', cause: 'There is no X-GitHub-Event header.' };

    let jobs: Job[];
    try {
      jobs = jobsFor(event, delivery, JSON.parse(body), webUrl);
    } catch (failure) {
      // The parsers' own messages quote the payload.
      const field = v.isValiError(failure) ? v.getDotPath(failure.issues[0]) : null;
      return { result: 'malformed', cause: `It has no valid ${field ?? 'body'}.` };
    }
    return Promise.all(jobs.map(enqueue)).then(
      () => ({ result: jobs.length ? 'queued' : 'ignored' }),
      (failure: unknown) => ({ result: 'unavailable', cause: causeOf(failure) }),
    );
  }

  return {
    method: 'POST',
    path: WEBHOOK_PATH,
    async answer(request) {
      const stopTimer = metrics.answerSeconds.startTimer();
      const [event, delivery] = [headerOf(request, 'x-github-event'), headerOf(request, 'x-github-delivery')];
      const { result, cause } = await receive(request, event, delivery);
      const { status, message } = RESULTS[result];
      stopTimer();
      metrics.deliveries.inc({ result });
      log()[status < 400 ? 'info' : 'warn']({ delivery, event, result, cause }, 'Received a delivery');
      return { status, body: `${message}\n` };
    },
  };
}

const headerOf = ({ headers }: IncomingMessage, name: string): string =>
  String(headers[name] ?? '').slice(0, MOST_HEADER_LENGTH);

/** Null when it is too large. The rest is read and dropped, so that the sender gets its answer. */
async function readBody(request: AsyncIterable<Buffer>): Promise<string | null> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of request) {
    size += piece.length;
    if (size <= MOST_BODY_BYTES) pieces.push(piece);
  }
  return size <= MOST_BODY_BYTES ? Buffer.concat(pieces).toString() : null;
}
