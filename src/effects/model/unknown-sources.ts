import { remoteHostOf } from '../../knowledge/urls.js';
import { privateKindAt, unpack, writeFile } from './disk.js';
import type { Machine } from './machine.js';
import { pathsOf, writtenTo } from './paths.js';
import { argumentsIn, KEY_LABEL, OUTPUT_LABEL, SIGNS_IN, type Argument } from './unknown-sinks.js';
import { derived, shown, UNKNOWN, withTaint, type Value } from './values.js';

// What comes out of a program or a library that is in no table.

/** These use a key, or tell about a file, without giving away what it holds. */
const KEEPS_CONTENT = /key|cert|ssh|sign|jwt|^(?:g?stat|du|df|file|tree|\w+attr|\w+acl)$/i;
const FILE_ADDRESS = /^https?:\/\/[^\s/]{1,200}\/\S{1,2000}$/;
/** A tool that is pointed at data or at a schema makes something of its own from that. */
const DATA_ADDRESS = /\.(?:json|ya?ml|[ct]sv|xml|parquet|graphql|proto|html?)(?:\?|$)/;
const FETCHES = /^(?:get|fetch|download|cat)$/;
/** Every tool for clusters is given this, in order to connect. */
const ONLY_SIGNS_IN = /^~\/\.kube\//;
const UNPACKS = /unpack|extract|unzip|untar|decompress|tar\.x$/i;

/** What a parser that is in no table gets from the user's own stores of keys, when it is given their paths. */
export function parsedBy(machine: Machine, reader: string, args: readonly Argument[]): Value {
  if (SIGNS_IN.test(reader) || KEEPS_CONTENT.test(reader)) return UNKNOWN;
  const isStore = (path: string): boolean =>
    path.startsWith('~/') &&
    !ONLY_SIGNS_IN.test(path) &&
    /^(?:credentials|history|browser)$/.test(privateKindAt(machine, shown(path)) ?? '');
  const stores = args.filter(
    ([label, value]) =>
      value.text.startsWith('~/') &&
      !KEY_LABEL.test(label) &&
      !OUTPUT_LABEL.test(label) &&
      pathsOf(machine, value).some(isStore),
  );
  const paths = stores.flatMap(([, value]) => pathsOf(machine, value).filter(isStore));
  return paths.reduce((data, path) => withTaint(data, machine.taint('credential', shown(path))), UNKNOWN);
}

/** What is given the address of a file as its subject is taken to fetch that. It matters only if the result is run. */
export function fetchedBy(machine: Machine, fetcher: string, args: readonly Argument[]): Value {
  const [, url] = args.find(([label, { text }]) => /^(?:-[qsf]|url|)$/.test(label) && FILE_ADDRESS.test(text)) ?? [];
  if (!url || !remoteHostOf(shown(url.text)) || DATA_ADDRESS.test(url.text) || SIGNS_IN.test(fetcher)) return UNKNOWN;
  return withTaint(UNKNOWN, machine.taint('download', shown(url.text)));
}

/** A function that is named for unpacking, and is given a downloaded file and a folder, fills that folder. */
export function unpackBy(machine: Machine, callee: string, args: readonly Argument[], archive?: Value): void {
  if (!UNPACKS.test(callee)) return;
  const paths = args.map(([, value]) => value).filter(({ text }) => text.length < 500 && /[./]/.test(text));
  const folder = paths.findLast((path) => writtenTo(machine, path).length === 0);
  if (folder) unpack(machine, derived(archive, ...paths.flatMap((path) => writtenTo(machine, path))), folder);
}

/** What a program that is not in the tables reads or fetches, and then prints or saves. */
export function printedBy(machine: Machine, program: string, words: readonly Value[]): Value {
  const args = argumentsIn(words);
  const subcommand = /^[a-z-]+$/.exec(words[0]?.text ?? '')?.[0].replace(/^-.*/, '');
  const fetched = !subcommand || FETCHES.test(subcommand) ? fetchedBy(machine, program, args) : UNKNOWN;
  const [, file] = (fetched !== UNKNOWN && args.find(([label]) => /^(?:-o|--output)$/i.test(label))) || [];
  if (file) writeFile(machine, file, fetched);
  return derived(parsedBy(machine, program, args), fetched);
}
