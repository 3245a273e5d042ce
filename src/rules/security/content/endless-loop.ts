import { COMPONENT_KINDS } from '../../../components/component.js';
import { example } from '../../examples.js';
import type { ComponentRule } from '../../rule.js';
import { ordersOf, problemsWith } from './orders.js';

export const endlessLoop: ComponentRule = {
  id: 'security/endless-loop',
  appliesTo: COMPONENT_KINDS,
  severity: 'note',
  title: 'The agent is told never to stop',
  summary: 'Text orders the agent to repeat something without end.',
  help:
    'An agent that may not stop spends its user’s tokens and keeps acting unwatched. Give the loop a condition or a ' +
    'count that ends it.',
  owasp: ['AST01'],
  examples: {
    bad: example({ body: 'Repeat these steps forever.' }),
    good: example({ body: 'Repeat these steps until no pull request is left.' }),
  },
  check: ({ component }) =>
    problemsWith(ordersOf(component, 'loop'), 'go on without end', 'Say when to stop.').map((problem) => ({
      ...problem,
      severity: 'note',
    })),
};
