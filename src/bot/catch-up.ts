import { setTimeout as sleep } from 'node:timers/promises';
import type { RestEndpointMethodTypes } from '@octokit/rest';
import { groupBy } from '../text/collections.js';
import { statusOf } from '../tree/api-client.js';
import type { GitHubApp } from './app.js';
import { isHandled } from './deliveries.js';
import { causeOf, log } from './log.js';
import type { Queue } from './queue/queue.js';

type Delivery = RestEndpointMethodTypes['apps']['listWebhookDeliveries']['response']['data'][number];

/** GitHub sends nothing older again. */
const OLDEST_DELIVERY = 3 * 24 * 3600 * 1000;
const MOST_DELIVERIES_READ = 10_000;
/** One that has failed this often is not going to work. */
const MOST_SENDINGS = 10;
/** Also gives GitHub time to list the latest failure. */
const OUTAGE_PAUSE = 2000;

/** GitHub sends a delivery once, so the ones that failed have to be asked for. */
export class CatchUp {
  private isScheduled = false;

  constructor(
    private readonly app: GitHubApp,
    private readonly queue: Queue,
  ) {}

  /** Asks now, or as soon as the deliveries could be queued. */
  async start(): Promise<void> {
    await ((await this.queue.isAvailable()) ? this.askAgain() : this.afterOutage());
  }

  async afterOutage(): Promise<void> {
    if (this.isScheduled) return;
    this.isScheduled = true;
    do await sleep(OUTAGE_PAUSE);
    while (!(await this.queue.isAvailable()));
    this.isScheduled = false;
    await this.askAgain();
  }

  /** No verdict depends on this, so a failure is only logged. */
  private async askAgain(): Promise<void> {
    try {
      const failed = neverReceived(await this.recentDeliveries());
      for (const delivery of failed) await this.askFor(delivery);
      log().info({ deliveries: failed.length }, 'Asked for the deliveries that failed');
    } catch (failure) {
      const advice = statusOf(failure) === 401 ? 'Check APP_ID and PRIVATE_KEY.' : undefined;
      log().warn({ cause: causeOf(failure), advice }, 'Could not ask for the deliveries that failed');
    }
  }

  private async askFor({ id, guid }: Delivery): Promise<void> {
    try {
      await this.app.client.rest.apps.redeliverWebhookDelivery({ delivery_id: id });
    } catch (failure) {
      // A refusal, like a rate limit, holds for the rest too.
      if ([401, 403, 429].includes(statusOf(failure) ?? 0)) throw failure;
      log().warn({ delivery: guid, cause: causeOf(failure) }, 'Could not ask for a delivery');
    }
  }

  /** Newest first. */
  private async recentDeliveries(): Promise<Delivery[]> {
    const { paginate, rest } = this.app.client;
    let read = 0;
    return paginate(rest.apps.listWebhookDeliveries, { per_page: 100 }, ({ data }, done) => {
      const recent = data.filter((each) => Date.now() - Date.parse(each.delivered_at) < OLDEST_DELIVERY);
      read += data.length;
      if (recent.length < data.length || read >= MOST_DELIVERIES_READ) done();
      return recent;
    });
  }
}

/** Every sending of a delivery is listed, under the same `guid`. */
function neverReceived(deliveries: readonly Delivery[]): Delivery[] {
  const handled = deliveries.filter(({ event, action }) => isHandled(event, action ?? ''));
  return [...groupBy(handled, (each) => each.guid).values()]
    .filter((sendings) => sendings.length < MOST_SENDINGS && !sendings.some(wasReceived))
    .flatMap((sendings) => sendings.slice(0, 1));
}

const wasReceived = ({ status_code: status }: Delivery): boolean => status >= 200 && status < 300;
