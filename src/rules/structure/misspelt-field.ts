import { outcomesOf, together } from '../../clients/outcomes.js';
import type { SkillHeader } from '../../components/skill.js';
import { booleanOf, fieldOf, type Field } from '../../formats/frontmatter/frontmatter.js';
import { replaceLine, type Edit } from '../../formats/frontmatter/source-lines.js';
import { ACTIVE_FIELDS, DEFAULT_SWITCHES } from '../../knowledge/fields.js';
import { linesOf } from '../../text/lines.js';
import { quote } from '../../text/words.js';
import { example } from '../examples.js';
import { advise, formRule } from './form-rule.js';
import { meantFieldOf, misspellingsIn } from './meant.js';
import { outcomesOfLines } from './readings.js';

export const misspeltField = formRule({
  id: 'structure/misspelt-field',
  severity: 'warning',
  title: 'A field is misspelt',
  summary: 'A field is a near miss of one that agents read.',
  help: 'The field is ignored without a word, so a skill that was meant to be invoked only by hand is offered to the model. It is a note when the value is the default anyway. No fix is offered for `allowed-tools` or `hooks`, because respelling them switches something on.',
  examples: {
    bad: example({ fields: 'disable_model_invocation: true' }),
    good: example({ fields: 'disable-model-invocation: true' }),
  },
  *inspect(skill) {
    const { frontmatter, manifest } = skill;
    if (frontmatter.garbled) return;
    for (const [field, meant] of misspellingsIn(frontmatter)) {
      const isOnly = !fieldOf(frontmatter, meant);
      const isRequired = (meant === 'name' || meant === 'description') && meantFieldOf(frontmatter, meant) === field;
      const isDefault = meant in DEFAULT_SWITCHES && booleanOf(field.value) === DEFAULT_SWITCHES[meant];
      const found = `No agent reads ${quote(field.key)}`;
      yield {
        path: manifest.path,
        line: field.line,
        ...(isOnly
          ? advise(found, `Write \`${meant}\``, respelling(skill, field, meant))
          : advise(found, `Merge it into \`${meant}\``)),
        evidence: field.key,
        severity: isDefault ? 'note' : 'warning',
        outcomes: together([outcomesOf('foreign-field'), isRequired ? outcomesOfLines(skill, [field.line]) : {}]),
      };
    }
  },
});

/**
 * Certain where the letters are the same, or where the description is otherwise missing. Switching on a grant or a
 * hook is for a person to decide.
 */
function respelling(skill: SkillHeader, { key, line }: Field, meant: string): Edit | undefined {
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');
  const rivals = [...misspellingsIn(skill.frontmatter).values()].filter((each) => each === meant);
  const isCertain = (letters(key) === letters(meant) || meant === 'description') && rivals.length === 1;
  const text = linesOf(skill.manifest).textOf(line);
  return isCertain && !ACTIVE_FIELDS.includes(meant) && text.startsWith(`${key}:`)
    ? replaceLine(line, meant + text.slice(key.length))
    : undefined;
}
