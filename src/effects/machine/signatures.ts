import type { Machine } from './machine.js';
import { HOLES, type Value } from './values.js';

/** In characters. A longer function is followed once for each kind of call, not at every call. */
export const SHORT_FUNCTION = 400;

/** The same for calls that could only do the same. Undefined when that cannot be told. */
export function signatureOf(machine: Machine, values: readonly Value[]): string | undefined {
  const { trigger, scheduled } = machine.context;
  // Without arguments, it works on variables that may have gained a source since.
  let signature = `${trigger} ${scheduled} ${values.length === 0 ? machine.sourceCount : ''}`;
  for (const value of values) {
    if (value.call ?? value.sink) return undefined;
    signature += `\n${value.name}`;
    for (const { kind, detail } of value.origins) signature += ` ${kind} ${detail}`;
    for (const part of value.items ?? value.fields?.values() ?? [value]) {
      if (machine.disk.get(part.text)?.origins.length) return undefined;
      // A record matters for its addresses and paths; other arguments may also name a program.
      if (!value.fields || part.text.includes('/')) signature += ` ${part.text.slice(0, 2000)} ${part.others?.join()}`;
    }
  }
  return signature.replace(HOLES, '');
}
