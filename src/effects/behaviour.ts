/** A command line that a skill tells the agent to run, or runs unasked. */
export interface CommandUse {
  /** One simple command as the author wrote it, word by word. */
  readonly words: readonly string[];
  readonly path: string;
  readonly line: number;
}

/** All that a skill does when it is obeyed. */
export interface Behaviour {
  /** What a grant would have to cover: from Markdown and load-time commands, not from inside scripts. */
  readonly commands: readonly CommandUse[];
  /** The paths of the skill's files that it runs, sources or imports. */
  readonly runFiles: ReadonlySet<string>;
}
