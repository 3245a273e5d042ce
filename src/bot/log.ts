import { pino } from 'pino';
import { messageOf } from '../text/errors.js';
import { lazy } from '../text/memo.js';
import { excerpt } from '../text/words.js';
import { statusOf } from '../tree/api-client.js';

/** One JSON object a line, on standard output. Give it names, ids and counts: never a payload or an error object. */
export const log = lazy(() =>
  pino({ timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } }, process.stdout),
);

/** A failure as the log may show it. A failed request holds its token, and GitHub's answer may repeat what was posted. */
export function causeOf(failure: unknown): string {
  const status = statusOf(failure);
  if (status !== null) return `A request to GitHub failed with status ${status}.`;
  return excerpt(messageOf(failure) || String(failure), 300);
}
