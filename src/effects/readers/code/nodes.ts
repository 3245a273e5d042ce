import { type NameTest } from '../../model/options.js';

/** Python and JavaScript, reduced to the few forms that move a value. `at` is an offset in the source. */
export type Node =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'name'; readonly name: string; readonly at: number }
  | { readonly kind: 'member'; readonly object: Node; readonly key: Node; readonly at: number }
  | { readonly kind: 'call'; readonly callee: Node; readonly args: readonly Node[]; readonly at: number }
  | { readonly kind: 'import'; readonly module: string; readonly at: number }
  | { readonly kind: 'operation'; readonly operator: string; readonly parts: readonly Node[] }
  /** A keyword argument, or an entry of a record. */
  | { readonly kind: 'pair'; readonly key: Node; readonly value: Node; readonly at: number }
  | { readonly kind: 'assign'; readonly target: Node; readonly value: Node; readonly declares: boolean }
  | { readonly kind: 'function'; readonly parameters: readonly Node[]; readonly body: Node; readonly size: number }
  /** A branch with its condition. `option` names the command-line option or the variable that the condition asks for. */
  | {
      readonly kind: 'when';
      readonly test: Node;
      readonly body: Node;
      readonly option?: string;
      readonly picks?: NameTest;
    }
  | { readonly kind: Wrapper; readonly value: Node }
  | { readonly kind: Group; readonly parts: readonly Node[] };

/** `element` is any one item of its value; `global` and `import-all` are Python's `global x` and `import *`. */
type Wrapper = 'spread' | 'element' | 'return' | 'branch' | 'scope' | 'class' | 'global' | 'import-all';

/** A `sequence` has the value of its last part; a `mix` is computed from all of them. */
type Group = 'sequence' | 'mix' | 'either' | 'template' | 'list' | 'record';

export type NodeOf<Kind> = Extract<Node, { kind: Kind }>;

export const NOTHING: Node = { kind: 'mix', parts: [] };

export const text = (value: string): Node => ({ kind: 'text', text: value });
export const wrap = (kind: Wrapper, value: Node): Node => ({ kind, value });
export const group = (kind: Group, parts: readonly Node[]): Node => ({ kind, parts });
export const member = (object: Node, key: string, at: number): Node => ({ kind: 'member', object, key: text(key), at });
export const assign = (target: Node, value: Node, declares = true): Node => ({
  kind: 'assign',
  target,
  value,
  declares,
});
export const operation = (operator: string, parts: readonly Node[]): Node => ({ kind: 'operation', operator, parts });

/** A class is given what it extends under the name `super`. */
export const classOf = (base: Node, body: Node): Node =>
  wrap('class', group('sequence', [assign({ kind: 'name', name: 'super', at: 0 }, base), body]));

/** In a pattern or a list of parameters, an assignment gives a default. */
export const withDefault = (target: Node, fallback: Node): Node => assign(target, fallback);

/** `a.b`, `a.get("b")` or `a.setdefault("b")` as a field of a variable, if the node is one. */
export function asField(node: Node): Node | undefined {
  if (node.kind === 'member') return node.object.kind === 'name' || asField(node.object) ? node : undefined;
  if (node.kind !== 'call' || node.callee.kind !== 'member' || !node.args[0]) return undefined;
  const { object, key } = node.callee;
  const isLookUp = key.kind === 'text' && /^(?:get|setdefault)$/.test(key.text) && node.args[0].kind === 'text';
  return isLookUp ? asField({ kind: 'member', object, key: node.args[0], at: node.at }) : undefined;
}
