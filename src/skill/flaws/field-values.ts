import { CLIENTS, KNOWN_FIELDS } from '../../clients/clients.js';
import { outcomesBy, outcomesOf } from '../../clients/outcomes.js';
import type { ClientProfile } from '../../clients/profile.js';
import { listOf, quote } from '../../text/words.js';
import { fieldOf, isBlank, type Field } from '../frontmatter/frontmatter.js';
import type { SkillHeader } from '../skill.js';
import type { Flaw } from './flaw.js';
import { describeType, hasType, quotingEdit } from './values.js';

const CHECKED_ELSEWHERE = new Set(['name', 'description', 'compatibility', 'hooks']);
/** Clients define maps under these keys of `metadata`. */
const CLIENT_METADATA = new Set(['openclaw', 'clawdbot', 'opencode/autoinvoke']);

export function* fieldValueFlaws(skill: SkillHeader): Generator<Flaw> {
  for (const field of skill.frontmatter.fields) {
    if (!KNOWN_FIELDS.has(field.key) || CHECKED_ELSEWHERE.has(field.key) || isBlank(field.value)) continue;
    yield* field.key === 'argument-hint' ? hintFlaws(skill, field) : typeFlaws(field);
  }
  yield* metadataFlaws(skill);
}

function* typeFlaws({ key, line, value }: Field): Generator<Flaw> {
  const refuses = ({ fields }: ClientProfile): boolean => fields?.[key] !== undefined && !hasType(value, fields[key]);
  const type = Object.values(CLIENTS).find(refuses)?.fields?.[key];
  if (!type) return;
  const actual = value.kind === 'scalar' ? quote(String(value.value), 40) : `a ${value.kind}`;
  yield {
    kind: 'field-value',
    line,
    found: `\`${key}\` is ${actual}${value.kind === 'list' && type === 'texts' ? ' with an item that is not a string' : ''}`,
    remedy: `Make it ${describeType(type)}`,
    evidence: key,
    outcomes: outcomesBy((client) => (client.role === 'agent' && refuses(client) ? 'degraded' : 'loads')),
    atLeast: 'note',
  };
}

function* hintFlaws(skill: SkillHeader, field: Field): Generator<Flaw> {
  // Only Claude Code reads a command file, and it takes the brackets as they were meant.
  if (field.value.kind === 'scalar' || skill.kind === 'command') return;
  yield {
    kind: 'field-value',
    line: field.line,
    found: `YAML reads \`argument-hint\` as a ${field.value.kind}, and Copilot CLI is reported to drop a skill unless it is a string`,
    remedy: 'Put the value in quotes',
    evidence: field.key,
    outcomes: outcomesOf('hint-not-text'),
    atLeast: 'warning',
    edit: quotingEdit(skill, field),
  };
}

function* metadataFlaws({ frontmatter }: SkillHeader): Generator<Flaw> {
  const metadata = fieldOf(frontmatter, 'metadata')?.value;
  const others = (metadata?.kind === 'map' ? metadata.fields : []).filter(
    ({ key, value }) => !CLIENT_METADATA.has(key) && (value.kind !== 'scalar' || typeof value.value !== 'string'),
  );
  if (!others[0]) return;
  yield {
    kind: 'field-value',
    line: others[0].line,
    found: `The specification allows only strings under \`metadata\`, unlike ${listOf(
      others.map(({ key }) => quote(key, 40)),
      3,
    )}`,
    remedy: 'Write each as a quoted string',
    evidence: 'metadata values',
    outcomes: {},
    atLeast: 'note',
  };
}
