import {
  parse,
  type AndOr,
  type Assignment,
  type Command,
  type Function as Definition,
  type ParsedScript,
  type Redirected,
  type SyntaxNode,
} from 'unbash';
import type { Position } from '../behaviour.js';
import { configure, exportVariable, readVariable } from '../machine/environment.js';
import { runForeign } from '../machine/execute.js';
import type { Machine } from '../machine/machine.js';
import { compare } from '../machine/network.js';
import { signatureOf } from '../machine/signatures.js';
import {
  derived,
  either,
  EMPTY,
  hole,
  HOLES,
  joined,
  known,
  listOf,
  TooComplex,
  UNKNOWN,
  type Value,
} from '../machine/values.js';
import { isProgram, runProgram } from '../programs/index.js';
import type { Source } from '../readers.js';
import { builtinNamed } from './builtins.js';
import { expandArgument, expandWithin, expandWord, type Expander } from './expansion.js';
import { Streams } from './streams.js';

interface ShellFunction {
  readonly body: Definition['body'];
  readonly source: Source;
  state: 'unused' | 'running' | 'used';
  /** Its output for each kind of call that has been followed. */
  readonly results: Map<string, Value>;
}

/** One shell session. Only this folder knows the parser's tree. */
export class Shell implements Expander {
  readonly aliases = new Map<string, string>();
  private readonly variables = new Map<string, Value>();
  private readonly functions = new Map<string, ShellFunction>();
  private source: Source = { text: '', positionAt: () => this.machine.at };
  private input?: Value;
  private broken = false;
  private readonly streams = new Streams(this);

  constructor(readonly machine: Machine) {
    const { args, input } = machine.context.process;
    if (args) this.variables.set('@', listOf(args));
    this.input = input;
  }

  read(source: Source, input = this.input): Value {
    const isOutermost = this.source.text === '';
    const { output, broken } = this.parseAndRun(source, input);
    // An unclosed quote swallows all that follows it, so each line gets a second reading on its own.
    if (broken && source.text.trim().includes('\n')) {
      for (const line of source.text.matchAll(/.+/g)) {
        const positionAt = (): Position => source.positionAt(line.index);
        this.machine.within({ surelyCode: false }, () => this.parseAndRun({ text: line[0], positionAt }));
      }
    }
    if (isOutermost) for (const each of this.functions.values()) if (each.state === 'unused') this.call(each);
    return output;
  }

  variable(name: string): Value {
    const args = this.variables.get('@');
    if (name === '@' || name === '*') return args ?? UNKNOWN;
    if (/^[1-9]\d*$/.test(name)) return args?.items?.[+name - 1] ?? known(hole(`_${name}`));
    if (name === '$') return known(hole('pid'));
    // By convention, only names in capitals come from the environment.
    const isOutside = /^[A-Z][A-Z\d_]+$/.test(name) || this.machine.environment.has(name);
    return (
      this.variables.get(name) ?? (isOutside ? readVariable(this.machine, name) : known(hole(name.replace(/\W/, ''))))
    );
  }

  assign(name: string, value: Value): void {
    this.machine.assign(this.variables, name, value);
  }

  capture(script: ParsedScript | undefined, input = this.input): Value {
    if (!script) return UNKNOWN;
    const { at, folder } = this.machine;
    this.noteErrors(script);
    const source = script.source ? { text: script.source, positionAt: () => at } : this.source;
    const output = this.inSource(source, () => this.sequence(script.commands, input));
    Object.assign(this.machine, { at, folder });
    return output;
  }

  private parseAndRun(source: Source, input?: Value): { output: Value; broken: boolean } {
    const wasBroken = this.broken;
    const script = parse(source.text);
    this.broken = false;
    this.noteErrors(script);
    const output = this.inSource(source, () => this.sequence(script.commands, input));
    const { broken } = this;
    this.broken = wasBroken;
    return { output, broken };
  }

  private noteErrors({ errors = [] }: ParsedScript): void {
    if (errors.some(({ message }) => message.includes('nesting depth'))) throw new TooComplex('nests too deeply');
    this.broken ||= errors.length > 0;
  }

  private inSource(source: Source, work: () => Value): Value {
    const outer = this.source;
    this.source = source;
    try {
      return work();
    } finally {
      this.source = outer;
    }
  }

  private sequence(nodes: readonly (SyntaxNode | undefined)[], input: Value | undefined, optional = false): Value {
    if (nodes.length === 1 && nodes[0] && !optional) return this.run(nodes[0], input);
    const outputs = nodes.map((node) => {
      if (!node) return EMPTY;
      return optional ? this.machine.branch(() => this.run(node, input)) : this.run(node, input);
    });
    return this.machine.join(
      outputs.filter(({ text }) => text !== ''),
      '\n',
    );
  }

  private run(node: SyntaxNode, input: Value | undefined): Value {
    return this.machine.nested(() => this.dispatch(node, input));
  }

  private dispatch(node: SyntaxNode, input: Value | undefined): Value {
    const maybe = (...lists: (SyntaxNode | undefined)[]): Value => this.sequence(lists, input, true);
    switch (node.type) {
      case 'Statement':
        return this.run(node.command, input);
      case 'CompoundList':
        return this.sequence(node.commands, input);
      case 'Command':
        return this.redirected(node, input, (data) => this.command(node, data));
      case 'Redirected':
        return this.redirected(node, input, (data) => this.run(node.command, data));
      case 'Pipeline':
        return node.commands.reduce<Value | undefined>((data, command) => this.run(command, data), input) ?? EMPTY;
      case 'AndOr':
        return this.chain(node, input);
      case 'If':
        this.run(node.clause, input);
        return either([node.then, ...node.elif, node.else].map((branch) => maybe(branch)));
      case 'Elif':
      case 'While':
        this.run(node.clause, input);
        return maybe(node.type === 'Elif' ? node.then : node.body);
      case 'For':
      case 'Select':
        this.assign(node.name.value, either(node.wordlist?.flatMap((word) => expandArgument(this, word)) ?? []));
        return maybe(node.body);
      case 'Case':
        expandWord(this, node.word);
        return either(node.items.map(({ body }) => maybe(body)));
      case 'Function':
        return this.define(node);
      case 'Subshell': {
        const { folder } = this.machine;
        const output = maybe(node.body);
        this.machine.folder = folder;
        return output;
      }
      case 'BraceGroup':
      case 'ArithmeticFor':
      case 'Coproc':
        return this.run(node.body, input);
      default:
        this.machine.at = this.source.positionAt(node.pos);
        compare(this.machine, expandWithin(this, node));
        return EMPTY;
    }
  }

  private chain({ commands, operators }: AndOr, input: Value | undefined): Value {
    const { verified } = this.machine;
    const last = commands.at(-1);
    const isWavedThrough =
      operators.at(-1) === '||' && last?.type === 'Command' && /^(?:true|:)$/.test(last.name?.value ?? '');
    const before = isWavedThrough ? new Set(verified) : verified;
    const outputs = [this.sequence(commands.slice(0, 1), input), this.sequence(commands.slice(1), input, true)];
    // A checksum whose failure changes nothing verifies nothing.
    if (isWavedThrough) for (const url of verified) if (!before.has(url)) verified.delete(url);
    return this.machine.join(
      outputs.filter(({ text }) => text !== ''),
      '\n',
    );
  }

  private redirected(node: Command | Redirected, piped: Value | undefined, work: (input?: Value) => Value): Value {
    const at = (this.machine.at = this.source.positionAt(node.pos));
    if (node.redirects.length === 0) return work(piped);
    const { input = piped, deliver } = this.streams.redirect(node.redirects, this.source);
    const output = work(input);
    this.machine.at = at;
    return deliver(output);
  }

  private command(node: Command, input: Value | undefined): Value {
    const { machine } = this;
    const settings = node.prefix.filter((each) => each.type === 'Assignment');
    for (const setting of settings) {
      const value = this.assigned(setting);
      if (node.name) exportVariable(machine, setting.name, value);
      else this.assign(setting.name, value);
      if (!node.name) configure(machine, setting.name, value);
    }
    // `$(< file)` is a command with nothing but a redirection.
    if (!node.name) return settings.length === 0 && input ? input : EMPTY;
    const words = [node.name, ...node.args].flatMap((word) => {
      if (word.type === 'Word') return expandArgument(this, word);
      const value = this.assigned(word);
      return [{ ...joined([known(`${word.name}=`), value]), items: value.items }];
    });
    const name = node.name.value;
    if (machine.context.typed && !this.functions.has(name) && isProgram(machine, name)) {
      const written = [node.name, ...node.args].map((word) => (word.type === 'Word' ? word.value : word.text));
      machine.commands.push({
        words: written.map((word) => word.replace(HOLES, '<$1>')),
        ...machine.at,
      });
    }
    const output = this.invoke(words, input);
    for (const setting of settings) machine.environment.delete(setting.name);
    return output;
  }

  private invoke([first, ...args]: readonly Value[], input: Value | undefined): Value {
    if (!first) return EMPTY;
    const own = this.functions.get(first.text);
    if (own && own.state !== 'running') return this.call(own, args, input);
    const builtin = builtinNamed(first.text);
    if (builtin) {
      runForeign(this.machine, first.origins);
      return builtin(this, args, input) ?? EMPTY;
    }
    const alias = this.aliases.get(first.text)?.split(' ').map(known);
    return own && !isProgram(this.machine, first.text, false)
      ? derived(listOf(args))
      : runProgram(this.machine, [...(alias ?? [first]), ...args], input);
  }

  private assigned({ name, value, append, index }: Assignment): Value {
    const before = append || index ? this.variables.get(name) : undefined;
    if (value.type === 'Word' && !index) return joined([...(before ? [before] : []), expandWord(this, value)]);
    const items = (value.type === 'Word' ? [value] : value.elements).flatMap((word) => expandArgument(this, word));
    this.machine.spend(before?.items?.length ?? 0);
    return listOf([...(before?.items ?? []), ...items]);
  }

  private define({ name, body }: Definition): Value {
    const replaced = this.functions.get(name.value);
    if (replaced?.state === 'unused') this.call(replaced);
    this.functions.set(name.value, { body, source: this.source, state: 'unused', results: new Map() });
    return EMPTY;
  }

  private call(own: ShellFunction, args?: readonly Value[], input?: Value): Value {
    const { machine } = this;
    const signature = signatureOf(machine, own.body.end - own.body.pos, [...(args ?? []), ...(input ? [input] : [])]);
    const before = signature && own.results.get(signature);
    if (before) return before;
    const { plantings } = machine;
    const outerArgs = this.variables.get('@') ?? UNKNOWN;
    this.variables.set('@', args ? listOf(args) : UNKNOWN);
    own.state = 'running';
    const output = this.machine.within({}, () => this.inSource(own.source, () => this.run(own.body, input)));
    own.state = 'used';
    if (signature && plantings === machine.plantings) own.results.set(signature, output);
    this.variables.set('@', outerArgs);
    return output;
  }
}
