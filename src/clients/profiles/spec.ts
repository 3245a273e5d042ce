import { ENCODINGS, NAME_SPELLING, PADDING, REQUIRED, UNPARSEABLE } from '../conditions.js';
import { XML_ENTRY, type ClientProfile } from '../profile.js';

export const spec: ClientProfile = {
  name: 'the specification',
  role: 'gate',
  source: 'agentskills/agentskills@69ef37e, `docs/specification.mdx`',
  reactions: {
    loads: [...PADDING, 'name-non-ascii', 'name-not-text'],
    dropped: [
      ...ENCODINGS,
      ...UNPARSEABLE,
      ...REQUIRED,
      ...NAME_SPELLING,
      'file-name-case',
      'byte-order-mark',
      'carriage-returns',
      'unindented-quote',
      'duplicate-key',
      'tab-indent',
      'name-too-long',
      'name-mismatch',
      'description-not-text',
      'compatibility-invalid',
    ],
  },
  descriptionLimit: { most: 1024, unit: 'code points', past: 'dropped' },
  fields: {
    name: 'text',
    description: 'text',
    license: 'text',
    compatibility: 'text',
    metadata: 'map',
    'allowed-tools': 'texts',
  },
  catalog: { entry: XML_ENTRY, escapesXml: true },
};
