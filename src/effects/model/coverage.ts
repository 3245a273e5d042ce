import { UNKNOWN, type Value } from './values.js';

interface Deferred {
  readonly path: string;
  readonly work: () => void;
}

/** Which files and functions have been followed, and which still have to be. */
export class Coverage {
  /** For each file that was read as code: what it printed, by the way in which it was started. */
  private readonly visits = new Map<string, Map<string, Value>>();
  private readonly running = new Set<string>();
  private readonly abandoned = new Set<string>();
  private readonly generated = new Set<string>();
  private readonly called = new Set<object>();
  private readonly deferred = new Map<object, Deferred>();

  /** Follows a file once for each way of starting it. */
  visit(path: string, way: string, follow: (isFirst: boolean) => Value): Value {
    const ways = this.visits.get(path) ?? new Map<string, Value>();
    if (!ways.has(way)) {
      // A file that starts itself finds this entry.
      this.visits.set(path, ways.set(way, UNKNOWN));
      ways.set(way, follow(ways.size === 1));
    }
    return ways.get(way) ?? UNKNOWN;
  }

  /** Code that starts itself, as a profile does with `source`, is followed once. */
  unlessRunning(code: string, follow: () => Value): Value {
    if (this.running.has(code)) return UNKNOWN;
    this.running.add(code);
    try {
      return follow();
    } finally {
      this.running.delete(code);
    }
  }

  markVisited(path: string): void {
    if (!this.visits.has(path)) this.visits.set(path, new Map());
  }

  wasVisited(path: string): boolean {
    return this.visits.has(path);
  }

  get visitedPaths(): string[] {
    return [...this.visits.keys()];
  }

  /** Notes that a file is too complex to follow. */
  abandon(path: string): void {
    this.abandoned.add(path);
  }

  isAbandoned(path: string): boolean {
    return this.abandoned.has(path);
  }

  markGenerated(path: string): void {
    this.generated.add(path);
  }

  isGenerated(path: string): boolean {
    return this.generated.has(path);
  }

  markCalled(definition: object): void {
    this.called.add(definition);
  }

  wasCalled(definition: object): boolean {
    return this.called.has(definition);
  }

  defer(definition: object, deferred: Deferred): void {
    if (!this.deferred.has(definition)) this.deferred.set(definition, deferred);
  }

  /** The functions that nothing has called. Last first: callers tend to stand lower, and know the arguments. */
  *uncalled(): Generator<Deferred> {
    while (this.deferred.size > 0) {
      const waiting = [...this.deferred].reverse();
      this.deferred.clear();
      for (const [definition, deferred] of waiting)
        if (!this.wasCalled(definition) && !this.isAbandoned(deferred.path)) yield deferred;
    }
  }
}
