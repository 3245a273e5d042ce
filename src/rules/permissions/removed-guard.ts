import { keyOf } from '../../components/component.js';
import type { Layout, Location } from '../../components/layout.js';
import { loadComponent } from '../../components/load.js';
import { uniqueBy } from '../../text/collections.js';
import { quote } from '../../text/words.js';
import { settingsExample } from '../examples.js';
import type { RepositoryRule } from '../rule.js';
import { gatesOf, type Gate } from './guards.js';

/** Each is compared with all the others. */
const MOST_GATES = 200;

async function gatesIn(layout: Layout, wanted: (location: Location) => boolean): Promise<Gate[]> {
  const gates: Gate[] = [];
  for (const location of layout.components.filter(wanted))
    gates.push(...gatesOf(await loadComponent(location, layout)));
  return gates.slice(0, MOST_GATES);
}

const toolsOf = ({ hook }: Gate): string[] => hook.matcher.toLowerCase().match(/[\w-]+/g) ?? [];

/** Whether both come before some of the same acts. Matchers are often narrowed with good reason, so one tool is enough. */
function overlap(old: Gate, gate: Gate): boolean {
  const [before, after] = [toolsOf(old), toolsOf(gate)];
  const isPattern = /[*+?]/.test(old.hook.matcher + gate.hook.matcher);
  return isPattern || before.length === 0 || after.length === 0 || after.some((tool) => before.includes(tool));
}

const isSameHook = (old: Gate, gate: Gate): boolean =>
  old.hook.commands[0]?.text === gate.hook.commands[0]?.text && old.hook.written === gate.hook.written;

const versionOf = ({ hook, scripts }: Gate): string =>
  [hook.commands[0]?.text, hook.written, hook.matcher, ...scripts.map(({ id }) => id)].join('\n');

/** A guard lives on in a hook that is new or rewritten, whatever its name. One that the change leaves alone is another guard. */
function livesOn(old: Gate, untouched: ReadonlySet<string>, after: readonly Gate[]): boolean {
  return after.some((gate) => {
    if (gate.blocks === 'no' || !overlap(old, gate)) return false;
    // A command whose script has gone fails, and the agent goes on.
    if (isSameHook(old, gate)) return gate.scripts.length > 0 || old.scripts.length === 0;
    return !untouched.has(versionOf(gate));
  });
}

function guarding(status: number): ReturnType<typeof settingsExample> {
  const command = `if grep -q 'push --force'; then exit ${status}; fi`;
  return settingsExample({ hooks: { PreToolUse: [{ matcher: 'Bash', hooks: [{ type: 'command', command }] }] } });
}

export const removedGuard: RepositoryRule = {
  id: 'permissions/removed-guard',
  severity: 'warning',
  title: 'A hook no longer blocks',
  summary: 'A hook that could refuse a tool call or a prompt is removed, or can no longer refuse.',
  help:
    'A hook such as `PreToolUse` refuses by exiting with status 2 or by printing a decision to deny. With any other ' +
    'status, behind `|| true` or with `async`, it may still print its complaint, and the agent goes on. Moving, renaming ' +
    'or rewriting a guard is not reported, and nor is removing the whole skill or plugin that holds it.',
  owasp: ['AST03', 'AST06'],
  examples: {
    bad: { base: guarding(2), files: guarding(1) },
    good: { base: guarding(1), files: guarding(2) },
  },
  async *checkRepository({ base, layout, changed }) {
    if (!base) return;
    const hooked = new Set(base.skills.filter(({ manifest }) => /^hooks:/m.test(manifest.text)).map(keyOf));
    const remaining = new Set(layout.components.map(keyOf));
    const before = await gatesIn(base.layout, (location) => {
      const key = keyOf(location);
      if (!remaining.has(key)) return location.kind === 'settings';
      return changed.has(key) && (location.kind !== 'skill' || hooked.has(key));
    });
    const guards = before.filter(({ blocks }) => blocks === 'yes');
    if (guards.length === 0) return;
    const after = await gatesIn(layout, (location) => changed.has(keyOf(location)));
    const untouched = new Set(before.map(versionOf));
    const lost = guards.filter((guard) => !livesOn(guard, untouched, after));
    for (const old of uniqueBy(lost, ({ component, hook }) => `${keyOf(component)} ${hook.written}`)) {
      const { hook, component } = old;
      const current = after.find((gate) => isSameHook(old, gate));
      const edited = current?.scripts.find(({ path }) => base.changedPaths.has(path));
      const acts = hook.matcher ? `calls to ${quote(hook.matcher)}` : 'anything';
      yield {
        ...(component.kind === 'skill' ? { skill: component.path } : { skill: null, component: component.path }),
        path: edited?.path ?? hook.path,
        line: edited ? null : (current?.hook.line ?? null),
        message: `The ${hook.event} hook ${quote(hook.written)} no longer blocks ${acts}. Put it back, unless what it refused is now to be allowed.`,
        evidence: [hook.event, hook.matcher, hook.written].join(' '),
      };
    }
  },
};
