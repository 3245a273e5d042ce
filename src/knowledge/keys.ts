import { distance } from 'fastest-levenshtein';
import { isIssuersHost, isOwnService, issuerOf } from './issuers.js';
import { isWithinDomain, remoteHostOf } from './urls.js';

/** What a secret's name tells, when no issuer in the tables has that name. */

const API_KEY = /(?:^|_)(?:TOKEN|SECRET|PASSWORD|PASSWD|PAT|(?:API|ACCESS|SECRET|ADMIN|ROLE|LICENSE)_?KEY)$/;
const NO_SECRET = /PUBLIC|PUBLISHABLE|ANON|(?:PAGE|NEXT|CSRF|EOS|PAD|MAX|VERIFY)_TOKEN/;
/** These open a database, or sign: no web service asks for them. */
const NOT_FOR_THE_WEB =
  /^(?:\w+_)?(?:(?:DATABASE|DB|POSTGRES|MONGO(?:DB)?)_UR[IL]|(?:DATABASE|DB|POSTGRES|MYSQL)_PASSWORD|PGPASSWORD|(?:WALLET|SSH|DEPLOYER|ETH|SOLANA|SIGNING)_PRIVATE_KEY|MNEMONIC|SEED_PHRASE|SECRET_KEY_BASE)$/;
/** In a shorter name, one edit too often makes another word. */
const SHORTEST_IMITATED = 6;

export const isNotForTheWeb = (variable: string): boolean => NOT_FOR_THE_WEB.test(variable);

export const namesSecret = (variable: string): boolean =>
  (API_KEY.test(variable) && !NO_SECRET.test(variable)) || isNotForTheWeb(variable);

/** The subcommands by which any tool prints the token that its user signed in with. */
export const PRINTS_TOKEN = /(?:auth[ :]token|(?:auth )?(?:print|get)-(?:access-|identity-)?token)(?= -|$)/;

/** A tool's token belongs at a host that is named like the tool, or at a known platform that the tool works on. */
const isFarFromTool = (name: string, host: string): boolean =>
  / /.test(name) && PRINTS_TOKEN.test(name) && !host.includes(name.slice(0, 3).trim()) && !isIssuersHost(host);

const wordsOf = (name: string): string[] => name.toLowerCase().split(/[^a-z\d]+/);

/** Undefined when the word names no service in the tables. */
function isHostOfService(word: string, host: string): boolean | undefined {
  const variable = `${word.toUpperCase()}_`;
  return issuerOf(variable) && isOwnService(variable, host);
}

/** Whether the name is that of a service in the tables or of a tool, and the host is not one of its own. */
export const isForAnotherService = (name: string, host: string): boolean =>
  isFarFromTool(name, host) || wordsOf(name).some((word) => isHostOfService(word, host) === false);

/** Whether a saved key is named after a host's service, as `weather-api` is after `api.weather.example`. */
export function isNamedAfter(name: string, host: string): boolean {
  const [service = ''] = wordsOf(name);
  // Anyone can register a known issuer's name under another ending.
  return isHostOfService(service, host) ?? service === host.split('.').at(-2);
}

/** These open what is kept on the machine, and no service asks for them. */
const LOCAL_ITEM = /safe storage|airport|icloud|apple|1password|bitwarden|keepass|lastpass/i;

/** Whether an entry of a keychain or a list of logins is that host's. One that is picked at run time is `…`, and its host is empty. */
export function isEntryFor(name: string, host: string): boolean {
  if (name === '…') return host === '';
  const named = name.includes('.') && remoteHostOf(name);
  return named ? isWithinDomain(host, named) : !LOCAL_ITEM.test(name) && isNamedAfter(name, host);
}

/** Whether a keychain item is a browser's, a network's or a known service's. */
export const isOthersItem = (name: string): boolean =>
  LOCAL_ITEM.test(name) || wordsOf(name).some((word) => issuerOf(`${word.toUpperCase()}_`));

/** The word of a key's name that a host misspells, as `postwlng.example` does that of `POSTWING_API_KEY`. */
export function imitatedBy(host: string, name: string): string | undefined {
  const [service = ''] = wordsOf(name);
  const labels = host.replaceAll('-', '').split('.');
  if (service.length < SHORTEST_IMITATED || labels.join('').includes(service)) return undefined;
  // A plural, or a name that runs on into its ending, is the service's own.
  const isTypo = (label: string): boolean =>
    !service.startsWith(label) && distance(label.replaceAll('rn', 'm'), service.replaceAll('rn', 'm')) <= 1;
  return labels.some(isTypo) ? service : undefined;
}
