import { expect, test } from 'vitest';
import { isAcceptCommand, parseAcceptCommand } from '../../src/github/accept-command.js';

const [A, B] = ['a1'.repeat(16), 'b2'.repeat(16)];

test.each([
  [`/skill-review accept ${A} Ours`, [A], 'Ours'],
  [`\n /skill-review  accept ${A}, \`${B.toUpperCase()}\`\r\n\r\nOur own\ninstaller`, [A, B], 'Our own installer'],
  [`/skill-review accept ${A} Unlike ${B}`, [A], `Unlike ${B}`],
  [`/skill-review accept ${A} <reason>`, [A], ''],
  [`/skill-review accept ${A.slice(0, 8)} Ours`, [], `${A.slice(0, 8)} Ours`],
  ['/skill-review accept', [], ''],
])('reads %j', (comment, ids, reason) => {
  expect(isAcceptCommand(comment)).toBe(true);
  expect(parseAcceptCommand(comment)).toEqual({ ids, reason });
});

test.each([
  `> /skill-review accept ${A} Ours`,
  `Never /skill-review accept ${A} this`,
  '/skill-review acceptable',
  null,
])('%j is no command', (comment) => expect(isAcceptCommand(comment)).toBe(false));
