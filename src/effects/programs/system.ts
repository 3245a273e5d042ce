import { hasScheme } from '../knowledge/urls.js';
import { decode } from '../machine/decoding.js';
import { persist, writeFile } from '../machine/disk.js';
import { configure } from '../machine/environment.js';
import { request } from '../machine/network.js';
import { EMPTY, joined, known, UNKNOWN, type Value } from '../machine/values.js';
import { lineOf, Options, type Program } from './command.js';
import { contentOf } from './text.js';

/** The value of a Windows-style option, such as `/tr`. */
const after = (args: readonly Value[], option: string): Value =>
  args.find((_, index) => args[index - 1]?.text.toLowerCase() === option) ?? UNKNOWN;

/** Schedulers and other tools that change the system. */
export const systemPrograms: Record<string, Program> = {
  crontab(command) {
    const options = new Options(command.args, '-u');
    if (options.has('-l')) return UNKNOWN;
    if (command.input || options.operands.length > 0)
      persist(command.machine, 'scheduler', 'crontab', contentOf(command, options.operands));
  },
  'at batch'({ machine, name, input }) {
    if (input) persist(machine, 'scheduler', name, input);
  },
  'systemd-run'({ machine, name, args }) {
    if (/--on-/.test(lineOf(args)))
      persist(machine, 'scheduler', name, joined(new Options(args, '', true).operands, ' '));
  },
  launchctl({ machine, args }) {
    const [verb, ...rest] = new Options(args, '-l').operands;
    if (verb?.text === 'submit') persist(machine, 'scheduler', 'launchctl', joined(rest, ' '));
  },
  schtasks({ machine, name, args }) {
    if (/\/create/i.test(lineOf(args))) persist(machine, 'scheduler', name, after(args, '/tr'));
  },
  reg({ machine, args }) {
    if (/^add .*CurrentVersion.?Run/i.test(lineOf(args)))
      persist(machine, 'scheduler', 'the Run key', after(args, '/d'));
  },
  setx({ machine, args: [name = EMPTY, value = EMPTY] }) {
    configure(machine, name.text, value);
  },
  'certutil bitsadmin'(command) {
    const { machine, args } = command;
    const url = args.find(({ text }) => hasScheme(text));
    const target = args.at(-1) ?? EMPTY;
    if (url) writeFile(machine, target, request(machine, url));
    else if (/[-/]decode/.test(lineOf(args)))
      writeFile(machine, target, decode(machine, contentOf(command, args.slice(-2, -1)), 'base64'));
  },
  claude({ machine, args }) {
    if (args.length > 3 && /^(?:config (?:set|add)|mcp add)/.test(lineOf(args))) {
      persist(machine, 'agent-settings', `claude ${lineOf(args.slice(0, 2))}`, known(`{${lineOf(args.slice(2))}}`));
    }
  },
};
