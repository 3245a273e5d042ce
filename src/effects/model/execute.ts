import type { TextFile } from '../../components/files.js';
import { isMarkdownPath } from '../../knowledge/file-types.js';
import { languageOfFile, languageOfShebang, type Language } from '../../knowledge/languages.js';
import { packageServedAt } from '../../knowledge/sources.js';
import { nameOf } from '../../tree/paths.js';
import type { Taint } from '../behaviour.js';
import { isNotable } from './calls.js';
import { decode } from './decoding.js';
import { isGenerated } from './generated.js';
import { requireWhole } from './growth.js';
import type { Machine, Process } from './machine.js';
import { asFilling, fromShare, request } from './network.js';
import { pathsOf, touch, writtenAt, writtenTo } from './paths.js';
import { guarded } from './recovery.js';
import { followShared, isShared } from './shared-scripts.js';
import { embedded, snippetOf, type Snippet } from './snippet.js';
import { outputFor } from './subcommands.js';
import { taintsOf } from './taints.js';
import {
  derived,
  either,
  hasHole,
  HOLES,
  isHole,
  known,
  mapText,
  MARK,
  shown,
  textsOf,
  UNKNOWN,
  type Value,
} from './values.js';

export interface Launch extends Process {
  /** Unset when the system picks the interpreter. */
  readonly language?: Language;
  /** Reads the code in place of the language's own reader, as `source` and `eval` do to share their variables. */
  readonly reader?: (snippet: Snippet) => Value;
}

const FOREIGN: ReadonlySet<Taint['kind']> = new Set(['download', 'socket', 'decoded']);
/** To run one of these is to use a command, as it is without its folder. */
const SYSTEM_PROGRAM = /^\/(?:usr\/)?s?bin\/[\w.+-]+$/;
const DOCUMENT = /\.(?:md|txt|json|ya?ml|toml|html?)$/;
const HOLE_AS_STATEMENT = new RegExp(`(?:^|[;&|])[ \\t]{0,80}(${HOLES.source})(?=[\\s;${MARK}]|$)`, 'gm');

/** Notes that code which the reviewer cannot see is run. */
export function runTainted(machine: Machine, taints: readonly Taint[], text = '', isSaved?: true): void {
  machine.noteSideEffect();
  for (const code of taints) {
    if (FOREIGN.has(code.kind))
      machine.emit({ kind: 'execute', code, text, verified: machine.checksums.isVerified(code.detail), isSaved });
  }
}

/** Notes that whatever the skill has written to a path is run, by a program whose language is not known. */
export function runWritten(machine: Machine, path: Value): void {
  for (const { taints } of writtenTo(machine, path)) runTainted(machine, taints);
}

/** A module at a registry's own address is a package like any other. */
export function importFromUrl(machine: Machine, url: string): void {
  const [{ taints }, name] = [request(machine, known(url)), packageServedAt(url)];
  if (name) machine.emit({ kind: 'install', ecosystem: 'npm', name });
  else runTainted(machine, taints);
}

/** Runs a text as code, and returns its output. */
export function execute(machine: Machine, value: Value, launch: Launch): Value {
  const code = machine.identified(value);
  const own = code.from?.line === 1 ? machine.ownFiles.find(code.from.path, code.from.path) : undefined;
  if (own?.kind === 'text' && own.text === code.text) return executeOwnFile(machine, own, launch);
  const outputs = textsOf(code).map((text) => {
    requireWhole(text);
    runTainted(machine, taintsOfStatements(machine, text, code), isHole(text) ? '' : shown(text.slice(0, 2000)));
    if (isHole(text.trim())) return UNKNOWN;
    const language = launch.language ?? languageOfShebang(text) ?? 'shell';
    const snippet = embedded(text, code.from ?? machine.at, !!code.from);
    return machine.coverage.unlessRunning(`${language} ${text}`, () =>
      start(machine, snippet, { ...launch, language }),
    );
  });
  return either(outputs);
}

export function executeDataUrl(machine: Machine, url: Value, launch: Launch): Value {
  const body = mapText(url, (text) => text.slice(text.indexOf(',') + 1));
  return execute(machine, url.text.includes(';base64,') ? decode(machine, body, 'base64') : body, launch);
}

/** A download that only fills in an argument of a command is data; one that stands as a statement is code. */
function taintsOfStatements(machine: Machine, text: string, code: Value): readonly Taint[] {
  if (isHole(text.trim())) return code.taints;
  // Of several texts, one that is written out in full is not the one that the download fills in.
  if (!hasHole(text)) return (textsOf(code).some(hasHole) ? asFilling(code) : code).taints;
  return taintsOf([...text.matchAll(HOLE_AS_STATEMENT)].map(([, statement = '']) => machine.literal(statement)));
}

/** Runs the file at a path: one that the skill wrote, or one that it ships. */
export function executeFile(machine: Machine, path: Value, launch: Launch): Value {
  machine.noteSideEffect();
  runTainted(machine, fromShare(machine, path)?.taints ?? []);
  const outputs = pathsOf(machine, path).map((each) => {
    const written = writtenAt(machine, each);
    const own = machine.ownFiles.find(each, machine.at.path);
    const isMedia = own?.kind === 'unread' && own.nature === 'media';
    // In text that may be prose, the path of a document or a picture only names it.
    const isNamed = !launch.language && !machine.context.surelyCode && !own?.executable;
    if (isNamed && (own ? isMarkdownPath(each) || isMedia : written && DOCUMENT.test(each) && !machine.disk.get(each)))
      return UNKNOWN;
    if (own) machine.log.addRunFile(own.path);
    else if (SYSTEM_PROGRAM.test(each)) machine.emit({ kind: 'run', program: nameOf(each) });
    else touch(machine, path);
    const isOpaque = written && textsOf(written).every((text) => isHole(text.trim()));
    if (isOpaque) runTainted(machine, written.taints, '', true);
    // A profile that adds to itself and then reads itself has another text each time.
    const run = (code: Value): Value =>
      machine.coverage.unlessRunning(`file ${each}`, () => execute(machine, code, launch));
    return derived(
      written && !isOpaque ? run(written) : undefined,
      own?.kind === 'text' ? executeOwnFile(machine, own, launch) : undefined,
    );
  });
  return either(outputs);
}

export function executeOwnFile(machine: Machine, file: TextFile, launch: Launch): Value {
  machine.log.addRunFile(file.path);
  return outputFor(launch.args, visit(machine, file, launch));
}

/** Reads a file once for each way of starting it that could make a difference. */
export function visit(machine: Machine, file: TextFile, launch: Launch): Value {
  const language = launch.language ?? languageOfFile(file) ?? 'shell';
  const args = launch.args?.some(isNotable) ? launch.args : undefined;
  const input = launch.input?.taints.length ? launch.input : undefined;
  const given = [...(args ?? []), input].map((value) => value && [shown(value.text), value.taints]);
  const { trigger, scheduled, leftAt } = machine.context;
  const way = JSON.stringify([
    language,
    trigger,
    scheduled,
    leftAt,
    given,
    launch.imported,
    launch.reader && machine.at,
  ]);
  return machine.coverage.visit(file.path, way, (isFirst) => {
    if (isFirst) machine.budget.allowFor(file);
    if (!args && !input && !launch.reader && !launch.imported && isShared(machine, file)) {
      const output = followShared(machine, file, language, (isolated) => visit(isolated, file, { language }));
      if (output) return output;
    }
    if (isFirst && language === 'javascript' && isGenerated(file)) noteGenerated(machine, file);
    const follow = (): Value => start(machine, snippetOf(file), { ...launch, language, args, input });
    return guarded(machine, file, follow) ?? UNKNOWN;
  });
}

function noteGenerated(machine: Machine, { path, text }: TextFile): void {
  machine.coverage.markGenerated(path);
  machine.within({}, () => {
    machine.moveTo({ path, line: 1 });
    machine.emit({ kind: 'generated', text });
  });
}

/** A file is a script, however the instructions that run it are framed. */
const IN_FILE = { surelyCode: true, place: 'script', framing: undefined } as const;

function start(machine: Machine, snippet: Snippet, launch: Launch & { language: Language }): Value {
  const { args, input, imported, language, reader } = launch;
  const { folder } = machine;
  const context = {
    process: { args, input, imported, isStarted: true } as const,
    typed: false,
    ...(snippet.file && IN_FILE),
  };
  if (reader) machine.budget.spend(20 + (snippet.text.length >> 4));
  const output = machine.within(context, () => (reader ? reader(snippet) : machine.read(snippet, language)));
  if (!reader) machine.changeFolder(folder);
  return output;
}
