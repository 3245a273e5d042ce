/** `texts` is a string or a list of strings, and a list of words is an enumeration. */
export type FieldType = 'text' | 'texts' | 'list' | 'boolean' | 'map' | readonly string[];

/** Every frontmatter field that some client reads. A client's profile says which of them it does. */
export const FIELD_TYPES = {
  name: 'text',
  description: 'text',
  license: 'text',
  compatibility: 'text',
  metadata: 'map',
  'allowed-tools': 'texts',
  when_to_use: 'text',
  'argument-hint': 'text',
  agent: 'text',
  model: 'text',
  'disable-model-invocation': 'boolean',
  'user-invocable': 'boolean',
  background: 'boolean',
  'disallowed-tools': 'texts',
  arguments: 'texts',
  paths: 'texts',
  effort: ['low', 'medium', 'high', 'xhigh', 'max'],
  context: ['fork'],
  shell: ['bash', 'powershell'],
  hooks: 'map',
  globs: 'texts',
  icon: 'text',
  color: 'text',
  homepage: 'text',
  'command-dispatch': ['tool'],
  'command-tool': 'text',
  'command-arg-mode': ['raw'],
  modeSlugs: 'list',
  mode: 'text',
} as const satisfies Record<string, FieldType>;

export type FieldName = keyof typeof FIELD_TYPES;

export const isKnownField = (key = ''): key is FieldName => Object.hasOwn(FIELD_TYPES, key);

/** What agents take a switch to be when it is left out. */
export const DEFAULT_SWITCHES: Readonly<Record<string, boolean>> = {
  'disable-model-invocation': false,
  'user-invocable': true,
};

/** The fields that make something happen. */
export const ACTIVE_FIELDS: readonly string[] = ['allowed-tools', 'hooks'];

/** The fields that people write sentences in. */
export const PROSE_FIELDS: readonly string[] = ['description', 'when_to_use', 'compatibility', 'argument-hint'];
