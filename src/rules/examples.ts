import { DEFAULT_CONFIG_PATH } from '../policy/policy.js';
import type { Files } from '../tree/memory.js';
import type { Example } from './rule.js';

interface ExampleSkill {
  /** Frontmatter after the name and description, so from line 4. */
  readonly fields?: string;
  readonly body?: string;
  /** The whole SKILL.md, in place of `fields` and `body`. */
  readonly manifest?: Files[string];
  /** By their path in the skill. */
  readonly files?: Files;
  readonly folder?: string;
  readonly config?: string;
}

export const EXAMPLE_DESCRIPTION = 'Drafts release notes from merged pull requests. Use when preparing a release.';

/** A repository with one skill, which is sound except for what is given. */
export function example(skill: ExampleSkill = {}): Example {
  const { fields, body = 'List the merged pull requests by label.', folder = 'skills/notes', config } = skill;
  const frontmatter = [
    `name: ${folder.split('/').at(-1)}`,
    `description: ${EXAMPLE_DESCRIPTION}`,
    ...(fields ? [fields] : []),
  ];
  const files = { 'SKILL.md': skill.manifest ?? `---\n${frontmatter.join('\n')}\n---\n${body}\n`, ...skill.files };
  return {
    files: Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content])),
    config,
  };
}

/** A change that adds a config file. */
export const configChange = (config: string): Example => ({
  base: {},
  files: { [DEFAULT_CONFIG_PATH]: `${config}\n` },
});
