import type { AndOr, Case, Command, Function as Definition, ParsedScript, Redirected, SyntaxNode } from 'unbash';
import type { Position } from '../../behaviour.js';
import { readVariable } from '../../model/environment.js';
import { outputTooLong } from '../../model/growth.js';
import type { Machine } from '../../model/machine.js';
import { compare } from '../../model/network.js';
import { sift } from '../../model/remote.js';
import { optionTestedIn } from '../../model/options.js';
import { embedded, type Snippet } from '../../model/snippet.js';
import { FIRST_ARGUMENT, onlyFor } from '../../model/subcommands.js';
import {
  either,
  EMPTY,
  hasHole,
  hole,
  known,
  listOf,
  textsOf,
  TooComplex,
  UNKNOWN,
  type Value,
} from '../../model/values.js';
import { runCommand } from './command.js';
import { expandArgument, expandWithin, expandWord } from './expansion.js';
import { fromFish } from './fish.js';
import { isForkBomb, ShellFunction } from './functions.js';
import { piecesOf } from './pieces.js';
import type { Session } from './session.js';
import { Streams } from './streams.js';

/** What is printed before `exit 1` is a complaint, not a result. */
const fails = (node: SyntaxNode | undefined): boolean =>
  node?.type === 'Command' &&
  /^(?:exit|return)$/.test(node.name?.value ?? '') &&
  /^[1-9]/.test(node.args[0]?.text ?? '');

/** One shell session. Only this folder knows the parser's tree. */
export class Shell implements Session {
  readonly aliases = new Map<string, string>();
  readonly variables = new Map<string, Value>();
  readonly functions = new Map<string, ShellFunction>();
  private snippet: Snippet = { text: '', positionAt: () => this.machine.at };
  private input?: Value;
  private broken = false;
  private readonly streams = new Streams(this);

  constructor(readonly machine: Machine) {
    const { args, input } = machine.context.process;
    if (args) this.variables.set('@', listOf(args));
    this.input = input;
  }

  read(snippet: Snippet, input = this.input): Value {
    const isOutermost = this.snippet.text === '';
    const { output, broken } = this.parseAndRun(snippet, input);
    const fish = broken && fromFish(snippet.text);
    if (fish)
      this.machine.within({ surelyCode: false }, () => this.parseAndRun(embedded(fish, snippet.positionAt(0)), input));
    // An unclosed quote swallows all that follows it, so each line gets a second reading on its own.
    if (broken && snippet.text.trim().includes('\n')) {
      for (const line of snippet.text.matchAll(/.+/g)) {
        const positionAt = (): Position => snippet.positionAt(line.index);
        this.machine.within({ surelyCode: false }, () => this.parseAndRun({ text: line[0], positionAt }));
      }
    }
    if (isOutermost) for (const each of this.functions.values()) if (each.state === 'unused') each.call();
    return output;
  }

  variable(name: string): Value {
    const args = this.variables.get('@');
    if (name === '@' || name === '*') return args ?? known(FIRST_ARGUMENT);
    if (/^[1-9]\d*$/.test(name)) return args?.items?.[+name - 1] ?? known(hole(`_${name}`));
    if (name === '$') return known(hole('pid'));
    // By convention, only names in capitals come from the environment.
    const isOutside = /^[A-Z][A-Z\d_]+$/.test(name) || !!this.machine.environment.get(name);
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
    const snippet = script.source ? { text: script.source, positionAt: () => at } : this.snippet;
    const output = this.inSource(snippet, () => this.sequence(script.commands, input));
    this.machine.moveTo(at);
    this.machine.changeFolder(folder);
    return output;
  }

  private parseAndRun(snippet: Snippet, input?: Value): { output: Value; broken: boolean } {
    const wasBroken = this.broken;
    const outputs: Value[] = [];
    this.broken = false;
    for (const { script, snippet: piece } of piecesOf(snippet)) {
      this.noteErrors(script);
      outputs.push(this.inSource(piece, () => this.sequence(script.commands, input)));
    }
    const output = outputs.length === 1 && outputs[0] ? outputs[0] : this.printed(outputs);
    const { broken } = this;
    this.broken = wasBroken;
    return { output, broken };
  }

  private noteErrors({ errors = [] }: ParsedScript): void {
    if (errors.some(({ message }) => message.includes('nesting depth'))) throw new TooComplex('nests too deeply');
    this.broken ||= errors.length > 0;
  }

  private inSource(snippet: Snippet, work: () => Value): Value {
    const outer = this.snippet;
    this.snippet = snippet;
    try {
      return work();
    } finally {
      this.snippet = outer;
    }
  }

  private sequence(nodes: readonly (SyntaxNode | undefined)[], input: Value | undefined, optional = false): Value {
    if (nodes.length === 1 && nodes[0] && !optional) return this.run(nodes[0], input);
    const outputs = nodes.map((node) => {
      if (!node) return EMPTY;
      return optional ? this.machine.branches.maybe(() => this.run(node, input)) : this.run(node, input);
    });
    return this.printed(outputs);
  }

  private printed(outputs: readonly Value[]): Value {
    const lines = outputs.filter(({ text }) => text !== '');
    return outputTooLong(lines) ?? this.machine.join(lines, '\n');
  }

  private run(node: SyntaxNode, input: Value | undefined): Value {
    return this.machine.budget.nested(() => this.dispatch(node, input));
  }

  private dispatch(node: SyntaxNode, input: Value | undefined): Value {
    const maybe = (...lists: (SyntaxNode | undefined)[]): Value => this.sequence(lists, input, true);
    switch (node.type) {
      case 'Statement':
        return this.run(node.command, input);
      case 'CompoundList': {
        const output = this.sequence(node.commands, input);
        return fails(node.commands.at(-1)?.command) && output.taints.length === 0 ? EMPTY : output;
      }
      case 'Command':
        return this.redirected(node, input, (data) => runCommand(this, node, data));
      case 'Redirected':
        return this.redirected(node, input, (data) => this.run(node.command, data));
      case 'Pipeline':
        return node.commands.reduce<Value | undefined>((data, command) => this.run(command, data), input) ?? EMPTY;
      case 'AndOr':
        return this.chain(node, input);
      case 'If':
        this.run(node.clause, input);
        return either([
          this.underCondition(node.clause, () => maybe(node.then)),
          ...[...node.elif, node.else].map((branch) => maybe(branch)),
        ]);
      case 'Elif':
      case 'While':
        this.run(node.clause, input);
        return maybe(node.type === 'Elif' ? node.then : node.body);
      case 'For':
      case 'Select': {
        const words = node.wordlist?.flatMap((word) => expandArgument(this, word)) ?? [];
        this.assign(node.name.value, either(words.length > 0 ? words : (this.variable('@').items ?? [])));
        return maybe(node.body);
      }
      case 'Case':
        return this.choose(node, input);
      case 'Function':
        return this.define(node);
      case 'Subshell': {
        const { folder } = this.machine;
        const output = maybe(node.body);
        this.machine.changeFolder(folder);
        return output;
      }
      case 'BraceGroup':
      case 'ArithmeticFor':
      case 'Coproc':
        return this.run(node.body, input);
      default:
        this.machine.moveTo(this.snippet.positionAt(node.pos));
        compare(this.machine, expandWithin(this, node));
        return EMPTY;
    }
  }

  private underCondition({ pos, end }: SyntaxNode, work: () => Value): Value {
    const option = optionTestedIn(this.snippet.text.slice(pos, end));
    // A variable that the script has set itself is not the user's choice.
    const isChosen =
      option && textsOf(this.variables.get(option) ?? UNKNOWN).some((text) => !/^(?:1|true|yes)$/.test(text));
    return isChosen ? this.machine.within({ option }, work) : work();
  }

  /** Every branch of a `case` is read, but what one prints is not put down to a call that asks for another. */
  private choose({ word, items }: Case, input: Value | undefined): Value {
    const tested = expandWord(this, word);
    if (items.some(({ pattern }) => pattern.some(({ value }) => value !== '*'))) sift(this.machine, [tested]);
    const subject = textsOf(tested);
    const fallsThrough = items.some(({ terminator }) => terminator?.endsWith('&'));
    const outputs = items.map(({ pattern, body }) => {
      const output = this.sequence([body], input, true);
      const words = pattern.map(({ value }) => value);
      const isExact = !fallsThrough && words.every((each) => /^[\w:.-]+$/.test(each));
      if (!isExact || subject.some((text) => words.includes(text))) return output;
      if (subject.includes(FIRST_ARGUMENT)) return onlyFor(words, output);
      return subject.some(hasHole) ? output : EMPTY;
    });
    return either(outputs);
  }

  private chain({ commands, operators }: AndOr, input: Value | undefined): Value {
    const last = commands.at(-1);
    const isWavedThrough =
      operators.at(-1) === '||' && last?.type === 'Command' && /^(?:true|:)$/.test(last.name?.value ?? '');
    const run = (): Value =>
      this.printed([this.sequence(commands.slice(0, 1), input), this.sequence(commands.slice(1), input, true)]);
    return isWavedThrough ? this.machine.checksums.ignoring(run) : run();
  }

  private redirected(node: Command | Redirected, piped: Value | undefined, work: (input?: Value) => Value): Value {
    const at = this.snippet.positionAt(node.pos);
    this.machine.moveTo(at);
    if (node.redirects.length === 0) return work(piped);
    const { input = piped, deliver } = this.streams.redirect(node.redirects, this.snippet);
    const output = work(input);
    this.machine.moveTo(at);
    return deliver(output);
  }

  private define(definition: Definition): Value {
    const { name, body } = definition;
    const { snippet, variables } = this;
    if (isForkBomb(definition)) {
      this.machine.moveTo(snippet.positionAt(definition.pos));
      this.machine.emit({ kind: 'fork-bomb' });
    }
    const replaced = this.functions.get(name.value);
    if (replaced?.state === 'unused') replaced.call();
    const run = (args = UNKNOWN, input?: Value): Value => {
      const outerArgs = variables.get('@') ?? UNKNOWN;
      variables.set('@', args);
      const output = this.inSource(snippet, () => this.run(body, input));
      variables.set('@', outerArgs);
      return output;
    };
    this.functions.set(name.value, new ShellFunction(this.machine, body.end - body.pos, run));
    return EMPTY;
  }
}
