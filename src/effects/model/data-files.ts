import { yamlDataIn } from '../../formats/yaml.js';
import { memoizeRecent } from '../../text/memo.js';
import { selected } from './disk.js';
import type { Machine } from './machine.js';
import { aboutHook, isAboutHook } from './private-data.js';
import { derived, hasHole, known, listOf, type Value } from './values.js';

const LONGEST_DATA = 32_000;
const DEEPEST_DATA = 8;
/** A query that prints a shell's assignment, with fields as its values. */
const ASSIGNS = /^(?:@sh )?"(?:export )?\w{1,100}=[^"]{0,500}"$/;
const SECTION_OR_SETTING = /^\[([\w.-]{1,100})\]|^([\w-]{1,100}) {0,9}= {0,9}["']?([^"'\s]{1,2000})/gm;

/** JSON, YAML, TOML or INI as records and lists, so that an address in a script's config is known like one in its code. */
export function parsedData(machine: Machine, content: Value): Value {
  const { text, taints } = content;
  if (hasHole(text) || text.length > LONGEST_DATA) return derived(content);
  machine.budget.spend(text.length >> 4);
  const valueOf = (data: unknown, depth: number): Value => {
    if (typeof data !== 'object') return { text: typeof data === 'string' ? data : JSON.stringify(data), taints };
    if (!data || depth > DEEPEST_DATA) return derived(content);
    const entries = Object.entries(data).map(([key, each]) => [key, valueOf(each, depth + 1)] as const);
    return Array.isArray(data)
      ? listOf(entries.map(([, item]) => item))
      : { ...derived(content), fields: new Map(entries) };
  };
  return valueOf(dataIn(text), 0);
}

/** What a query such as `.api.url` picks from data, where that can be told. */
export function fieldQueried(machine: Machine, content: Value, query: string): Value | undefined {
  const keys = /^\.([\w.]{1,200})(?: ?\/\/ ?(?:empty|"[^"]*"))?$/.exec(query)?.[1]?.split('.');
  const paths = query.length < 500 ? query.match(/\.[\w.]*/g) : null;
  if (paths?.every((path) => isAboutHook(path.slice(path.lastIndexOf('.') + 1)))) return aboutHook(selected(content));
  if (ASSIGNS.test(query))
    return machine.join(
      query
        .replace(/^@sh |"/g, '')
        .split(/\\\([^()]*\)/)
        .flatMap((text, index) => (index > 0 ? [selected(content), known(text)] : known(text))),
    );
  return keys?.reduce<Value | undefined>((data, key) => data?.fields?.get(key), parsedData(machine, content));
}

const dataIn = memoizeRecent(1_000_000, (text): object => {
  try {
    const data: unknown = /^\s*[[{]\s*[[{"]/.test(text) ? JSON.parse(text) : yamlDataIn(text, { maxAliasCount: 0 });
    return data && typeof data === 'object' ? data : settingsIn(text);
  } catch {
    return settingsIn(text);
  }
});

/** The one-line settings of TOML or INI, by their sections. */
function settingsIn(text: string): object {
  const table = (): Record<string, unknown> => Object.create(null) as Record<string, unknown>;
  const root = table();
  let section = root;
  for (const [, path, key = '', value] of text.matchAll(SECTION_OR_SETTING)) {
    if (!path) section[key] = value;
    else section = path.split('.').reduce((outer, name) => (outer[name] = Object.assign(table(), outer[name])), root);
  }
  return root;
}
