import type { LibraryAttribute, LibraryCall } from '../../../knowledge/libraries/library-call.js';
import type { CallAllowance } from '../../model/calls.js';
import type { Machine } from '../../model/machine.js';
import { derived, listOf, UNKNOWN, type Value } from '../../model/values.js';
import type { Grammar } from './grammars.js';
import type { Form } from './lowering.js';
import type { Node } from './nodes.js';
import type { Scope } from './scope.js';

/** All that is particular to one language. */
export interface Dialect {
  readonly grammar: Grammar;
  readonly forms: ReadonlyMap<string, Form>;
  readonly calls: ReadonlyMap<string, LibraryCall>;
  readonly attributes: ReadonlyMap<string, LibraryAttribute>;
  readonly localModules: readonly string[];
  /** The files that a module's name may stand for. */
  readonly filesOf: (module: string) => string[];
}

/** What functions, modules and library calls need from the interpreter. */
export interface Evaluator {
  readonly machine: Machine;
  readonly dialect: Dialect;
  /** The file that the code stands in. */
  readonly path: string;
  readonly printed: Value[];
  /** The defaults of the command-line options that the code has declared. */
  readonly options: Map<string, Value>;
  /** The functions that wait for each event, by its name. */
  readonly listeners: Map<string, Value>;
  /** The outside address to which the code has its log sent. */
  logsTo?: Value;
  /** Set in a bundled or minified library. */
  readonly allowance?: CallAllowance;
  evaluate(node: Node, scope: Scope): Value;
  /** Goes to an offset in the code. */
  moveTo(offset: number): void;
  memberOf(object: Value, key: Value): Value;
}

/** A call as it was written. */
export interface Arguments {
  readonly receiver?: Value;
  readonly method: string;
  readonly args: readonly Value[];
  readonly named: ReadonlyMap<string, Value>;
  /** Replaces the receiver, for a method that changes it. */
  readonly update: (receiver: Value) => void;
}

export interface Call extends Arguments {
  readonly machine: Machine;
  readonly evaluator: Evaluator;
  /** The function's name in its library. */
  readonly name: string;
}

/** Acts out one meaning of the library tables. `subject` is the argument that the row points at. */
export type Handler = (call: Call, subject: Value, row: LibraryCall) => Value | void;

/** A keyword argument, or a field of an options object. */
export function option({ named, args }: Arguments, ...names: readonly string[]): Value | undefined {
  const records = [named, ...args.slice(0, 5).map(({ fields }) => fields)];
  return records.flatMap((fields) => names.flatMap((name) => fields?.get(name) ?? []))[0];
}

export const first = (call: Arguments, ...names: string[]): Value => call.args[0] ?? option(call, ...names) ?? UNKNOWN;
export const second = (call: Arguments, ...names: string[]): Value => call.args[1] ?? option(call, ...names) ?? UNKNOWN;
export const everything = ({ args, named }: Arguments): Value =>
  derived(listOf(named.size > 0 ? [...args, ...named.values()] : args));
