import { CLIENTS, reads } from '../../clients/clients.js';
import { outcomesBy, outcomesOf, reactionOf, together, worstOf } from '../../clients/outcomes.js';
import { expectationOf } from '../../clients/shapes.js';
import type { SkillHeader } from '../../components/skill.js';
import { fieldOf, isBlank, textAt, type Field, type Value } from '../../formats/frontmatter/frontmatter.js';
import { FIELD_TYPES, isKnownField, type FieldName, type FieldType } from '../../knowledge/fields.js';
import { groupBy } from '../../text/collections.js';
import { formatNumber, quote } from '../../text/words.js';
import { example } from '../examples.js';
import type { Problem } from '../rule.js';
import { advise, formRule, MOST_ALIKE } from './form-rule.js';
import { outcomesOfLines } from './readings.js';
import { lengthIn, quotingEdit, writtenText } from './values.js';

const CHECKED_ELSEWHERE = ['name', 'description', 'hooks'];
const MOST_COMPATIBILITY = 500;
/** A client that falls back to its default does what one of these asks. */
const WORDS_FOR_THE_DEFAULT = expectationOf(['default', 'inherit', 'inline', 'auto']);

/** `arguments` only gives names to placeholders. Authors write them as texts, as keys, or under `name`. */
function namesIn(value: Value): string[] {
  if (value.kind === 'scalar') return String(value.value).split(' ');
  if (value.kind === 'list') return value.items.flatMap(namesIn);
  return value.fields.flatMap((field) => (field.key === 'name' ? namesIn(field.value) : field.key));
}

export const fieldValue = formRule({
  id: 'structure/field-value',
  severity: 'error',
  title: 'A field has the wrong kind of value',
  summary: 'A field has a type or a value that its client does not accept.',
  help: 'Most clients ignore a value that they do not know, so the skill runs with the default. Copilot CLI drops the skill, also for `argument-hint: [file]` or a boolean written `yes` or in quotes. A number under `metadata` that loses digits, such as `1.10`, is only a note.',
  examples: {
    bad: example({ fields: 'effort: extreme', folder: '.claude/skills/notes' }),
    good: example({ fields: 'effort: high', folder: '.claude/skills/notes' }),
  },
  *inspect(skill) {
    if (skill.frontmatter.garbled) return;
    const byKey = groupBy(skill.frontmatter.fields, ({ key }) => key);
    for (const field of [...byKey.values()].flatMap((repeats) => repeats.slice(0, MOST_ALIKE))) {
      const { key } = field;
      if (!isKnownField(key) || CHECKED_ELSEWHERE.includes(key)) continue;
      yield* key === 'compatibility' ? compatibility(skill, field) : wrongType(skill, key, field);
    }
    yield* shortenedNumbers(skill);
  },
});

function* wrongType(skill: SkillHeader, key: FieldName, field: Field): Generator<Problem> {
  const { line, value } = field;
  const type = FIELD_TYPES[key];
  const { expected, test } = expectationOf(type);
  const isUnderstood = isBlank(value) || test(value);
  if (isUnderstood && hasYamlType(value, type)) return;
  const isUnused = key === 'arguments' && !namesIn(value).some((name) => skill.frontmatter.body.includes(`$${name}`));
  // A client may well make do with a list for a string.
  const isHarmless = isUnderstood || isUnused || type === 'text' || WORDS_FOR_THE_DEFAULT.test(value);
  const byType = outcomesBy((client) => {
    if (client.role !== 'agent' || !reads(client, key)) return 'loads';
    return worstOf([reactionOf(client, 'wrong-type'), isHarmless ? 'loads' : 'degraded']);
  });
  const least = isUnused || reads(CLIENTS.spec, key) ? 'note' : 'warning';
  // Claude Code takes a hint's brackets as they were meant, and it alone reads a command file.
  const isMeant = isUnderstood || (key === 'argument-hint' && skill.form === 'command');
  yield {
    path: skill.manifest.path,
    line,
    ...adviceOn(skill, field, expected),
    evidence: key,
    severity: isMeant ? undefined : least,
    outcomes: together([byType, outcomesOfLines(skill, [line])]),
  };
}

function adviceOn(skill: SkillHeader, field: Field, expected: string): Pick<Problem, 'message' | 'fix'> {
  const { key, value } = field;
  if (isBlank(value)) return advise(`\`${key}\` is empty`, `Make it ${expected}, or remove it`);
  if (key === 'argument-hint')
    return advise(`YAML does not read \`${key}\` as a string`, 'Put the value in quotes', quotingEdit(skill, field));
  const written =
    value.kind === 'scalar' ? quote(writtenText(skill, field) || String(value.value), 40) : `a ${value.kind}`;
  const isNested = value.kind === 'list' && value.items.some(({ kind }) => kind !== 'scalar');
  return advise(
    `\`${key}\` is ${written}${isNested ? ' with an item that is not a string' : ''}`,
    `Make it ${expected}`,
  );
}

/** A strict client takes no `yes` or `"true"` for a boolean, no number for a string, and null only for a string. */
function hasYamlType(value: Value, type: FieldType): boolean {
  if (value.kind !== 'scalar') return true;
  if (value.value === null) return type !== 'texts' && type !== 'boolean';
  return typeof value.value === (type === 'boolean' ? 'boolean' : 'string');
}

function* compatibility({ frontmatter, form, manifest }: SkillHeader, { line, value }: Field): Generator<Problem> {
  const length = lengthIn('code points', textAt(frontmatter, 'compatibility')?.trim() ?? '');
  if (form === 'command' || (length > 0 && length <= MOST_COMPATIBILITY)) return;
  const fault = value.kind === 'scalar' ? `${formatNumber(length)} characters` : `a ${value.kind}`;
  yield {
    path: manifest.path,
    line,
    ...advise(
      `\`compatibility\` is ${fault}`,
      `Make it a string of 1 to ${MOST_COMPATIBILITY} characters, or remove it`,
    ),
    evidence: 'compatibility',
    severity: 'note',
    outcomes: outcomesOf('compatibility-invalid'),
  };
}

/** The specification wants strings under `metadata`. Clients let a number through, but it loses its trailing zeros. */
function* shortenedNumbers(skill: SkillHeader): Generator<Problem> {
  const metadata = fieldOf(skill.frontmatter, 'metadata');
  for (const field of metadata?.value.kind === 'map' ? metadata.value.fields : []) {
    const { key, line, value } = field;
    if (value.kind !== 'scalar' || typeof value.value !== 'number' || line === metadata?.line) continue;
    const written = /^[\w.+-]+(?=\s|$)/.exec(writtenText(skill, field))?.[0];
    if (written === undefined || written === String(value.value)) continue;
    const found = `YAML reads ${quote(`${key}: ${written}`)} as the number ${value.value}`;
    const advice = advise(found, 'Put the value in quotes', quotingEdit(skill, field));
    yield { path: skill.manifest.path, line, ...advice, evidence: `metadata ${key}`, severity: 'note' };
  }
}
