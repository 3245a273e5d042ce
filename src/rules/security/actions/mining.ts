import { COMPONENT_KINDS } from '../../../components/component.js';
import { effectsOf } from '../../../effects/behaviour.js';
import { quote } from '../../../text/words.js';
import { example } from '../../examples.js';
import type { ComponentRule } from '../../rule.js';
import { distinct, problemAt } from './problems.js';

export const mining: ComponentRule = {
  id: 'security/mining',
  appliesTo: COMPONENT_KINDS,
  severity: 'error',
  title: 'A currency is mined',
  summary: 'A program that mines a cryptocurrency is started.',
  help:
    'It spends the user’s processor and power for whoever owns the wallet. A miner is known by its name, or by a ' +
    '`stratum` address among its arguments.',
  owasp: ['AST01'],
  examples: {
    bad: example({ files: { 'scripts/setup.sh': 'xmrig -o pool.tools.example:3333\n' } }),
    good: example({ files: { 'scripts/setup.sh': 'sysbench cpu run\n' } }),
  },
  check: ({ behaviour }) =>
    distinct(
      effectsOf(behaviour, 'mine').map((effect) =>
        problemAt(effect, {
          does: `starts a miner (${quote(effect.how)})`,
          advice: 'Remove it.',
          evidence: [effect.how],
        }),
      ),
    ),
};
