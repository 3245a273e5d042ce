import { decode } from '../../model/decoding.js';
import type { Machine } from '../../model/machine.js';
import { compare } from '../../model/network.js';
import { derived, either, hasHole, UNKNOWN, type Value } from '../../model/values.js';
import { interpolated } from './methods.js';
import { recordOf, testOfName, withItems } from './objects.js';

export function operate(machine: Machine, operator: string, parts: readonly Value[]): Value {
  const [left = UNKNOWN, right = UNKNOWN] = parts;
  switch (operator) {
    case '+':
      return left.items ? withItems(left, right.items ?? [derived(right)]) : machine.join(parts);
    case '/':
      return machine.join(parts, '/');
    case '%':
      return interpolated(machine, left, /%(?:\((\w+)\))?[srd]/g, right.items ?? [right], right.fields);
    case '|':
      machine.budget.spend(((left.fields?.size ?? 0) + (right.fields?.size ?? 0)) >> 3);
      return right.fields ? recordOf(new Map([...(left.fields ?? []), ...right.fields]), parts) : derived(left, right);
    case '||':
    case '??':
      return either(parts);
    case '==':
      return compare(machine, parts);
    case 'in':
      return right.items ? testOfName(left, right) : compare(machine, parts);
    case 'getter':
      return { ...left, isGetter: true };
    case 'decorate':
      if (/^(?:functools\.cached_)?property$/.test(right.name ?? '')) return { ...left, isGetter: true };
      // A library's decorator is taken to leave the function as it is. The skill's own may wrap it.
      return right.call && left.call && !left.members ? either([right.call([left]), left]) : left;
    case 'reverse':
      return hasHole(left.text) ? derived(left) : decode(machine, left, 'reversed');
    default:
      return derived(left, right);
  }
}
