import { ENCODINGS, NAME_SPELLING, PADDING, REQUIRED, UNPARSEABLE } from '../conditions.js';
import type { ClientProfile } from '../profile.js';

export const skillsRef: ClientProfile = {
  name: 'skills-ref',
  role: 'gate',
  source: 'agentskills/agentskills@69ef37e, `skills-ref/src/skills_ref/`',
  reactions: {
    loads: [...PADDING, 'file-name-case', 'name-non-ascii', 'name-not-text'],
    degraded: ['inner-dashes'],
    dropped: [
      ...ENCODINGS,
      ...UNPARSEABLE,
      ...REQUIRED,
      ...NAME_SPELLING,
      'byte-order-mark',
      'duplicate-key',
      'tab-indent',
      'rich-yaml',
      'name-too-long',
      'name-mismatch',
      'description-not-text',
      'compatibility-invalid',
      'foreign-field',
    ],
  },
  descriptionLimit: { most: 1024, unit: 'code points', past: 'dropped' },
  catalog: {
    entry:
      '<skill>\n<name>\n{name}\n</name>\n<description>\n{description}\n</description>\n<location>\n{path}\n</location>\n</skill>',
    escapesXml: true,
  },
};
