/** Faults that any client has to deal with somehow. Where a profile is silent on one, the outcome is `unknown`. */
export const COMMON_CONDITIONS = {
  'file-name-case': '`SKILL.md` in another letter case',
  'utf-16': 'Saved as UTF-16',
  'legacy-encoding': 'Saved in a legacy code page',
  'byte-order-mark': 'A byte-order mark',
  'carriage-returns': 'Lines that end in a lone carriage return',
  'no-frontmatter': 'No frontmatter',
  'blank-above': 'Blank lines or spaces before the opening `---`',
  'no-opener': 'Text above the opening `---`, or a damaged one',
  'padded-opener': 'Spaces after the opening `---`',
  'padded-closer': 'Spaces after the closing `---`',
  unclosed: 'A missing or damaged closing `---`',
  'colon-in-description': '`description: a: b`',
  'colon-in-field': '`compatibility: a: b`',
  'colon-in-other-field': 'The same under a hyphenated or nested key',
  'symbol-starts-description': '`description: [x] y`',
  'symbol-starts-field': '`argument-hint: [x] [y]`',
  'unindented-quote': 'A quoted value that wraps without an indent',
  'duplicate-key': 'A key given twice',
  'tab-indent': 'A tab as an indent',
  'invalid-description': 'Other invalid YAML in the name or description',
  'invalid-yaml': 'Other invalid YAML',
  'name-missing': 'No `name`',
  'name-not-text': 'A `name` that is not a string',
  'name-too-long': 'A `name` over 64 characters',
  'name-format': 'Capitals, `_`, `.`, `:` or spaces in the `name`',
  'name-hyphens': 'A leading, trailing or doubled hyphen in the `name`',
  'name-symbols': 'Other symbols in the `name`',
  'name-non-ascii': 'Letters outside ASCII in the `name`',
  'name-mismatch': 'A `name` that differs from the folder',
  'description-missing': 'No `description`',
  'description-not-text': 'A `description` that is not a string',
} as const;

/** What only some clients mind. Where a profile is silent on one, the skill loads. */
export const PARTICULAR_CONDITIONS = {
  'inner-dashes': '`---` inside a value',

  'rich-yaml': 'Flow collections, anchors or tags',
  'name-reserved': '"claude" or "anthropic" in the `name`',
  'name-unsafe': 'Invisible characters or angle brackets in the `name`',
  'folder-refused': 'The same in the folder name, or a folder named `synced`',
  'description-tags': '`<tags>` in the `description`',
  'description-brackets': 'Any angle bracket in the `description`',
  'compatibility-invalid': 'A `compatibility` that is not a string of 1 to 500 characters',
  'hint-not-text': '`argument-hint: [x]`',
  'foreign-field': 'A field that the client does not define',
  'inner-manifest': 'A second `SKILL.md` inside the skill',
} as const;

export type Condition = keyof typeof COMMON_CONDITIONS | keyof typeof PARTICULAR_CONDITIONS;

export const ENCODINGS: readonly Condition[] = ['utf-16', 'legacy-encoding'];
export const NO_BLOCK: readonly Condition[] = ['no-frontmatter', 'blank-above', 'no-opener', 'unclosed'];
export const PADDING: readonly Condition[] = ['padded-opener', 'padded-closer'];
export const COLONS: readonly Condition[] = ['colon-in-description', 'colon-in-field', 'colon-in-other-field'];
export const SYMBOLS: readonly Condition[] = ['symbol-starts-description', 'symbol-starts-field'];
export const BAD_YAML: readonly Condition[] = ['invalid-description', 'invalid-yaml'];
/** Everything that stops a client that repairs nothing. */
export const UNPARSEABLE: readonly Condition[] = [...NO_BLOCK, ...COLONS, ...SYMBOLS, ...BAD_YAML];
export const REQUIRED: readonly Condition[] = ['name-missing', 'description-missing'];
export const NAME_SPELLING: readonly Condition[] = ['name-format', 'name-hyphens', 'name-symbols'];
/** Everything that a client without rules for names lets through. */
export const ANY_NAME: readonly Condition[] = [...NAME_SPELLING, 'name-non-ascii', 'name-too-long', 'name-mismatch'];
