import { REQUIRED } from '../conditions.js';
import { PLAIN_ENTRY, type ClientProfile } from '../profile.js';

export const cursor: ClientProfile = {
  name: 'Cursor',
  role: 'agent',
  source: 'cursor.com/docs/skills',
  discovery: { roots: ['.agents', '.cursor', '.claude', '.codex'], home: '.cursor', depth: Infinity },
  reactions: {
    unknown: ['foreign-field'],
    dropped: [...REQUIRED, 'no-frontmatter', 'name-format', 'name-symbols'],
  },
  fields: { 'disable-model-invocation': 'boolean', paths: 'texts', globs: 'texts', icon: 'text', color: 'text' },
  catalog: { entry: PLAIN_ENTRY, unlistedBy: 'disable-model-invocation' },
};
