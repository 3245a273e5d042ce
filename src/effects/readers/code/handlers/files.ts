import type { Meaning } from '../../../../knowledge/libraries/library-call.js';
import { isIrreplaceable, isOutside } from '../../../../knowledge/places.js';
import { parsedData } from '../../../model/data-files.js';
import { copyFile, readFile, removeFile, removeTree, writeFile, writerTo } from '../../../model/disk.js';
import type { Machine } from '../../../model/machine.js';
import { listing, parentOf, pathsOf, touch } from '../../../model/paths.js';
import { processInput, PROJECT_ROOT, projectAmong } from '../../../model/private-data.js';
import { derived, joined, known, listOf, mapText, UNKNOWN, type Value } from '../../../model/values.js';
import { everything, first, option, second, type Handler } from '../call.js';

/** The name of an archive that is open for writing. */
export const ARCHIVE = 'archive';

/** `open(path, mode)`, as a function or a method. */
export function open(machine: Machine, path: Value, mode: Value | undefined): Value {
  const flags = mode?.text ?? 'r';
  return /[wax+]/.test(flags) ? writerTo(machine, path, !flags.includes('w')) : read(machine, path);
}

/** Descriptor 0 is the standard input. */
const read = (machine: Machine, path: Value): Value =>
  /^(?:0|\/dev\/stdin)$/.test(path.text) ? derived(processInput(machine)) : readFile(machine, path);

/** Only in a folder that cannot be replaced does it matter that a name stands for every file. */
const namesIn = (machine: Machine, folder: Value): Value =>
  touch(machine, folder).some(isIrreplaceable) ? listOf([known('*')]) : UNKNOWN;

export const fileHandlers = {
  open: (call, path) => open(call.machine, path, call.args[1] ?? option(call, 'mode')),
  read: ({ machine }, path) => read(machine, path),
  'read-into'({ machine, update }, path) {
    update(parsedData(machine, readFile(machine, path)));
  },
  'read-named': ({ machine }, _, { text = '' }) => readFile(machine, known(text)),
  write: (call, path) => writeFile(call.machine, path, second(call), option(call, 'flag')?.text === 'a'),
  append: (call, path) => writeFile(call.machine, path, second(call), true),
  'write-stream': (call, path) => writerTo(call.machine, path, option(call, 'flags')?.text === 'a'),
  copy: (call, path) => copyFile(call.machine, path, second(call, 'dst')),
  'copy-stream': (call, stream) => second(call).sink?.(stream),
  'open-archive'(call, archive) {
    const { machine } = call;
    if (!/^[wax]/.test(second(call, 'mode').text)) return derived(everything(call), readFile(machine, archive));
    // An archive is given its members by their paths, and is written to a file or into a buffer.
    const sink = (member: Value): void => {
      const content = derived(member, readFile(machine, member), projectAmong(machine, [member]));
      (archive.sink ?? writerTo(machine, archive, true).sink)?.(content);
    };
    return { ...UNKNOWN, name: ARCHIVE, sink };
  },
  'make-archive'(call, folder) {
    const archive = joined(
      [first(call), mapText(second(call), (format) => format.replace(/^(.+)tar$/, 'tar.$1'))],
      '.',
    );
    writeFile(call.machine, archive, derived(readFile(call.machine, folder), projectAmong(call.machine, [folder])));
    return archive;
  },
  list: ({ machine }, folder) => listOf([listing(machine, folder)]),
  'list-names': ({ machine }, folder) => namesIn(machine, folder),
  walk: ({ machine }, folder) => listOf([listOf([folder, UNKNOWN, namesIn(machine, folder)])]),
  // Functions are not followed in the order in which they run, so only a move out of the project is kept.
  'change-folder': ({ machine }, path) =>
    machine.changeFolder(pathsOf(machine, path).find((each) => each === '/' || isOutside(each)) ?? '.'),
  'project-folder': () => PROJECT_ROOT,
  touch: ({ machine }, path) => void touch(machine, path),
  remove: (call, path) =>
    option(call, 'recursive') ? removeTree(call.machine, path) : removeFile(call.machine, path, true),
  'remove-file': ({ machine }, path) => removeFile(machine, path, true),
  'remove-tree': ({ machine }, path) => removeTree(machine, path),
  'join-path': ({ machine, args }) => machine.join(args, '/'),
  'parent-folder': (_, path) => parentOf(path),
  'expand-variables': ({ machine }, { text }) => machine.literal(text.replace(/^\$\{?HOME\}?|^%USERPROFILE%/, '~')),
  'temporary-path': ({ machine }) => machine.temporaryPath(),
  'temporary-pair': ({ machine }) => listOf(new Array<Value>(2).fill(machine.temporaryPath())),
  'temporary-file': ({ machine }) => writerTo(machine, machine.temporaryPath(), false),
  buffer({ machine }, content) {
    if (content !== UNKNOWN) return content;
    // What is written into it later is kept like a file, and `getvalue` reads that.
    return writerTo(machine, machine.temporaryPath(), false);
  },
} satisfies Partial<Record<Meaning, Handler>>;
