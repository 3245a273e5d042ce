import { programNamed, REGISTRY_OPTIONS } from '../../knowledge/programs.js';
import { hasScheme } from '../../knowledge/urls.js';
import { folderOf, nameOf } from '../../tree/paths.js';
import { isPrivate } from '../behaviour.js';
import { readFile, selected } from '../model/disk.js';
import { configure, readRegistryConfig, useRegistry } from '../model/environment.js';
import { runTainted, runWritten } from '../model/execute.js';
import type { Machine } from '../model/machine.js';
import { request } from '../model/network.js';
import { pathsOf } from '../model/paths.js';
import { taintsOf } from '../model/taints.js';
import { giveToUnknownProgram } from '../model/unknown-sinks.js';
import { derived, hasHole, known, mapText, shown, UNKNOWN, type Value } from '../model/values.js';
import { splitSetting, type Command, type CommandIn, type Handler } from './command.js';

const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.+/-]*/;
const ARCHIVE_URL = /^https:\/\/(?!github\.com\/|registry\.npmjs\.org\/)\S+\.(?:tgz|tar\.gz|zip|whl)$/;
const LOCAL_FILE = /\/$|\.(?:txt|toml|json|whl|tgz|gz|zip|deb|rpm|pkg|ya?ml|\w\wproj)$/;
/** Operands that name no package: a folder, and a word of the command's own. */
const NO_PACKAGE: Readonly<Record<string, RegExp | undefined>> = { pip: /\//, dotnet: /^(?:package|reference)$/ };

/** Notes a package by its name, or by the URL that it comes from. */
export function install(machine: Machine, ecosystem: string, spec: Value): void {
  const url = /(?:^|@ ?)((?:git\+)?(?:https?|ssh|git):\/\/\S+|(?:github|gitlab|bitbucket):\S+)/.exec(spec.text)?.[1];
  if (url?.includes('://...')) return;
  if (url) {
    if (hasScheme(url)) request(machine, known(url));
    return machine.emit({ kind: 'install', ecosystem, name: shown(url) });
  }
  runWritten(machine, spec);
  const name = PACKAGE_NAME.exec(spec.text)?.[0];
  if (name && !LOCAL_FILE.test(name) && !NO_PACKAGE[ecosystem]?.test(name) && !hasHole(spec.text[name.length] ?? ''))
    machine.emit({ kind: 'install', ecosystem, name });
}

/** The text of a `requirements.txt`. */
export function installRequirement(machine: Machine, line: string): void {
  readRegistryConfig(machine, line);
  if (!/^\s*(?:#|-(?!e )|$)/.test(line)) install(machine, 'pip', known(line.trim().replace(/^-e /, '')));
}

/** Whatever a package manager is asked to do, its options can name a registry. */
export function noteRegistries({ machine, program: { valued = [] }, options }: Command): void {
  if (!valued.includes('--registry')) return;
  const short = ['-i', '-f'].filter((option) => valued.includes(option));
  for (const url of options.all(...REGISTRY_OPTIONS, ...short)) useRegistry(machine, url);
}

/** `npm config set registry URL`, `gem sources --add URL`, `go env -w GOPROXY=URL`. */
export const packageSettings: Handler = ({ machine, subcommand, options }) => {
  const words = options.operands.filter(({ text }) => text !== 'set');
  if (subcommand.startsWith('source')) return words.forEach((word) => useRegistry(machine, word));
  if (subcommand === 'env') return words.forEach((word) => configure(machine, ...splitSetting(word)));
  const [first, second] = words;
  if (!first) return;
  const [setting, value] = second ? [first.text, second] : splitSetting(first);
  if (/registry|index-url|^mirror\./i.test(setting)) useRegistry(machine, value);
  configure(machine, setting, value, true);
};

/** What has been copied into the folder goes along, but for a `.env`, which is left out of a package. */
export const publisher: Handler = ({ machine }) => {
  const packed = selected(machine.disk.get(machine.folder) ?? UNKNOWN);
  if (packed.taints.some(isPrivate)) request(machine, UNKNOWN, [packed]);
};

/** A script that builds a download runs it. A page that says how to build from source only documents that. */
export function build({ machine, program, options }: Command): void {
  if (machine.context.place !== 'script' || !machine.disk.hasUnpacked) return;
  const named = program.role === 'installer' ? options.operands : options.all('-C');
  for (const folder of (named.length > 0 ? named : [known('.')]).filter(
    ({ text }) => program.role !== 'installer' || /^[./~]/.test(text),
  )) {
    const sources = pathsOf(machine, folder).map((path) => sourceIn(machine, path));
    runTainted(machine, taintsOf(sources), '', true);
  }
}

/** The download that a folder holds: it was unpacked there, or next to it under the folder's name. */
function sourceIn({ disk }: Machine, folder: string): Value | undefined {
  const beside = disk.unpackedIn(folderOf(folder) || '.');
  const isNamed = beside?.taints.some(({ detail }) =>
    nameOf(detail).startsWith(shown(nameOf(folder)).replace(/-.*/, '')),
  );
  return folder === '.' ? undefined : (disk.unpackedIn(folder) ?? (isNamed ? beside : undefined));
}

export const installer: Handler = ({ machine, name, program, options }) => {
  for (const file of options.all('-r', '--requirement')) readFile(machine, file);
  for (const spec of [...options.operands, ...options.all('--git')]) install(machine, program.ecosystem ?? name, spec);
};

/** `npx` and its like install a package and run its program. */
export function runner({ machine, name, program, options, input, run }: CommandIn<'runner'>): Value | void {
  const [first, ...args] = options.operands;
  if (!first) return;
  const wanted = mapText(first, (text) => text.replace(/^(?:@[^/]+\/)?/, `$&${program.prefix ?? ''}`));
  const named = options.all('--from', '--package', '-p');
  // An archive at an address is in no registry and no repository: it is a download, which is run at once.
  const archive = [...named, first][0];
  if (archive && ARCHIVE_URL.test(archive.text)) return runTainted(machine, request(machine, archive).taints);
  for (const spec of named.length > 0 ? named : [wanted]) install(machine, program.ecosystem ?? name, spec);
  const unversioned = mapText(wanted, (text) => text.replace(/(?<=.)@.*/, ''));
  if (!programNamed(unversioned.text)) giveToUnknownProgram(machine, unversioned.text, args, input);
  return machine.within({ surelyCode: false }, () => run([unversioned, ...args], input));
}

export const packageHandlers: Record<string, Handler> = {
  dpkg({ machine, args }) {
    const files = args.filter(({ text }) => /\.(?:deb|rpm|pkg)$/.test(text));
    runTainted(machine, derived(...files.slice(0, 100).map((file) => readFile(machine, file))).taints);
  },
};
