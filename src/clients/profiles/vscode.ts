import { ANY_NAME, COLONS, NO_BLOCK, PADDING, SYMBOLS } from '../conditions.js';
import type { ClientProfile } from '../profile.js';

export const vscode: ClientProfile = {
  name: 'VS Code',
  role: 'agent',
  source: 'microsoft/vscode, `promptsServiceImpl.ts`@004b38b, `promptFileParser.ts`@01a5990 and `yaml.ts`@025b30c',
  discovery: { roots: ['.github', '.agents', '.claude'], home: '.github', sameName: 'either', namedByFolder: true },
  reactions: {
    loads: [...PADDING, ...COLONS, ...SYMBOLS, 'tab-indent', 'duplicate-key', 'name-missing'],
    // It goes by the folder in place of a name that it refuses, and never lists a skill without a description.
    degraded: [
      ...NO_BLOCK,
      ...ANY_NAME,
      'invalid-description',
      'description-missing',
      'description-not-text',
      'description-tags',
    ],
  },
  descriptionLimit: { most: 1024, unit: 'UTF-16 units', past: 'degraded' },
  fields: {
    'argument-hint': 'text',
    'user-invocable': 'boolean',
    'disable-model-invocation': 'boolean',
    context: ['fork'],
  },
  catalog: {
    entry: '<skill>\n<name>{name}</name>\n<description>{description}</description>\n<file>{path}</file>\n</skill>',
    unlistedBy: 'disable-model-invocation',
    budget: { characters: 15_000, overflow: 'the remaining skills are listed by name alone' },
  },
};
