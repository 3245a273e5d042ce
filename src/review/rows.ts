import { compareText } from '../text/collections.js';
import type { Analysis, AnalysedPair } from './analyse.js';
import type { ChangedCapability } from '../rules/rule.js';
import type { Change, Review } from './report.js';

/** The report's row for each component. In an audit there is no base, and nothing has changed. */
export function rowsOf(pairs: readonly AnalysedPair[], isAudit: boolean): Pick<Review, 'skills' | 'components'> {
  const rows = pairs
    .flatMap((pair) => {
      const { base, head } = pair;
      const latest = head ?? base;
      if (!latest) return [];
      const { path, name } = latest;
      const change = isAudit ? 'unchanged' : changeOf(base, head);
      const capabilities = compareCapabilities(pair).map(({ kind, value, status, path, line, incidental }) => ({
        kind,
        value,
        status,
        path,
        line,
        ...(incidental && { incidental }),
      }));
      return { base, head, latest, row: { path, name, change }, capabilities };
    })
    .sort((a, b) => compareText(a.row.path, b.row.path));
  return {
    skills: rows.flatMap(({ base, head, latest: { skill }, row, capabilities }) => {
      if (!skill) return [];
      const basePath = base && row.change === 'renamed' ? base.path : null;
      const [tokens = null, baseTokens = null] = [head?.skill?.tokens, base?.skill?.tokens];
      return { ...row, basePath, ...skill, tokens, baseTokens, capabilities };
    }),
    components: rows.flatMap(({ latest: { kind }, row, capabilities }) =>
      kind === 'skill' ? [] : { kind, ...row, capabilities },
    ),
  };
}

function changeOf(base: Analysis | null, head: Analysis | null): Change {
  if (!base || !head) return head ? 'added' : 'removed';
  return base.path === head.path ? 'modified' : 'renamed';
}

export function compareCapabilities({ base, head, original }: AnalysedPair): ChangedCapability[] {
  const [earlier = [], current = []] = [base?.capabilities, head?.capabilities];
  const before = new Map([...earlier, ...(original?.capabilities ?? [])].map((each) => [each.key, each]));
  const after = new Set(current.map(({ key }) => key));
  return [...current, ...earlier.filter(({ key }) => !after.has(key))].flatMap((capability) => {
    const old = before.get(capability.key);
    // What was only in a README is new once the agent is led to it.
    const isKnown = old && (capability.incidental ?? !old.incidental);
    const status = !after.has(capability.key) ? 'removed' : isKnown ? 'existing' : 'new';
    // The model may invoke nearly every skill, so that is worth saying only when it changes.
    const isUsual = capability.kind === 'invocation' && (!base || !head || status === 'existing');
    return isUsual ? [] : { ...capability, status };
  });
}
