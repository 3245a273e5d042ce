import { optionTestedIn, privateNamesTestedIn } from '../../model/options.js';
import type { Syntax } from './grammars.js';
import { group, NOTHING, operation, type Node } from './nodes.js';

/** How one type of syntax node becomes a `Node`. */
export type Form = (node: Syntax, lowering: Lowering) => Node;

export class Lowering {
  constructor(
    private readonly code: string,
    private readonly forms: ReadonlyMap<string, Form>,
  ) {}

  /** Syntax without a form of its own is still searched for the calls in it. */
  lower = (node: Syntax | undefined): Node => {
    if (!node) return NOTHING;
    const form = this.forms.get(node.type);
    if (form) return form(node, this);
    return node.children.length === 1 ? this.lower(node.children[0]) : group('mix', this.children(node));
  };

  children(node: Syntax | undefined): Node[] {
    return node?.children.map(this.lower) ?? [];
  }

  field(node: Syntax, name: string): Node {
    return this.lower(childOf(node, name));
  }

  textOf(node: Syntax | undefined): string {
    return node ? this.code.slice(node.start, node.end) : '';
  }

  when(test: Syntax | undefined, body: Node): Node {
    const condition = this.textOf(test);
    return {
      kind: 'when',
      test: this.lower(test),
      body,
      option: optionTestedIn(condition),
      picks: privateNamesTestedIn(condition),
    };
  }

  /** `if`, with whatever follows its first branch. */
  conditional(node: Syntax): Node {
    const option = optionTestedIn(`not ${this.textOf(node.children[0])}`);
    const others = node.children
      .slice(2)
      .map((part): Node => ({ kind: 'when', test: NOTHING, body: this.lower(part), option }));
    return group('sequence', [this.when(node.children[0], this.lower(node.children[1])), ...others]);
  }

  /** An operator is not a named node: it is what stands between the two sides. */
  binary(node: Syntax): Node {
    const [left, right] = [node.children[0], node.children.at(-1)];
    const between = this.code.slice(left?.end, right?.start).replace(/(?:#|\/\/ ).*|[\s\\]/g, '');
    if (between === '&&') return this.when(left, this.lower(right));
    return operation(/^[=!]=/.test(between) ? '==' : between.replace(/=$/, ''), this.children(node));
  }
}

export const childOf = (node: Syntax, name: string): Syntax | undefined =>
  node.children.find(({ field }) => field === name);
