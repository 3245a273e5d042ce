import { ANY_NAME, COLONS, NO_BLOCK, REQUIRED, SYMBOLS } from '../conditions.js';
import { XML_ENTRY, type ClientProfile } from '../profile.js';

export const geminiCli: ClientProfile = {
  name: 'Gemini CLI',
  role: 'agent',
  source: 'google-gemini/gemini-cli@5411f11, `packages/core/src/skills/`',
  discovery: {
    roots: ['.agents', '.gemini'],
    home: '.gemini',
    depth: 1,
    alsoReads: 'SKILL.md',
    sameName: 'first-root',
  },
  reactions: {
    // When YAML fails it scans the lines for the name and the description.
    loads: [...COLONS, ...SYMBOLS, ...ANY_NAME, 'duplicate-key', 'tab-indent', 'invalid-yaml', 'name-not-text'],
    degraded: ['legacy-encoding', 'padded-closer', 'invalid-description', 'description-not-text'],
    dropped: [
      ...NO_BLOCK,
      ...REQUIRED,
      'file-name-case',
      'utf-16',
      'byte-order-mark',
      'carriage-returns',
      'padded-opener',
    ],
  },
  descriptionLimit: 'none',
  catalog: { entry: XML_ENTRY },
};
