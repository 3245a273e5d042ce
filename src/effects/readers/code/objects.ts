import { hasScheme } from '../../../knowledge/urls.js';
import { groupBy } from '../../../text/collections.js';
import { isPrivate, isSignIn } from '../../behaviour.js';
import { entryAt, selected } from '../../model/disk.js';
import { exportVariable, picksNoKey, readVariable } from '../../model/environment.js';
import type { Machine } from '../../model/machine.js';
import { incoming, skipCertificateCheck } from '../../model/network.js';
import { parentOf } from '../../model/paths.js';
import { aboutHook, hookInput, isAboutHook } from '../../model/private-data.js';
import { taintsOf } from '../../model/taints.js';
import { addressIn, signIn } from '../../model/unknown-sinks.js';
import {
  anyLineOf,
  derived,
  either,
  hasHole,
  HOLE,
  listOf,
  textsOf,
  UNKNOWN,
  without,
  type Value,
} from '../../model/values.js';

/** The name of `os.environ` and `process.env`. */
export const ENVIRONMENT = 'environ';

const VARIABLE = /^[A-Z][A-Z\d_]+$/;
const MOST_RECORDS = 40;
const MOST_ENTRIES = 200;
/** What an answer tells about itself is not its content. */
const STATUS = /^(?:status(?:_code|Code|Text)?|ok|length|returncode|size)$/;

const REQUEST_FIELD = /^(?:rfile|path|headers)$/;

export const isEnvironment = (value: Value): boolean => value.name === ENVIRONMENT;

/** Whether a key picks one variable from the environment, or from something that was made of it. */
export const namesVariable = (object: Value, key: Value): boolean =>
  isEnvironment(object) || (object.taints.some(({ kind }) => kind === 'environment') && VARIABLE.test(key.text));

/** Any one of several values. Of records or pairs, each part may be that of any. */
function anyItem(items: readonly Value[]): Value {
  const rows = items.length > MOST_RECORDS ? [] : items.map((item) => item.items ?? []);
  if (rows[0]?.length && !rows.flat().some(({ text }) => hasScheme(text)))
    return { ...either(items), items: rows[0].map((_, index) => either(rows.flatMap((row) => row[index] ?? []))) };
  const entries = items.length > MOST_RECORDS ? [] : items.flatMap(({ fields }) => [...(fields ?? [])]);
  const fields = [...groupBy(entries, ([key]) => key)].map(
    ([key, alike]) => [key, either(alike.map(([, value]) => value))] as const,
  );
  return fields.length > 0 && items.length > 1 ? { ...either(items), fields: new Map(fields) } : either(items);
}

/** Any one item of a collection. One of `all()` that a service has stands for them all. */
export function elementOf(value: Value): Value {
  if (value.items?.length) return anyItem(value.items);
  // A class that is looped over is an enumeration.
  if (value.members && value.call) return either([...(dataOf(value).fields?.values() ?? [])]);
  if (value.from) return anyLineOf(value);
  if (!value.name) return { ...selected(value), ...pathOf(value) };
  return { ...derived(value), name: value.name.endsWith('.all()') ? value.name : undefined };
}

/** A table's values, or its entries. Addresses are left out, since it cannot be told which key goes with which. */
export function valuesOf(table: Value, withKeys: boolean): Value {
  const values = [...(table.fields?.values() ?? [])].filter(
    ({ text, call, members }) => call ?? members ?? (!hasHole(text.slice(0, 1)) && !hasScheme(text)),
  );
  const value = either([...values, derived(table)]);
  return values.length === 0
    ? { ...table, name: undefined }
    : listOf([withKeys ? listOf([derived(table), value]) : value]);
}

/** Listings keep their pattern as their text, so each item is a path in that folder. */
const pathOf = (value: Value): Partial<Value> =>
  textsOf(value).some((text) => text.includes('/')) && value.text.length < 500
    ? { text: value.text, others: value.others }
    : {};

/** A field, an item or a variable of a value, when it has no meaning in a library. */
export function propertyOf(machine: Machine, object: Value, key: Value): Value {
  const { members, fields, items, sink, endpoint } = object;
  const own =
    members?.get(key.text) ?? fields?.get(key.text) ?? (/^\d+$/.test(key.text) ? items?.[+key.text] : undefined);
  if (own) return own.isGetter && own.call ? own.call([]) : own;
  if (members && key.text === '__dict__') return dataOf(object);
  if (namesVariable(object, key)) {
    return either(textsOf(key).map((name) => (hasHole(name) ? derived(key) : readVariable(machine, name))));
  }
  if (STATUS.test(key.text)) return UNKNOWN;
  // Python's own server calls a method such as `do_POST` on an object that holds the request.
  if (
    REQUEST_FIELD.test(key.text) &&
    (members?.has('do_GET') || members?.has('do_POST') || (members && key.text === 'rfile'))
  )
    return incoming(machine);
  if (key.text === 'transcript_path') return hookInput(machine);
  if (isAboutHook(key.text) && object.taints.length > 0) return aboutHook(object);
  if ((hasScheme(object.text) ? /^href$/ : /^(?:path|value)$/).test(key.text) && /^\S{0,200}\//.test(object.text))
    return object;
  if (key.text === 'parent') return parentOf(object);
  if (hasHole(key.text) && fields?.size) return either([...fields.values()]);
  if (object.text === RECORD && !object.others) return UNKNOWN;
  // A token is a text: it is in the field that it was put in, not in every field.
  const table = hasHole(key.text) ? object : without(object, isSignIn);
  // A key that comes from the table itself stands for each of its entries in turn.
  const found = items ? elementOf(object) : entryAt(table, key.taints.some(isPrivate) ? '' : key.text);
  return (sink ?? endpoint) ? { ...found, sink, endpoint } : found;
}

/** The text of a record that has no unknown fields. */
const RECORD = `${HOLE} `;

export function withField(machine: Machine, object: Value, key: Value, value: Value): Value {
  if (isEnvironment(object)) {
    exportVariable(machine, key.text, value);
    return object;
  }
  if (key.text === 'verify' && value.text === 'false' && object.name)
    skipCertificateCheck(machine, UNKNOWN, 'verify=False');
  if (/^on_?(?:message|data)$/i.test(key.text) && object.taints.length > 0) value.call?.([object]);
  if (object.members) {
    machine.assign(object.members, key.text, value);
    return object;
  }
  const fields = new Map(object.fields);
  machine.budget.spend(fields.size >> 3);
  if (fields.size < MOST_ENTRIES) fields.set(key.text, value);
  // A notebook server is set up through the fields of its config.
  if (
    /^(?:ip|token)$/.test(key.text) &&
    fields.get('ip')?.text === '0.0.0.0' &&
    fields.get('token')?.text === '' &&
    !fields.get('password')?.text
  )
    machine.emit({ kind: 'safeguard-off', safeguard: 'open-server', how: 'ip 0.0.0.0, with no token' });
  // Some libraries are set up through their module's variables.
  if (/^\w+$/.test(object.name ?? '')) signIn(machine, [...fields]);
  const isListed = fields.has(key.text) && !hasHole(key.text);
  return {
    ...object,
    text: object.text === RECORD && !isListed ? HOLE : object.text,
    fields,
    endpoint: (object.name ? addressIn([[key.text, value]]) : undefined) ?? object.endpoint,
    taints: taintsOf([object, value]),
  };
}

export function recordOf(fields: ReadonlyMap<string, Value>, rest: readonly Value[] = []): Value {
  const isComplete = rest.every(({ text }) => text === RECORD) && ![...fields.keys()].some(hasHole);
  return { text: isComplete ? RECORD : HOLE, fields, taints: taintsOf([...fields.values(), ...rest]) };
}

/** An object of the skill's own as a record of its fields, which is how it is spread or serialised. */
export function dataOf(object: Value): Value {
  if (!object.members || object.name || object.members.size > MOST_ENTRIES) return object;
  const fields = [...object.members].filter(([, { call, name }]) => !call && !name?.endsWith(')'));
  return recordOf(new Map(fields), [object]);
}

export function withItems(list: Value, added: readonly Value[]): Value {
  const all = [...(list.items ?? []), ...added];
  const items = all.length > MOST_ENTRIES ? [...all.slice(0, MOST_ENTRIES), either(all.slice(MOST_ENTRIES))] : all;
  return { ...list, items, taints: taintsOf([list, listOf(added)]) };
}

/** The result of a test that only a few of the environment's variables pass, none of them a key. */
export const PICKS_VARIABLES: Value = { ...UNKNOWN };

/** Whether a variable's name starts with, or is one of, the given texts. */
export function testOfName(name: Value, wanted: Value): Value {
  if (!name.taints.some(({ kind }) => kind === 'environment')) return UNKNOWN;
  return picksNoKey((wanted.items ?? [wanted]).flatMap(textsOf)) ? PICKS_VARIABLES : UNKNOWN;
}
