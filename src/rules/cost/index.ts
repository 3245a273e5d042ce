import type { Rule } from '../rule.js';

export const costRules: readonly Rule[] = [];
