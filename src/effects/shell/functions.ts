import type { Machine } from '../machine/machine.js';
import { signatureOf } from '../machine/signatures.js';
import { listOf, type Value } from '../machine/values.js';

/** A function of a shell script. It is followed wherever it is called, and once at the end if nothing calls it. */
export class ShellFunction {
  state: 'unused' | 'running' | 'used' = 'unused';
  /** Its output for each kind of call that has been followed. */
  private readonly results = new Map<string, Value>();

  constructor(
    private readonly machine: Machine,
    private readonly size: number,
    private readonly run: (args?: Value, input?: Value) => Value,
  ) {}

  call(args?: readonly Value[], input?: Value): Value {
    const { machine } = this;
    const given = signatureOf(machine, this.size, [...(args ?? []), ...(input ? [input] : [])]);
    // Shell functions take much of what they work on from global variables.
    const signature = given && `${given} ${machine.addresses.size}`;
    const before = signature && this.results.get(signature);
    if (before) return before;
    const { plantings } = machine;
    this.state = 'running';
    const output = machine.within({}, () => this.run(args && listOf(args), input));
    this.state = 'used';
    if (signature && plantings === machine.plantings) this.results.set(signature, output);
    return output;
  }
}
