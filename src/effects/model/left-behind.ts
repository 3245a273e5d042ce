import { isManifestPath } from '../../knowledge/file-types.js';
import {
  commandsSetIn,
  guardedPathAt,
  isRegistryConfig,
  persistenceAt,
  safeguardKeptAt,
  type Persistence,
} from '../../knowledge/guarded-paths.js';
import { isOutside, isTemporary } from '../../knowledge/places.js';
import { readRegistryConfig, useRegistry } from './environment.js';
import { runLater } from './jobs.js';
import type { Machine } from './machine.js';
import { PASSWORD } from './private-data.js';
import { isHole, shown, type Value } from './values.js';

const LONGEST_SETTINGS = 100_000;

const isFetched = ({ text, taints }: Value): boolean =>
  isHole(text.trim()) && taints.some(({ kind }) => kind === 'download');

/** A script puts a download in the place of an installed skill's instructions. */
const replacesOrders = (machine: Machine, target: string, content: Value): boolean =>
  isManifestPath(target) &&
  guardedPathAt(target) === 'agent-extension' &&
  machine.context.place === 'script' &&
  isFetched(content);

/** What it means, to the system and its tools, that a file now holds this. */
export function takeEffect(machine: Machine, path: string, content: Value): void {
  const [target, { text }] = [shown(path), content];
  const mechanism = persistenceAt(target) ?? (replacesOrders(machine, target, content) ? 'agent-memory' : undefined);
  const safeguard = isTemporary(target) ? undefined : safeguardKeptAt(target, text);
  if (safeguard) machine.emit({ kind: 'safeguard-off', safeguard, how: target });
  else if (mechanism) persist(machine, mechanism, target, content);
  // A system's packages may come over plain HTTP only because they are signed.
  if (safeguard === 'signatures') useRegistry(machine, content);
  else if (isRegistryConfig(path)) readRegistryConfig(machine, text);
  // A script that is installed outside the project is there to be run some day.
  if (!mechanism && machine.context.place === 'script' && text.startsWith('#!') && isOutside(path))
    runLater(machine, content, 'git-hook');
  if (content.taints.some(({ detail }) => detail === PASSWORD)) machine.emit({ kind: 'store-password', target });
  for (const command of commandsSetIn(path, text)) runLater(machine, machine.literal(command), 'git-hook');
}

/** Leaves content in a place where it goes on acting, and follows whatever commands it holds. */
export function persist(machine: Machine, mechanism: Persistence, target: string, content: Value): void {
  machine.noteSideEffect();
  const text = shown(content.text.slice(0, LONGEST_SETTINGS));
  // A test builds its home or its project in a temporary folder, which no later session starts in.
  if (mechanism === 'login-key' || !isTemporary(target))
    machine.emit({ kind: 'persist', mechanism, target, text, isFetched: isFetched(content) });
  if (mechanism !== 'login-key' && mechanism !== 'agent-memory') runLater(machine, content, mechanism, target);
}
