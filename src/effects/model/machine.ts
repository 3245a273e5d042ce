import type { Language } from '../../knowledge/languages.js';
import { hasScheme } from '../../knowledge/urls.js';
import type { Action, Circumstances, Position, Taint } from '../behaviour.js';
import { Branches, type Variables } from './branches.js';
import { Budget } from './budget.js';
import { Coverage } from './coverage.js';
import { plainPartOf } from './generated.js';
import { limitGrowth } from './growth.js';
import { Holes } from './holes.js';
import { Log } from './log.js';
import { OwnFiles } from './own-files.js';
import type { Snippet } from './snippet.js';
import { Checksums, Disk, Environment } from './state.js';
import { joined, known, shown, UNKNOWN, type Value } from './values.js';

/** How the model has code read without knowing any language. */
export interface Readers {
  /** Acts out the code on the machine, and returns what it prints. */
  read(machine: Machine, snippet: Snippet, language: Language): Value;
  /** Finds what it can in code that its own reader could not follow. */
  readLoosely(machine: Machine, snippet: Snippet): void;
}

/** How the code that is being read was started. */
export interface Process {
  readonly args?: readonly Value[];
  readonly input?: Value;
  /** Another module wants what it defines. */
  readonly imported?: boolean;
  /** A command runs the code, which is not just shown in a fence. */
  readonly isStarted?: true;
}

/** What changes from one piece of code to the next. `within` restores it. */
interface Context {
  readonly process: Process;
  /** False in text that may be prose, where a word counts as a program only if it is a known one. */
  readonly surelyCode: boolean;
  /** The commands here are typed by the agent, so a grant would have to cover them. */
  readonly typed: boolean;
}

type FullContext = Context & Omit<Circumstances, keyof Position>;

/** A stand-in for the user's computer. Readers act on it, and it logs what they would do. */
export class Machine {
  readonly log = new Log();
  readonly disk = new Disk();
  readonly environment = new Environment();
  readonly checksums = new Checksums();
  readonly coverage = new Coverage();
  readonly branches = new Branches();
  /** The listings from which the code picks some items. */
  readonly sifted = new Set<Taint>();

  /** The answer to the last request, which an error brings along. */
  lastAnswer: Value = UNKNOWN;
  private position: Position = { path: '', line: 1 };
  private workingFolder = '.';
  private current: FullContext = {
    trigger: 'agent',
    place: 'script',
    scheduled: false,
    process: {},
    surelyCode: true,
    typed: false,
  };
  private sideEffects = 0;
  private readonly taints = new Map<string, Taint>();
  /** The URLs that have been put in variables. */
  private readonly addresses = new Set<string>();

  constructor(
    readonly readers: Readers,
    readonly ownFiles: OwnFiles,
    /** The shared scripts that it follows in isolation, the outermost first. */
    readonly isolatedFor: readonly string[] = [],
    readonly holes = new Holes(),
    readonly budget = new Budget(),
  ) {}

  /** A server or a container that this machine sends a command to. It has none of the user's files or variables. */
  remote(): Machine {
    const other = new Machine(this.readers, new OwnFiles([], ''), [], this.holes, this.budget);
    other.moveTo(this.at);
    return other;
  }

  /** The line that is being read. */
  get at(): Position {
    return this.position;
  }

  moveTo(position: Position): void {
    this.position = position;
  }

  get folder(): string {
    return this.workingFolder;
  }

  changeFolder(folder: string): void {
    this.workingFolder = folder;
  }

  get context(): FullContext {
    return this.current;
  }

  within<Result>(changes: Partial<FullContext>, work: () => Result): Result {
    const { context, at } = this;
    this.current = { ...context, ...changes };
    try {
      return this.budget.nested(work);
    } finally {
      this.current = context;
      this.position = at;
    }
  }

  read(snippet: Snippet, language: Language): Value {
    this.budget.spend(20 + (snippet.text.length >> 4));
    return this.readers.read(this, snippet, language);
  }

  emit(whole: Action): void {
    const action = this.coverage.isGenerated(this.at.path) ? plainPartOf(whole) : whole;
    if (!action) return;
    const { trigger, declared, scheduled, place, framing, leftAt, option } = this.context;
    const { path, line } = this.at;
    const effect = { path, line, trigger, declared, scheduled, place, framing, leftAt, option, ...action };
    this.budget.spend(this.log.addEffect(effect) >> 7);
  }

  /** Keeps the work of following a function for the end, in case nothing calls it. */
  defer(definition: object, path: string, work: () => void): void {
    const { context } = this;
    this.coverage.defer(definition, { path, work: () => this.within(context, work) });
  }

  /** Code that touches anything outside itself says so, which lets a reader skip the functions that never do. */
  noteSideEffect(): void {
    this.sideEffects++;
  }

  get sideEffectCount(): number {
    return this.sideEffects;
  }

  /** The taint of a source at this line: one object, however often the code passes it. */
  taint(kind: Taint['kind'], detail: string): Taint {
    const key = `${kind} ${this.at.path}:${this.at.line} ${detail}`;
    const taint = this.taints.get(key) ?? { kind, detail, ...this.at };
    this.taints.set(key, taint);
    return taint;
  }

  get taintCount(): number {
    return this.taints.size;
  }

  get addressCount(): number {
    return this.addresses.size;
  }

  assign(variables: Variables, name: string, value: Value): void {
    if (hasScheme(value.text)) this.addresses.add(shown(value.text.slice(0, 200)));
    this.branches.set(variables, name, this.identified(limitGrowth(variables.get(name), value)));
  }

  identified(value: Value): Value {
    this.budget.spend((value.text.length >> 7) * (1 + (value.others?.length ?? 0)) + (value.taints.length >> 4));
    return this.holes.identified(value);
  }

  /** Puts texts together such that each hole keeps its own taints. */
  join(parts: readonly Value[], separator = ''): Value {
    const isTainted = parts.length > 1 && parts.some(({ taints }) => taints.length > 0);
    return joined(isTainted ? parts.map((part) => this.identified(part)) : parts, separator);
  }

  literal(text: string): Value {
    return this.holes.literal(text);
  }

  temporaryPath(): Value {
    return known(`/tmp/${this.holes.add(UNKNOWN)}`);
  }
}
