import { valuesAt } from './frontmatter/frontmatter.js';
import type { SkillHeader } from './skill.js';

export interface Grant {
  /** As the author wrote it. */
  readonly text: string;
  /** The same for every spelling of one permission. */
  readonly canonical: string;
  readonly line: number;
}

export function grantsOf(skill: SkillHeader): Grant[] {
  return valuesAt(skill.frontmatter, 'allowed-tools')
    .flatMap((value) => (value.kind === 'list' ? value.items : [value]))
    .flatMap((value) => {
      const written = value.kind === 'scalar' ? String(value.value).match(/[^\s,(]+(?:\([^)]*\))?/g) : null;
      return (written ?? []).map((text) => ({ text, canonical: text, line: value.line }));
    });
}
