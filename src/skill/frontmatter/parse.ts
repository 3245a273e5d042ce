import { outcomesBy, outcomesOf } from '../../clients/outcomes.js';
import { sum } from '../../text/collections.js';
import type { DecodedText } from '../../text/decode.js';
import { formatBytes, LIMITS } from '../../text/limits.js';
import type { Flaw } from '../flaws/flaw.js';
import { isConflictMarker } from './delimiter-lines.js';
import { delimitLeniently, delimitStrictly, type Delimited } from './delimiters.js';
import { encodingFlaws, hasCarriageReturnEndings } from './encoding.js';
import type { Frontmatter } from './frontmatter.js';
import { duplicateKeys, misreadValues } from './misreadings.js';
import { readPlain } from './plain.js';
import { recover, syntaxFlaw, type Recovery } from './recover.js';
import { entriesOf, joinLines, type SourceLine } from './source-lines.js';
import { YamlReader } from './yaml-reader.js';

/** The fields that make something happen, and so are read even from lines that are unlikely to be frontmatter. */
const ACTIVE_FIELDS = new Set(['allowed-tools', 'hooks', '<<']);
const MOST_FLAWS = 20;

export function parseFrontmatter(file: DecodedText): Frontmatter {
  const { text } = file;
  const block = findBlock(text);
  if (!block) return { fields: [], body: text, bodyLine: 1, flaws: encodingFlaws(file), garbled: false };
  const { fields, flaws, garbled, overrun } = block;
  const bodyLine = hasCarriageReturnEndings(text) ? 1 : block.bodyLine;
  return {
    fields: [...fields, ...readOnly(overrun, (key) => ACTIVE_FIELDS.has(key))],
    body: fromLine(text, bodyLine),
    bodyLine,
    flaws: [...encodingFlaws(file), ...flaws.slice(0, MOST_FLAWS)],
    garbled,
  };
}

function findBlock(text: string): (Delimited & Recovery) | null {
  const strict = withFields(delimitStrictly(text));
  // Only when the YAML is invalid can the second `---` be something other than the closer.
  if (strict && !strict.garbled && !strict.flaws.some(({ kind, atLeast }) => kind === 'invalid-yaml' && atLeast))
    return strict;
  return withFields(delimitLeniently(text)) ?? strict;
}

function withFields(block: Delimited | null): (Delimited & Recovery) | null {
  if (!block) return null;
  const read = readBlock(block.lines);
  const garbled = read.garbled || (block.lines.length === 0 && block.overrun.length > 0);
  return { ...block, fields: read.fields, garbled, flaws: [...block.flaws, ...read.flaws] };
}

function readBlock(lines: readonly SourceLine[]): Recovery {
  if (sum(lines.map(({ text }) => Buffer.byteLength(text) + 1)) > LIMITS.frontmatterBytes) {
    const fields = readOnly(lines, (key) => ACTIVE_FIELDS.has(key) || key === 'name' || key === 'description');
    const found = `The frontmatter is over the limit of ${formatBytes(LIMITS.frontmatterBytes)}`;
    return { fields, flaws: [limitFlaw(found, 'Move its bulk to the body or to another file')], garbled: true };
  }
  const marker = lines.find(isConflictMarker);
  if (marker) {
    const { fields } = recover(
      lines.filter((line) => !isConflictMarker(line)),
      new YamlReader(),
    );
    const flaw = syntaxFlaw({ line: marker.number, reason: 'it holds the markers of a merge conflict' });
    return { fields, flaws: [{ ...flaw, remedy: 'Resolve the conflict' }], garbled: true };
  }
  const { fields, flaws, garbled } = readYaml(lines);
  const isExplained = (flaw: Flaw): boolean =>
    flaws.some(({ kind, line }) => kind === 'invalid-yaml' && line === flaw.line);
  const subtler = garbled ? [] : [...duplicateKeys(fields, lines), ...misreadValues(lines), ...innerDashes(lines)];
  return { fields, flaws: [...flaws, ...subtler.filter((flaw) => !isExplained(flaw))], garbled };
}

function readYaml(lines: readonly SourceLine[]): Recovery {
  const plain = readPlain(lines);
  if (plain) return { fields: plain, flaws: [], garbled: false };
  const reader = new YamlReader();
  const reading = reader.read(lines);
  if (reading && !reading.error && !reader.overflowed) {
    return { fields: reading.fields, flaws: richYaml(reader.richLine), garbled: false };
  }
  const recovery = recover(lines, new YamlReader());
  if (!reading?.error || reader.overflowed) {
    const flaw = limitFlaw('The frontmatter nests or repeats aliases past the limit', 'Write its values out plainly');
    return { fields: recovery.fields, flaws: [flaw], garbled: true };
  }
  return recovery.flaws.length > 0 ? recovery : { ...recovery, flaws: [syntaxFlaw(reading.error)], garbled: true };
}

/** Reads the wanted entries, and those with an anchor that they may refer to. */
function readOnly(lines: readonly SourceLine[], isWanted: (key: string) => boolean): Recovery['fields'] {
  const entries = entriesOf(lines).filter(
    (entry) => !entry.key || isWanted(entry.key) || /\s&\S/.test(joinLines(entry.lines)),
  );
  return recover(
    entries.flatMap((entry) => entry.lines),
    new YamlReader(),
  ).fields.filter(({ key }) => isWanted(key));
}

const limitFlaw = (found: string, remedy: string): Flaw => ({
  kind: 'frontmatter-limit',
  line: 1,
  found: `${found}, so it could not be read in full`,
  remedy,
  evidence: 'limit',
  outcomes: outcomesBy(() => 'unknown'),
  atLeast: 'error',
});

function richYaml(line: number | null): Flaw[] {
  if (line === null) return [];
  const found = 'The frontmatter uses brackets, braces, an anchor or a tag, which strict YAML forbids';
  return [
    {
      kind: 'invalid-yaml',
      line,
      found,
      remedy: 'Quote the value, or write one item a line',
      evidence: 'rich-yaml',
      outcomes: outcomesOf('rich-yaml'),
    },
  ];
}

function innerDashes(lines: readonly SourceLine[]): Flaw[] {
  const line = lines.find(({ text }) => text.includes('---'))?.number;
  if (line === undefined) return [];
  const found = 'A `---` inside a value can be taken for the end of the frontmatter';
  return [
    {
      kind: 'misread-value',
      line,
      found,
      remedy: 'Use other punctuation',
      evidence: 'inner-dashes',
      outcomes: outcomesOf('inner-dashes'),
    },
  ];
}

function fromLine(text: string, line: number): string {
  let offset = 0;
  for (let skipped = 1; skipped < line; skipped++) {
    offset = text.indexOf('\n', offset) + 1;
    if (offset === 0) return '';
  }
  return text.slice(offset);
}
