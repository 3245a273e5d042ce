import type { Policy } from '../policy/policy.js';
import { lazy } from '../text/memo.js';
import { Snapshot } from '../tree/snapshot.js';
import { findChanges } from './changes.js';
import type { ComponentReport } from './compare.js';
import { configEditOf, policyInForce, type PolicyInForce } from './config.js';
import { layoutOf, layoutsOf } from './layouts.js';
import type { Review } from './report.js';
import type { Opinion, ReviewRequest } from './request.js';
import { applyAcceptances, byImportance, isBlocking } from './verdict.js';

// The analysis is imported only when there is something to analyse: most pull requests touch no skill.

const NOTHING: ComponentReport = { skills: [], components: [], findings: [], unread: [], catalogs: [] };

/** The one review behind the Action, the CLI and the bot. Throws `ReviewError` when it cannot finish. */
export async function review(request: ReviewRequest): Promise<Review> {
  const [head, base] = await Promise.all([Snapshot.of(request.head), request.base && Snapshot.of(request.base)]);
  const { policyTree = request.base ?? request.head } = request;
  const policySource =
    [base, head].find((snapshot) => snapshot?.tree === policyTree) ?? (await Snapshot.of(policyTree));
  const edit = base ? await configEditOf(base, head, request.configPath) : null;
  const inForce = await policyInForce(request, policySource, edit);
  const { policy } = inForce;

  const isAudit = !base || request.scope === 'all';
  const report = isAudit
    ? await audit(head, inForce, request)
    : await compare(base, head, policySource, inForce, request);
  const config =
    edit && (await (await import('./config-edit.js')).reviewConfigEdit(edit, head, policy, request.fallbackConfig));

  const opinion = await secondOpinionOn(report, isAudit ? null : base, head, policy, request);

  const found = [...report.findings, ...(config?.findings ?? []), ...(opinion?.findings ?? [])];
  const acceptances = found.some(({ status }) => status === 'new') ? await request.acceptances?.(policy, found) : [];
  const findings = applyAcceptances(found, acceptances ?? []).sort(byImportance);
  const failOn = policy['fail-on'];
  return {
    version: 1,
    verdict: findings.some((finding) => isBlocking(finding, failOn)) ? 'fail' : 'pass',
    mode: isAudit ? 'audit' : 'change',
    failOn,
    ...report,
    findings,
    configChanges: config?.configChanges ?? [],
    ...(opinion && { secondOpinion: opinion.summary }),
  };
}

async function audit(
  head: Snapshot,
  { policy, fault }: PolicyInForce,
  request: ReviewRequest,
): Promise<ComponentReport> {
  if (fault) throw fault;
  const [{ auditRevision }, layout] = await Promise.all([import('./audit.js'), layoutOf(head, policy)]);
  return auditRevision(layout, policy, request);
}

async function compare(
  base: Snapshot,
  head: Snapshot,
  policySource: Snapshot,
  { policy, fault }: PolicyInForce,
  request: ReviewRequest,
): Promise<ComponentReport> {
  const [before, after] = await layoutsOf(base, head, policy);
  const changes = await findChanges(before, after);
  if (changes.components.size === 0 && !changes.surroundings) return NOTHING;
  if (fault && changes.components.size > 0) throw fault;
  const { compareRevisions } = await import('./compare.js');
  const trust = {
    address: request.address,
    layout: lazy(async () => (policySource === base ? before : layoutOf(policySource, policy))),
  };
  return compareRevisions(before, after, changes.components, policy, trust, request);
}

async function secondOpinionOn(
  { skills, components }: ComponentReport,
  base: Snapshot | null,
  head: Snapshot,
  policy: Policy,
  { secondOpinion }: ReviewRequest,
): Promise<Opinion | null> {
  if (!secondOpinion || policy.rules['security/model-review'] === 'off') return null;
  if (skills.length + components.length === 0) return null;
  const [before, after] = base ? await layoutsOf(base, head, policy) : [null, await layoutOf(head, policy)];
  return secondOpinion({ skills, components, base: before, head: after, policy });
}
