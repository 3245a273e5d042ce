import { ANY_NAME, PADDING, REQUIRED, UNPARSEABLE } from '../conditions.js';
import { XML_ENTRY, type ClientProfile } from '../profile.js';

export const roo: ClientProfile = {
  name: 'Roo Code',
  role: 'agent',
  source: 'RooCodeInc/Roo-Code@cb83656, `src/services/skills/SkillsManager.ts`',
  discovery: { roots: ['.roo', '.agents'], home: '.roo', depth: 1, modes: true, sameName: 'first-root' },
  reactions: {
    loads: [...PADDING, 'byte-order-mark'],
    degraded: ['legacy-encoding', 'tab-indent'],
    dropped: [
      ...UNPARSEABLE,
      ...REQUIRED,
      ...ANY_NAME,
      'file-name-case',
      'utf-16',
      'duplicate-key',
      'name-not-text',
      'description-not-text',
    ],
  },
  descriptionLimit: { most: 1024, unit: 'UTF-16 units', past: 'dropped' },
  fields: { modeSlugs: 'list', mode: 'text' },
  catalog: { entry: XML_ENTRY, escapesXml: true },
};
