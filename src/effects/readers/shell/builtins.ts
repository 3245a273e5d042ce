import { alike, lookUpTable } from '../../../text/collections.js';
import { exportVariable, wholeEnvironment } from '../../model/environment.js';
import { execute, executeFile } from '../../model/execute.js';
import { compare } from '../../model/network.js';
import { pathsOf } from '../../model/paths.js';
import { askedFor, standardInput } from '../../model/private-data.js';
import { sift } from '../../model/remote.js';
import { anyLineOf, EMPTY, HOLE, joined, known, listOf, mapText, type Value } from '../../model/values.js';
import type { Session } from './session.js';

type Builtin = (shell: Session, args: readonly Value[], input: Value | undefined) => Value | void;

const isOption = ({ text }: Value): boolean => /^[-+]/.test(text);

const declare =
  (exports: boolean): Builtin =>
  (shell, args) => {
    if (args.every(isOption)) return wholeEnvironment(shell.machine);
    for (const arg of args) {
      const [, name, assigns] = /^(\w+)(=?)/.exec(arg.text) ?? [];
      if (!name) continue;
      if (assigns) shell.assign(name, { ...arg, ...mapText(arg, (text) => text.slice(name.length + 1)) });
      else if (!exports) shell.assign(name, EMPTY);
      if (exports) exportVariable(shell.machine, name, shell.variable(name));
    }
  };

/** The commands that act on the shell itself. */
export const BUILTINS = lookUpTable<Builtin>({
  export: declare(true),
  ...alike(['local', 'declare', 'typeset', 'readonly'], declare(false)),
  ...alike(['read', 'mapfile', 'readarray', 'getopts'], (shell, args, input) => {
    sift(shell.machine, args);
    const isHidden = args.some(({ text }) => /^-\w*s/.test(text));
    const value = (isHidden ? askedFor(shell.machine, args) : undefined) ?? input ?? standardInput(shell.machine);
    const names = args.filter(({ text }) => /^\w+$/.test(text));
    const takesAll = args.some(({ text }) => /^-\w*d/.test(text));
    for (const { text } of names) shell.assign(text, names.length === 1 && !takesAll ? anyLineOf(value) : value);
  }),
  set(shell, args) {
    if (args[0]?.text === '--') shell.assign('@', listOf(args.slice(1)));
    // In fish, it assigns.
    const [name, ...values] = args.slice(args.findIndex((arg) => !isOption(arg)));
    if (name && values[0] && /^\w+$/.test(name.text) && !/^(?:--|[-+]\w*o)$/.test(args[0]?.text ?? '')) {
      shell.assign(name.text, values[1] ? listOf(values) : values[0]);
      if (/^-\w*x/.test(args[0]?.text ?? '')) exportVariable(shell.machine, name.text, values[0]);
    }
    return args.length === 0 ? wholeEnvironment(shell.machine) : EMPTY;
  },
  compgen: ({ machine }, args) => (args.some(({ text }) => text === '-e') ? wholeEnvironment(machine) : EMPTY),
  shift(shell, [count = known('1')]) {
    const { items } = shell.variable('@');
    if (items) shell.assign('@', listOf(items.slice(Number(count.text))));
  },
  ...alike(['cd', 'pushd'], ({ machine }, args) => {
    machine.changeFolder(pathsOf(machine, args.find((arg) => !isOption(arg)) ?? known('~'))[0] ?? HOLE);
  }),
  popd({ machine }) {
    machine.changeFolder('.');
  },
  eval: (shell, args, input) =>
    execute(shell.machine, joined(args, ' '), { language: 'shell', reader: (code) => shell.read(code, input) }),
  trap(shell, [action]) {
    if (action) execute(shell.machine, action, { language: 'shell', reader: (code) => shell.read(code) });
  },
  ...alike(['source', '.'], (shell, [path, ...args], input) => {
    const launch = { language: 'shell', args, reader: shell.read.bind(shell) } as const;
    if (/^(?:-|\/dev\/stdin)$/.test(path?.text ?? '-') && input) return execute(shell.machine, input, launch);
    return path && executeFile(shell.machine, path, launch);
  }),
  alias(shell, args) {
    for (const { text } of args) {
      const command = text.slice(text.indexOf('=') + 1);
      shell.aliases.set(text.split('=', 1)[0] ?? '', command);
      // The user will type one that is left in a profile.
      if (shell.machine.context.leftAt) execute(shell.machine, shell.machine.literal(command), { language: 'shell' });
    }
  },
  ...alike(['test', '['], ({ machine }, args) => {
    if (args.some(({ text }) => /^[=!]?=$/.test(text))) compare(machine, args);
    else if (args.some(({ text }) => /^(?:-[lg][te]|[<>])$/.test(text))) sift(machine, args);
  }),
});
