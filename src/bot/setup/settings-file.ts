import { closeSync, fstatSync, fsyncSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { ReviewError } from '../../text/errors.js';
import { quote } from '../../text/words.js';

const OWNER_ONLY = 0o600;

/** GitHub shows an App's key once, so the file is claimed before the App is registered. */
export class SettingsFile {
  private readonly descriptor: number;

  constructor(readonly path: string) {
    try {
      this.descriptor = openSync(path, 'wx', OWNER_ONLY);
    } catch (failure) {
      const { code = 'error' } = failure as NodeJS.ErrnoException;
      const problem = code === 'EEXIST' ? 'exists already' : `cannot be written (${code})`;
      throw new ReviewError(`${quote(path)} ${problem}. Name another file with --output.`);
    }
  }

  /** One line a setting, in the form that Node's `--env-file`, Compose and a shell all read. */
  write(settings: Readonly<Record<string, string>>): void {
    const lines = Object.entries(settings).map(
      ([name, value]) => `${name}=${/^[\w.:/-]*$/.test(value) ? value : JSON.stringify(value)}\n`,
    );
    writeFileSync(this.descriptor, lines.join(''));
    fsyncSync(this.descriptor);
  }

  /** Removes the file when nothing was written. */
  close(): void {
    const { size } = fstatSync(this.descriptor);
    closeSync(this.descriptor);
    if (size === 0) rmSync(this.path, { force: true });
  }
}
