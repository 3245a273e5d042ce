import { BAD_YAML, COLONS, ENCODINGS, NAME_SPELLING, NO_BLOCK, PADDING, SYMBOLS } from '../conditions.js';
import type { ClientProfile } from '../profile.js';

export const codex: ClientProfile = {
  name: 'Codex',
  role: 'agent',
  source: 'openai/codex, `codex-rs/skills/src/parser.rs`@12d34f8 and `codex-rs/ext/skills/src/render.rs`@13f580e',
  discovery: { roots: ['.agents', '.codex'], home: '.codex', depth: 6, skipsHidden: true, sameName: 'both' },
  reactions: {
    loads: [...PADDING, ...COLONS, ...SYMBOLS, ...NAME_SPELLING, 'name-missing', 'name-non-ascii', 'name-mismatch'],
    dropped: [
      ...ENCODINGS,
      ...NO_BLOCK,
      ...BAD_YAML,
      'file-name-case',
      'byte-order-mark',
      'carriage-returns',
      'name-too-long',
      'description-missing',
    ],
  },
  descriptionLimit: { most: 1024, unit: 'code points', past: 'degraded' },
  catalog: {
    entry: '- {name}: {description} (file: {path})',
    unlistedBy: 'sidecar',
    // 2% of the context window, and this figure when the window is not known.
    budget: { characters: 8000, overflow: 'every description is shortened, and then skills are left out' },
  },
};
