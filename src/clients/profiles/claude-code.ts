import { ANY_NAME, BAD_YAML, COLONS, ENCODINGS, PADDING, REQUIRED } from '../conditions.js';
import { PLAIN_ENTRY, type ClientProfile } from '../profile.js';

export const claudeCode: ClientProfile = {
  name: 'Claude Code',
  role: 'agent',
  source: 'code.claude.com/docs (skills, hooks, plugins-reference); anthropics/claude-code@5cfc0a1, `CHANGELOG.md`',
  discovery: { roots: ['.claude'], home: '.claude', depth: 1, sameName: 'first-root', namedByFolder: true },
  reactions: {
    loads: [...COLONS, ...PADDING, ...REQUIRED, ...ANY_NAME, 'byte-order-mark', 'no-frontmatter'],
    // It keeps a skill whose frontmatter it cannot parse, and forgets every field.
    degraded: [...ENCODINGS, ...BAD_YAML, 'blank-above', 'no-opener', 'unclosed', 'name-unsafe'],
    dropped: ['folder-refused'],
  },
  descriptionLimit: { most: 1536, unit: 'code points', past: 'degraded', sharedWith: 'when_to_use' },
  fields: {
    when_to_use: 'text',
    'argument-hint': 'text',
    agent: 'text',
    model: 'text',
    'disable-model-invocation': 'boolean',
    'user-invocable': 'boolean',
    background: 'boolean',
    'allowed-tools': 'texts',
    'disallowed-tools': 'texts',
    arguments: 'texts',
    paths: 'texts',
    effort: ['low', 'medium', 'high', 'xhigh', 'max'],
    context: ['fork'],
    shell: ['bash', 'powershell'],
    hooks: 'map',
  },
  catalog: {
    entry: PLAIN_ENTRY,
    unlistedBy: 'disable-model-invocation',
    listsUndescribed: true,
    // 1% of the context window, and this figure when the window is not known.
    budget: { characters: 8000, overflow: 'the least used skills lose their descriptions' },
  },
};
