/** A repair that is certain. It replaces whole lines of the finding's file, as a suggestion on GitHub does. */
export interface Fix {
  /** In the imperative: "Quote the description". */
  readonly description: string;
  /** The first and the last line replaced. */
  readonly line: number;
  readonly endLine: number;
  /** Without line breaks; none deletes the range. */
  readonly replacement: readonly string[];
}

/** One stop on a value's way from where it came from to where it went. */
export interface FlowStep {
  readonly path: string;
  readonly line: number;
  /** In the same form as a message. */
  readonly message: string;
}
