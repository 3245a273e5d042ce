/** The review cannot go on. The message is one line that names the cause and the remedy. */
export class ReviewError extends Error {
  override readonly name = 'ReviewError';
}

export const messageOf = (failure: unknown): string => (failure instanceof Error ? failure.message : String(failure));
