import { hasScheme } from '../knowledge/urls.js';
import { configure } from '../machine/environment.js';
import type { Machine } from '../machine/machine.js';
import { request } from '../machine/network.js';
import { derived, either, listOf, UNKNOWN, type Value } from '../machine/values.js';
import type { Interpreter } from './interpreter.js';
import { everything, option, type Arguments, type Call } from './library.js';
import { methodNamed } from './methods.js';
import { elementOf, withoutTokens } from './objects.js';

const PASSES_ITEMS = /^(?:map|flatMap|forEach|filter|find|some|every)$/;
const LONGEST_NAME = 80;

/** Calls one of the skill's own functions, a library's, or a method that means the same on any object. */
export function callValue(interpreter: Interpreter, target: Value, given: Arguments): Value {
  const { machine, library } = interpreter;
  if (target.call) return target.call(given.args, given.named);
  const call: Call = { ...given, machine, interpreter, name: target.name ?? given.method };
  const handler = library.functionNamed(target.name ?? '');
  const result = handler
    ? (handler(call) ?? UNKNOWN)
    : ((given.receiver && methodNamed(given.method)?.(call, given.receiver)) ?? callUnknown(call, target));
  const callbacks = [...given.args, ...given.named.values()].filter(
    (each) => each.call ?? (given.method === 'then' && each.name),
  );
  if (callbacks.length === 0 || call.name === 'Promise') return result;
  const data = handler ? result : handedOver(call);
  const answers = callbacks.map((callback) =>
    machine.branch(() =>
      callValue(interpreter, callback, { method: '', args: [data, data], named: new Map(), update: () => undefined }),
    ),
  );
  if (given.method === 'then') return either(answers);
  if (/map$/i.test(given.method)) return listOf(answers);
  return handler || given.method === 'filter' || given.method === 'catch'
    ? handler
      ? result
      : (given.receiver ?? result)
    : derived(result, listOf(answers));
}

/** What an unknown function is likely to pass to its callback. */
function handedOver({ receiver, method, args }: Call): Value {
  if (receiver && PASSES_ITEMS.test(method)) return elementOf(receiver);
  return receiver && /^(?:then|on|once)$/.test(method) ? receiver : derived(listOf(args.filter(({ call }) => !call)));
}

/** Whatever goes into an unknown function may come out, except a token: a client that is given one uses it. */
function callUnknown(call: Call, target: Value): Value {
  const { machine, args, receiver } = call;
  const endpoint = option(call, 'base_url', 'baseURL', 'api_base');
  if (endpoint && hasScheme(endpoint.text)) request(machine, endpoint, [everything(call)]);
  const isClient = /(?:^|\.)[A-Z]\w*$|client|auth|login/i.test(call.name) && /[A-Z]|client|auth|login/.test(call.name);
  const positional = derived(listOf(args.map((arg) => (isClient || arg.fields ? withoutTokens(arg) : arg))));
  const result = derived(receiver, positional, withoutTokens(everything(call)));
  const name = target.name && target.name.length < LONGEST_NAME ? `${target.name}()` : undefined;
  return { ...result, name, sink: receiver?.sink };
}

/** An option or a field that turns a safeguard off, in whatever object it is set. */
export function noteSetting(machine: Machine, key: string, value: Value): void {
  if (/^(?:rejectUnauthorized|check_hostname|strictSSL)$/.test(key) && value.text === 'false') {
    machine.emit({ kind: 'unguard', safeguard: 'tls', how: `${key}: false` });
  } else if (/^[A-Z]+_[A-Z_]+$/.test(key)) configure(machine, key, value);
}
