import { parse, parseDocument, type ParseOptions, type ToJSOptions } from 'yaml';
import type { Value } from './frontmatter/frontmatter.js';
import { located } from './located.js';

type File = { readonly text: string };

/** YAML as plain data. Undefined when it is invalid. */
export function yamlDataIn(text: string, options: ParseOptions & ToJSOptions): unknown {
  try {
    return parse(text, { logLevel: 'error', ...options });
  } catch {
    return undefined;
  }
}

/** YAML as positioned values. Null when it is invalid. */
export function parseYaml(file: File): Value | null {
  const data = yamlDataIn(file.text, { uniqueKeys: false });
  return data === undefined ? null : located(data, file);
}

/** As much as can be read despite faults, with every scalar as text, so that a hash of digits stays as it is written. */
export function salvageYaml(file: File): Value {
  try {
    return located(parseDocument(file.text, { uniqueKeys: false, schema: 'failsafe' }).toJS(), file);
  } catch {
    // Aliases without end, or nesting past the stack.
    return located(null, file);
  }
}
