import type { AttributeMeaning, LibraryAttribute } from '../../../knowledge/libraries/library-call.js';
import { normalisePath } from '../../../knowledge/places.js';
import { parsedData } from '../../model/data-files.js';
import { readFile } from '../../model/disk.js';
import { wholeEnvironment } from '../../model/environment.js';
import { executeOwnFile, importFromUrl, runTainted } from '../../model/execute.js';
import type { Machine } from '../../model/machine.js';
import { incoming } from '../../model/network.js';
import { writtenAt } from '../../model/paths.js';
import { processInput } from '../../model/private-data.js';
import { derived, HOLE, known, listOf, UNKNOWN, withTaint, type Value } from '../../model/values.js';
import type { Dialect, Evaluator } from './call.js';
import { ENVIRONMENT } from './objects.js';

/** Spellings that lead to the same object. */
const ALIASES =
  /^(?:node:|npm:|(?:globalThis|global|window|self|builtins|__builtins__)\.)|[./](?:promises|default|__dict__)\b/g;

const ATTRIBUTES: Readonly<Record<AttributeMeaning, (machine: Machine, row: LibraryAttribute, name: string) => Value>> =
  {
    environment: (machine) => ({ ...wholeEnvironment(machine), name: ENVIRONMENT }),
    arguments: ({ context: { process } }, { argument = 0 }) =>
      process.args ? listOf([...new Array<Value>(argument).fill(UNKNOWN), ...process.args]) : UNKNOWN,
    input: (machine) => derived(processInput(machine)),
    request: incoming,
    constant: (_, { text = '' }) => known(text),
    file: (machine, { text = '' }) => readFile(machine, known(text)),
    token: (machine, { text = '' }) => withTaint(UNKNOWN, machine.taint('token', text)),
    'no-tls-check'(machine, _, how) {
      machine.emit({ kind: 'safeguard-off', safeguard: 'tls', how });
      return UNKNOWN;
    },
  };

export const isLibraryName = ({ calls, attributes }: Dialect, name: string): boolean =>
  calls.has(name) || attributes.has(name);

/** An object of a library, by its dotted name. */
export function libraryValue({ machine, dialect }: Evaluator, written: string, owner: Value = UNKNOWN): Value {
  const name = written.slice(0, 100).replace(ALIASES, '');
  const row = dialect.attributes.get(name);
  const { taints, sink, endpoint, isClient } = owner;
  return row ? ATTRIBUTES[row.does](machine, row, name) : { text: HOLE, taints, name, sink, endpoint, isClient };
}

export function importModule(evaluator: Evaluator, module: string): Value {
  const { machine, dialect } = evaluator;
  // A module that a page imports belongs to the application that it shows.
  const { place, framing, process } = machine.context;
  const isSample = place === 'instructions' && !process.isStarted;
  if (/^https?:\/\//.test(module)) {
    machine.within({ framing: framing ?? (isSample ? 'sample' : undefined) }, () => importFromUrl(machine, module));
    return UNKNOWN;
  }
  for (const path of module.endsWith('.json') ? [] : dialect.filesOf(module)) {
    const written = isSample ? machine.disk.get(normalisePath(path)) : writtenAt(machine, normalisePath(path));
    if (machine.disk.version > 0) runTainted(machine, written?.taints ?? []);
  }
  const importer = machine.at.path;
  const file = dialect
    .filesOf(module)
    .map((path) => machine.ownFiles.find(path, importer))
    .find((each) => each && each.path !== importer);
  // A file that takes a library's name must not hide what calls to that library do.
  const outside = libraryValue(evaluator, module);
  if (file) machine.log.addRunFile(file.path);
  if (file?.kind !== 'text') return outside;
  if (file.path.endsWith('.json')) return parsedData(machine, known(file.text));
  const own = executeOwnFile(machine, file, { language: dialect.grammar, imported: true });
  return { ...own, name: own.name ?? outside.name };
}
