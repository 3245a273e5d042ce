import type { Skill } from '../skill/skill.js';
import type { Behaviour } from './behaviour.js';

export function behaviourOf(_skill: Skill): Promise<Behaviour> {
  return Promise.resolve({ commands: [], runFiles: new Set() });
}
