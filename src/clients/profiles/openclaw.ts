import { ANY_NAME, NO_BLOCK, PADDING } from '../conditions.js';
import { XML_ENTRY, type ClientProfile } from '../profile.js';

export const openclaw: ClientProfile = {
  name: 'OpenClaw',
  role: 'agent',
  source: 'openclaw/openclaw@0057506, `docs/tools/skills.md`, `packages/markdown-core/` and `src/skills/loading/`',
  discovery: { roots: ['', '.agents'], depth: 6, sameName: 'first-root' },
  reactions: {
    loads: [
      ...PADDING,
      ...ANY_NAME,
      'byte-order-mark',
      'colon-in-description',
      'symbol-starts-description',
      'name-missing',
    ],
    degraded: ['legacy-encoding'],
    dropped: [
      ...NO_BLOCK,
      'file-name-case',
      'utf-16',
      'colon-in-field',
      'colon-in-other-field',
      'symbol-starts-field',
      'duplicate-key',
      'tab-indent',
      'invalid-yaml',
      'description-missing',
    ],
  },
  descriptionLimit: 'none',
  fields: {
    homepage: 'text',
    'user-invocable': 'boolean',
    'disable-model-invocation': 'boolean',
    'command-dispatch': ['tool'],
    'command-tool': 'text',
    'command-arg-mode': ['raw'],
  },
  sizeLimits: { manifestBytes: 256_000 },
  catalog: {
    entry: XML_ENTRY,
    escapesXml: true,
    unlistedBy: 'disable-model-invocation',
    budget: {
      characters: 18_000,
      skills: 150,
      overflow: 'descriptions are shortened or removed, and then the last skills are left out',
    },
  },
};
