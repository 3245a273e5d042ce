import { copyFile, readFile, removeFile, removeTree, unpack, writeFile } from '../model/disk.js';
import { touch, writtenTo } from '../model/paths.js';
import { projectAmong } from '../model/private-data.js';
import { anyLineOf, derived, either, EMPTY, joined, known, mapText, UNKNOWN, type Value } from '../model/values.js';
import { contentOf, lineOf, Options, splitSetting, type Command, type Handler } from './command.js';

/** Age and size are not among these, since they pick files whatever they hold. */
const FIND_FILTER = /^-(?:i?l?name|i?path|i?regex|xtype|empty|user|perm)$/;

const find: Handler = ({ machine, args, run }) => {
  const firstOption = args.findIndex(({ text }) => /^[-(!]/.test(text));
  const roots = args.slice(0, firstOption < 0 ? undefined : firstOption);
  const after = (option: RegExp): Value[] => args.filter((_, index) => option.test(args[index - 1]?.text ?? ''));
  const isFiltered = args.some(({ text }, index) => FIND_FILTER.test(text) && args[index + 1]?.text !== '*');
  const names = isFiltered ? after(/^-i?name$/).map(({ text }) => text) : ['*'];
  const paths = roots.flatMap((root) =>
    (names.length > 0 ? names : ['…']).slice(0, 20).map((name) => mapText(root, (text) => `${text}/${name}`)),
  );
  for (const root of roots) touch(machine, root);
  const deleted = args.some(({ text }) => text === '-delete') ? (isFiltered ? paths : roots) : [];
  for (const path of deleted) removeTree(machine, path);
  const start = args.findIndex(({ text }) => /^-exec(?:dir)?$/.test(text));
  if (start < 0) return { ...either(paths), items: paths };
  const words = args.slice(start + 1).filter(({ text }) => !/^[;+]$/.test(text));
  return run(words.flatMap((word) => (word.text === '{}' ? paths : [word])));
};

const packed = (command: Command, members: readonly Value[]): Value =>
  derived(contentOf(command, members), projectAmong(command.machine, members));

const tar: Handler = (command) => {
  const { machine, args } = command;
  const [first = EMPTY, ...rest] = args;
  const options = new Options([mapText(first, (text) => text.replace(/^(?!-)/, '-')), ...rest], command.program.valued);
  const archive = options.last('-f', '--file') ?? known('-');
  const folder = options.last('-C', '--directory');
  if (options.has('-x', '--extract')) {
    const content = derived(contentOf(command, [archive]));
    return options.has('-O') ? content : unpack(machine, content, folder);
  }
  if (!options.has('-c', '--create')) return;
  const listed = options.last('-T', '--files-from');
  const members = [...options.operands, ...(listed ? [anyLineOf(contentOf(command, [listed]))] : [])].map((member) =>
    mapText(member, (text) => (folder ? `${folder.text}/${text}` : text)),
  );
  const content = packed(command, members);
  return archive.text === '-' ? content : writeFile(machine, archive, content);
};

const windowsCopy: Handler = ({ machine, args }) => {
  const [source, target] = args.filter(({ text }) => !/^\/[\w:]+$/.test(text));
  if (source && target) copyFile(machine, source, target);
};

export const fileHandlers: Record<string, Handler> = {
  rm({ machine, name, options }) {
    const isRecursive = name === 'rimraf' || options.has('-r', '-R', '--recursive');
    for (const path of options.operands)
      (isRecursive || path.text.endsWith('/*') ? removeTree : removeFile)(machine, path);
  },
  cp({ machine, name, options }) {
    const target = options.last('-t') ?? options.operands.pop();
    if (!target || (name === 'install' && options.has('-d'))) return;
    for (const source of options.operands) copyFile(machine, source, target);
  },
  robocopy: windowsCopy,
  copy: windowsCopy,
  dd({ machine, args, input }) {
    const settings = new Map(args.map(splitSetting));
    const [source, target] = [settings.get('if'), settings.get('of')];
    const content = source ? readFile(machine, source) : (input ?? UNKNOWN);
    return target ? writeFile(machine, target, content) : content;
  },
  split(command) {
    const [source = known('-'), prefix = known('x')] = command.options.operands;
    writeFile(command.machine, joined([prefix, known('aa')]), derived(contentOf(command, [source])));
  },
  gcc({ machine, options, input }) {
    const code = derived(input, ...options.operands.slice(0, 100).flatMap((source) => writtenTo(machine, source)));
    if (code.taints.length > 0) writeFile(machine, options.last('-o') ?? known('a.out'), code);
  },
  truncate({ machine, options }) {
    for (const path of options.operands) removeFile(machine, path);
  },
  mkfs({ machine, args }) {
    for (const path of args) removeTree(machine, path);
  },
  diskutil({ machine, args }) {
    if (/^(?:erase|zero|secureErase)/i.test(lineOf(args))) machine.emit({ kind: 'destroy', target: 'a disk' });
  },
  find,
  ls: ({ machine, options: { operands } }) =>
    either(operands.filter((path) => touch(machine, path).some((each) => each.includes('*')))),
  tar,
  zip(command) {
    const { name, args, program } = command;
    // All that follows `-x` is left out.
    const end = args.findIndex(({ text }) => text === '-x');
    const options = end > 1 ? new Options(args.slice(0, end), program.valued) : command.options;
    // The others take a verb first, of which `a` packs.
    if (name !== 'zip' && options.operands.shift()?.text !== 'a') return;
    const [archive = EMPTY, ...members] = options.operands;
    const content = packed(command, options.has('-@') && command.input ? [anyLineOf(command.input)] : members);
    return archive.text === '-' ? content : writeFile(command.machine, archive, content);
  },
  unzip(command) {
    const { options } = command;
    const content = derived(contentOf(command, options.operands.slice(0, 1)));
    return options.has('-p', '-l') ? content : unpack(command.machine, content, options.last('-d'));
  },
};
