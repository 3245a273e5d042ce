import type { SkillHeader } from '../../components/skill.js';
import { fieldOf } from '../../formats/frontmatter/frontmatter.js';
import { nameOf } from '../../tree/paths.js';
import type { Precedent } from '../annotations.js';

export const IN_OTHER_STYLE = /[\p{Lu}_.: ]/u;

/** The faults of a name that a team may have chosen, and how to tell that a skill has each. */
const CONVENTIONS: Readonly<Record<string, (skill: SkillHeader) => boolean>> = {
  'name-mismatch': ({ name, folder }) => name !== nameOf(folder),
  'name-format': ({ name }) => IN_OTHER_STYLE.test(name),
  'name-missing': ({ frontmatter }) => frontmatter.fields.length > 0 && !fieldOf(frontmatter, 'name'),
};

/** Undefined when one of the faults is nobody's choice. */
export const conventionOf = (faults: readonly string[]): Precedent | undefined =>
  faults.every((fault) => fault in CONVENTIONS) ? { kind: 'naming', faults, severity: 'warning' } : undefined;

export const isNamedWith = (faults: readonly string[], skill: SkillHeader): boolean =>
  faults.every((fault) => CONVENTIONS[fault]?.(skill));
