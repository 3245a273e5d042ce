import { publisherOf } from '../../knowledge/publishers.js';
import { isRepinned } from '../../knowledge/versions.js';
import { SEVERITY_RANK } from '../../policy/policy.js';
import type { Download } from '../../rules/annotations.js';
import { covers, tookEffect } from '../../rules/permissions/reach/covers.js';
import type { PlacedProblem } from '../placed-problem.js';

/** Whether a problem is no worse than the earlier one with the same evidence. */
export function isNoWorse(now: PlacedProblem, before: PlacedProblem): boolean {
  const [subject, earlier] = [now.subject, before.subject];
  if (subject?.kind === 'download' && earlier?.kind === 'download' && !isAsGuarded(subject, earlier)) return false;
  if (subject?.kind === 'group' && earlier?.kind === 'group' && hasGained(subject.evidence, earlier.evidence))
    return false;
  const areGrants = subject?.kind === 'grant' && earlier?.kind === 'grant';
  if (areGrants && earlier.isDormant && !subject.isDormant) return false;
  // A wide grant that was a note beside any command is no worse for that grant's going.
  const isAsSevere = areGrants && now.rule === before.rule;
  return (
    (isAsSevere || SEVERITY_RANK[now.severity] <= SEVERITY_RANK[before.severity]) &&
    (now.amount ?? 0) <= (before.amount ?? 0) + (before.tolerance ?? 0)
  );
}

/** Whether a problem takes the place of one of its kind that is gone, and is no worse. Clashes share evidence, the rest an owner. */
export function replaces(now: PlacedProblem, before: PlacedProblem): boolean {
  const [subject, earlier] = [now.subject, before.subject];
  if (subject?.kind === 'grant' && earlier?.kind === 'grant')
    return tookEffect(earlier.permission) && covers(earlier.permission, subject.permission) && isNoWorse(now, before);
  if (subject?.kind === 'clash' || subject?.kind === 'group') return now.rule === before.rule && isNoWorse(now, before);
  // Severities are not compared: a well-known installer stops being one at a commit, yet is the safer for it.
  return (
    subject?.kind === 'download' &&
    earlier?.kind === 'download' &&
    subject.trigger === earlier.trigger &&
    isAsGuarded(subject, earlier) &&
    isSameDownload(subject, earlier)
  );
}

function hasGained(faults: readonly string[], earlier: readonly string[]): boolean {
  const known = new Set(earlier);
  return faults.some((fault) => !known.has(fault));
}

/** What was let in as an install step may have rested on a precedent, which a script cannot. */
const isAsGuarded = (now: Download, before: Download): boolean =>
  (now.isVerified || !before.isVerified) && (now.isInstallStep || !before.isInstallStep);

function isSameDownload({ url }: Download, before: Download): boolean {
  const publisher = publisherOf(url);
  return publisher !== null && publisher === publisherOf(before.url) && isRepinned(before.url, url);
}
