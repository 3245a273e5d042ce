import { CLIENTS } from '../../clients/clients.js';
import { CLIENT_IDS, type ClientId } from '../../clients/ids.js';
import { isHarmful, type Outcomes } from '../../clients/outcomes.js';
import { isSkill } from '../../components/skill.js';
import { isAside, isFixture } from '../../components/standing.js';
import type { Policy, Severity } from '../../policy/policy.js';
import { listOf } from '../../text/words.js';
import type { ComponentContext, Problem, SkillContext, SkillRule } from '../rule.js';

const MOST_NAMED = 3;

/** The harmed clients that count, targets first. */
function harmed(outcomes: Outcomes, targets: readonly ClientId[]): ClientId[] {
  const agents = CLIENT_IDS.filter((id) => CLIENTS[id].role === 'agent');
  return [...new Set([...targets, ...agents])].filter((id) => isHarmful(outcomes[id]));
}

/** An error when a target drops or misreads the skill, and a warning when only another agent does. */
export function severityOf(outcomes: Outcomes, targets: readonly ClientId[]): Severity | undefined {
  const [first] = harmed(outcomes, targets);
  if (first === undefined) return undefined;
  return targets.includes(first) ? 'error' : 'warning';
}

/** The specification stands in for the agents of a skill that has none. Named in the config, it always counts. */
export const decisiveTargets = (targets: readonly ClientId[], { clients }: Policy): readonly ClientId[] =>
  clients === 'auto' && targets.length > 1 ? targets.filter((id) => id !== 'spec') : targets;

/** What is not offered to anyone, such as a fixture, gets only notes. */
export function asNotesIfAside(problems: Problem[], { component, snapshot }: ComponentContext): Problem[] {
  const isLowered = problems.length > 0 && (isSkill(component) ? isAside(component, snapshot) : isFixture(component));
  return isLowered ? problems.map((problem) => ({ ...problem, severity: 'note' })) : problems;
}

/** For a rule whose severity does not depend on the clients. */
export const withNotesAside = (rule: SkillRule): SkillRule => ({
  ...rule,
  check: async (context) => asNotesIfAside([...(await rule.check(context))], context),
});

/** Gives a fault of form its severity, and says whom it harms. Null when it is not worth reporting. */
export function weigh(problem: Problem, context: SkillContext): Problem | null {
  const { outcomes = {}, severity: least } = problem;
  const targets = decisiveTargets(context.targets, context.policy);
  const message = problem.message + consequenceOf(outcomes, targets);
  // What is an error whoever reads it is a risk, and those count in a fixture too.
  if (least === 'error') return { ...problem, message };
  const severity = severityOf(outcomes, targets) ?? least;
  if (!severity) return null;
  // No convention makes up for a skill that does not load.
  const isDropped = targets.some((id) => id !== 'spec' && outcomes[id] === 'dropped');
  const lowered: Severity = severity === 'error' ? 'warning' : 'note';
  const precedent = problem.precedent && !isDropped ? { ...problem.precedent, severity: lowered } : undefined;
  const graded = problem.milderThan === severity ? lowered : severity;
  return { ...problem, message, precedent, severity: isAside(context.skill, context.snapshot) ? 'note' : graded };
}

export const namesOf = (clients: readonly ClientId[]): string =>
  listOf(
    clients.map((id) => CLIENTS[id].name),
    MOST_NAMED,
  );

/** A sentence such as "Dropped by Roo Code; misread by Warp.", with its leading space. */
export function consequenceOf(outcomes: Outcomes, targets: readonly ClientId[]): string {
  const clients = harmed(outcomes, targets);
  const clause = (verb: string, ids: readonly ClientId[]): string[] =>
    ids.length > 0 ? [`${verb} ${namesOf(ids)}`] : [];
  const text = [
    ...clause(
      'against',
      clients.filter((id) => id === 'spec'),
    ),
    ...clause(
      'dropped by',
      clients.filter((id) => id !== 'spec' && outcomes[id] === 'dropped'),
    ),
    ...clause(
      'misread by',
      clients.filter((id) => outcomes[id] === 'degraded'),
    ),
    ...clause(
      'unconfirmed in',
      targets.filter((id) => outcomes[id] === 'unknown'),
    ),
  ].join('; ');
  return text && ` ${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}
