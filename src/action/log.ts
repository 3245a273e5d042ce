import { info, notice, warning } from '@actions/core';
import type { Publication } from '../github/publish.js';
import { headline, newFindings } from '../report/headline.js';
import { placeOf } from '../report/phrases.js';
import { logLine, renderWorkflowCommands } from '../report/workflow-commands.js';
import type { Review } from '../review/report.js';
import { listOf } from '../text/words.js';

/** The runner obeys commands in the log, so nothing reaches it unescaped. */
export const log = (text: string): void => info(logLine(text));

export const logNotice = (text: string): void => notice(logLine(text));

/** The runner makes annotations of commands. Where a check run has them already, plain lines keep them single. */
export function logFindings(review: Review, publication: Publication): void {
  if (!publication.posted.includes('check run')) return info(renderWorkflowCommands(review).trimEnd());
  for (const finding of newFindings(review)) {
    log(`${finding.severity}: ${placeOf(finding)} ${finding.message} (${finding.rule})`);
  }
  log(`Skill review: ${headline(review)}`);
}

export function logPublication({ stale, unposted }: Publication): void {
  if (stale) log(`${stale}, so this run posted nothing.`);
  for (const { part, isRefused, reason } of unposted) {
    if (!isRefused) warning(logLine(`Could not post the ${part}. ${reason}`));
  }
}

/** One line on how to get what the token was not allowed to post. Null when nothing was refused. */
export function permissionAdvice({ unposted }: Publication): string | null {
  const refused = unposted.filter((each) => each.isRefused).map((each) => each.part);
  if (!refused.length) return null;
  const grants = new Set(refused.map((part) => (part === 'check run' ? '`checks: write`' : '`pull-requests: write`')));
  const advice = `The token may not post the ${listOf(refused, Infinity, 'or')}: grant ${listOf([...grants])}.`;
  return refused.includes('comment')
    ? `${advice} A fork's token is always read-only: for comments there, add the \`workflow_run\` companion.`
    : advice;
}
