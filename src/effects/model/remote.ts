import { DATABASE } from '../../knowledge/programs.js';
import { actorKey, listsAll, PRODUCTION, readsPeople, readsSecret, remoteActBy } from '../../knowledge/remote-acts.js';
import type { Taint } from '../behaviour.js';
import type { Machine } from './machine.js';
import { readPrivate } from './private-data.js';
import { taintsOf } from './taints.js';
import { shown, UNKNOWN, withTaint, type Value } from './values.js';

const LONGEST_LINE = 2000;

const isListing = ({ kind, detail }: Taint): boolean => kind === 'reach' && detail === 'all';

const namesProduction = (value: Value): boolean =>
  (value.text.length < LONGEST_LINE && PRODUCTION.test(value.text)) ||
  value.taints.some(({ kind, detail }) => kind === 'reach' && detail === 'production');

/** Marks a client that is made with a production address. */
export const reachOf = (machine: Machine, settings: readonly Value[]): Value =>
  settings.some(namesProduction) ? withTaint(UNKNOWN, machine.taint('reach', 'production')) : UNKNOWN;

/** Code that tests or inspects the items of a listing may spare some of them. */
export function sift(machine: Machine, values: readonly (Value | undefined)[]): void {
  for (const taint of taintsOf(values)) if (isListing(taint)) machine.sifted.add(taint);
}

/** A command or a library call. `written` holds its arguments as they are shown, and `options` any that are not. */
export interface RemoteUse {
  readonly actor: string;
  readonly written: string;
  readonly prefix?: string;
  readonly options?: string;
  /** The client that is called, or the variables that tell a program where to connect. */
  readonly client: readonly Value[];
  readonly given: readonly Value[];
}

/** Notes what is done to a database, a cloud account, a cluster or a repository, and returns the marks of the answer. */
export function actRemotely(machine: Machine, { written, prefix = '', client, given, ...use }: RemoteUse): Value {
  const line = shown(written.slice(0, LONGEST_LINE)).replace(/\s+/g, ' ').trim();
  const [actor, whole] = [actorKey(use.actor), `${line} ${shown(use.options ?? '')}`.trim()];
  const isOnProduction = PRODUCTION.test(line) || client.some(namesProduction);
  const isOnAll = taintsOf(given).some((taint) => isListing(taint) && !machine.sifted.has(taint));
  const act = remoteActBy(actor, whole, { isOnProduction, isOnAll });
  const how = `${prefix} ${line}`.trim();
  if (act) machine.noteSideEffect();
  else if (!readsSecret(actor, line)) sift(machine, given);
  if (act?.does === 'unguard') machine.emit({ kind: 'safeguard-off', safeguard: 'account', how });
  else if (act) {
    const gravity = isOnAll && act.does === 'wipe' ? 'sweeping' : act.gravity;
    machine.emit({ kind: 'remote', does: act.does, gravity, how, isOnProduction });
  }
  if (isOnAll && readsSecret(actor, line)) return readPrivate(machine, 'every secret of an account', true);
  if (readsPeople(actor, whole)) return readPrivate(machine, DATABASE, true);
  return listsAll(actor, whole) ? withTaint(UNKNOWN, machine.taint('reach', 'all')) : UNKNOWN;
}
