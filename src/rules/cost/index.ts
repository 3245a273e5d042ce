import type { Rule } from '../rule.js';
import { bodySize } from './body-size.js';
import { catalogEntry } from './catalog-entry.js';
import { catalogSize } from './catalog-size.js';

export const costRules: readonly Rule[] = [bodySize, catalogEntry, catalogSize];
