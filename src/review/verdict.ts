import { SEVERITY_RANK, type Acceptance, type FailOn } from '../policy/policy.js';
import { compareText } from '../text/collections.js';
import { excerpt } from '../text/words.js';
import type { Finding } from './report.js';

const STATUS_ORDER: readonly Finding['status'][] = ['new', 'suppressed', 'existing', 'fixed'];

export const isBlocking = (finding: Finding, failOn: FailOn): boolean =>
  finding.status === 'new' && failOn !== 'never' && SEVERITY_RANK[finding.severity] >= SEVERITY_RANK[failOn];

export function applyAcceptances(findings: readonly Finding[], acceptances: readonly Acceptance[]): Finding[] {
  const byId = new Map(acceptances.map((acceptance) => [acceptance.id, acceptance]));
  return findings.map((finding) => {
    const acceptance = finding.status === 'new' ? byId.get(finding.id) : undefined;
    return acceptance
      ? {
          ...finding,
          status: 'suppressed',
          suppression: { by: acceptance.by, reason: excerpt(acceptance.reason, 300) },
        }
      : finding;
  });
}

/** New before old, grave before slight, then by place. */
export const byImportance = (a: Finding, b: Finding): number =>
  STATUS_ORDER.indexOf(a.status) - STATUS_ORDER.indexOf(b.status) ||
  SEVERITY_RANK[b.severity] - SEVERITY_RANK[a.severity] ||
  compareText(a.path, b.path) ||
  (a.line ?? 0) - (b.line ?? 0) ||
  compareText(a.rule, b.rule) ||
  compareText(a.id, b.id);
