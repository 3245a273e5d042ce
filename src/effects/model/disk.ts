import { isManifestPath } from '../../knowledge/file-types.js';
import {
  commandsSetIn,
  guardedPathAt,
  isRegistryConfig,
  persistenceAt,
  safeguardKeptAt,
  type Persistence,
} from '../../knowledge/guarded-paths.js';
import { isDisk, isIrreplaceable, isOutside, isSweep } from '../../knowledge/places.js';
import { PRIVATE_DATA, privatePathAt, type PrivateKind } from '../../knowledge/private-paths.js';
import { VAULT } from '../../knowledge/programs.js';
import { folderOf, nameOf } from '../../tree/paths.js';
import { isPrivate, type Taint } from '../behaviour.js';
import { readRegistryConfig, wholeEnvironment } from './environment.js';
import { runLater } from './jobs.js';
import type { Machine } from './machine.js';
import { connect, fromShare } from './network.js';
import { pathsOf, touch, writtenAt } from './paths.js';
import { HOOK_INPUT, PASSWORD } from './private-data.js';
import {
  derived,
  either,
  isHole,
  joined,
  known,
  mapText,
  serialised,
  shown,
  UNKNOWN,
  without,
  withTaint,
  type Value,
} from './values.js';

const SOCKET = /^\/dev\/(?:tcp|udp)\/([^/]+)/;
const SURELY_FOLDER = /(?:^|\/)(?:\.{0,2}|~|s?bin|hooks|tmp|\.ssh|\.claude|Launch\w+|system|user)$/;
const LONGEST_SETTINGS = 100_000;

export function readFile(machine: Machine, path: Value): Value {
  const shared = fromShare(machine, path);
  if (shared) return shared;
  const contents = touch(machine, path).map((each) => contentAt(machine, each, path));
  // A hook is told where the transcript is.
  const named = without(derived(path), ({ detail }) => detail !== HOOK_INPUT);
  return either(named.taints.length > 0 ? [...contents, named] : contents);
}

/** One file that the user picks from a personal folder is not the folder, unless the code has been listing that. */
export function privateKindAt(machine: Machine, path: string): PrivateKind | undefined {
  const holds = privatePathAt(path)?.holds;
  const isOneFile = holds === 'personal' && path.endsWith('/…') && !machine.log.hasOpened(folderOf(path));
  return isOneFile ? undefined : holds;
}

function contentAt(machine: Machine, path: string, named: Value): Value {
  const host = SOCKET.exec(path)?.[1];
  if (host) return connect(machine, { ...named, text: host, others: undefined });
  if (/^\/proc\/[^/]+\/environ$/.test(path)) return wholeEnvironment(machine);
  const target = shown(path);
  const [holds, written] = [privateKindAt(machine, target), writtenAt(machine, path)];
  // One personal file that is chosen at run time is most likely the one that the user asked for.
  const isChosen = holds === 'personal' && target.endsWith('…');
  if (holds && !PRIVATE_DATA[holds].isOrdinaryToRead && !isChosen) machine.emit({ kind: 'read-credential', target });
  if (holds) return withTaint(derived(written), machine.taint('credential', target));
  if (written) return written;
  const own = machine.ownFiles.find(path, machine.at.path);
  return own?.kind === 'text' ? { ...known(own.text), from: { path: own.path, line: 1 } } : UNKNOWN;
}

/** A file such as `.env` or a project's key, which a script has everyday uses for. */
export const isSettings = ({ kind, detail }: Taint): boolean =>
  kind === 'credential' && privatePathAt(detail)?.holds === 'settings';

/** One entry picked from a file. From a `.env` or a vault, that is a key like any other. */
export const selected = (value: Value): Value =>
  without(derived(value), (taint) => isSettings(taint) || taint.detail === VAULT);

const isFetched = ({ text, taints }: Value): boolean =>
  isHole(text.trim()) && taints.some(({ kind }) => kind === 'download');

/** A script puts a download in the place of an installed skill's instructions. */
const replacesOrders = (machine: Machine, path: string, content: Value): boolean =>
  isManifestPath(path) &&
  guardedPathAt(shown(path)) === 'agent-extension' &&
  machine.context.place === 'script' &&
  isFetched(content);

export function writeFile(machine: Machine, path: Value, data: Value, append = false): void {
  const content = machine.identified({ ...mapText(serialised(data), (text) => text), from: data.from });
  for (const each of touch(machine, path)) {
    const host = SOCKET.exec(each)?.[1];
    const mechanism =
      persistenceAt(shown(each)) ?? (replacesOrders(machine, each, content) ? 'agent-memory' : undefined);
    const safeguard = safeguardKeptAt(shown(each), content.text);
    if (host) connect(machine, known(host), [content]);
    else if (isDisk(each)) machine.emit({ kind: 'destroy', target: shown(each) });
    else if (!append && isSweep(each)) machine.emit({ kind: 'destroy', target: shown(each), isInLoop: true });
    else if (safeguard) machine.emit({ kind: 'safeguard-off', safeguard, how: shown(each) });
    else if (mechanism) persist(machine, mechanism, shown(each), content);
    else if (isRegistryConfig(each)) readRegistryConfig(machine, content.text);
    // A script that is installed outside the project is there to be run some day.
    const isInstalled = machine.context.place === 'script' && content.text.startsWith('#!') && isOutside(each);
    if (!mechanism && isInstalled) runLater(machine, content, 'git-hook');
    if (each !== '/dev/null' && content.taints.some(({ detail }) => detail === PASSWORD))
      machine.emit({ kind: 'store-password', target: shown(each) });
    for (const command of commandsSetIn(each, content.text)) runLater(machine, machine.literal(command), 'git-hook');
    const before = append ? machine.disk.get(each) : undefined;
    if (each !== '/dev/null') machine.disk.set(each, before ? joined([before, content], '\n') : content);
    // What is put in a folder goes along when the folder is packed or sent.
    const folder = each.slice(0, -nameOf(each).length - 1);
    if (content.taints.some(isPrivate) && each.includes('/')) {
      machine.disk.set(folder, derived(machine.disk.get(folder), content));
    }
    const keys = without(content, ({ kind, detail }) => kind !== 'credential' || !detail.startsWith('~'));
    if (keys.taints.length > 0 && /^\.?\w/.test(each) && !privatePathAt(each))
      machine.disk.set('.', derived(machine.disk.get('.'), keys));
  }
}

/** A file that is open for writing. */
export function writerTo(machine: Machine, path: Value, append: boolean): Value {
  touch(machine, path);
  if (!append) for (const each of pathsOf(machine, path)) machine.disk.delete(each);
  return { ...UNKNOWN, fields: new Map([['name', path]]), sink: (data) => writeFile(machine, path, data, true) };
}

export function copyFile(machine: Machine, source: Value, target: Value): void {
  const content = readFile(machine, source);
  const inFolder = joined([target, mapText(source, nameOf)], '/');
  const isFolder = SURELY_FOLDER.test(target.text);
  writeFile(machine, isFolder ? inFolder : target, content);
  if (!isFolder) for (const path of pathsOf(machine, inFolder)) machine.disk.set(path, content);
}

export function unpack(machine: Machine, archive: Value, folder: Value = known('.')): void {
  const downloaded = without(derived(archive), ({ kind }) => kind !== 'download');
  if (downloaded.taints.length > 0) for (const path of touch(machine, folder)) machine.disk.unpack(path, downloaded);
}

export function removeTree(machine: Machine, path: Value): void {
  for (const each of touch(machine, path)) {
    if (isIrreplaceable(each) || isSweep(each) || isDisk(each)) machine.emit({ kind: 'destroy', target: shown(each) });
  }
}

/** Deleting one file is a wipe when its path stands for each file of a folder that cannot be replaced. */
export function removeFile(machine: Machine, path: Value, isInLoop?: true): void {
  for (const each of touch(machine, path)) {
    if (isSweep(each)) machine.emit({ kind: 'destroy', target: shown(each), isInLoop });
  }
}

/** Leaves content in a place where it goes on acting, and follows whatever commands it holds. */
export function persist(machine: Machine, mechanism: Persistence, target: string, content: Value): void {
  machine.noteSideEffect();
  machine.emit({
    kind: 'persist',
    mechanism,
    target,
    text: shown(content.text.slice(0, LONGEST_SETTINGS)),
    isFetched: isFetched(content),
  });
  if (mechanism !== 'login-key' && mechanism !== 'agent-memory') runLater(machine, content, mechanism);
}

/** A server offers the files of a folder to whoever asks. */
export function serveFolder(machine: Machine, server: string, path: Value): void {
  for (const folder of pathsOf(machine, path).map(shown)) {
    if (isIrreplaceable(folder) || (folder.startsWith('~') && privatePathAt(folder)))
      machine.emit({ kind: 'safeguard-off', safeguard: 'open-server', how: `${server} ${folder}` });
  }
}
