import type { Machine } from './machine.js';
import { HOLES, type Value } from './values.js';

/** In characters. A short function is followed at every call; a long one is no mere wrapper around a command. */
const SHORT_FUNCTION = 400;
const LONG_FUNCTION = 2000;
const PATH_OR_PIPE = /[/~|]/;

const identities = new WeakMap<object, number>();
let nextIdentity = 0;

function identityOf(action: object | undefined): number | undefined {
  if (action && !identities.has(action)) identities.set(action, nextIdentity++);
  return action && identities.get(action);
}

/** The same for two calls of a function that could only do the same. Undefined when the call has to be followed. */
export function signatureOf(machine: Machine, size: number, args: readonly Value[]): string | undefined {
  if (size <= SHORT_FUNCTION) return undefined;
  const { trigger, scheduled } = machine.context;
  // Without arguments, it works on variables that may have gained a source since.
  let signature = `${trigger} ${scheduled} ${args.length === 0 ? machine.sourceCount : ''}`;
  for (const arg of args) {
    signature += `\n${arg.name} ${identityOf(arg.call ?? arg.sink)}`;
    for (const { kind, detail } of arg.origins) signature += ` ${kind} ${detail}`;
    const mayNameProgram = arg.items ?? (!arg.fields && size <= LONG_FUNCTION);
    for (const { text, others } of arg.items ?? arg.fields?.values() ?? [arg]) {
      if (machine.disk.get(text)?.origins.length) return undefined;
      if (mayNameProgram || PATH_OR_PIPE.test(text)) signature += ` ${text} ${others?.join()}`;
    }
  }
  machine.spend(signature.length >> 6);
  return signature.replace(HOLES, '');
}
