import type { ClientId } from '../clients/ids.js';
import type { SkillLocation } from './skill.js';

/** The clients whose view of the skill decides how severe a structure finding is. */
export function targetsOf(skill: SkillLocation, configured: 'auto' | readonly ClientId[]): readonly ClientId[] {
  if (configured !== 'auto') return configured;
  return skill.places.some((place) => place.plugin !== null || place.manifestPath.includes('.claude/'))
    ? ['claude-code']
    : ['spec'];
}
