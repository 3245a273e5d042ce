/** The review cannot go on. The message is one line that names the cause and the remedy. */
export class ReviewError extends Error {
  override readonly name = 'ReviewError';
}

export const messageOf = (failure: unknown): string => (failure instanceof Error ? failure.message : String(failure));

/** One file cannot be read. Its skill gets a finding, and the other skills are still reviewed. */
export class FileError extends ReviewError {
  constructor(
    path: string,
    readonly reason: string,
  ) {
    super(`Cannot read ${path}: ${reason}.`);
  }
}
