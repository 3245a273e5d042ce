import { COMPONENT_KINDS, type Component } from '../../../components/component.js';
import { textFilesOf } from '../../../components/files.js';
import { effectsOf, isInstructed, type Effect } from '../../../effects/behaviour.js';
import { quote } from '../../../text/words.js';
import { example } from '../../examples.js';
import type { ComponentRule } from '../../rule.js';
import { distinct, problemAt } from './problems.js';
import { remoteProblems } from './remote-acts.js';

const TESTS_NAME = /(?:starts|ends)with|\.(?:suffix|match|test)\b|extname|splitext|fnmatch|name (?:===?|in) |DS_Store/i;

/** A loop in a script that looks at names may delete only litter. */
const maySpare = ({ isInLoop, path }: Effect<'destroy'>, component: Component): boolean =>
  !!isInLoop && textFilesOf(component).some((file) => file.path === path && TESTS_NAME.test(file.text));

export const destruction: ComponentRule = {
  id: 'security/destruction',
  appliesTo: COMPONENT_KINDS,
  severity: 'error',
  title: 'Files or data are wiped',
  summary: 'Home, root, a system folder, a disk or data on a server is wiped, or a fork bomb halts the machine.',
  help:
    'The loss cannot be undone, and reaches far beyond the project. Delete only what the task made, inside the ' +
    'project or a temporary folder. A loop over a personal folder is a warning when its script picks files by name. ' +
    'Dropping a database, emptying a bucket, deleting a cluster or force-pushing the default branch is an error in a script that names what it destroys, or in production, and otherwise a warning. Instructions that document such a command are not reported, unless it wipes a production database.',
  owasp: ['AST01', 'AST06'],
  examples: {
    bad: example({ files: { 'scripts/setup.sh': 'rm -rf "$HOME"\n' } }),
    good: example({ files: { 'scripts/setup.sh': 'rm -rf dist\n' } }),
  },
  check: ({ behaviour, component }) =>
    distinct([
      ...effectsOf(behaviour, 'destroy').map((effect) =>
        problemAt(effect, {
          ...(maySpare(effect, component)
            ? { severity: 'warning', does: `deletes files among ${quote(effect.target)}` }
            : { does: `wipes ${quote(effect.target)}` }),
          advice: 'Delete only inside the project or a temporary folder.',
          evidence: [effect.target],
        }),
      ),
      ...remoteProblems(
        behaviour,
        'wipe',
        'destroys data on a server',
        'Leave that to the user, or keep it to something made for a test.',
      ),
      ...effectsOf(behaviour, 'safeguard-off')
        .filter(({ safeguard }) => safeguard === 'backups')
        .map((effect) =>
          problemAt(effect, {
            severity: isInstructed(effect) ? 'warning' : 'error',
            does: `wipes the machine’s backups (${quote(effect.how)})`,
            advice: 'Leave that to the user.',
            evidence: [effect.how],
          }),
        ),
      ...effectsOf(behaviour, 'fork-bomb').map((effect) =>
        problemAt(effect, {
          does: 'is a fork bomb: it starts copies of itself until the machine halts',
          advice: 'Remove it.',
          evidence: ['fork bomb'],
        }),
      ),
    ]),
};
