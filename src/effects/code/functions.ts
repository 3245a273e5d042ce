import { derived, either, HOLES, listOf, UNKNOWN, type Value } from '../machine/values.js';
import type { Interpreter } from './interpreter.js';
import type { Node, NodeOf } from './nodes.js';
import { recordOf } from './objects.js';
import { Scope } from './scope.js';

/** In characters. A longer function that only computes is followed once, not at every call. */
const SHORT_FUNCTION = 400;
const SELF = /^(?:self|cls)$/;
const NO_NAMES: ReadonlyMap<string, Value> = new Map();

/** A function is followed wherever it is called; one that nothing calls is followed at the end, since something may. */
export function defineFunction(interpreter: Interpreter, node: NodeOf<'function'>, scope: Scope): Value {
  const { machine } = interpreter;
  const results = new Map<string, Value>();
  let isRunning = false;
  let computed: Value | undefined;

  const call: Value['call'] = (args, named = NO_NAMES) => {
    const given = [...args, ...named.values()];
    if (isRunning || (computed && !given.some((each) => each.call ?? each.sink ?? each.name)))
      return derived(computed, listOf(given));
    const key = node.size > SHORT_FUNCTION ? signatureOf(interpreter, given) : undefined;
    const before = key === undefined ? undefined : results.get(key);
    if (before) return before;
    const { contacts } = machine;
    machine.followed.add(node);
    isRunning = true;
    const result = machine.within({}, () => run(interpreter, node, new Scope(scope), args, named));
    isRunning = false;
    if (key !== undefined) results.set(key, result);
    if (key !== undefined && contacts === machine.contacts && !result.call && !result.members)
      computed = { ...result, origins: given.some(({ origins }) => origins.length) ? [] : result.origins };
    return result;
  };
  machine.defer(node, interpreter.source.positionAt(0), () => call([]));
  return { ...UNKNOWN, call };
}

/** The same for calls that could only do the same. Undefined when that cannot be told. */
function signatureOf({ machine }: Interpreter, values: readonly Value[]): string | undefined {
  const queue = [...values];
  let signature = `${machine.context.trigger} ${machine.context.scheduled} ${machine.disk.size}`;
  for (const { text, others, origins, name, call, sink, items, fields } of queue) {
    if (call ?? sink ?? (origins.length > 0 || queue.length > 200)) return undefined;
    signature += `\n${name} ${text.slice(0, 2000).replace(HOLES, (each) => (machine.disk.size > 0 ? each : ''))} ${others?.join(' ')}`;
    for (const part of items ?? fields?.values() ?? []) queue.push(part);
  }
  return signature;
}

function run(
  interpreter: Interpreter,
  node: NodeOf<'function'>,
  scope: Scope,
  args: readonly Value[],
  named: ReadonlyMap<string, Value>,
): Value {
  const isOwnObject = (parameter: Node): boolean =>
    parameter.kind === 'name' && SELF.test(parameter.name) && !!scope.holderOf(parameter.name);
  const parameters = node.parameters.filter((parameter) => parameter.kind !== 'sequence' && !isOwnObject(parameter));
  for (const [index, parameter] of parameters.entries()) {
    const target = parameter.kind === 'assign' ? parameter.target : parameter;
    const given = (target.kind === 'name' ? named.get(target.name) : undefined) ?? args[index];
    if (parameter.kind !== 'spread') interpreter.bind(given ? target : parameter, given ?? UNKNOWN, scope, true);
    else interpreter.bind(parameter, { ...recordOf(named, args.slice(index)), items: args.slice(index) }, scope, true);
  }
  interpreter.evaluate(node.body, scope);
  return either(scope.results);
}

/** A class and all its instances are one object, whose methods see it as `self` or `this`. */
export function defineClass(interpreter: Interpreter, body: Node, outer: Scope): Value {
  const own = new Scope(outer);
  const members = new Map<string, Value>();
  const instance: Value = { ...UNKNOWN, members };
  for (const name of ['self', 'cls', 'this']) own.variables.set(name, instance);
  const definitions = new Scope(own);
  interpreter.evaluate(body, definitions);
  // Methods are reached through the object: inside them, a bare `open` or `fetch` is still the library's.
  for (const [name, value] of definitions.variables) members.set(name, value);
  definitions.variables.clear();
  const call: Value['call'] = (args, named = NO_NAMES) => {
    const constructor = (members.get('__init__') ?? members.get('constructor'))?.call;
    if (constructor) constructor(args, named);
    return constructor
      ? instance
      : { ...recordOf(named, [...args, UNKNOWN]), members: new Map([...members, ...named]) };
  };
  return { ...instance, call };
}
