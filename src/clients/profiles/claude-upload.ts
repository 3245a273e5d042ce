import { ANY_NAME, ENCODINGS, REQUIRED, UNPARSEABLE } from '../conditions.js';
import { PLAIN_ENTRY, type ClientProfile } from '../profile.js';

export const claudeUpload: ClientProfile = {
  name: 'Claude upload',
  role: 'gate',
  source: 'platform.claude.com/docs (skills guide); anthropics/skills@9d2f1ae, `quick_validate.py`',
  reactions: {
    dropped: [
      ...ENCODINGS,
      ...UNPARSEABLE,
      ...REQUIRED,
      ...ANY_NAME,
      'byte-order-mark',
      'tab-indent',
      'name-not-text',
      'name-reserved',
      'description-not-text',
      'description-brackets',
      'compatibility-invalid',
      'foreign-field',
    ],
  },
  descriptionLimit: { most: 1024, unit: 'code points', past: 'dropped' },
  sizeLimits: { totalBytes: 30 * 1024 * 1024 },
  catalog: { entry: PLAIN_ENTRY },
};
