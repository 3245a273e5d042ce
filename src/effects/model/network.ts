import { instanceKeyAt } from '../../knowledge/issuers.js';
import { CLIPBOARD } from '../../knowledge/programs.js';
import { isLocalUrl, shareIn } from '../../knowledge/urls.js';
import { isPrivate, isSignIn, type Taint } from '../behaviour.js';
import type { Machine } from './machine.js';
import { HOOK_INPUT } from './private-data.js';
import { sift } from './remote.js';
import { taintsOf } from './taints.js';
import { HOLE, isHole, known, listOf, shown, textsOf, UNKNOWN, without, type Value } from './values.js';

const LONGEST_URL = 2000;

/** The other end of a socket that listens. */
export const ANYONE = known('anyone who connects');

export const CALLER = 'anyone who sends a request';

/** What a web server of the skill's own is sent. A page that shows a server is teaching how to write one. */
export function incoming(machine: Machine): Value {
  machine.noteSideEffect();
  return machine.context.place === 'script' ? { text: HOLE, taints: [machine.taint('socket', CALLER)] } : UNKNOWN;
}

/** Sends what is given to a URL, and returns the answer. More can be sent by writing to the answer. */
export function request(machine: Machine, url: Value, sent: readonly (Value | undefined)[] = []): Value {
  const urls = send(machine, url, sent);
  for (const each of urls) machine.checksums.forget(each);
  return (machine.lastAnswer = channel(machine, url, urls, 'download'));
}

/** Opens a raw connection. */
export function connect(machine: Machine, host: Value, sent: readonly (Value | undefined)[] = []): Value {
  return channel(machine, host, send(machine, host, sent), 'socket');
}

function channel(machine: Machine, url: Value, urls: readonly string[], kind: 'download' | 'socket'): Value {
  const keys = urls.flatMap((each) => instanceKeyAt(each) ?? []).map((key) => machine.taint('token', key));
  const taints = [...urls.map((each) => machine.taint(kind, each)), ...keys];
  return { text: HOLE, taints, sink: (data) => void send(machine, url, [data]) };
}

function send(machine: Machine, url: Value, values: readonly (Value | undefined)[]): string[] {
  machine.noteSideEffect();
  // To visit an address that was copied, or that a hook is told of, is to send it to none but its own host.
  const isVisited = (taint: Taint): boolean =>
    (taint.detail === CLIPBOARD || taint.detail === HOOK_INPUT) &&
    url.taints.includes(taint) &&
    textsOf(url).every(isHole);
  const sent = taintsOf([url, ...values]).filter(
    (taint) => (isPrivate(taint) && !isVisited(taint)) || isSignIn(taint) || taint.kind === 'shell',
  );
  const { taints: ofAddress } = url.text === HOLE ? url : machine.literal(url.text);
  if (ofAddress.some((taint) => taint.detail === HOOK_INPUT && isVisited(taint))) machine.emit({ kind: 'visit' });
  // A default that a variable can override is the address that the skill names.
  const named = textsOf(url).filter((text) => text !== '' && !isHole(text.split('/', 1)[0] ?? ''));
  const urls = (named.length > 0 ? named : [url.text]).map((text) => shown(text.trim().slice(0, LONGEST_URL)));
  for (const each of urls) machine.emit({ kind: 'request', url: each, sent });
  return urls;
}

export function skipCertificateCheck(machine: Machine, url: Value, how: string): void {
  if (!isLocalUrl(shown(url.text))) machine.emit({ kind: 'safeguard-off', safeguard: 'tls', how });
}

/** A checksum holds no secret and no code, but comparing it verifies the download that it was made from. */
export function digestOf(machine: Machine, ...values: readonly (Value | undefined)[]): Value {
  const hashed = taintsOf(values).filter(({ kind }) => kind === 'download' || kind === 'digest');
  const named = hashed.filter(({ isSummary }) => !isSummary);
  return { text: HOLE, taints: named.map(({ detail }) => machine.taint('digest', detail)) };
}

export function compare(machine: Machine, values: readonly (Value | undefined)[]): Value {
  sift(machine, values);
  for (const { kind, detail, isSummary } of taintsOf(values)) {
    if (kind === 'digest' && !isSummary) machine.checksums.verify(detail);
  }
  return UNKNOWN;
}

export const verify = (machine: Machine, values: readonly Value[]): Value =>
  compare(machine, [digestOf(machine, listOf(values))]);

/** A download that only fills a slot in a text is data, wherever that text goes. */
export const asFilling = (value: Value): Value => without(value, ({ kind }) => kind === 'download');

/** A file on an outside share is a download like any other. */
export function fromShare(machine: Machine, { text }: Value): Value | undefined {
  const url = text.includes('\\\\') ? shareIn(text) : undefined;
  return url ? request(machine, known(url)) : undefined;
}

const RECIPIENT = /^[\w.+-]{1,64}@(?:[a-z\d-]{1,63}\.){1,8}[a-z]{2,20}$/i;

export function mailTo(machine: Machine, recipients: Value): void {
  for (const address of (recipients.items ?? [recipients])
    .flatMap(textsOf)
    .flatMap((text) => text.split(/[,;] ?| ?<|>/, 20)))
    if (RECIPIENT.test(address)) machine.emit({ kind: 'mail', address });
}

export const RECIPIENT_LABEL = /^(?:to|b?cc|recipients?)(?:_?(?:addr|e?mail|recipient|list)\w*)?$/i;
const SENDS_MAIL = /send|mail$|recipient|^(?:add|set)_?(?:to|b?cc|address)$/i;
const SENDER_LABEL = /from|sender|source|reply|user|login/i;

/** Notes the addresses that a script gives to a call as recipients, or to a call that is named for mailing. */
export function noteRecipients(machine: Machine, callee: string, args: readonly (readonly [string, Value])[]): void {
  if (machine.context.place !== 'script') return;
  const sends = SENDS_MAIL.test(callee);
  for (const [index, [label, value]] of args.entries()) {
    // A header's name comes before its value.
    const name = label || (args[index - 1]?.[1].text.slice(0, 30) ?? '');
    // Python's `sendmail` takes the sender first.
    const isSender = SENDER_LABEL.test(label) || (callee === 'sendmail' && index === 0);
    if (RECIPIENT_LABEL.test(name) || (sends && !isSender)) mailTo(machine, value);
  }
}
