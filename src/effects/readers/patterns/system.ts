import { mayActRemotely } from '../../../knowledge/remote-acts.js';
import { copyFile, readFile, removeFile, removeTree, unpack } from '../../model/disk.js';
import { configure } from '../../model/environment.js';
import { persist } from '../../model/left-behind.js';
import type { Machine } from '../../model/machine.js';
import { actRemotely, reachOf } from '../../model/remote.js';
import { derived, listOf, UNKNOWN, type Value } from '../../model/values.js';
import { wordsFor } from './meanings.js';
import { isPath } from './operands.js';

/** A certificate store or a registry key is named in a string, so those rows are looked for in the whole text. */
const SAFEGUARDS = [
  ['no-tls-check', 'tls', 'code'],
  ['no-protection', 'system', 'code'],
  ['trust-root', 'root-certificate', 'text'],
  ['set-proxy', 'proxy', 'text'],
  ['set-name-server', 'name-resolution', 'text'],
] as const;

const PICKS_BY_NAME = /-(?:Filter|Include)\b|\.(?:Name|Extension)\b/i;
/** The operands are then parts of one path, or a separator. */
const BUILDS_PATH = /\.(?:split|resolve|g?sub|replace)\(|\)\.join\(|expand_path\("",/i;

export function removeFiles(machine: Machine, code: string, values: readonly Value[], data: Value): void {
  if (wordsFor('remove-file', code) && !PICKS_BY_NAME.test(code)) removeFile(machine, data, true);
  if (!wordsFor('remove-tree', code) || PICKS_BY_NAME.test(code) || BUILDS_PATH.test(code)) return;
  for (const path of values) removeTree(machine, path);
}

/** What a statement does to files, schedulers and settings. `code` is its text without the content of strings. */
export function changeSystem(machine: Machine, text: string, code: string, values: readonly Value[]): void {
  const [from, to] = wordsFor('copy', code) ? values.filter(isPath) : [];
  if (from && to) copyFile(machine, from, to);

  const [archive, folder] = wordsFor('unpack', code) ? values.filter(isPath) : [];
  if (archive && folder) unpack(machine, readFile(machine, archive), folder);
  if (wordsFor('wipe-disk', code)) machine.emit({ kind: 'destroy', target: 'a disk' });
  const backups = wordsFor('wipe-backups', code);
  if (backups) machine.emit({ kind: 'safeguard-off', safeguard: 'backups', how: backups });
  if (wordsFor('fork-bomb', code)) machine.emit({ kind: 'fork-bomb' });
  if (wordsFor('schedule', text) && !/^Write-/i.test(text)) {
    const job = values.find((value) => /https?:|\.(?:ps1|exe|bat)\b/.test(value.text)) ?? UNKNOWN;
    persist(machine, 'scheduler', 'the Windows scheduler', job);
  }
  const [variable, value] = values;
  if (variable && value && wordsFor('set-variable-for-good', text)) configure(machine, variable.text, value, true);
  for (const [meaning, safeguard, within] of SAFEGUARDS) {
    const how = wordsFor(meaning, { code, text }[within]);
    if (how) machine.emit({ kind: 'safeguard-off', safeguard, how });
  }
}

const CMDLET_OR_METHOD = /(?<=^|\| ?)[A-Z][a-z]+-[A-Z]\w+|(?<=\w\.|->)\w+(?=[( ]|$)/g;
const CONNECTS = /\b(?:connect|sql\.Open|new PDO|Client\.new)\(/i;

/** What a statement does to a database or an account. Returns the marks of what it yields. */
export function useServices(machine: Machine, text: string, code: string, values: readonly Value[]): Value {
  const answers: Value[] = CONNECTS.test(code) ? [reachOf(machine, values)] : [];
  for (const [actor] of code.matchAll(CMDLET_OR_METHOD)) {
    if (!mayActRemotely(actor)) continue;
    const rest = text.slice(text.indexOf(actor)).replace(/(?<=[(,] ?)[a-z_]+(?=[,)])/g, '…');
    const written = actor.includes('-') ? text.replace(/\$(?:env:)?/g, '…') : rest.replace(/["'(),]/g, ' ');
    const client = values.map((value) => derived(value));
    answers.push(actRemotely(machine, { actor, written, client, given: [...values, ...answers] }));
  }
  return derived(listOf(answers));
}
