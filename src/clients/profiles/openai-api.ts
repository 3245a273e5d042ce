import { NAME_SPELLING, REQUIRED, UNPARSEABLE } from '../conditions.js';
import type { ClientProfile } from '../profile.js';

export const openaiApi: ClientProfile = {
  name: 'OpenAI API',
  role: 'gate',
  source: 'developers.openai.com/api/docs/guides/tools-skills',
  reactions: {
    loads: ['file-name-case'],
    unknown: ['foreign-field'],
    dropped: [
      ...UNPARSEABLE,
      ...REQUIRED,
      ...NAME_SPELLING,
      'utf-16',
      'name-too-long',
      'description-not-text',
      'compatibility-invalid',
      'inner-manifest',
    ],
  },
  descriptionLimit: { most: 1024, unit: 'code points', past: 'dropped' },
  sizeLimits: { fileBytes: 25 * 1024 * 1024, files: 500 },
  catalog: { entry: '- {name}: {description} (file: {path})' },
};
