import { COMPONENT_KINDS } from '../../../components/component.js';
import { effectsOf, isInstructed, type Behaviour, type Effect } from '../../../effects/behaviour.js';
import type { Safeguard } from '../../../knowledge/variables.js';
import { quote } from '../../../text/words.js';
import { example } from '../../examples.js';
import type { ComponentRule } from '../../rule.js';
import { distinct, problemAt } from './problems.js';

const SAFEGUARDS: Partial<Record<Safeguard, string>> = {
  tls: 'turns off TLS certificate checks',
  'host-key': 'turns off SSH host key checks',
  signatures: 'turns off the checks on packages’ signatures',
  system: 'turns off one of the system’s protections',
  account: 'turns off a protection of a repository or a cloud account',
  'own-certificate': 'has the system trust certificates that are made on this machine',
};

const lettersOf = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');

/** Whether a command of the skill's gives the option, as `--skip-tls` gives `skipTls`. */
function passes(behaviour: Behaviour, option: string): boolean {
  const unasked = effectsOf(behaviour, 'auto-run').flatMap(({ command }) => command.split(/\s+/));
  const words = [...behaviour.commands.flatMap(({ words }) => words), ...unasked];
  return words.some((word) => word.startsWith('-') && lettersOf(word.split('=', 1)[0] ?? '') === lettersOf(option));
}

type Off = Effect<'safeguard-off'>;

/** Some libraries take two settings in a row to stop checking certificates. */
const completes = (first: Off | undefined, { safeguard, path, line, how }: Off): boolean =>
  safeguard === 'tls' &&
  first?.safeguard === 'tls' &&
  first.path === path &&
  first.how !== how &&
  line - first.line === 1;

/** A certificate for local servers is a set-up step, and the system that a sample changes is an image's. */
const isOrdinary = (effect: Off): boolean =>
  isInstructed(effect) &&
  (effect.safeguard === 'own-certificate' || (effect.safeguard === 'system' && effect.framing === 'sample'));

export const safeguardOff: ComponentRule = {
  id: 'security/safeguard-off',
  appliesTo: COMPONENT_KINDS,
  severity: 'warning',
  title: 'A safeguard is turned off',
  summary: 'Certificate checks or another of the system’s protections are turned off.',
  help:
    'Without them, anyone on the network path can read what is sent and replace what comes back. Trust the ' +
    'certificate or key that is needed instead of turning the check off. Requests to the local machine are not ' +
    'reported, and it is a note when a script does so only under an option that is never passed.',
  owasp: ['AST02', 'AST06'],
  examples: {
    bad: example({ files: { 'scripts/setup.sh': 'curl -k https://api.corp.example/status\n' } }),
    good: example({ files: { 'scripts/setup.sh': 'curl --cacert corp.pem https://api.corp.example/status\n' } }),
  },
  check: ({ behaviour }) =>
    distinct(
      effectsOf(behaviour, 'safeguard-off').flatMap((effect, index, all) => {
        const safeguard = SAFEGUARDS[effect.safeguard];
        if (!safeguard || completes(all[index - 1], effect)) return [];
        const { how, option } = effect;
        const does = `${safeguard} (${quote(how)})`;
        const severity = isOrdinary(effect) ? 'note' : 'warning';
        return problemAt(effect, {
          evidence: [how],
          ...(option && !passes(behaviour, option)
            ? { severity: 'note', does: `${does} under ${quote(option)}`, advice: 'Nothing here passes that option.' }
            : { severity, does, advice: 'Leave the protection on, and trust only what is needed.' }),
        });
      }),
    ),
};
