import type { ClientProfile } from '../profile.js';

export const copilotCli: ClientProfile = {
  name: 'Copilot CLI',
  role: 'agent',
  source: 'github/copilot-cli@9532bda, `changelog.md`; docs.github.com (adding skills to Copilot CLI)',
  discovery: { roots: ['.github', '.agents', '.claude'], home: '.github', depth: Infinity, sameName: 'first-root' },
  reactions: {
    loads: ['byte-order-mark', 'name-format', 'name-mismatch'],
    unknown: ['hint-not-text'],
    dropped: ['name-too-long', 'name-symbols', 'name-non-ascii'],
  },
  descriptionLimit: { most: 1024, unit: 'UTF-16 units', past: 'unknown' },
  fields: {
    'argument-hint': 'text',
    'user-invocable': 'boolean',
    'disable-model-invocation': 'boolean',
    'allowed-tools': 'texts',
  },
};
