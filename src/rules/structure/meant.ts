// What the author of a frontmatter meant, where that is not what YAML makes of it.
import { fieldOf, type Field, type Frontmatter, type Value } from '../../formats/frontmatter/frontmatter.js';
import { writtenValuesIn, type WrittenValue } from '../../formats/frontmatter/quoting.js';
import type { SourceLine } from '../../formats/frontmatter/source-lines.js';
import { FIELD_TYPES, isKnownField } from '../../knowledge/fields.js';
import { memoize } from '../../text/memo.js';
import { nearest } from '../../text/nearest.js';

export const REQUIRED_FIELDS = ['name', 'description'] as const;

export type RequiredField = (typeof REQUIRED_FIELDS)[number];

/** Words in their own right, which happen to lie close to a field's name. */
const OTHER_WORDS = ['content', 'code', 'node', 'modes', 'models', 'agents', 'path', 'books', 'shells', 'icons'];

/** `description_zh` is a second field, for a registry. */
const TRANSLATION = /^(.+)[-_][a-z]{2}$/;

/** For people and registries: nobody expects an agent to act on these. */
export const LABELS = ['version', 'author', 'authors', 'owner', 'tags', 'category'];

/** The known field that each near miss was meant to be. */
export const misspellingsIn = memoize(
  ({ fields }: Frontmatter): ReadonlyMap<Field, string> =>
    new Map(
      fields
        .filter(({ key }) => !isKnownField(key) && !LABELS.includes(key) && !OTHER_WORDS.includes(key))
        .filter(({ key }) => !isKnownField(TRANSLATION.exec(key)?.[1]))
        .flatMap((field) => {
          const meant = nearest(field.key, Object.keys(FIELD_TYPES));
          return meant === undefined ? [] : [[field, meant]];
        }),
    ),
);

/** The field, however it is spelt. */
export const meantFieldOf = (frontmatter: Frontmatter, key: string): Field | undefined =>
  fieldOf(frontmatter, key) ?? [...misspellingsIn(frontmatter)].find(([, meant]) => meant === key)?.[0];

/** Each `key: value` as it was typed, by its first line. */
export const writtenValuesOf = memoize(({ block }: Frontmatter): ReadonlyMap<number, WrittenValue> => {
  const lines = block?.lines ?? [];
  return new Map(writtenValuesIn(lines).map((value) => [lines[value.start]?.number ?? 1, value]));
});

/** A sentence with a colon, wrapped onto an unindented line below a description, is valid YAML: a field of its own. */
function strayLinesAfter({ fields, block }: Frontmatter, field: Field): SourceLine[] {
  const next = fields[fields.indexOf(field) + 1];
  if (field.key !== 'description' || !next || !/^\p{L}+ /u.test(next.key)) return [];
  return block?.lines.filter(({ number }) => number === next.line) ?? [];
}

/** Quotes, a block, an alias, a standard tag, null, or an anchor that is used. */
function isMeantAsYaml({ text }: WrittenValue, { block }: Frontmatter): boolean {
  const anchor = /^&(\S+)/.exec(text)?.[1];
  if (anchor) return block?.lines.some((line) => line.text.includes(`*${anchor}`)) ?? false;
  return /^(?:["'|>*]|!!|(?:~|null)$)/.test(text);
}

/** An unquoted value is meant as it was typed, also where YAML sees a comment, a number or a list in it. */
export function meantTextOf(frontmatter: Frontmatter, key: RequiredField): string {
  const field = meantFieldOf(frontmatter, key);
  if (!field) return '';
  const written = writtenValuesOf(frontmatter).get(field.line);
  const isPlain = written?.key === field.key && !written.isNested && !isMeantAsYaml(written, frontmatter);
  // A value that had to be repaired already holds what was meant, and brackets are no part of a name.
  const isRepaired = frontmatter.block?.errors.some(({ entry }) => entry === field.key);
  if (!isPlain || isRepaired || (key === 'name' && field.value.kind !== 'scalar')) return textOf(field.value);
  return [written, ...strayLinesAfter(frontmatter, field)].map(({ text }) => text).join(' ');
}

function textOf(value: Value): string {
  if (value.kind === 'scalar') return String(value.value ?? '');
  if (value.kind === 'list') return value.items.map(textOf).join(' ');
  // A key with a space in it is the start of a sentence.
  return value.fields.map(({ key, value }) => (key.includes(' ') ? `${key}: ` : '') + textOf(value)).join(' ');
}

/** The keys of a map that are near misses of the known ones. */
export const misspeltKeysIn = (map: Value, known: readonly string[]): (Field & { meant: string })[] =>
  (map.kind === 'map' ? map.fields : []).flatMap((field) => {
    const meant = nearest(field.key, known);
    return meant && meant !== field.key ? { ...field, meant } : [];
  });

/** Whether a field is what its author wrote, and no guess. Damage to other fields leaves it so. */
export function isSure(frontmatter: Frontmatter, key: string): boolean {
  const { errors = [] } = frontmatter.block ?? {};
  const isElsewhere = errors.length > 0 && errors.every(({ entry }) => entry !== '' && entry !== key);
  return !frontmatter.garbled || (isElsewhere && fieldOf(frontmatter, key) !== undefined);
}
