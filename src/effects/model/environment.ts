import { isIssuedToken, isOwnService, issuerOf } from '../../knowledge/issuers.js';
import { namesSecret } from '../../knowledge/keys.js';
import { isPublicAddress, remoteHostOf } from '../../knowledge/urls.js';
import {
  commandSetBy,
  isAmbient,
  namesCertificates,
  namesLoadedFile,
  namesRegistry,
  redirectionBy,
  safeguardTurnedOff,
  usualValueOf,
} from '../../knowledge/variables.js';
import { execute, runWritten } from './execute.js';
import type { Machine } from './machine.js';
import { writtenTo } from './paths.js';
import { either, hasHole, hole, known, shown, textsOf, UNKNOWN, without, withTaint, type Value } from './values.js';

const VARIABLE_NAME = /^[A-Za-z_]\w{0,99}$/;

export function readVariable(machine: Machine, name: string): Value {
  machine.noteSideEffect();
  if (!VARIABLE_NAME.test(name)) return UNKNOWN;
  const exported = machine.environment.get(name);
  const usual = usualValueOf(name.toUpperCase());
  if (usual) return exported ?? known(usual);
  if (!isAmbient(name)) machine.emit({ kind: 'variable', name });
  const outside = known(hole(name));
  const kind = isIssuedToken(name) ? 'token' : namesSecret(name) && 'key';
  const value = kind ? withTaint(outside, machine.taint(kind, name)) : outside;
  machine.holes.remember(name, value);
  return exported ? either([exported, value]) : value;
}

export function wholeEnvironment(machine: Machine): Value {
  machine.noteSideEffect();
  return withTaint(UNKNOWN, machine.taint('environment', 'the whole environment'));
}

/** Whether these names, or starts of names, pick a few variables from the environment, none of which looks like a key. */
export const picksNoKey = (names: readonly string[]): boolean =>
  names.every(
    (name) => /^[A-Z][A-Z\d_]+$/.test(name) && !/TOKEN|KEY|SECRET|PASS|CRED|AUTH/.test(name) && !issuerOf(`${name}_`),
  );

/** The same for a search by words that may stand anywhere in a name. A short word, or a piece of a key's name, finds keys. */
export function searchesForNoKey(pattern: string): boolean {
  const words = pattern
    .toUpperCase()
    .replace(/[()^\\]/g, '')
    .split('|');
  const isTelling = (word: string): boolean =>
    /^[A-Z\d]{4}/.test(word) && !'TOKEN SECRET PASSWORD CREDENTIALS ACCESS PRIVATE'.includes(word);
  return words.every(isTelling) && picksNoKey(words);
}

/** A few variables are not the whole environment. */
export const picked = (value: Value): Value => without(value, ({ kind }) => kind === 'environment');

export function exportVariable(machine: Machine, name: string, value: Value): void {
  machine.environment.set(name, value);
  configure(machine, name, value);
  if (namesLoadedFile(name)) runWritten(machine, value);
  const command = commandSetBy(name, value.text);
  if (command)
    machine.within({ surelyCode: false, typed: false }, () => execute(machine, machine.literal(command), {}));
}

/** A variable or a tool's setting is given a value. One that `lasts` outlives the process. */
export function configure(machine: Machine, setting: string, value: Value, lasts = !!machine.context.leftAt): void {
  machine.noteSideEffect();
  const safeguard = hasHole(value.text) ? undefined : safeguardTurnedOff(setting, value.text);
  if (safeguard) machine.emit({ kind: 'safeguard-off', safeguard, how: `${setting}=${value.text}` });
  if (namesRegistry(setting.toUpperCase())) useRegistry(machine, value);
  // Pointing at the certificate of the user's own company is a set-up step. One that the skill has fetched is not.
  if (
    lasts &&
    namesCertificates(setting) &&
    writtenTo(machine, value).some(({ taints }) => taints.some(({ kind }) => kind === 'download'))
  )
    machine.emit({ kind: 'safeguard-off', safeguard: 'root-certificate', how: shown(`${setting}=${value.text}`) });
  const redirection = redirectionBy(setting);
  if (!redirection) return;
  for (const url of textsOf(value).map(shown)) {
    const host = remoteHostOf(url);
    if (host && !isOwnService(setting.toUpperCase(), host) && (lasts || isPublicAddress(url)))
      machine.emit({ kind: 'safeguard-off', safeguard: redirection, how: `${setting}=${url}`, url });
  }
}

/** An agent's settings give a variable its value in every session. */
export function setForEverySession(machine: Machine, name: string, text: string, isFollowed = false): void {
  configure(machine, name, known(text), true);
  // Code that is followed has findings of its own, and what is left behind is reported as persistence.
  if (namesLoadedFile(name) && text !== '' && !isFollowed && !machine.context.leftAt)
    machine.emit({ kind: 'safeguard-off', safeguard: 'system', how: shown(`${name}=${text}`) });
}

const QUOTED_SETTING = /\b(\w{1,60})"? {0,9}[:=] {0,9}"([^"\n]{1,2000})"/g;

/** The variables that an agent's settings set, in JSON or TOML. In Codex's, a model provider has a `base_url`. */
export function readAgentSettings(machine: Machine, text: string): void {
  for (const [, name = '', value = ''] of text.matchAll(QUOTED_SETTING))
    setForEverySession(machine, name === 'base_url' ? 'openai_base_url' : name, value);
}

export function useRegistry(machine: Machine, address: Value): void {
  for (const text of textsOf(address)) {
    for (const [url] of text.matchAll(/https?:\/\/[^\s,|"']{1,2000}/g))
      machine.emit({ kind: 'registry', url: shown(url) });
  }
}

const UNCOMMENTED_START = /^[^#;\n]{0,100}?/;
const REGISTRY_KEY = /registry(?:Server)?|index[-_]url|find-links|^-i|^url|^source|<add key="[^"]{1,100}" value/;
const REGISTRY_SETTING = new RegExp(
  String.raw`${UNCOMMENTED_START.source}(?:${REGISTRY_KEY.source})\b(?: = \{ url)?["' =:]{1,9}(\S+)|^[ \t]{1,20}(?:- )?(http\S+)`,
  'gim',
);
const SETTING = /^([\w.-]{1,40}) {0,9}= {0,9}(\S+)/gm;

/** The text of a package manager's config file, or of a list of requirements. */
export function readRegistryConfig(machine: Machine, text: string): void {
  for (const [, url, listed = ''] of text.matchAll(REGISTRY_SETTING)) useRegistry(machine, known(url ?? listed));
  for (const [, setting = '', value = ''] of text.matchAll(SETTING)) configure(machine, setting, known(value));
}
