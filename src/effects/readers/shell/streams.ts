import type { HereDoc, Redirection } from 'unbash';
import { isPrivate } from '../../behaviour.js';
import { readFile, writeFile } from '../../model/disk.js';
import type { Snippet } from '../../model/snippet.js';
import { EMPTY, UNKNOWN, type Value } from '../../model/values.js';
import { expandParts, expandWord } from './expansion.js';
import type { Session } from './session.js';

interface Target {
  readonly path: Value;
  readonly append: boolean;
  /** False for the stream of errors. */
  readonly takesOutput: boolean;
}

interface Redirected {
  readonly input?: Value;
  /** Sends a command's output on its way, and returns what is left for the pipe. */
  readonly deliver: (output: Value) => Value;
}

/** A message for the user is no part of a function's result. Private data may yet be picked up with `2>&1`. */
const asMessage = (output: Value): Value => (output.taints.some(isPrivate) ? output : EMPTY);

/** Where a shell's commands read from and write to. */
export class Streams {
  /** The connections that are open, by their file descriptor. */
  private readonly sockets = new Map<string, Value>();

  constructor(private readonly shell: Session) {}

  redirect(redirects: readonly Redirection[], snippet: Snippet): Redirected {
    const { machine } = this.shell;
    const targets: Target[] = [];
    let input: Value | undefined;
    let isMessage = false;
    for (const redirect of redirects) {
      if (redirect.type === 'HereDoc') {
        input = this.hereDocument(redirect, snippet);
        continue;
      }
      const { operator } = redirect;
      const path = expandWord(this.shell, redirect.target);
      const descriptor = redirect.descriptor?.type === 'FileDescriptor' ? redirect.descriptor.value : undefined;
      if (operator === '<<<') input = path;
      else if (operator.endsWith('&') && /^(?:\d+|-)$/.test(path.text)) {
        const socket = this.sockets.get(path.text);
        if (operator === '<&' || descriptor === 0) input = socket ?? input;
        else if (socket) targets.push({ path: socket, append: true, takesOutput: true });
        else if (path.text === '2') isMessage = true;
      } else if (operator.startsWith('<')) input = readFile(machine, path);
      else targets.push({ path, append: operator.endsWith('>>'), takesOutput: descriptor !== 2 });
      if (/^\/dev\/(?:tcp|udp)\//.test(path.text)) this.sockets.set(String(descriptor ?? 1), readFile(machine, path));
    }
    // Only a descriptor that was opened by number outlasts its command.
    this.sockets.delete('1');
    return { input, deliver: (output) => this.deliver(isMessage ? asMessage(output) : output, targets) };
  }

  private hereDocument({ body }: HereDoc, snippet: Snippet): Value {
    const text = body.parts ? expandParts(this.shell, body.parts) : this.shell.machine.literal(body.text);
    return { ...text, from: snippet.positionAt(body.pos) };
  }

  private deliver(output: Value, targets: readonly Target[]): Value {
    for (const { path, append, takesOutput } of targets) {
      if (path.sink) path.sink(output);
      else writeFile(this.shell.machine, path, takesOutput ? output : UNKNOWN, append);
    }
    return targets.some(({ takesOutput }) => takesOutput) ? EMPTY : output;
  }
}
