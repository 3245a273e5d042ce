// The YAML parsers that clients use, or the nearest that runs here. Each gives null for what it refuses.
import { CORE_SCHEMA, load, Type, type LoadOptions } from 'js-yaml';
import { repeatedKeys, type Field, type Value } from '../formats/frontmatter/frontmatter.js';
import { readPlain } from '../formats/frontmatter/plain.js';
import { sourceLines } from '../formats/frontmatter/source-lines.js';
import { YamlReader, type Reading } from '../formats/frontmatter/yaml-reader.js';
import { lazy, memoizeRecent } from '../text/memo.js';

/** Frontmatter as a client's parser gives it. */
export type Data = Readonly<Record<string, unknown>>;

export const isData = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const dataOf = (fields: readonly Field[]): Data =>
  Object.fromEntries(fields.map(({ key, value }) => [key, plainValueOf(value)]));

function plainValueOf(value: Value): unknown {
  if (value.kind === 'scalar') return value.value;
  return value.kind === 'list' ? value.items.map(plainValueOf) : dataOf(value.fields);
}

/** In characters. One frontmatter is read by many clients in turn. */
const REMEMBERED = 200_000;

const readerOf = (isStrict: boolean): ((yaml: string) => Reading | null) =>
  memoizeRecent(REMEMBERED, (yaml) => {
    const lines = sourceLines(yaml);
    return readPlain(lines) ?? new YamlReader(isStrict).read(lines);
  });

export const readingOf = readerOf(true);
export const yamlPackageReadingOf = readerOf(false);

function dataIn(reading: Reading | null, uniqueKeys: boolean): Data | null {
  if (!reading || reading.error || (uniqueKeys && !repeatedKeys(reading).next().done)) return null;
  return dataOf(reading.fields);
}

/** Parsers differ on tabs and dates, and agree on other valid YAML. So that is parsed once, for every client. */
const undisputed = memoizeRecent(REMEMBERED, (yaml) =>
  /\t|^(?:name|description): \d{4}-/m.test(yaml) ? null : dataIn(readingOf(yaml), true),
);

const undisputedIn = (yaml: string): Data | null => undisputed(yaml.replace(/^\n|\n$/g, ''));

/** YAML 1.2 to the letter. */
export const strictYaml = (yaml: string): Data | null => undisputedIn(yaml) ?? dataIn(readingOf(yaml), true);

/** The `yaml` package. */
export const yamlPackage = (yaml: string): Data | null =>
  undisputedIn(yaml) ?? dataIn(yamlPackageReadingOf(yaml), true);

/** Bun's parser takes any tag, and lets a key be given twice. */
export const bunYaml = (yaml: string): Data | null =>
  undisputedIn(yaml) ?? (/[^\P{Cc}\t\n]/u.test(yaml) ? null : dataIn(yamlPackageReadingOf(yaml), false));

/** js-yaml lets a quoted value wrap without an indent, and knows dates. */
export function jsYaml(yaml: string, options?: LoadOptions): Data | null {
  try {
    const value = undisputedIn(yaml) ?? load(yaml, options) ?? {};
    return isData(value) ? value : null;
  } catch {
    return null;
  }
}

const anyTag = lazy(() => CORE_SCHEMA.extend(new Type('!', { kind: 'scalar', multi: true })));

/** libyaml, which Rust and Python clients use, knows no dates, takes any tag, and has more line breaks and fewer tabs. */
export const libyaml = (yaml: string, { uniqueKeys = true } = {}): Data | null =>
  /^\t/m.test(yaml)
    ? null
    : jsYaml(yaml.replace(/[\u0085\u2028\u2029]/g, '\n'), { schema: anyTag(), json: !uniqueKeys });

/** Parses what the pattern's first group holds. A file that does not match has no fields. */
export function parseBetween(delimiters: RegExp, text: string, parse: (yaml: string) => Data | null): Data | null {
  const yaml = delimiters.exec(text)?.[1];
  return yaml === undefined ? {} : parse(yaml);
}

/** The gray-matter library: the closer need only start its line, and without one the whole file is frontmatter. */
export const grayMatter = (text: string): Data | null =>
  parseBetween(/^\uFEFF?---[ \t]*(?:ya?ml)?(?=\n)([^]*?)(?:\n---|$)/, text, (yaml) =>
    // Its older js-yaml takes a tab for no indent.
    jsYaml(yaml.replace(/^( *)\t[ \t]*/gm, '$1')),
  );

/** For a client that wants strings: a number or a boolean becomes one, and null is no value at all. */
export const withTexts = (data: Data | null): Data | null =>
  data &&
  Object.fromEntries(
    Object.entries(data)
      .filter(([, value]) => value !== null)
      .map(([key, value]) => [key, typeof value === 'number' || typeof value === 'boolean' ? String(value) : value]),
  );

export const withoutOuterQuotes = (text: string): string => /^(["'])([^]*)\1$/.exec(text)?.[2] ?? text;
