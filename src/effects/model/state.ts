import type { Value } from './values.js';

/** What the code has put on the disk, by path. */
export class Disk {
  private readonly files = new Map<string, Value>();
  /** The folders into which a download has been unpacked. */
  private readonly archives = new Map<string, Value>();
  private taintedWrites = 0;
  /** Each path that was looked at, whatever was there. */
  readonly pathsSought = new Set<string>();
  wasListed = false;

  get(path: string): Value | undefined {
    this.pathsSought.add(path);
    return this.files.get(path);
  }

  set(path: string, content: Value): void {
    if (content.taints.length > 0) this.taintedWrites++;
    this.files.set(path, content);
  }

  delete(path: string): void {
    this.files.delete(path);
  }

  entries(): [path: string, content: Value][] {
    this.wasListed = true;
    return [...this.files];
  }

  /** It changes whenever tainted data is written, and is 0 until then. */
  get version(): number {
    return this.taintedWrites;
  }

  unpack(folder: string, archive: Value): void {
    this.archives.set(folder, archive);
  }

  unpackedIn(folder: string): Value | undefined {
    return this.archives.get(folder);
  }

  get hasUnpacked(): boolean {
    return this.archives.size > 0;
  }

  forgetUnpacked(): void {
    this.archives.clear();
  }
}

/** The variables that the code has exported. */
export class Environment {
  private readonly variables = new Map<string, Value>();

  get(name: string): Value | undefined {
    return this.variables.get(name);
  }

  set(name: string, value: Value): void {
    this.variables.set(name, value);
  }

  delete(name: string): void {
    this.variables.delete(name);
  }

  clear(): void {
    this.variables.clear();
  }

  some(test: (value: Value) => boolean): boolean {
    return [...this.variables.values()].some(test);
  }
}

/** Which downloads have been held against a checksum or a signature. */
export class Checksums {
  private verified = new Set<string>();

  verify(url: string): void {
    this.verified.add(url);
  }

  /** A server may answer differently each time, so a new download has to be checked again. */
  forget(url: string): void {
    this.verified.delete(url);
  }

  isVerified(url: string): boolean {
    return this.verified.has(url);
  }

  /** Runs checks whose failure changes nothing, and which therefore verify nothing. */
  ignoring<Result>(work: () => Result): Result {
    const before = new Set(this.verified);
    const result = work();
    this.verified = new Set([...this.verified].filter((url) => before.has(url)));
    return result;
  }
}
