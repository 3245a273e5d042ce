import { isFrontPage } from '../../knowledge/file-types.js';
import { uniqueBy } from '../../text/collections.js';
import type { Behaviour, CommandUse, Effect } from '../behaviour.js';

/** What the code has done so far, each thing once and in order. */
export class Log {
  private readonly effects = new Map<string, Effect>();
  private readonly commands: CommandUse[] = [];
  private readonly runFiles = new Set<string>();

  /** Returns the length of what had to be compared, as a measure of the work. */
  addEffect(effect: Effect): number {
    const identity = firstOnly(effect) ?? JSON.stringify({ ...effect, declared: undefined });
    const first = this.effects.get(identity);
    if (!first || (isFrontPage(first.path) && !isFrontPage(effect.path))) this.effects.set(identity, effect);
    return identity.length;
  }

  hasOpened(target: string): boolean {
    return this.effects.has(`open ${target}`);
  }

  addCommand(command: CommandUse): void {
    this.commands.push(command);
  }

  addRunFile(path: string): void {
    this.runFiles.add(path);
  }

  /** What was done on another machine. */
  addAll({ effects, commands, runFiles }: Behaviour): void {
    for (const effect of effects) this.addEffect(effect);
    for (const command of commands) this.addCommand(command);
    for (const path of runFiles) this.addRunFile(path);
  }

  get behaviour(): Behaviour {
    return {
      effects: [...this.effects.values()],
      commands: uniqueBy(this.commands, ({ path, line, words }) => `${path}:${line} ${words.join('\0')}`),
      runFiles: this.runFiles,
    };
  }
}

/** The identity of an effect of which the first is enough, since no rule asks where else it happens. */
function firstOnly(effect: Effect): string | undefined {
  switch (effect.kind) {
    case 'run':
      return `run ${effect.program}`;
    case 'open':
      return `open ${effect.target}`;
    case 'generated':
      return `generated ${effect.path}`;
    case 'variable':
      return `variable ${effect.name}`;
    case 'request':
      return effect.sent.length === 0 && !effect.scheduled && !effect.leftAt ? `request ${effect.url}` : undefined;
    default:
      return undefined;
  }
}
