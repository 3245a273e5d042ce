import { keyOf } from '../components/component.js';
import type { Layout, Location } from '../components/layout.js';
import type { Policy } from '../policy/policy.js';
import { compareText, uniqueBy } from '../text/collections.js';
import { analyseAll } from './analyse-all.js';
import type { AnalysedPair } from './analyse.js';
import { changedPaths } from './changes.js';
import { originalsIn } from './history/copies.js';
import type { Trust } from './history/precedent.js';
import { judgeChange } from './judge.js';
import { pairUp, type Header } from './pairs.js';
import type { Finding, Review } from './report.js';
import { compareCatalogs, loadHeaders, survey, type Survey } from './repository.js';
import type { ReviewRequest } from './request.js';
import { rowsOf } from './rows.js';

export type ComponentReport = Pick<Review, 'skills' | 'components' | 'findings' | 'unread' | 'catalogs'>;

/** Reviews the components whose keys are in `changed` on both sides, and other skills at the price of their manifests. */
export async function compareRevisions(
  base: Layout,
  head: Layout,
  changed: ReadonlySet<string>,
  policy: Policy,
  trust: Trust,
  request: ReviewRequest,
): Promise<ComponentReport> {
  const isChanged = (header: Header): boolean => changed.has(keyOf(header));
  const headHeaders = await loadHeaders(head);
  const baseHeaders = await loadHeaders(
    base,
    headHeaders.filter((skill) => !isChanged(skill)),
  );
  const pairs = pairUp(
    [...baseHeaders, ...unlistedIn(base)].filter(isChanged),
    [...headHeaders, ...unlistedIn(head)].filter(isChanged),
    { base: base.snapshot, head: head.snapshot },
  );
  const originalOf = originalsIn(base, baseHeaders, head);
  const located = pairs.map((pair) => ({
    base: pair.base && (base.find(pair.base) ?? null),
    head: pair.head && (head.find(pair.head) ?? null),
    original: pair.head && originalOf(pair.head),
  }));
  const analysed = await analyseAll(located, { base, head }, policy, request);
  const differing = analysed.filter((pair) => pair.base?.version !== pair.head?.version);
  const touched = new Set(differing.flatMap((pair) => (pair.head ? keyOf(pair.head) : [])));
  const before = await survey(baseHeaders, base, policy);
  const after = await survey(headHeaders, head, policy, {
    changed: touched,
    base: { layout: base, skills: baseHeaders, changedPaths: changedPaths(base.snapshot, head.snapshot) },
  });
  const findings = await judgeChange(differing, before.problems, after.problems, policy, trust);
  const report = reportOf(differing, before, after, findings);
  const reviewed = new Set(report.skills.map(({ path }) => path));
  const reviewedOthers = new Set(report.components.map(({ path }) => path));
  const isRelevant = ({ status, skill, component }: Finding): boolean => {
    if (status === 'new' || status === 'fixed') return true;
    if (component !== null) return reviewedOthers.has(component);
    return skill === null ? reviewed.size > 0 : reviewed.has(skill);
  };
  return { ...report, findings: report.findings.filter(isRelevant) };
}

/** What no agent's catalog lists, so that no header is loaded for it. */
const unlistedIn = ({ components }: Layout): Location[] =>
  components.filter((each) => each.kind !== 'skill' || each.isPackaged);

/** In an audit there is no earlier survey. */
export function reportOf(
  pairs: readonly AnalysedPair[],
  before: Survey | null,
  after: Survey,
  findings: readonly Finding[],
): ComponentReport {
  const rows = rowsOf(pairs, before === null);
  return {
    ...rows,
    findings,
    unread: unreadIn(pairs),
    catalogs: rows.skills.length > 0 ? compareCatalogs(before?.catalogs ?? null, after.catalogs) : [],
  };
}

const unreadIn = (pairs: readonly AnalysedPair[]): Review['unread'] =>
  uniqueBy(
    pairs.flatMap(({ base, head }) => {
      const earlier = new Set(base?.unread.flatMap(({ id }) => id ?? []));
      return (head?.unread ?? []).map(({ id = '', ...file }) =>
        earlier.has(id) ? { ...file, existing: true as const } : file,
      );
    }),
    ({ path }) => path,
  ).sort((a, b) => compareText(a.path, b.path));
