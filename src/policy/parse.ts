import * as v from 'valibot';
import { isMap, isNode, isScalar, isSeq, parseDocument, visit, type Document } from 'yaml';
import { decodeText } from '../text/decode.js';
import { messageOf } from '../text/errors.js';
import { formatBytes } from '../text/limits.js';
import { Lines } from '../text/lines.js';
import { excerpt, quote } from '../text/words.js';
import { asMeant } from './as-meant.js';
import { compilePattern, patternRuleId } from './patterns.js';
import { DEFAULT_POLICY, type Policy } from './policy.js';
import { adviceOnRule } from './rule-names.js';
import { configSchema } from './schema.js';
import { namesRule } from './selection.js';

export interface ConfigProblem {
  readonly line: number;
  readonly message: string;
}

export interface ParsedConfig {
  /** With the default for each top-level key that has a problem. */
  readonly policy: Policy;
  readonly problems: readonly ConfigProblem[];
  lineOf(key: string): number;
}

type KeyPath = readonly (string | number)[];

interface Fault {
  readonly keys: KeyPath;
  readonly message: string;
}

const MOST_BYTES = 256 * 1024;
const MOST_FAULTS = 50;

/** What pasting leaves on a line, where the parser's own words would not name it. */
const SLIPS = [
  { shows: /^---/, advice: 'A second YAML document starts here. Remove the `---`.' },
  { shows: /^```/, advice: 'This line is a Markdown code fence. Remove it.' },
  { shows: /(?:^|:) *\u00a0/, advice: 'This line has a no-break space. Retype its spaces.' },
];

export async function parseConfig(bytes: Uint8Array, ruleIds: readonly string[]): Promise<ParsedConfig> {
  if (bytes.length > MOST_BYTES) return unusable(1, `The file is over the limit of ${formatBytes(MOST_BYTES)}.`);
  const decoded = decodeText(bytes);
  if (!decoded) return unusable(1, 'The file is not text. Save it as UTF-8.');
  const text = decoded.text.replaceAll('\r', '\n');
  const lines = new Lines(text);
  if (decoded.encoding === 'legacy') {
    return unusable(lines.lineAt(text.search(/[\x80-\xff]/)), 'The file is in a legacy code page. Save it as UTF-8.');
  }
  const document = parseDocument(text, { prettyErrors: false, logLevel: 'error' });
  const [error] = document.errors;
  if (error) {
    const line = lines.lineAt(error.pos[0]);
    const advice = SLIPS.find(({ shows }) => shows.test(lines.textOf(line)))?.advice;
    return unusable(line, advice ?? `Invalid YAML: ${excerpt(error.message)}.`);
  }
  let data: unknown;
  try {
    data = asMeant(document.toJS() ?? {});
  } catch (failure) {
    const line = lines.lineAt(offsetOfStrayAlias(document));
    return unusable(line, `Invalid YAML: ${excerpt(messageOf(failure))}. Quote any value that starts with \`*\`.`);
  }
  if (typeof data !== 'object' || Array.isArray(data))
    return unusable(1, 'The file must be a mapping of keys to values.');

  const { policy, faults } = salvage({ ...data });
  const badPatterns = await patternFaults(policy);
  const lineAt = (keys: KeyPath): number => lines.lineAt(offsetOf(document, keys));
  return {
    policy: badPatterns.reduce((sound, { keys: [key] }) => withDefault(sound, key as keyof Policy), policy),
    problems: [...faults, ...badPatterns, ...ruleFaults(policy, ruleIds)]
      .map(({ keys, message }) => ({
        line: lineAt(keys),
        message: `${quote(keys.map(formatKey).join(''))} ${message}`,
      }))
      .sort((a, b) => a.line - b.line),
    lineOf: (key) => lineAt([key]),
  };
}

/** Drops the top-level keys at fault until the rest is valid. The schema names one unknown key at a time. */
function salvage(data: Record<string, unknown>): { policy: Policy; faults: Fault[] } {
  const faults: Fault[] = [];
  for (;;) {
    const result = v.safeParse(configSchema, data);
    if (result.success) return { policy: result.output, faults };
    for (const fault of result.issues.flatMap((issue) => faultsOf(issue, []))) {
      faults.push(fault);
      delete data[fault.keys[0] ?? ''];
    }
    if (faults.length > MOST_FAULTS) return { policy: DEFAULT_POLICY, faults: faults.slice(0, MOST_FAULTS) };
  }
}

const withDefault = (policy: Policy, key: keyof Policy): Policy => ({ ...policy, [key]: DEFAULT_POLICY[key] });

const unusable = (line: number, message: string): ParsedConfig => ({
  policy: DEFAULT_POLICY,
  problems: [{ line, message }],
  lineOf: () => line,
});

const formatKey = (key: string | number, depth: number): string =>
  typeof key === 'number' ? `[${key}]` : depth ? `.${key}` : key;

function faultsOf(issue: v.BaseIssue<unknown>, above: KeyPath): Fault[] {
  const keys = [...above, ...(issue.path ?? []).map(({ key }) => key as string | number)];
  // A union's own message says less than that of the item which is wrong.
  const deeper = (issue.issues ?? []).filter(({ path }) => path !== undefined);
  return deeper.length > 0 ? deeper.flatMap((inner) => faultsOf(inner, keys)) : [{ keys, message: issue.message }];
}

function ruleFaults(policy: Policy, builtIn: readonly string[]): Fault[] {
  const ids = [...builtIn, ...policy.patterns.map(({ id }) => patternRuleId(id))];
  const overridden = Object.keys(policy.rules).flatMap((name) =>
    ids.includes(name) ? [] : { keys: ['rules', name], message: `is not a rule.${adviceOnRule(name, ids)}` },
  );
  const ignored = policy.ignore.flatMap(({ rule }, index) =>
    ids.some((id) => namesRule(rule, id))
      ? []
      : {
          keys: ['ignore', index, 'rule'],
          message: `is ${quote(rule)}, which is not a rule.${adviceOnRule(rule, ids)}`,
        },
  );
  return [...overridden, ...ignored];
}

async function patternFaults({ patterns, 'name-pattern': namePattern }: Policy): Promise<Fault[]> {
  const faults: Fault[] = [];
  const compile = (pattern: string, keys: KeyPath): Promise<unknown> =>
    compilePattern(pattern).catch((failure: unknown) =>
      faults.push({ keys, message: `is not a valid RE2 pattern: ${quote(messageOf(failure))}.` }),
    );
  if (namePattern !== undefined) await compile(namePattern, ['name-pattern']);
  for (const [index, { id, pattern }] of patterns.entries()) {
    if (patterns.findIndex((other) => other.id === id) < index)
      faults.push({ keys: ['patterns', index, 'id'], message: 'is used twice.' });
    await compile(pattern, ['patterns', index, 'pattern']);
  }
  return faults;
}

/** Where the first value stands that starts with `*` and names no anchor. */
function offsetOfStrayAlias(document: Document): number {
  const anchors = new Set<string | undefined>();
  let offset = 0;
  visit(document, {
    Value: (_, { anchor }) => void anchors.add(anchor),
    Alias(_, { source, range }) {
      if (anchors.has(source)) return undefined;
      offset = range?.[0] ?? 0;
      return visit.BREAK;
    },
  });
  return offset;
}

/** Where the deepest of the keys that exists is written. */
function offsetOf(document: Document, keys: KeyPath): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const key of keys) {
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
      : undefined;
    const written = isSeq(node) ? node.items[Number(key)] : pair?.key;
    if (!isNode(written)) break;
    offset = written.range?.[0] ?? offset;
    node = pair ? pair.value : written;
  }
  return offset;
}
