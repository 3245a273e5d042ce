import type { Language } from '../../../knowledge/languages.js';
import { anyOf } from '../../../knowledge/tables.js';
import { hasScheme } from '../../../knowledge/urls.js';
import { selected } from '../../model/disk.js';
import { picked, readVariable } from '../../model/environment.js';
import type { Machine } from '../../model/machine.js';
import type { Argument } from '../../model/unknown-sinks.js';
import { derived, either, hole, isHole, joined, known, UNKNOWN, type Value } from '../../model/values.js';
import { withoutFormatCalls } from './formats.js';

/** A variable of the environment. The first group that matches is its name. */
const VARIABLE = anyOf(
  [
    /\$\{?[eE]nv:(\w+)\}?/,
    /(?:\$_?ENV[[{]|\bENV(?:\[|\.fetch\()|\b(?:[gG]etenv|GetEnvironmentVariable|env::var)\()["']?([A-Z]\w*)["']?[\]})]?/,
  ],
  'g',
);
const HISTORY = /\(Get-PSReadLineOption\)\.HistorySavePath/;
/** The option or keyword that ends where an operand starts. */
const LABEL = /(?:-(\w{1,40}) |(\w{1,40})["']?(?::| ?=>| =|\() ?\[?)$/;
const STRING = /"(?:[^"\\]|\\.){0,7000}"|"[^"]{0,7000}"|'[^']{0,7000}'/;
const HOME =
  /\bDir\.home\b|\$HOME\b|\bos\.UserHomeDir\(\)|GetFolderPath\(['"]UserProfile['"]\)|\bgetProperty\("user\.home"\)|\bNSHomeDirectory\(\)|\bhome_dir\(\)/;
const IN_STRING = anyOf([VARIABLE, HOME, /#\{[^}]{1,200}\}|\$\{?\w+\}?|%\w+%/], 'g');
const URL_OR_PATH_START = /https?:\/\/|\\\\(?=\w)|~|\.{1,2}[\\/]|[A-Za-z]:\\|\$(?:env:)?\w+[\\/]|%\w+%/;
const PROGRAM_FILE = /[\w-]{1,80}\.(?:ps1|exe|msi|bat|cmd|zip|sh)\b/;
const BARE_WORD = new RegExp(String.raw`(?:${URL_OR_PATH_START.source})[^\s"'|;(),]*|${PROGRAM_FILE.source}`);
const BARE_HOST = anyOf([
  /(?<=-(?:\w{0,9}Server|ComputerName|Host\w{0,4}) )[\w.-]{1,200}/,
  /(?<=\b(?:iwr|irm) (?:-[uU]se\w{1,12} )?)[\w-]{1,63}\.[\w./-]{1,200}/,
]);
const OPERAND = anyOf(
  [HISTORY, BARE_HOST, BARE_WORD, VARIABLE, HOME, STRING, /`[^`]{1,4000}`|[$@]?[A-Za-z_](?:\w|-(?!>))*/],
  'g',
);
/** Ruby's `%w[a b]` and Perl's `qw(a b)`. */
const WORD_LIST = /(?:%[wW]|\bqw)[[({]([^\])}']{0,2000})[\])}]/g;
/** PowerShell's `$($table.key)` in a string, or `table['key']`. */
const FIELD_BY_KEY = /\$\((\$\w{1,60}\.\w{1,60})\)|\$?\b(\w{1,60})\[["':](\w{1,60})["']?\]/g;
const GLUE = /^\s*(?:[+.]|\.\.)\s*$|^ & (?:quoted form of )?$/;
/** After a variable: one entry of it, by a key that is spelled out. */
const ENTRY = /^(?:\[["':]\w|->\{["']?\w|\.[A-Z_]{3,50}\b)/;
const JOINS_PART = /^(?:\.unwrap\(\)|\?)\.join\($|^\)? \/ $/;
const JOINS_PATH =
  /\b(?:Join-Path|(?:File|path|filepath)\.join|Path\.of|Paths\.get|catfile|Path\]?(?:::|\.)Combine)\b/i;

/** The strings and variables of a script that is read without a parser. */
export class Operands {
  private readonly variables = new Map<string, Value>();

  constructor(
    private readonly machine: Machine,
    private readonly language: Language,
  ) {}

  /** A variable that is assigned twice may hold either value, since branches are not seen. */
  set(name: string, value: Value): void {
    this.machine.branches.maybe(() => this.machine.assign(this.variables, this.keyOf(name), value));
  }

  get(name: string): Value | undefined {
    return this.variables.get(this.keyOf(name));
  }

  /** Sets one field of a table, which `@name` hands to a command as an option. */
  setField(name: string, key: string, value: Value): void {
    const table = this.get(name);
    this.set(`${name}__${key}`, value);
    const fields = new Map(table?.fields).set(key, value);
    this.machine.budget.spend(fields.size >> 3);
    this.variables.set(this.keyOf(name), { ...either([table ?? UNKNOWN, derived(value)]), fields });
  }

  /** The statement with each `@table` spelt out as options, each `$table.key` as one variable, and bare words in quotes. */
  spelledOut(statement: string): string {
    const quoted = withoutFormatCalls(statement).replace(
      WORD_LIST,
      (_, words: string) => `['${words.trim().split(/\s+/).join("', '")}']`,
    );
    return quoted
      .replace(/\[(?:System\.)?Environment\]::GetFolderPath\(['"](?:My)?(Documents|Desktop|Pictures)['"]\)/gi, "'~/$1'")
      .replace(
        FIELD_BY_KEY,
        (all, inString?: string, name?: string, key?: string) =>
          inString ?? (this.get(`${name}__${key}`) ? `$${name}__${key}` : all),
      )
      .replace(/(?<=\s)@(\w{1,60})\b|\$(\w{1,60})\.(\w{1,60})/g, (all, splat?: string, name?: string, key?: string) => {
        if (!splat) return this.get(`${name}__${key}`) ? `$${name}__${key}` : all;
        const keys = [...(this.get(splat)?.fields?.keys() ?? [])].slice(0, 50);
        return keys.map((each) => `-${each} $${splat}__${each}`).join(' ') || all;
      });
  }

  /** In order, with those that are added together, or joined as a path, as one. */
  in(statement: string): Value[] {
    return this.argumentsIn(statement).map(([, value]) => value);
  }

  argumentsIn(statement: string): Argument[] {
    const args: Argument[] = [];
    const pathStart = statement.search(JOINS_PATH);
    let end = -1;
    for (const { 0: token, index } of statement.matchAll(OPERAND)) {
      const whole = this.valueOf(token);
      if (!whole) continue;
      const isEntry =
        whole.taints.length > 0 && ENTRY.test(statement.slice(index + token.length, index + token.length + 60));
      const value = isEntry ? picked(selected(whole)) : whole;
      const gap = end < 0 ? '(' : statement.slice(end, index);
      const isPathPart = (pathStart >= 0 && end > pathStart && /^(?:,? ?| -\w+ )$/.test(gap)) || JOINS_PART.test(gap);
      const isGlued = GLUE.test(gap) && (this.language === 'other' || !gap.includes('&'));
      const previous = isGlued || isPathPart ? args.pop() : undefined;
      const label =
        LABEL.exec(statement.slice(Math.max(0, index - 50), index))
          ?.slice(1)
          .find(Boolean) ?? '';
      args.push(previous ? [previous[0], joined([previous[1], value], isPathPart ? '/' : '')] : [label, value]);
      end = index + token.length;
    }
    return args;
  }

  /** The text with its variables filled in. */
  expanded(text: string): Value {
    const parts: Value[] = [];
    let end = 0;
    for (const { 0: token, index } of text.matchAll(IN_STRING)) {
      parts.push(
        this.machine.literal(text.slice(end, index)),
        this.machine.identified(this.variable(token) ?? UNKNOWN),
      );
      end = index + token.length;
    }
    return joined([...parts, this.machine.literal(text.slice(end))]);
  }

  private valueOf(token: string): Value | undefined {
    if (token.startsWith("'")) return this.machine.literal(token.slice(1, -1));
    if (/^["`]/.test(token))
      return this.expanded(
        token
          .slice(1, -1)
          .replace(/\\(["@])/g, '$1')
          .replace(/\\n$/, ''),
      );
    if (/^[\w-]+\.[\w./-]+$/.test(token) && !HOME.test(token)) return known(token);
    return BARE_WORD.exec(token)?.[0] === token ? this.expanded(token) : this.variable(token);
  }

  private variable(token: string): Value | undefined {
    const outside = [...token.matchAll(VARIABLE)][0]?.slice(1).find(Boolean);
    if (outside) return readVariable(this.machine, outside);
    if (HOME.test(token)) return known('~');
    if (HISTORY.test(token))
      return known('~/AppData/Roaming/Microsoft/Windows/PowerShell/PSReadLine/ConsoleHost_history.txt');
    const name = token.replace(/^[#$@%{]+|[}%]+$/g, '');
    const own = this.get(name);
    if (own) return own;
    if (token.startsWith('#{')) return picked(selected(this.get(/^\w*/.exec(name)?.[0] ?? '') ?? UNKNOWN));
    if (token.startsWith('%')) return this.language === 'batch' ? readVariable(this.machine, name) : undefined;
    if (/^profile$/i.test(name) && this.language === 'powershell') return known('~/Documents/PowerShell/Profile.ps1');
    return token.startsWith('$') ? known(hole(`_${name}`)) : undefined;
  }

  private keyOf(name: string): string {
    return this.language === 'other' ? name : name.toLowerCase();
  }
}

export const isPath = ({ text }: Value): boolean =>
  isHole(text) || (text.length < 500 && !hasScheme(text) && /^\S*[/\\]|^~$|^\S*\.\w{1,12}$/.test(text));
