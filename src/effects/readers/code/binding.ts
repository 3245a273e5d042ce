import { either, listOf, type Value } from '../../model/values.js';
import type { Evaluator } from './call.js';
import { noteSetting } from './calls.js';
import { isLibraryName, libraryValue } from './modules.js';
import { asField, type Node } from './nodes.js';
import { elementOf, withField } from './objects.js';
import type { Scope } from './scope.js';

/** Binds a name, a field or a pattern of them. */
export function bind(evaluator: Evaluator, target: Node, value: Value, scope: Scope, declares: boolean): void {
  const { machine } = evaluator;
  switch (target.kind) {
    case 'name': {
      // What a branch defines under a library's name may leave that name as it was.
      const mayShadow =
        value.call &&
        machine.branches.isOpen &&
        !scope.holderOf(target.name) &&
        isLibraryName(evaluator.dialect, target.name);
      if (mayShadow) scope.variables.set(target.name, libraryValue(evaluator, target.name));
      const isLocal = declares && !scope.outerNames?.has(target.name);
      return machine.assign(
        (isLocal ? scope : (scope.holderOf(target.name) ?? scope.root)).variables,
        target.name,
        value,
      );
    }
    case 'member': {
      const [object, key] = [evaluator.evaluate(target.object, scope), evaluator.evaluate(target.key, scope)];
      evaluator.moveTo(target.at);
      noteSetting(machine, key.text, value);
      const changed = withField(machine, object, key, value);
      return changed === object ? undefined : change(evaluator, target.object, changed, scope);
    }
    case 'list':
      return target.parts.forEach((part, index) => {
        const rest = part.kind === 'spread' && value.items?.[index] ? listOf(value.items.slice(index)) : undefined;
        bind(evaluator, part, rest ?? value.items?.[index] ?? elementOf(value), scope, declares);
      });
    case 'record':
      return target.parts.forEach((part) => bind(evaluator, part, value, scope, declares));
    case 'pair':
      evaluator.moveTo(target.at);
      return bind(
        evaluator,
        target.value,
        evaluator.memberOf(value, evaluator.evaluate(target.key, scope)),
        scope,
        declares,
      );
    case 'assign':
      return bind(evaluator, target.target, either([value, evaluator.evaluate(target.value, scope)]), scope, declares);
    case 'spread':
      return bind(evaluator, target.value, value, scope, declares);
  }
}

/** An object has changed in place: so has whatever holds it. */
export function change(evaluator: Evaluator, holder: Node, value: Value, scope: Scope): void {
  bind(evaluator, asField(holder) ?? holder, value, scope, false);
  if (holder.kind !== 'name') return;
  const owner = scope.holderOf(holder.name);
  const field = owner?.aliases?.get(holder.name);
  if (!owner || !field) return;
  // The field may be one of the variable itself, as in `node = node.next`.
  owner.setAlias(holder.name, undefined);
  bind(evaluator, field, value, scope, false);
  owner.setAlias(holder.name, field);
}
