import { isShellTool } from '../../components/grants.js';
import { example } from '../examples.js';
import type { ComponentContext, ComponentRule } from '../rule.js';
import { grantsReaching, overreach, type JudgedGrant } from './judged.js';
import { narrowingAdvice } from './narrowest.js';
import { tookEffect } from './reach/covers.js';

function adviceFor(grant: JudgedGrant, context: ComponentContext): string {
  if (isShellTool(grant.tool)) return narrowingAdvice(grant, context);
  if (grant.tool === 'WebFetch') return 'Name each host, as in `WebFetch(domain:example.com)`.';
  if (grant.tool.startsWith('mcp__')) return 'Name each tool, as in `mcp__server__tool`.';
  if (/^(?:Read|Grep)$/.test(grant.tool))
    return 'Reading in the project needs no grant: remove it, or name the folder that the skill works in.';
  return 'Name the files that the skill writes, as in `Edit(docs/**)`.';
}

export const wideGrant: ComponentRule = {
  id: 'permissions/wide-grant',
  appliesTo: ['skill', 'settings'],
  severity: 'warning',
  title: 'A grant is wide',
  summary: 'A grant in `allowed-tools` or a project’s settings reaches any host, any file or a whole MCP server.',
  help:
    'What `allowed-tools` lists runs without a prompt, also when a page or file has misled the agent. `Bash(git:*)` ' +
    'runs any command through an alias. `Read`, `Write` and `Edit` on their own reach outside the project, so `Read` ' +
    'is reported beside a grant that can send what it reads. A star spans ' +
    'spaces, so `Bash(rm build/*)` matches `rm build/a ~/b` too. Name the command, folder, host or tool that the ' +
    'skill needs, or list the grant under `allow.tools` in the config. Beside a grant of any command, which ' +
    'can do all of this, it is a note.',
  owasp: ['AST03'],
  examples: {
    bad: example({ fields: 'allowed-tools: WebFetch' }),
    good: example({ fields: 'allowed-tools: WebFetch(domain:docs.example.com)' }),
  },
  check(context) {
    const severity = grantsReaching(context, 'unrestricted').some(tookEffect) ? 'note' : 'warning';
    return grantsReaching(context, 'wide').map((grant) => ({
      ...overreach(context.component, grant, adviceFor(grant, context)),
      severity,
    }));
  },
};
