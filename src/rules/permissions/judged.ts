import { installationAt, readsRoot } from '../../components/installations.js';
import { booleanOf, fieldOf } from '../../formats/frontmatter/frontmatter.js';
import { isShellTool, parsePermissions, type Grant } from '../../components/grants.js';
import type { Component } from '../../components/component.js';
import { isSkill, type Skill } from '../../components/skill.js';
import { programNamed } from '../../knowledge/programs.js';
import { allowsHost, type Policy } from '../../policy/policy.js';
import { uniqueBy } from '../../text/collections.js';
import { memoize } from '../../text/memo.js';
import { quote } from '../../text/words.js';
import type { Problem, ComponentContext } from '../rule.js';
import { covers } from './reach/covers.js';
import { wide, type Extent, type Reach } from './reach/reach.js';
import { reachOf } from './reach/tools.js';

export interface JudgedGrant extends Grant, Reach {}

const judgedGrants = memoize(({ component, policy }: ComponentContext): JudgedGrant[] => {
  const allowed = policy.allow.tools.flatMap(parsePermissions);
  const grants = uniqueBy(component.grants, (grant) => grant.canonical)
    .filter((grant) => !allowed.some((permission) => covers(permission, grant)))
    .map((grant) => ({ ...grant, ...reachOf(grant, policy) }));
  // Beside any command, reading adds nothing.
  if (grants.some(({ extent }) => extent === 'unrestricted')) return grants;
  const wayOut = grants.find((grant) => isWayOut(grant, policy));
  const reader = grants.find(({ tool, scope }) => /^(?:Read|Grep)$/.test(tool) && scope === null);
  const because = `reading any file, also outside the project, and ${quote(wayOut?.text ?? '')} can carry it out`;
  return grants.map((grant) => (wayOut && grant === reader ? { ...grant, ...wide(because) } : grant));
});

/** Whether the agent can choose what a grant sends to a host that the config does not allow. */
function isWayOut({ tool, scope, extent }: JudgedGrant, policy: Policy): boolean {
  if (tool === 'WebFetch') return extent !== 'void' && !allowsHost(policy, scope?.replace('domain:', '') ?? '*');
  const role = programNamed(scope?.split(' ', 1)[0] ?? '')?.role;
  return isShellTool(tool) && extent === 'wide' && (role === 'http' || role === 'socket' || role === 'remote-copy');
}

/** The grants that go this far and that the config does not allow, each once however it is spelled. */
export const grantsReaching = (context: ComponentContext, extent: Extent): JudgedGrant[] =>
  judgedGrants(context).filter((grant) => grant.extent === extent);

const modelCanInvoke = (skill: Skill): boolean =>
  booleanOf(fieldOf(skill.frontmatter, 'disable-model-invocation')?.value) !== true;

const HONOUR_GRANTS = ['claude-code', 'copilot-cli'] as const;

const isDormant = (component: Component): boolean =>
  isSkill(component) &&
  component.places.every(({ manifestPath, vendors }) => {
    const installation = installationAt(manifestPath);
    return installation && !HONOUR_GRANTS.some((id) => vendors.includes(id) || readsRoot(id, installation));
  });

/** A problem with a grant that goes too far. */
export function overreach(component: Component, grant: JudgedGrant, advice: string): Problem {
  const unasked = isSkill(component) && modelCanInvoke(component);
  // Claude Code asks first, and a Claude plugin's skill has no other agent in mind.
  const isClaudes = component.places.every(({ vendors }) => vendors.join() === 'claude-code');
  const trigger = unasked && !isClaudes ? ' Copilot CLI lets the model invoke the skill unasked.' : '';
  return {
    path: grant.path,
    line: grant.line,
    message: `${quote(grant.text)} pre-approves ${grant.because}.${trigger} ${advice}`,
    evidence: grant.canonical,
    subject: { kind: 'grant', permission: grant, isDormant: isDormant(component) },
    amount: unasked ? 2 : 1,
  };
}
