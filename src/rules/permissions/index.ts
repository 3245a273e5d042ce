import type { Rule } from '../rule.js';

export const permissionRules: readonly Rule[] = [];
