import { ANY_NAME, BAD_YAML, COLONS, ENCODINGS, PADDING, REQUIRED, SYMBOLS } from '../conditions.js';
import { PLAIN_ENTRY, type ClientProfile } from '../profile.js';

export const warp: ClientProfile = {
  name: 'Warp',
  role: 'agent',
  source: 'warpdotdev/warp@19548ae, `crates/ai/src/skills/`',
  discovery: {
    roots: '.agents .warp .claude .codex .cursor .gemini .copilot .factory .github .opencode .kiro'.split(' '),
    home: '.warp',
    depth: 1,
    sameName: 'both',
  },
  reactions: {
    loads: [...PADDING, ...REQUIRED, ...ANY_NAME, 'no-frontmatter', 'blank-above'],
    degraded: ['byte-order-mark', 'no-opener', 'unclosed', 'name-not-text', 'description-not-text'],
    dropped: [...ENCODINGS, ...COLONS, ...SYMBOLS, ...BAD_YAML, 'file-name-case'],
  },
  descriptionLimit: 'none',
  catalog: { entry: PLAIN_ENTRY, listsUndescribed: true },
};
