import { mayActRemotely } from '../../../knowledge/remote-acts.js';
import { hostOf } from '../../../knowledge/urls.js';
import { isPrivate } from '../../behaviour.js';
import { actRemotely, reachOf } from '../../model/remote.js';
import { taintsOf } from '../../model/taints.js';
import { addressIn, partsOf, type Argument } from '../../model/unknown-sinks.js';
import { derived, serialised, shown, UNKNOWN, without, withTaint, type Value } from '../../model/values.js';
import type { Call } from './call.js';

const CONNECTS =
  /(?:connect(?:ion)?|client|pool|engine|redis|from_url|sequelize|datasource|knex|postgres|neon|drizzle)$/i;
/** The calls by which a client of a queue, a broker or a socket waits for messages. */
const RECEIVES = /^(?:on|callback|subscribe|listen|(?:basic_)?consume|b[lr]pop|recv|receive_?messages?|get_message)$/i;
const WAITS = /^(?:loop|run)_forever$/;

/** Acts out a call to the client of a database, a cloud or a broker, and returns the marks of what it yields. */
export function useService(call: Call, target: Value): Value {
  const { machine, receiver, name, args, named } = call;
  const callee = operationOf(call);
  const isActor = mayActRemotely(callee);
  const connects = !!target.name && CONNECTS.test(callee);
  const receives = RECEIVES.test(callee) || WAITS.test(callee) || named.has('on_message');
  if (!isActor && !connects && !receives) return UNKNOWN;
  const parts = partsOf([...args.map((arg): Argument => ['', arg]), ...named]);
  const given = parts.map(([, value]) => value);
  if (receives) return messagesFrom(call, addressIn(parts) ?? receiver?.endpoint);
  if (!isActor) return reachOf(machine, given);

  const keywords = [...named].map(([key, { text }]) => `${key}=${text}`);
  const answer = actRemotely(machine, {
    actor: callee,
    written: [name, ...args.map(({ text }) => text), ...keywords].join(' '),
    options: given.flatMap((each) => ((each.fields ?? each.items) ? serialised(each).text : [])).join(' '),
    client: [receiver ?? UNKNOWN, derived(args[0] ?? named.get('bind'))],
    // An object that deletes itself is the target, and a table that forgets its name is not.
    given: /^(?:delete|terminate)$/.test(callee) ? (receiver && args.length === 0 ? [receiver] : []) : given,
  });
  // A cursor keeps the rows of its last query until they are fetched.
  if (receiver?.name?.endsWith('cursor()') && taintsOf([receiver, answer]).some(isPrivate))
    call.update({ ...receiver, taints: taintsOf([without(receiver, isPrivate), answer]) });
  return answer;
}

/** boto3 also spells a listing as `get_paginator("list_buckets")` and as `buckets.all()`. */
function operationOf({ method, name, args }: Call): string {
  if (method === 'get_paginator') return args[0]?.text ?? '';
  if (method === 'all' && name.startsWith('boto3.')) return `list_${name.split('.').at(-2)}`;
  return method || name.slice(name.lastIndexOf('.') + 1);
}

function messagesFrom({ machine, method, receiver }: Call, address: Value | undefined): Value {
  const host = address && machine.context.place === 'script' && hostOf(shown(address.text));
  if (!host) return UNKNOWN;
  const message = withTaint(UNKNOWN, machine.taint('socket', host));
  if (WAITS.test(method)) receiver?.fields?.get('on_message')?.call?.([message, message, message]);
  return message;
}
