import { DEFAULT_POLICY } from './policy.js';

const GLOB_KEYS = ['include', 'exclude', 'require-files', 'path', 'files'];
/** An editor's curly quotes, which YAML takes for part of the text. */
const IN_CURLY_QUOTES = /^[“„‘](.+)[”“’]$/;
/** It is an escape at the start, before a bracket, and in any glob that has a `/`, as in `app/\[id\]`. */
const WINDOWS_SEPARATOR = /(?!^)\\(?![[\](){}])/g;

/** A config's data without the slips that have only one meaning, and would otherwise match nothing in silence. */
export const asMeant = (data: unknown): unknown => JSON.parse(JSON.stringify(data, repaired));

function repaired(key: string, value: unknown): unknown {
  // A key whose entries are all commented out is unset.
  if (value === null) return key in DEFAULT_POLICY || key in DEFAULT_POLICY.allow ? undefined : null;
  const repair = (item: unknown): unknown => {
    if (typeof item !== 'string') return item;
    const text = item.replace(IN_CURLY_QUOTES, '$1');
    return GLOB_KEYS.includes(key) && !text.includes('/') ? text.replace(WINDOWS_SEPARATOR, '/') : text;
  };
  // A single text may be a pattern or a reason, in which every character is meant.
  return Array.isArray(value) ? value.map(repair) : GLOB_KEYS.includes(key) ? repair(value) : value;
}
