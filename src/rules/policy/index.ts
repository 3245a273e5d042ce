import type { Rule } from '../rule.js';
import { invalidConfig } from './invalid-config.js';
import { loosened } from './loosened.js';

export const policyRules: readonly Rule[] = [invalidConfig, loosened];
