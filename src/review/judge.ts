import { keyOf } from '../components/component.js';
import type { Policy } from '../policy/policy.js';
import { RULES } from '../rules/index.js';
import { nameOf } from '../tree/paths.js';
import type { AnalysedPair, Analysis } from './analyse.js';
import { findingsOf, type Leniency } from './findings.js';
import { historyOf } from './history/history.js';
import { applyPrecedents, type Trust } from './history/precedent.js';
import { isOn, placeProblem, type PlacedProblem } from './placed-problem.js';
import type { Finding } from './report.js';
import { compareCapabilities } from './rows.js';

/** In an audit, everything is new. `shared` is what the repository's rules found. */
export async function judgeAudit(
  pairs: readonly AnalysedPair[],
  shared: readonly PlacedProblem[],
  policy: Policy,
  address: Trust['address'],
): Promise<Finding[]> {
  const problems = [...pairs.flatMap((pair) => problemsInHead(pair, policy)), ...shared];
  // The owner is no stranger to their own repository, but an error is lowered only by what a base branch has accepted.
  const warnings = problems.filter(({ severity }) => severity === 'warning');
  return withoutRepeats(findingsOf(problems, policy, undefined, await applyPrecedents(warnings, { address }, policy)));
}

/** Tells what the change introduced from what was there, and lowers what the base branch has a precedent for. */
export async function judgeChange(
  pairs: readonly AnalysedPair[],
  sharedBefore: readonly PlacedProblem[],
  sharedAfter: readonly PlacedProblem[],
  policy: Policy,
  trust: Trust,
): Promise<Finding[]> {
  const renames = new Map(
    pairs.flatMap(({ base, head }) => (base && head ? [[keyOf(base), keyOf(head)] as const] : [])),
  );
  const head = [...pairs.flatMap((pair) => problemsInHead(pair, policy)), ...sharedAfter];
  const base = [...pairs.flatMap((pair) => pair.base?.problems ?? []), ...sharedBefore].map((problem) => ({
    ...problem,
    owner: renames.get(problem.owner ?? '') ?? problem.owner,
  }));
  const originals = pairs.flatMap(({ head, original }) =>
    head && original ? original.problems.map((problem) => ({ ...problem, owner: keyOf(head) })) : [],
  );
  const history = historyOf(head, base, originals, policy);
  const retargeted = pairs
    .flatMap((pair) => faultsOfRetargeted(pair, policy))
    .filter((each) => !history.existing.has(each));
  const existing = new Set([...history.existing, ...retargeted]);
  const leniency: Leniency = new Map([
    ...retargeted
      .filter(({ severity }) => severity === 'error')
      .map((fault) => [fault, { message: fault.message, severity: 'warning' }] as const),
    ...(await applyPrecedents(
      head.filter((each) => !existing.has(each)),
      trust,
      policy,
      base,
    )),
  ]);
  return withoutRepeats(findingsOf(head, policy, { ...history, existing }, leniency));
}

function problemsInHead(pair: AnalysedPair, policy: Policy): readonly PlacedProblem[] {
  if (!pair.head) return [];
  const { kind, path, problems } = pair.head;
  const scope = kind === 'skill' ? { skill: path } : { skill: null, component: path, owner: keyOf(pair.head) };
  const rules = RULES.filter((rule) => 'checkCapabilities' in rule).filter((rule) => isOn(rule, policy));
  return problems.concat(
    rules.flatMap((rule) =>
      [...rule.checkCapabilities(compareCapabilities(pair), policy)].map((problem) =>
        placeProblem(rule, problem, { ...scope, policy }),
      ),
    ),
  );
}

/** The faults of form in a skill that was reviewed as it is, and has only gained or lost targets. */
function faultsOfRetargeted({ base, head, original }: AnalysedPair, policy: Policy): PlacedProblem[] {
  const reviewed = original ?? base;
  if (!head || reviewed?.content !== head.content || nameOf(reviewed.path) !== nameOf(head.path)) return [];
  if (targetsOf(reviewed) === targetsOf(head)) return [];
  // A severity that the config sets does not go by targets.
  return head.problems.filter(({ rule }) => rule.startsWith('structure/') && !policy.rules[rule]);
}

const targetsOf = ({ skill }: Analysis): string | undefined => skill?.targets.join();

/** One file can belong to a skill, a plugin and a project's settings at once. The skill speaks for it, or else the first. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const placeOf = ({ rule, status, severity, path, line, message }: Finding): string =>
    [rule, status, severity, path, line, message].join('\0');
  const speakers = new Map<string, string | null>(
    findings.filter(({ skill }) => skill !== null).map((finding) => [placeOf(finding), null]),
  );
  return findings.filter((finding) => {
    if (!speakers.has(placeOf(finding))) speakers.set(placeOf(finding), finding.component);
    return finding.component === null || speakers.get(placeOf(finding)) === finding.component;
  });
}
