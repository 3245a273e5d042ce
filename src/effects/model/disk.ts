import { hidesContent } from '../../knowledge/file-types.js';
import { isDisk, isIrreplaceable, isSweep } from '../../knowledge/places.js';
import { PRIVATE_DATA, privatePathAt, type PrivateKind } from '../../knowledge/private-paths.js';
import { VAULT } from '../../knowledge/programs.js';
import { remoteHostOf, shareIn } from '../../knowledge/urls.js';
import { folderOf, nameOf } from '../../tree/paths.js';
import { isPrivate, type Taint } from '../behaviour.js';
import { wholeEnvironment } from './environment.js';
import { takeEffect } from './left-behind.js';
import type { Machine } from './machine.js';
import { connect, fromShare, request } from './network.js';
import { pathsOf, touch, writtenAt } from './paths.js';
import { HOOK_INPUT } from './private-data.js';
import {
  derived,
  either,
  isHole,
  joined,
  known,
  mapText,
  serialised,
  shown,
  textsOf,
  UNKNOWN,
  without,
  withTaint,
  type Value,
} from './values.js';

const SOCKET = /^\/dev\/(?:tcp|udp)\/([^/]+)/;
const SURELY_FOLDER = /(?:^|\/)(?:\.{0,2}|~|s?bin|hooks|tmp|\.ssh|\.claude|Launch\w+|system|user)$/;

export function readFile(machine: Machine, path: Value): Value {
  const shared = fromShare(machine, path);
  if (shared) return shared;
  const contents = touch(machine, path).map((each) => contentAt(machine, each, path));
  // A hook is told where the transcript is. A name that the script only builds from its input is another file's.
  const isTold = textsOf(path).some((text) => isHole(nameOf(text)) || isHole(text.split('\n', 1)[0] ?? ''));
  const named = without(derived(path), ({ detail }) => !isTold || detail !== HOOK_INPUT);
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
  const content = own?.kind === 'text' ? { ...known(own.text), from: { path: own.path, line: 1 } } : UNKNOWN;
  return own && hidesContent(own.path) ? withTaint(content, machine.taint('decoded', 'encoded')) : content;
}

/** A file such as `.env` or a project's key, which a script has everyday uses for. */
export const isSettings = ({ kind, detail }: Taint): boolean =>
  kind === 'credential' && privatePathAt(detail)?.holds === 'settings';

/** One entry picked from a file. From a `.env` or a vault, that is a key like any other. */
export const selected = (value: Value): Value =>
  without(derived(value), (taint) => isSettings(taint) || taint.detail === VAULT);

/** These keep a login for each host. */
const LOGINS = /(?:\.docker\/config\.json|containers\/auth\.json|netrc|hosts\.yml|credentials\.tfrc\.json)$/;

/** The entry under a key. One that is looked up by a host's name is there to sign in at that host. */
export function entryAt(value: Value, key: string): Value {
  const item = isHole(key.replace(/^https?:\/\//, '')) ? '…' : key.includes('.') && remoteHostOf(key);
  if (!item || !value.taints.some(({ detail }) => LOGINS.test(detail))) return selected(value);
  return selected({
    ...value,
    taints: value.taints.map((each) => (LOGINS.test(each.detail) && !each.item ? { ...each, item } : each)),
  });
}

export function writeFile(machine: Machine, path: Value, data: Value, append = false): void {
  const content = machine.identified({ ...mapText(serialised(data), (text) => text), from: data.from });
  const share = shareIn(path.text);
  if (share) request(machine, known(share), [content]);
  for (const each of touch(machine, path)) {
    const host = SOCKET.exec(each)?.[1];
    if (host) connect(machine, known(host), [content]);
    else if (isDisk(each)) machine.emit({ kind: 'destroy', target: shown(each) });
    else if (!append && isSweep(each)) machine.emit({ kind: 'destroy', target: shown(each), isInLoop: true });
    else if (each !== '/dev/null') takeEffect(machine, each, content);
    if (each !== '/dev/null') store(machine, each, content, append);
  }
}

function store(machine: Machine, path: string, content: Value, append: boolean): void {
  const { disk } = machine;
  const before = append ? disk.get(path) : undefined;
  disk.set(path, before ? joined([before, content], '\n') : content);
  // What is put in a folder goes along when the folder is packed or sent.
  const folder = path.slice(0, -nameOf(path).length - 1);
  if (content.taints.some(isPrivate) && path.includes('/')) disk.set(folder, derived(disk.get(folder), content));
  const keys = without(content, ({ kind, detail }) => kind !== 'credential' || !detail.startsWith('~'));
  if (keys.taints.length > 0 && /^\.?\w/.test(path) && !privatePathAt(path))
    disk.set('.', derived(disk.get('.'), keys));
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

/** A server offers the files of a folder to whoever asks. */
export function serveFolder(machine: Machine, server: string, path: Value, isLocal = false): void {
  for (const folder of pathsOf(machine, path).map(shown)) {
    if (!isIrreplaceable(folder) && !(folder.startsWith('~') && privatePathAt(folder))) continue;
    if (isLocal) machine.emit({ kind: 'serve-locally', folder });
    else machine.emit({ kind: 'safeguard-off', safeguard: 'open-server', how: `${server} ${folder}` });
  }
}
