import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { lazy } from '../../../src/text/memo.js';

const description = JSON.parse(readFileSync(new URL('description.json', import.meta.url), 'utf8'));
const bodies = addFormats(new Ajv({ strict: false }));
const queries = addFormats(new Ajv({ strict: false, coerceTypes: true }));

/** GitHub passes over a key that it does not know, which would hide a misspelt one. */
function closed(schema) {
  if (schema.items) return { ...schema, items: closed(schema.items) };
  if (!schema.properties) return schema;
  const properties = Object.entries(schema.properties).map(([key, property]) => [key, closed(property)]);
  return { ...schema, properties: Object.fromEntries(properties), additionalProperties: false };
}

const operations = Object.entries(description.operations).map(([id, { route, query, body = {} }]) => ({
  id,
  pattern: new RegExp(`^${route.replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}$`),
  checkQuery: lazy(() => queries.compile(closed({ type: 'object', properties: query }))),
  checkBody: lazy(() => bodies.compile(closed(body))),
}));

/** The documented operation that a request is, and how the request departs from it. */
export function matchOperation(method, path, query, body) {
  for (const { id, pattern, checkQuery, checkBody } of operations) {
    const match = pattern.exec(`${method} ${path}`);
    if (!match) continue;
    const params = Object.entries(match.groups ?? {}).map(([name, value]) => [name, decodeURIComponent(value)]);
    const failed = [checkQuery(), checkBody()].find((check, index) => !check([query, body][index]));
    return { id, params: Object.fromEntries(params), violation: failed ? JSON.stringify(failed.errors) : null };
  }
  return null;
}
