import { taintsOf } from './taints.js';
import { hasHole, HOLE, hole, HOLES, known, type Value } from './values.js';

/** Where the holes in texts came from, so that a value is recognised when it comes back as a path or within code. */
export class Holes {
  private readonly numbered: Pick<Value, 'taints'>[] = [];
  private readonly named = new Map<string, Value>();

  /** The value with a number of its own in each hole that has no label. */
  identified(value: Value): Value {
    if (!value.text.includes(HOLE) && !value.others?.some((text) => text.includes(HOLE))) return value;
    const label = this.add(value);
    const labelled = (text: string): string => (text === HOLE ? label : text.replaceAll(HOLE, label));
    return { ...value, text: labelled(value.text), others: value.others?.map(labelled) };
  }

  /** A new hole. */
  add({ taints }: Value): string {
    return hole(this.numbered.push({ taints }));
  }

  /** Gives a variable's hole its taints. */
  remember(name: string, value: Value): void {
    this.named.set(name, value);
  }

  /** Text from source code, which holds holes when another language put that code together. */
  literal(text: string): Value {
    if (!hasHole(text)) return known(text);
    const values = [...text.matchAll(HOLES)].map(
      ([, label = '']) => this.numbered[+label - 1] ?? this.named.get(label),
    );
    return { text, taints: taintsOf(values) };
  }
}

/** A hole's number means nothing on another machine. */
export const withoutNumbers = (text: string): string =>
  text.replace(HOLES, (hole, label: string) => (/^\d/.test(label) ? HOLE : hole));
