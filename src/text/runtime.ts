import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { setFlagsFromString } from 'node:v8';

/** Set by the bundler. The source runs unbundled in tests. */
declare const BUNDLED: true | undefined;

export const isBundled = (): boolean => typeof BUNDLED !== 'undefined';

/** A data file that a package ships, such as a grammar. The build copies it beside the bundle. */
export function readAsset(packageFile: string): Buffer {
  return readFileSync(
    isBundled()
      ? new URL(`../assets/${basename(packageFile)}`, import.meta.url)
      : createRequire(import.meta.url).resolve(packageFile),
  );
}

/**
 * V8 recompiles a grammar in the background and the process waits for that at exit: seconds, and hundreds of
 * megabytes. Only entry points call this, so that the library leaves its host's flags alone.
 */
export function skipWasmOptimisation(): void {
  for (const flag of ['--liftoff-only', '--no-wasm-tier-up', '--no-wasm-dynamic-tiering']) setFlagsFromString(flag);
}
