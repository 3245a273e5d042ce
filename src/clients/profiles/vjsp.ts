import { ANY_NAME, REQUIRED } from '../conditions.js';
import type { ClientProfile } from '../profile.js';

export const vjsp: ClientProfile = {
  name: 'VJSP',
  role: 'agent',
  source: "The vendor's documentation alone",
  discovery: { roots: ['.vjsp'], home: '.vjsp', depth: 1, modes: true, sameName: 'first-root' },
  reactions: { unknown: ['foreign-field'], dropped: [...REQUIRED, ...ANY_NAME, 'no-frontmatter'] },
  descriptionLimit: { most: 1024, unit: 'code points', past: 'dropped' },
};
