import { either, UNKNOWN, type Value } from '../../model/values.js';
import type { Evaluator } from './call.js';
import type { Node } from './nodes.js';
import { recordOf } from './objects.js';
import { Scope } from './scope.js';

interface Definition {
  /** Its own members and those that it inherits. */
  readonly defined: ReadonlyMap<string, Value>;
  /** Where its methods, and those of its bases, look for `self` and `this`. */
  readonly scopes: readonly Scope[];
}

/** Each class copies what it inherits, so a long chain of them has to stop somewhere. */
const MOST_INHERITED = 300;
/** By a class's members. */
const definitions = new WeakMap<object, Definition>();

const setSelf = ({ variables }: Scope, self: Value): unknown => variables.set('self', self).set('this', self);

/** An object whose methods see it as `self`, whichever class they come from. */
function objectOf({ defined, scopes }: Definition): Value & { members: Map<string, Value> } {
  const self = { ...UNKNOWN, members: new Map(defined) };
  for (const [name, value] of defined) {
    const call: Value['call'] = (args, named) => {
      const before = scopes.map(({ variables }) => variables.get('self'));
      for (const scope of scopes) setSelf(scope, self);
      const result = value.call?.(args, named) ?? UNKNOWN;
      scopes.forEach((scope, index) => setSelf(scope, before[index] ?? self));
      return result;
    };
    if (value.call && !value.members) self.members.set(name, { ...value, call });
  }
  return self;
}

/** Python's `super()` yields the base's methods, and JavaScript's runs its constructor. */
function superOf({ defined }: Definition): Value {
  const base = { ...UNKNOWN, members: new Map(defined) };
  return { ...base, call: (args) => (defined.get('constructor')?.call?.(args), base) };
}

/** A class that has a constructor is one object with all its instances. Each instance of a data class is its own. */
export function defineClass(evaluator: Evaluator, body: Node, outer: Scope): Value {
  const { machine, path } = evaluator;
  const own = new Scope(outer);
  const inBody = new Scope(own);
  setSelf(own, { ...UNKNOWN, members: inBody.variables });
  evaluator.evaluate(body, inBody);
  const extended = inBody.variables.get('super')?.members;
  const parent = extended && definitions.get(extended);
  const base = parent && parent.defined.size + parent.scopes.length <= MOST_INHERITED ? parent : undefined;
  inBody.variables.delete('super');
  if (base) own.variables.set('super', superOf(base));
  const defined = new Map([...(base?.defined ?? []), ...inBody.variables]);
  // Methods are reached through the object: inside them, a bare `open` or `fetch` is still the library's.
  inBody.variables.clear();
  const definition = { defined, scopes: [own, ...(base?.scopes ?? [])] };
  const shared = objectOf(definition);
  definitions.set(shared.members, definition);
  setSelf(own, shared);
  // Methods that nothing calls are followed in order, since the first ones tend to set what the later ones use.
  machine.defer(body, path, () => {
    for (const { call } of defined.values()) if (call && !machine.coverage.wasCalled(call)) call([]);
  });
  const fields = [...defined].flatMap(([name, { call }]) => (call ? [] : name));
  const call: Value['call'] = (args, named = new Map()) => {
    const constructor = (shared.members.get('__init__') ?? shared.members.get('constructor'))?.call;
    if (constructor) {
      constructor(args, named);
      return { ...shared, call: shared.members.get('__call__')?.call };
    }
    machine.budget.spend(defined.size >> 2);
    const { members } = objectOf(definition);
    // A library's base class may take the arguments instead, so a field may keep its default.
    for (const [index, name] of fields.slice(0, args.length).entries())
      members.set(name, either([args[index] ?? UNKNOWN, members.get(name) ?? UNKNOWN]));
    for (const [name, value] of named) members.set(name, value);
    members.get('__post_init__')?.call?.([]);
    return { ...recordOf(named, [...args, UNKNOWN]), members, call: members.get('__call__')?.call };
  };
  own.variables.set('cls', { ...shared, call });
  return { ...shared, call };
}
