import type { Analysis } from './analyse.js';
import type { ReviewedCapability, ReviewedSkill } from './report.js';

/** One skill's row in the report. In an audit there is no base, and nothing has changed. */
export function describeSkill(base: Analysis | null, head: Analysis | null, isAudit: boolean): ReviewedSkill[] {
  const skill = head ?? base;
  if (!skill) return [];
  const change = isAudit
    ? 'unchanged'
    : !head
      ? 'removed'
      : !base
        ? 'added'
        : base.path === head.path
          ? 'modified'
          : 'renamed';
  return [
    {
      path: skill.path,
      name: skill.name,
      change,
      basePath: change === 'renamed' ? (base?.path ?? null) : null,
      tokens: head?.tokens ?? null,
      baseTokens: base?.tokens ?? null,
      targets: skill.targets,
      clients: skill.clients,
      capabilities: compareCapabilities(base?.capabilities ?? [], head?.capabilities ?? []),
    },
  ];
}

function compareCapabilities(base: Analysis['capabilities'], head: Analysis['capabilities']): ReviewedCapability[] {
  const [before, after] = [new Set(base.map(({ key }) => key)), new Set(head.map(({ key }) => key))];
  return [...head, ...base.filter(({ key }) => !after.has(key))].map(({ key, kind, value, path, line }) => {
    const status = !after.has(key) ? 'removed' : before.has(key) ? 'existing' : 'new';
    return { kind, value, status, path, line };
  });
}
