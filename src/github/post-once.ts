import { setTimeout as sleep } from 'node:timers/promises';
import { RETRY_PAUSES, statusOf } from '../tree/api-client.js';

/** A request that failed with 5xx or got no answer may have worked, so it is repeated only after a look. */
export async function postOnce<Posted>(
  post: () => Promise<Posted>,
  findPosted: () => Promise<Posted | undefined>,
): Promise<Posted> {
  for (const pause of RETRY_PAUSES) {
    try {
      return await post();
    } catch (failure) {
      if ((statusOf(failure) ?? 0) < 500) throw failure;
    }
    await sleep(pause);
    const posted = await findPosted();
    if (posted) return posted;
  }
  return post();
}
