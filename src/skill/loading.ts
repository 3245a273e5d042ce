import { CLIENT_IDS, type ClientId, type LoadStatus } from '../clients/ids.js';
import type { Skill } from './skill.js';

/** How each client would read the skill if it were installed there. */
export function loadStatusesOf(_skill: Skill): Record<ClientId, LoadStatus> {
  return Object.fromEntries(CLIENT_IDS.map((id) => [id, 'unknown'])) as Record<ClientId, LoadStatus>;
}
