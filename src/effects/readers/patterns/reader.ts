import type { Language } from '../../../knowledge/languages.js';
import { anyOf } from '../../../knowledge/tables.js';
import { isPrivate } from '../../behaviour.js';
import { isNotable } from '../../model/calls.js';
import { exportVariable } from '../../model/environment.js';
import type { Machine } from '../../model/machine.js';
import { embedded, type Snippet } from '../../model/snippet.js';
import { derived, either, UNKNOWN, without, type Value } from '../../model/values.js';
import { commandsIn } from '../markdown/commands.js';
import { Shell } from '../shell/shell.js';
import { Expressions } from './expressions.js';
import { Functions } from './functions.js';
import { Operands } from './operands.js';
import { statementsIn, type Statement } from './statements.js';

const DECLARER =
  /(?:(?:if(?= [\w, ]{1,80} :=)|my|our|local|va[rl]|let(?: mut)?|const|def|set|Set|SET|<\?php|(?:final )?(?:string|byte\[\]|[A-Z][\w.<>]{1,60}))\s+"?)?(?:\[[\w.]+(?:\[\])?\] ?)?/;
const TARGET =
  /[$@%]?(env:|ENV[[{]["']?)?(\w+)((?:[.[{]|["']?[\]}])[^=\s]{0,80})?(?:, ?\w+|(?<=^var \w{1,60}) [\w.*[\]]{1,60})?/;
const ASSIGNMENT = new RegExp(String.raw`^${DECLARER.source}${TARGET.source}(?:\s*(?:[.+:]?=|<-)(?![=~>])| to )`);
const IN_STRING_OR_COMMENT = /(?:["'`#]|\/\/|^ *\*).*$/;
const VARIABLE_SCOPE = /\$(?:script|global|using):/gi;

const MOST_READINGS = 3;
const MOST_FIELDS = 50;
const STARTS_FUNCTION = /\bfunction\b|=>|^(?!if|for|while|switch)[\w ]{1,80}\([^()]{0,200}\) ?\{/;
const TABLE = /^(?:\[\w+\])?@\{(.*)\}$/;
/** Other ways to give a variable a value: Perl's `open`, and the loops of PowerShell, Go, PHP, Perl and Ruby. */
const BINDS = anyOf([
  /^open\W{1,2}(?:my )?\$?(\w+) ?,/,
  /^foreach ?\(\$(\w+) in /,
  /^for \w+, (\w+) := range /,
  /^foreach ?\(.{1,2000} as (?:\$\w+ => )?\$(\w+)\)/,
  /^for(?:each)? (?:my )?\$?(\w+) (?:\(|in )/,
]);
/** A Ruby block, whose parameter takes each item of what stands before it. */
const BLOCK = /(?:\bdo|\{) ?\|(\w+)[,|]/;
const LOOP_HEAD =
  /^foreach ?\(\$\w+ in |^for \w+, \w+ := range |^for(?:each)? (?:my )?\$?\w+ (?:in |(?=\())|^foreach ?(?=\()/i;
/** The list whose items are `$_`, in PowerShell and in Perl. */
const TOPICS = /^(.{1,2000}?) ?\| ?(?:ForEach-Object|%) ?\{|(?:^map \{.{1,500}\}| for(?:each)?) ([[@].*)/i;
/** A mapping yields what its block does. */
const MAPPING = /(?:^|\.)map \{ ?(?:\|\w+\| )?(.{1,500}?) ?\}(?: [[@].*)?$/;
/** A variable that is added to, is filled in through its address, or is told to make a request. */
const FILLED = /^\$?(\w+)(?: <<|\.(?:push|append|add|addRange|write\w*|open)\b)|^push\W+(\w+)|[( ]&(\w+)\)/i;
const PARAMETER = /\$(\w{1,60}) ?= ?("[^"]{0,2000}"|'[^']{0,2000}')/g;
/** Reads a script statement by statement, following values through the variables that it assigns. */
export function readPatterns(machine: Machine, snippet: Snippet, language: Language): Value {
  const functions = new Functions();
  let last = UNKNOWN;
  for (let reading = 0, known = -1; reading < MOST_READINGS && functions.knownCount > known; reading++) {
    known = functions.knownCount;
    const reader = new PatternReader(machine, language, functions);
    for (const statement of statementsIn(snippet.text, language, true)) last = reader.readAt(snippet, statement);
  }
  // A one-liner prints what its last statement yields.
  return snippet.file ? UNKNOWN : without(derived(last), (taint) => !isPrivate(taint));
}

/** For code that its own reader could not follow: what patterns find, and any command line in it. */
export function readLoosely(machine: Machine, snippet: Snippet): void {
  machine.within({ surelyCode: false }, () => {
    for (const { code, start } of commandsIn(snippet.text)) {
      const before = snippet.text.slice(Math.max(0, start - 200), start);
      if (IN_STRING_OR_COMMENT.test(before.slice(before.lastIndexOf('\n') + 1))) continue;
      new Shell(machine).read(embedded(code, snippet.positionAt(start)));
    }
    const isGenerated = machine.coverage.isGenerated(snippet.positionAt(0).path);
    let reader: PatternReader | undefined;
    for (const statement of statementsIn(snippet.text, 'other', false)) {
      // A library uses each name in many functions, which patterns cannot tell apart.
      if (!reader || (isGenerated && STARTS_FUNCTION.test(statement.text)))
        reader = new PatternReader(machine, 'other');
      reader.readAt(snippet, statement);
    }
  });
}

class PatternReader {
  private readonly operands: Operands;
  private readonly expressions: Expressions;
  private last = UNKNOWN;

  constructor(
    private readonly machine: Machine,
    private readonly language: Language,
    private readonly functions?: Functions,
  ) {
    this.operands = new Operands(machine, language);
    this.expressions = new Expressions(machine, language, this.operands, functions);
  }

  readAt(snippet: Snippet, { text, offset }: Statement): Value {
    this.machine.budget.spend(1 + (text.length >> 4));
    this.machine.moveTo(snippet.positionAt(offset));
    const bodyStart = this.functions?.enter(text, this.operands) ? text.indexOf('{') + 1 : 0;
    // Ruby's methods yield their last value, and are called by their bare name.
    if (text === 'end' && this.functions?.current && isNotable(this.last))
      this.operands.set(this.functions.current, this.last);
    return (this.last = this.read(text.slice(bodyStart).trim().replace(VARIABLE_SCOPE, '$')) ?? UNKNOWN);
  }

  /** Returns the value of a statement that assigns nothing. */
  private read(statement: string): Value | void {
    const { operands } = this;
    const parameters = /^(?:\[CmdletBinding\(\)\] ?)?param ?(\(.*)/i.exec(statement)?.[1];
    if (parameters) return this.readParameters(parameters);
    const [head = '', exported, name, field] = ASSIGNMENT.exec(statement) ?? [];
    const text = operands.spelledOut(statement.slice(head.length).replace(LOOP_HEAD, '').trim());
    const entries = TABLE.exec(text)?.[1];
    if (name && entries !== undefined && !field) return this.readTable(name, entries);
    const topics = TOPICS.exec(text)?.slice(1).find(Boolean);
    if (topics) operands.set('_', this.expressions.evaluate(topics));
    const bound = BINDS.exec(statement)?.slice(1).find(Boolean);
    // A loop's body may stand on the same line.
    if (bound && text.includes(') { ')) operands.set(bound, this.expressions.evaluate(text.split(') { ', 1)[0] ?? ''));
    const block = BLOCK.exec(text);
    if (block?.[1]) operands.set(block[1], this.expressions.evaluate(text.slice(0, block.index)));
    if (block && !name && text.endsWith('|')) return;
    const isBatchText = this.language === 'batch' && name;
    const whole = isBatchText ? operands.expanded(text.replace(/"$/, '')) : this.expressions.evaluate(text);
    const mapping = MAPPING.exec(text)?.[1];
    const value = mapping ? { ...this.expressions.evaluate(mapping), taints: whole.taints } : whole;
    if (name && (exported ?? isBatchText)) exportVariable(this.machine, name, value);
    if (bound) operands.set(bound, value);
    const filled = value.taints.length > 0 && FILLED.exec(text)?.slice(1).find(Boolean);
    if (filled) operands.set(filled, value);
    // A child process is handed its environment, and does not give it back.
    if (/^\.env$/i.test(field ?? '')) return;
    if (name && field && (field === '.Stdin' || value.taints.some(isPrivate))) operands.get(name)?.sink?.(value);
    if (name && !exported && field) operands.setField(name, field.replace(/\W/g, ''), value);
    else if (name && !exported) operands.set(name, value);
    if (name && !field)
      for (const [key, each] of [...(value.fields ?? [])].slice(0, MOST_FIELDS))
        operands.setField(name, key, each.items ? either(each.items) : each);
    return name ? undefined : value;
  }

  private readParameters(declaration: string): void {
    for (const [, name = '', fallback = ''] of declaration.matchAll(PARAMETER))
      this.operands.set(name, fallback.length > 2 ? this.expressions.evaluate(fallback) : UNKNOWN);
    this.functions?.bind(declaration, this.operands);
  }

  private readTable(name: string, entries: string): void {
    for (const entry of entries.split(';')) {
      const [head = '', key = 'entry'] = /^ ?["']?([\w-]{1,60})["']? ?=/.exec(entry) ?? [];
      if (entry.trim())
        this.operands.setField(name, key.replaceAll('-', ''), this.expressions.evaluate(entry.slice(head.length)));
    }
  }
}
