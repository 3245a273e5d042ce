import { nameOf } from '../../../tree/paths.js';
import { CallAllowance } from '../../model/calls.js';
import { picked } from '../../model/environment.js';
import type { Machine } from '../../model/machine.js';
import { type NameTest } from '../../model/options.js';
import { sift } from '../../model/remote.js';
import type { Snippet } from '../../model/snippet.js';
import { derived, either, EMPTY, hasHole, known, listOf, mapText, UNKNOWN, type Value } from '../../model/values.js';
import { bind, change } from './binding.js';
import type { Dialect, Evaluator } from './call.js';
import { callValue, noteSetting } from './calls.js';
import { defineClass } from './classes.js';
import { defineFunction, filledIn } from './functions.js';
import { METHODS } from './methods.js';
import { importModule, isLibraryName, libraryValue } from './modules.js';
import { asField, type Node, type NodeOf } from './nodes.js';
import { dataOf, elementOf, isEnvironment, namesVariable, PICKS_VARIABLES, propertyOf, recordOf } from './objects.js';
import { operate } from './operators.js';
import type { Scope } from './scope.js';

/** Follows values through one piece of Python or JavaScript: every branch once, and every loop once. */
export class Interpreter implements Evaluator {
  readonly printed: Value[] = [];
  readonly options = new Map<string, Value>();
  readonly listeners = new Map<string, Value>();
  readonly path: string;
  readonly allowance?: CallAllowance;

  constructor(
    readonly machine: Machine,
    private readonly snippet: Snippet,
    readonly dialect: Dialect,
  ) {
    this.path = snippet.positionAt(0).path;
    if (machine.coverage.isGenerated(this.path)) this.allowance = new CallAllowance();
  }

  evaluate(node: Node, scope: Scope): Value {
    if (node.kind === 'text') return this.machine.literal(node.text);
    if (node.kind === 'name') return this.lookUp(node, scope);
    return this.machine.budget.nested(() => this.compound(node, scope));
  }

  memberOf(object: Value, key: Value): Value {
    const isAnswer = key.text === 'response' && object.taints.length === 0 && !object.members && !object.fields;
    if (isAnswer) return derived(this.machine.lastAnswer);
    const isLibrary = object.name && !namesVariable(object, key) && !hasHole(key.text) && !object.fields?.has(key.text);
    if (!isLibrary || object.members?.has(key.text)) return propertyOf(this.machine, object, key);
    return libraryValue(this, `${object.name}.${key.text}`, object);
  }

  moveTo(offset: number): void {
    this.machine.moveTo(this.snippet.positionAt(offset));
  }

  private compound(node: Exclude<Node, { kind: 'text' | 'name' }>, scope: Scope): Value {
    const { machine } = this;
    const each = (parts: readonly Node[]): Value[] => parts.map((part) => this.evaluate(part, scope));
    switch (node.kind) {
      case 'sequence':
        return each(node.parts).at(-1) ?? UNKNOWN;
      case 'mix':
        return derived(listOf(each(node.parts)));
      case 'either':
        return either(each(node.parts));
      case 'template':
        return this.machine.join(each(node.parts));
      case 'list':
      case 'record': {
        const { args, named, spread } = this.gather(node.parts, scope);
        return node.kind === 'list' ? listOf(args) : recordOf(named, spread);
      }
      case 'operation':
        return operate(
          machine,
          node.operator,
          node.operator === '==' ? node.parts.map((part) => this.compared(part, scope)) : each(node.parts),
        );
      case 'member': {
        const [object, key] = [this.evaluate(node.object, scope), this.evaluate(node.key, scope)];
        if (object.name ?? object.taints.length) this.moveTo(node.at);
        return this.memberOf(object, key);
      }
      case 'call':
        return this.call(node, scope);
      case 'import':
        this.moveTo(node.at);
        return importModule(this, node.module);
      case 'assign': {
        const value = this.evaluate(node.value, scope);
        bind(this, node.target, value, scope, node.declares);
        if (node.value.kind === 'element') scope.loopTarget = node.target;
        if (node.target.kind === 'name')
          scope.holderOf(node.target.name)?.setAlias(node.target.name, asField(node.value));
        return value;
      }
      case 'function':
        return defineFunction(this, node, scope);
      case 'class':
        return defineClass(this, node.value, scope);
      case 'branch':
        return machine.branches.maybe(() => this.evaluate(node.value, scope));
      case 'when':
        return this.when(node, scope);
      case 'scope':
        return this.evaluate(node.value, scope.inner());
      case 'element':
        return elementOf(this.evaluate(node.value, scope));
      case 'return':
        scope.results.push(this.evaluate(node.value, scope));
        return UNKNOWN;
      case 'global':
        if (node.value.kind === 'name') (scope.outerNames ??= new Set()).add(node.value.name);
        return UNKNOWN;
      case 'import-all':
        scope.root.opened.push(this.evaluate(node.value, scope));
        return UNKNOWN;
      case 'pair':
        return this.evaluate(node.value, scope);
      case 'spread':
        return dataOf(this.evaluate(node.value, scope));
    }
  }

  /** To compare something with a library's constant, such as `ssl.CERT_NONE`, is not to use that. */
  private compared(node: Node, scope: Scope): Value {
    if (node.kind !== 'member') return this.evaluate(node, scope);
    const [object, key] = [this.evaluate(node.object, scope), this.evaluate(node.key, scope)];
    this.moveTo(node.at);
    return propertyOf(this.machine, object, key);
  }

  private when({ test, body, option, picks }: NodeOf<'when'>, scope: Scope): Value {
    const { machine } = this;
    const condition = this.evaluate(test, scope);
    if (test.kind === 'member') sift(machine, [condition]);
    const isOptional = option && !(test.kind === 'name' && condition.text === 'true' && !condition.others);
    const follow = (): Value => {
      // A name has passed the test, so the variables of the loop over the environment hold one of the few.
      if (condition === PICKS_VARIABLES)
        for (const [name, holder] of scope.loopVariables())
          machine.assign(holder, name, picked(holder.get(name) ?? UNKNOWN));
      return isOptional ? machine.within({ option }, () => this.evaluate(body, scope)) : this.evaluate(body, scope);
    };
    return machine.branches.maybe(picks ? () => this.narrowed(picks, scope, follow) : follow);
  }

  /** A file that has passed a test of its name has that name, but only inside the branch. */
  private narrowed({ variable, names }: NameTest, scope: Scope, follow: () => Value): Value {
    const variables = scope.holderOf(variable)?.variables;
    const old = variables?.get(variable);
    if (!variables || !old || old.members || !(hasHole(nameOf(old.text)) || old.text.endsWith('*'))) return follow();
    const inFolder = (name: string): Value => mapText(old, (text) => text.replace(/[^/]*$/, name));
    variables.set(variable, either(names.map(inFolder)));
    const result = follow();
    variables.set(variable, old);
    return result;
  }

  private lookUp({ name, at }: NodeOf<'name'>, scope: Scope): Value {
    const own = scope.holderOf(name)?.variables.get(name);
    if (own) return own;
    this.moveTo(at);
    const { opened } = scope.root;
    this.machine.budget.spend(1 + opened.length);
    const module = opened.find(
      (each) => each.members?.has(name) || isLibraryName(this.dialect, `${each.name}.${name}`),
    );
    return module
      ? this.memberOf(module, known(name))
      : hasHole(name)
        ? this.machine.literal(name)
        : libraryValue(this, name);
  }

  /** The arguments of a call, or the entries of a list or a record. */
  private gather(parts: readonly Node[], scope: Scope): { args: Value[]; named: Map<string, Value>; spread: Value[] } {
    const gathered = { args: [] as Value[], named: new Map<string, Value>(), spread: [] as Value[] };
    for (const part of parts) {
      const value = this.evaluate(part, scope);
      if (part.kind === 'pair') {
        const key = this.evaluate(part.key, scope).text;
        this.moveTo(part.at);
        noteSetting(this.machine, key, value);
        gathered.named.set(
          key,
          gathered.named.has(key) && hasHole(key) ? derived(gathered.named.get(key), value) : value,
        );
      } else if (part.kind === 'spread') {
        this.machine.budget.spend((value.fields?.size ?? 0) + (value.items?.length ?? 0));
        gathered.spread.push(value);
        for (const [key, field] of value.fields ?? []) gathered.named.set(key, field);
        for (const item of value.items ?? [derived(value)]) gathered.args.push(item);
      } else gathered.args.push(value);
    }
    return gathered;
  }

  private call({ callee, args: given, at }: NodeOf<'call'>, scope: Scope): Value {
    const receiver = callee.kind === 'member' ? this.evaluate(callee.object, scope) : undefined;
    const key = callee.kind === 'member' ? this.evaluate(callee.key, scope) : EMPTY;
    if (receiver?.name) this.moveTo(at);
    const target = receiver ? this.methodOf(receiver, key) : this.evaluate(callee, scope);
    const { args, named } = this.gather(given, scope);
    this.moveTo(at);
    const update = (changed: Value): void => {
      if (callee.kind === 'member') change(this, callee.object, changed, scope);
    };
    const result = callValue(this, target, { receiver, method: key.text, args, named, update });
    if (target.name === 'Object.assign' && given[0]?.kind === 'name' && !args[0]?.name && !args[0]?.call)
      change(this, given[0], result, scope);
    for (const [index, node] of target.call ? given.entries() : []) {
      const filled = filledIn.get(args[index] ?? UNKNOWN);
      if (filled) change(this, node, filled, scope);
    }
    return result;
  }

  /** The methods of the environment and of a list are not among their entries. */
  private methodOf(receiver: Value, key: Value): Value {
    const isListMethod =
      receiver.items && !receiver.name && !receiver.fields && !receiver.members && METHODS.has(key.text);
    return isListMethod || isEnvironment(receiver) ? UNKNOWN : this.memberOf(receiver, key);
  }
}
