import type { Rule } from '../../rule.js';

export const actionRules: readonly Rule[] = [];
