import { configure, picked } from '../../model/environment.js';
import type { Machine } from '../../model/machine.js';
import { asFilling, mailTo, noteRecipients, RECIPIENT_LABEL } from '../../model/network.js';
import { sift } from '../../model/remote.js';
import { onlyFor } from '../../model/subcommands.js';
import { taintsOf } from '../../model/taints.js';
import { derived, either, hasHole, listOf, UNKNOWN, type Value } from '../../model/values.js';
import { option, type Arguments, type Call, type Evaluator } from './call.js';
import { HANDLERS } from './handlers/index.js';
import { METHODS } from './methods.js';
import { elementOf, PICKS_VARIABLES } from './objects.js';
import { useService } from './services.js';
import { callUnknown, fetchedByCall, giveToLibrary } from './unknown-calls.js';

const TESTS_TEXT = /^(?:(?:starts|ends)[wW]ith|includes|test|match|search|slice)$/;
/** These may be given a library's function to call. */
const HANDS_ON = /^(?:map|filter|forEach|submit|register|to_thread|run_in_executor)$/;
const PASSES_ITEMS = /^(?:map|flatMap|forEach|filter|find|some|every)$/;

/** Calls one of the skill's own functions, a library's, or a method that means the same on any object. */
export function callValue(evaluator: Evaluator, target: Value, given: Arguments): Value {
  const { receiver, method, args, named, update } = given;
  const { machine, dialect } = evaluator;
  const indirect = callIndirectly(evaluator, target, given);
  if (indirect) return indirect;
  const row = dialect.calls.get(target.name ?? '');
  const own = target.call?.(args, named);
  if (own && !row) return own;
  const call: Call = { receiver, method, args, named, update, machine, evaluator, name: target.name ?? method };
  if (row) {
    const subject = args.at(row.argument ?? 0) ?? option(call, ...(row.keywords ?? [])) ?? UNKNOWN;
    const result = HANDLERS[row.does](call, subject, row) ?? UNKNOWN;
    // A callback's first parameter may be for an error.
    if (row.does !== 'promise' && row.does !== 'serve') callBack(call, () => [result, result]);
    return own ? either([result, own]) : result;
  }
  noteRecipients(machine, method || call.name, [...args.map((arg) => ['', arg] as const), ...named]);
  if (TESTS_TEXT.test(method)) sift(machine, [receiver, ...args]);
  const marks = derived(useService(call, target), fetchedByCall(call, target));
  const returned = callMethod(call, target) ?? callUnknown(call, target);
  const result = marks.taints.length > 0 ? { ...returned, taints: taintsOf([returned, marks]) } : returned;
  const answers = callBack(call, () => (marks.taints.length > 0 ? [marks, marks, marks, marks] : handedOver(call)));
  if (answers.length === 0) return result;
  if (/^(?:filter|find)$/.test(method) && answers.includes(PICKS_VARIABLES)) return picked(derived(receiver));
  if (method === 'then') return either(answers);
  if (method === 'sub' && hasHole(args.at(-1)?.text ?? '')) return derived(result, asFilling(listOf(answers)));
  if (/^(?:map|flatMap)$/.test(method || call.name)) return listOf(answers);
  return receiver && (method === 'filter' || method === 'catch') ? receiver : derived(result, listOf(answers));
}

/** `f.call`, `f.apply`, `f.bind`, `Reflect.apply` and `functools.partial`. Undefined for any other call. */
function callIndirectly(evaluator: Evaluator, target: Value, given: Arguments): Value | undefined {
  const { receiver, method, args, named } = given;
  const [isReflected, isPartial] = [target.name === 'Reflect.apply', target.name === 'functools.partial'];
  if (!isReflected && !isPartial && (target.call ?? !/^(?:call|apply|bind)$/.test(method))) return undefined;
  const [callee, ...rest] = isReflected || isPartial ? args : [receiver ?? UNKNOWN, ...args.slice(1)];
  // Only a library's function needs this: one of the skill's own is followed in any case.
  if (!callee?.name || !evaluator.dialect.calls.has(callee.name)) return undefined;
  const invoke = (all: readonly Value[], keywords = named): Value =>
    callValue(evaluator, callee, { ...given, receiver: undefined, method: '', args: all, named: keywords });
  if (isPartial || method === 'bind')
    return {
      ...UNKNOWN,
      call: (later, keywords = new Map()) => invoke([...rest, ...later], new Map([...named, ...keywords])),
    };
  return invoke(method === 'apply' ? (rest.at(-1)?.items ?? rest) : rest);
}

function callMethod(call: Call, target: Value): Value | undefined {
  let { receiver } = call;
  const update = (changed: Value): void => call.update((receiver = changed));
  const result = receiver && METHODS.get(call.method)?.({ ...call, update }, receiver);
  // A library's `put` or `write` may be its way of sending.
  return result && (giveToLibrary({ ...call, receiver }, target, result) ?? result);
}

/** Calls each function among the arguments. */
function callBack(
  { evaluator, machine, method, name, receiver, args, named }: Call,
  argsOf: () => readonly Value[],
): Value[] {
  const all = named.size > 0 ? [...args, ...named.values()] : args;
  const isGiven = (library = ''): boolean => HANDS_ON.test(method || name) && evaluator.dialect.calls.has(library);
  const callbacks = all.filter((each) => each.call ?? (each.name && (method === 'then' || isGiven(each.name))));
  const { printed } = evaluator;
  const [start, subcommand] = [printed.length, receiver?.subcommand];
  const answers = callbacks.map((callback) => {
    const given: Arguments = { method: '', args: argsOf(), named: new Map(), update: () => undefined };
    return machine.branches.maybe(() => callValue(evaluator, callback, given));
  });
  if (subcommand) printed.push(onlyFor([subcommand], derived(listOf(printed.splice(start)))));
  return answers;
}

/** What an unknown function is likely to pass to its callback. */
function handedOver({ evaluator, receiver, method, name, args, named }: Call): readonly Value[] {
  if (receiver && PASSES_ITEMS.test(method) && args.length === 1) return [elementOf(receiver)];
  if (receiver && method === 'reduce') return [UNKNOWN, elementOf(receiver)];
  if (receiver && /^(?:then|on|once|add(?:Event)?Listener)$/.test(method)) return [receiver];
  if (method === 'action') return new Array<Value>(3).fill({ ...UNKNOWN, members: evaluator.options });
  // A server keeps its certificate and key, and hands its callback only requests.
  const rest =
    named.get('args')?.items ??
    args.filter((arg) => !arg.call && !evaluator.dialect.calls.has(arg.name ?? '') && !arg.fields?.has('cert'));
  if (method === 'sub') return rest.map(picked);
  return (method || name) === 'map' ? rest.map(elementOf) : rest;
}

/** An option or a field that turns a safeguard off, in whatever object it is set. */
export function noteSetting(machine: Machine, key: string, value: Value): void {
  if (/^(?:rejectUnauthorized|check_hostname|strictSSL)$/.test(key) && value.text === 'false') {
    machine.emit({ kind: 'safeguard-off', safeguard: 'tls', how: `${key}: false` });
  } else if (/^[A-Z]+_[A-Z_]+$/.test(key)) configure(machine, key, value);
  else if (RECIPIENT_LABEL.test(key) && machine.context.place === 'script') mailTo(machine, value);
}
