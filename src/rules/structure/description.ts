import { CLIENTS } from '../../clients/clients.js';
import { outcomesBy, outcomesOf } from '../../clients/outcomes.js';
import type { ClientProfile, DescriptionLimit } from '../../clients/profile.js';
import type { SkillHeader } from '../../components/skill.js';
import { fieldOf, isBlank, textAt } from '../../formats/frontmatter/frontmatter.js';
import { formatNumber, quote } from '../../text/words.js';
import { example } from '../examples.js';
import type { Problem } from '../rule.js';
import { advise, formRule } from './form-rule.js';
import { isSure } from './meant.js';
import { outcomesOfLines } from './readings.js';
import { absenceOf, lengthIn, quotingEdit } from './values.js';

/** A client whose limit is unconfirmed is taken to accept at least what the specification does. */
const SPEC_LIMIT: DescriptionLimit = { most: 1024, unit: 'code points', past: 'unknown' };

export const description = formRule({
  id: 'structure/description',
  severity: 'error',
  title: 'The description is not valid',
  summary: 'The description is missing, too long, or not plain text.',
  help: 'An agent chooses a skill by its description alone. The usual limit is 1,024 characters, which each client counts in its own unit; past it some cut the text and some drop the skill. VS Code strips `<tags>`, and uploads to Claude refuse any angle bracket.',
  examples: { bad: example({ manifest: '---\nname: notes\n---\nList the changes.\n' }), good: example() },
  *inspect(skill) {
    const { path } = skill.manifest;
    if (!isSure(skill.frontmatter, 'description')) return;
    yield* absenceOf(skill, 'description', 'Say what the skill does and when to use it');
    const field = fieldOf(skill.frontmatter, 'description');
    if (!field || isBlank(field.value)) return;
    const { line, value } = field;
    if (value.kind !== 'scalar' || typeof value.value !== 'string') {
      const found = `YAML reads the \`description\` as a ${value.kind === 'scalar' ? typeof value.value : value.kind}, not as a string`;
      const advice = advise(found, 'Write it as one quoted string', quotingEdit(skill, field));
      yield {
        path,
        line,
        ...advice,
        evidence: 'not-text',
        severity: 'warning',
        outcomes: outcomesOfLines(skill, [line]),
      };
      return;
    }
    yield* overLimit(skill, value.value.trim(), line);
    if (!/[<>]/.test(value.value)) return;
    const tag = /<[^<>]+>/.exec(value.value)?.[0];
    const found = tag ? `${quote(tag, 40)}, which is taken for an XML tag` : 'an angle bracket';
    yield {
      path,
      line,
      ...advise(`The \`description\` holds ${found}`, 'Write it without angle brackets'),
      evidence: 'angle-brackets',
      // VS Code only strips the tag, and the rest still says when to use the skill.
      milderThan: 'warning',
      outcomes: tag ? outcomesOf('description-tags', 'description-brackets') : outcomesOf('description-brackets'),
    };
  },
});

function* overLimit(skill: SkillHeader, description: string, line: number): Generator<Problem> {
  const lengthUnder = ({ unit, sharedWith }: DescriptionLimit): number =>
    lengthIn(unit, description + ((sharedWith && textAt(skill.frontmatter, sharedWith)) ?? ''));
  const limitPassed = ({ descriptionLimit: limit = SPEC_LIMIT }: ClientProfile): DescriptionLimit | undefined =>
    limit !== 'none' && lengthUnder(limit) > limit.most ? limit : undefined;
  const readers = skill.form === 'command' ? [CLIENTS['claude-code']] : Object.values(CLIENTS);
  const limit = readers.map(limitPassed).find(Boolean);
  if (!limit) return;
  const subject = limit.sharedWith ? `With \`${limit.sharedWith}\`, the` : 'The';
  const unit = limit.unit === 'code points' ? 'characters' : `${limit.unit} (an emoji counts as two)`;
  const found = `${subject} \`description\` is ${formatNumber(lengthUnder(limit))} ${unit}, over the limit of ${formatNumber(limit.most)}`;
  yield {
    path: skill.manifest.path,
    line,
    ...advise(found, 'Shorten it, and move the detail to the body'),
    evidence: 'too-long',
    amount: lengthUnder(limit),
    // It was dropped or cut before it grew. If it now harms a target, its severity rises, and that is new.
    tolerance: Infinity,
    outcomes: outcomesBy((client) => limitPassed(client)?.past ?? 'loads'),
  };
}
