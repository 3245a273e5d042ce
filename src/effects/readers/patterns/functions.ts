import { hasScheme } from '../../../knowledge/urls.js';
import { taintsOf } from '../../model/taints.js';
import { beyondArguments, type Argument } from '../../model/unknown-sinks.js';
import { derived, listOf, type Value } from '../../model/values.js';
import type { Operands } from './operands.js';

const DEFINITION = /^(?:def|func|function|sub) (?:\([^)]{0,80}\) )?(?:self\.)?([\w-]{1,80}) ?(?:\(([^)]{0,500})\))?/i;
const TYPE_OR_DEFAULT = /\[[^\]]{0,200}\]|=[^,]{0,200}/g;
const CALL = /(?<![\w$.-])(?!(?:if|unless|go|defer|await|try) |\w+ :?= )[A-Za-z_][\w-]{0,80}(?=[( ])/;
const METHOD = /^(?:[\w, ]{1,80} :?= )?@?\w{1,80}\.(\w{1,80})\(/;
const LAST_STAGE = /\| ?(\w{1,40}-\w{1,40})$/;

/**
 * A script's own functions. Patterns cannot step into a call, so the tainted arguments and results of one reading are
 * kept, and given to the parameters and the callers in the next.
 */
export class Functions {
  private readonly defined = new Set<string>();
  private readonly calls = new Map<string, readonly Argument[]>();
  private readonly results = new Map<string, Value>();
  /** The function that is being read. */
  current = '';
  private learnt = 0;

  /** It grows whenever another reading could find more. */
  get knownCount(): number {
    return this.learnt + [...this.defined].filter((name) => this.calls.has(name)).length;
  }

  /** Whether the statement starts a function. */
  enter(statement: string, operands: Operands): boolean {
    const [, name, parameters = ''] = DEFINITION.exec(statement) ?? [];
    if (!name || /^def \w+ =/.test(statement)) return false;
    this.defined.add((this.current = name));
    this.bind(parameters, operands);
    return true;
  }

  /** Gives the parameters of the function that is being read what its callers pass, by name or by position. */
  bind(parameters: string, operands: Operands): void {
    const args = this.calls.get(this.current) ?? [];
    for (const [index, parameter] of parameters.replace(TYPE_OR_DEFAULT, '').split(',').entries()) {
      const name = /\w+/.exec(parameter)?.[0];
      const given = args.find(([label]) => label.toLowerCase() === name?.toLowerCase()) ?? args[index];
      if (name && given) operands.set(name, given[1]);
    }
  }

  /** Notes what a statement passes or returns, and adds to its data the results of the functions that it calls. */
  follow(code: string, args: readonly Argument[], data: Value): Value {
    const results = [...code.matchAll(/[\w-]+/g)].flatMap(([word]) => this.results.get(word) ?? []);
    const value = results.length > 0 ? derived(data, listOf(results)) : data;
    const outermost = CALL.exec(code)?.[0];
    if (value.taints.length > 0 && outermost === 'return' && !this.results.has(this.current)) {
      this.results.set(this.current, derived(value));
      this.learnt++;
    }
    // What is read inside the call's brackets belongs to the argument that names the file.
    const read = beyondArguments(value, args);
    const passed = args.map(([label, arg]): Argument => [
      label,
      hasScheme(arg.text) ? arg : { ...arg, taints: taintsOf([arg, read]) },
    ]);
    const matters = value.taints.length > 0 || args.some(([, arg]) => hasScheme(arg.text));
    const method = METHOD.exec(code)?.[1]?.replace(/^new$/, 'initialize');
    if (passed.length === 0) passed.push(['', read]);
    for (const name of [outermost, method]) if (name && matters) this.calls.set(name, passed);
    const piped = value.taints.length > 0 && LAST_STAGE.exec(code)?.[1];
    if (piped) this.calls.set(piped, [['', derived(value)]]);
    return value;
  }
}
