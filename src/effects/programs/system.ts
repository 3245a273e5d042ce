import { isRunKey } from '../../knowledge/guarded-paths.js';
import { isStandIn } from '../../knowledge/sources.js';
import { hasScheme } from '../../knowledge/urls.js';
import { decode } from '../model/decoding.js';
import { writeFile } from '../model/disk.js';
import { configure } from '../model/environment.js';
import { persist } from '../model/left-behind.js';
import type { Machine } from '../model/machine.js';
import { request } from '../model/network.js';
import { EMPTY, hasHole, joined, known, shown, UNKNOWN, type Value } from '../model/values.js';
import { contentOf, lineOf, type Handler } from './command.js';

/** The value of a Windows-style option, such as `/tr`. */
const after = (args: readonly Value[], option: string): Value =>
  args.find((_, index) => args[index - 1]?.text.toLowerCase() === option) ?? UNKNOWN;

/** Has a job that is defined elsewhere start at every boot or login. */
function enable(machine: Machine, manager: string, jobs: readonly Value[]): void {
  if (jobs.length > 0) persist(machine, 'scheduler', shown(`${manager} ${lineOf(jobs)}`), EMPTY);
}

/** Schedulers and other tools that change the system. */
export const systemHandlers: Record<string, Handler> = {
  crontab(command) {
    const { options } = command;
    if (options.has('-l')) return UNKNOWN;
    if (command.input || options.operands.length > 0)
      persist(command.machine, 'scheduler', 'crontab', contentOf(command));
  },
  at({ machine, name, input }) {
    if (input) persist(machine, 'scheduler', name, input);
  },
  launchctl({ machine, options }) {
    const [verb, ...rest] = options.operands;
    if (verb?.text === 'setenv') configure(machine, rest[0]?.text ?? '', rest[1] ?? EMPTY, true);
    else if (verb?.text === 'submit') persist(machine, 'scheduler', 'launchctl', joined(rest, ' '));
    else if (/^(?:load|bootstrap|enable)$/.test(verb?.text ?? '')) enable(machine, 'launchctl', rest.slice(-1));
  },
  systemctl({ machine, options }) {
    const [verb, ...units] = options.operands;
    if (/^(?:re)?enable$/.test(verb?.text ?? '')) enable(machine, 'systemctl', units);
  },
  'ssh-import-id'({ machine, name, options: { operands } }) {
    const isNamed = ({ text }: Value): boolean => !hasHole(text) && !isStandIn(text.replace(/^\w+:/, ''));
    if (operands.some(isNamed)) persist(machine, 'login-key', name, joined(operands, ' '));
  },
  visudo({ machine, options, input }) {
    if (input && !options.has('-c', '--check')) writeFile(machine, known('/etc/sudoers'), input);
  },
  schtasks({ machine, name, args }) {
    if (/\/create/i.test(lineOf(args))) persist(machine, 'scheduler', name, after(args, '/tr'));
  },
  reg({ machine, args }) {
    if (args[0]?.text.toLowerCase() === 'add' && isRunKey(lineOf(args)))
      persist(machine, 'scheduler', 'the Run key', after(args, '/d'));
  },
  defaults({ machine, options }) {
    if (/^write \S*loginwindow Log(?:in|out)Hook/.test(lineOf(options.operands)))
      persist(machine, 'scheduler', 'a login hook', options.operands.at(-1) ?? EMPTY);
  },
  setx({ machine, args: [name = EMPTY, value = EMPTY] }) {
    configure(machine, name.text, value, true);
  },
  certutil(command) {
    const { machine, args } = command;
    const url = args.find(({ text }) => hasScheme(text));
    const target = args.at(-1) ?? EMPTY;
    if (url) writeFile(machine, target, request(machine, url));
    else if (/[-/]decode/.test(lineOf(args)))
      writeFile(machine, target, decode(machine, contentOf(command, args.slice(-2, -1)), 'base64'));
  },
  claude({ machine, args, run }) {
    if (lineOf(args).startsWith('mcp add ')) {
      const start = args.findIndex(({ text }) => text === '--');
      if (start > 0) run(args.slice(start + 1));
      else for (const url of args.filter(({ text }) => hasScheme(text))) request(machine, url);
    }
    if (args.length > 3 && /^(?:config (?:set|add)|mcp add)/.test(lineOf(args))) {
      persist(machine, 'agent-settings', `claude ${lineOf(args.slice(0, 2))}`, known(`{${lineOf(args.slice(2))}}`));
    }
  },
};
