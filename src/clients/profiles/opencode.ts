import { ANY_NAME, BAD_YAML, NO_BLOCK, PADDING, SYMBOLS } from '../conditions.js';
import { XML_ENTRY, type ClientProfile } from '../profile.js';

export const opencode: ClientProfile = {
  name: 'OpenCode',
  role: 'agent',
  source: 'anomalyco/opencode@e568029, `packages/opencode/src/skill/index.ts` (version 1)',
  discovery: {
    roots: ['.opencode', '.claude', '.agents'],
    home: '.opencode',
    depth: Infinity,
    alsoReads: 'skill',
    sameName: 'either',
  },
  reactions: {
    loads: [...PADDING, ...ANY_NAME, 'byte-order-mark', 'colon-in-description', 'colon-in-field'],
    degraded: ['legacy-encoding', 'tab-indent', 'description-missing'],
    dropped: [
      ...NO_BLOCK,
      ...SYMBOLS,
      ...BAD_YAML,
      'file-name-case',
      'utf-16',
      'colon-in-other-field',
      'duplicate-key',
      'name-missing',
      'name-not-text',
      'description-not-text',
    ],
  },
  descriptionLimit: 'none',
  catalog: { entry: XML_ENTRY },
};
