import { keyOf } from '../components/component.js';
import type { Layout, Location } from '../components/layout.js';
import type { Policy } from '../policy/policy.js';
import { isWithin } from '../tree/paths.js';
import { analyseAll } from './analyse-all.js';
import { reportOf, type ComponentReport } from './compare.js';
import { judgeAudit } from './judge.js';
import { loadHeaders, survey } from './repository.js';
import type { ReviewRequest } from './request.js';

/** Reviews every component at, under or holding one of the paths. */
export async function auditRevision(head: Layout, policy: Policy, request: ReviewRequest): Promise<ComponentReport> {
  const { paths = [''], address } = request;
  const asked = new Set(paths.flatMap((path) => componentsAt(path, head)));
  const chosen = head.components.filter((component) => asked.has(component));
  const located = chosen.map((component) => ({ base: null, head: component }));
  const [pairs, together] = await Promise.all([
    analyseAll(located, { base: null, head }, policy, request),
    loadHeaders(head).then((headers) => survey(headers, head, policy)),
  ]);
  const reviewed = new Set(chosen.map(keyOf));
  const between = together.problems.filter(({ skill, path }) =>
    skill === null ? paths.some((each) => isWithin(path, each)) : reviewed.has(skill),
  );
  const findings = await judgeAudit(pairs, between, policy, address);
  return reportOf(pairs, null, together, findings);
}

function componentsAt(path: string, layout: Layout): Location[] {
  const under = layout.components.filter((component) =>
    [
      ...component.places.map(({ manifestPath }) => manifestPath),
      ...(component.kind === 'skill'
        ? [component.manifestPath, component.path]
        : component.parts.map((part) => part.path)),
    ].some((each) => isWithin(each, path)),
  );
  const owner = under.some(({ kind }) => kind === 'skill') ? undefined : layout.ownerOf(path);
  return owner ? [owner, ...under] : under;
}
