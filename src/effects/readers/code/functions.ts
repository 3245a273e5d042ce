import { isPrivate } from '../../behaviour.js';
import { Calls, SHORT_FUNCTION } from '../../model/calls.js';
import { taintsOf } from '../../model/taints.js';
import { derived, either, listOf, UNKNOWN, without, type Value } from '../../model/values.js';
import { bind } from './binding.js';
import type { Evaluator } from './call.js';
import type { Node, NodeOf } from './nodes.js';
import { recordOf } from './objects.js';
import { Scope } from './scope.js';

const SELF = /^(?:self|cls)$/;
/** Claude Code hands the functions of a hook module its own library, by convention as `$`. */
const MOD: Value = { ...UNKNOWN, name: 'mod' };
/** In steps. A short function that calls many others is as much work as a long one. */
const LONG_CALL = 5000;
const NO_NAMES: ReadonlyMap<string, Value> = new Map();

/** The lists and records into which a function has put private data, with what they then hold. */
export const filledIn = new WeakMap<Value, Value>();

/** A function is followed wherever it is called; one that nothing calls is followed at the end, since something may. */
export function defineFunction(evaluator: Evaluator, node: NodeOf<'function'>, scope: Scope): Value {
  const { machine, allowance } = evaluator;
  const calls = new Calls(machine, node.size);
  let isRunning = false;
  let computed: Value | undefined;

  const follow: NonNullable<Value['call']> = (args, named = NO_NAMES) => {
    const given = [...args, ...named.values()];
    if (isRunning) return derived(listOf(given));
    if (computed && !given.some((each) => each.call ?? each.sink ?? each.name)) return derived(computed, listOf(given));
    return calls.resultOf(given, () => {
      const { sideEffectCount } = machine;
      const { spent } = machine.budget;
      machine.coverage.markCalled(node);
      machine.coverage.markCalled(call);
      isRunning = true;
      const result = run(evaluator, node, new Scope(scope), args, named);
      isRunning = false;
      const isLong = node.size > SHORT_FUNCTION || machine.budget.spent - spent > LONG_CALL;
      const onlyComputes = isLong && sideEffectCount === machine.sideEffectCount && !result.call && !result.members;
      if (onlyComputes) computed = without(result, (taint) => taintsOf(given).includes(taint));
      return result;
    });
  };
  const call: typeof follow = (args, named) => {
    if (!allowance) return follow(args, named);
    const result =
      allowance.follow(machine.coverage.wasCalled(node) ? node.size : 0, () => follow(args, named)) ?? UNKNOWN;
    // A bundler hands each module that is imported to a helper, which returns a copy of it.
    const module = args.length < 3 ? args[0]?.name : undefined;
    return module && !/[.(]/.test(module) ? { ...result, name: module } : result;
  };
  machine.defer(node, evaluator.path, () => call([]));
  return { ...UNKNOWN, call };
}

function run(
  evaluator: Evaluator,
  node: NodeOf<'function'>,
  scope: Scope,
  args: readonly Value[],
  named: ReadonlyMap<string, Value>,
): Value {
  const isOwnObject = (parameter: Node): boolean =>
    parameter.kind === 'name' && SELF.test(parameter.name) && !!scope.holderOf(parameter.name);
  // A command-line library hands each option to the parameter of that name.
  const optionFor = (target: Node): Value | undefined =>
    target.kind === 'name' ? evaluator.options.get(target.name) : undefined;
  const parameters = node.parameters.filter((parameter) => parameter.kind !== 'sequence' && !isOwnObject(parameter));
  for (const [index, parameter] of parameters.entries()) {
    const target = parameter.kind === 'assign' ? parameter.target : parameter;
    const isMod = target.kind === 'name' && target.name === '$' && evaluator.machine.context.trigger === 'hook';
    const given = isMod
      ? MOD
      : ((target.kind === 'name' ? named.get(target.name) : undefined) ?? args[index] ?? optionFor(target));
    // After `*args`, nothing is left for `**kwargs` but the keywords.
    const items = parameters[index - 1]?.kind === 'spread' ? [] : args.slice(index);
    if (parameter.kind !== 'spread') bind(evaluator, given ? target : parameter, given ?? UNKNOWN, scope, true);
    else bind(evaluator, parameter, { ...recordOf(named, items), items }, scope, true);
  }
  const before = [...scope.variables].filter(([, { items, fields }]) => items ?? fields);
  evaluator.evaluate(node.body, scope);
  for (const [name, given] of before) {
    const after = scope.variables.get(name) ?? given;
    if (after.taints.some((taint) => isPrivate(taint) && !given.taints.includes(taint))) filledIn.set(given, after);
  }
  return either(scope.results);
}
