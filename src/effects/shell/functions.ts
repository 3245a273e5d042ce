import { Calls } from '../machine/calls.js';
import type { Machine } from '../machine/machine.js';
import { listOf, UNKNOWN, type Value } from '../machine/values.js';

/** A function of a shell script. It is followed wherever it is called, and once at the end if nothing calls it. */
export class ShellFunction {
  state: 'unused' | 'running' | 'used' = 'unused';
  /** It is defined in a branch, so its name may still be a program's. */
  readonly isOptional: boolean;
  private readonly calls: Calls;

  constructor(
    private readonly machine: Machine,
    size: number,
    private readonly run: (args?: Value, input?: Value) => Value,
  ) {
    this.calls = new Calls(machine, size);
    this.isOptional = machine.isInBranch;
  }

  call(args?: readonly Value[], input?: Value): Value {
    // Shell functions take much of what they work on from global variables, so a new address makes a new call.
    const globals = { ...UNKNOWN, name: `${this.machine.addresses.size} addresses` };
    return this.calls.resultOf([...(args ?? []), input ?? UNKNOWN, globals], () => {
      this.state = 'running';
      const output = this.run(args && listOf(args), input);
      this.state = 'used';
      return output;
    });
  }
}
