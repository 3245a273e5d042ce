import type { Severity } from '../policy/policy.js';
import type { Finding, Review } from '../review/report.js';
import { listOf, plural } from '../text/words.js';

export const newFindings = (review: Review, severity?: Severity): Finding[] =>
  review.findings.filter((finding) => finding.status === 'new' && (severity ?? finding.severity) === finding.severity);

/** False when the change touches no skill and no config, so that there is nothing to say. */
export const hasNews = ({ skills, findings, configChanges }: Review): boolean =>
  skills.length + findings.length + configChanges.length > 0;

/** "1 new error in 2 changed skills". */
export function headline(review: Review): string {
  const isChange = review.mode === 'change';
  if (!hasNews(review)) return isChange ? 'no skill changed' : 'no skills found';
  const adjective = isChange ? 'new ' : '';
  const counts = (['error', 'warning'] as const)
    .map((severity) => [newFindings(review, severity).length, severity] as const)
    .filter(([count]) => count > 0)
    .map(([count, severity], index) => plural(count, `${index === 0 ? adjective : ''}${severity}`));
  const problems = listOf(counts) || `no ${adjective}problems`;
  return review.skills.length > 0
    ? `${problems} in ${plural(review.skills.length, isChange ? 'changed skill' : 'skill')}`
    : problems;
}

/** "1 fixed, 3 already on the base branch": the findings that cannot fail the check. */
export function settledSummary({ findings }: Review): string {
  const labels = { fixed: 'fixed', suppressed: 'suppressed', existing: 'already on the base branch' };
  return Object.entries(labels)
    .map(([status, label]) => [findings.filter((finding) => finding.status === status).length, label] as const)
    .filter(([count]) => count > 0)
    .map(([count, label]) => plural(count, label, label))
    .join(', ');
}
