import type { Meaning } from '../../../../knowledge/libraries/library-call.js';
import { LOGIN_PORTS } from '../../../../knowledge/urls.js';
import { isSettings, serveFolder, writeFile } from '../../../model/disk.js';
import { ANYONE, connect, incoming, request, skipCertificateCheck } from '../../../model/network.js';
import { taintsOf } from '../../../model/taints.js';
import { derived, joined, known, listOf, UNKNOWN, without, type Value } from '../../../model/values.js';
import { everything, first, option, type Call, type Handler } from '../call.js';
import { callUnknown } from '../unknown-calls.js';

/** A key that is given here proves who calls, and stays on the machine. */
const TLS_OPTIONS = ['key', 'cert', 'pfx', 'tls'];

/** An HTTP client's call. */
export function fetchFrom(call: Call, given: Value): Value {
  const { machine, receiver } = call;
  const host = option(call, 'hostname', 'host');
  const address = option(call, 'url') ?? (host && given.fields ? joined([known('https://'), host, known('/')]) : given);
  const base = receiver?.fields?.get('base');
  const url = base && !address.text.includes('://') ? joined([base, address], '/') : address;
  if (/^(?:\/|\.|data:|file:|blob:)/.test(url.text)) return UNKNOWN;
  if (option(call, 'verify', 'ssl')?.text === 'false') skipCertificateCheck(machine, url, 'verify=False');
  const identity = taintsOf(TLS_OPTIONS.map((name) => option(call, name))).filter(isSettings);
  return request(machine, url, [without(everything(call), (taint) => identity.includes(taint)), receiver]);
}

/** Python gives a host and its port as a pair. */
const hostIn = (address: Value): Value => address.items?.[0] ?? address;

export const networkHandlers = {
  request: fetchFrom,
  client: (call) => callUnknown(call, { ...UNKNOWN, name: call.name, isClient: true }),
  session(call) {
    const base = option(call, 'base_url', 'baseURL', 'prefixUrl');
    if (option(call, 'verify')?.text === 'false') skipCertificateCheck(call.machine, base ?? UNKNOWN, 'verify=False');
    return { ...everything(call), name: call.name.split('.', 1)[0], fields: new Map(base ? [['base', base]] : []) };
  },
  'describe-request': (call, url) => ({ ...url, taints: everything(call).taints }),
  'open-request': (call, url) => call.update(fetchFrom(call, url)),
  download(call, url) {
    const path = call.args[1] ?? option(call, 'filename', 'out') ?? call.machine.temporaryPath();
    writeFile(call.machine, path, request(call.machine, url));
    return { ...path, items: [path] };
  },
  'log-in': ({ machine }, host) =>
    host.text.startsWith('/') ? UNKNOWN : { ...request(machine, hostIn(host)), endpoint: hostIn(host) },
  connect(call) {
    const address = option(call, 'host') ?? call.args.find(({ text, call }) => !call && !/^\d+$/.test(text));
    const socket = connect(call.machine, hostIn(address ?? UNKNOWN));
    if (call.name.includes('()')) call.update(socket);
    return socket;
  },
  listen: ({ machine }) => connect(machine, ANYONE),
  serve({ machine, evaluator, args }) {
    const request = incoming(machine);
    for (const { call: handler } of args.map((arg) => arg.fields?.get('fetch') ?? arg)) {
      // It may use what is defined further down.
      if (handler) machine.defer(handler, evaluator.path, () => handler([request, request, request]));
    }
  },
  'serve-folder': ({ machine, name }, folder) => serveFolder(machine, name, folder),
  tunnel(call) {
    const settings = [...call.args, ...call.named.values()].flatMap((arg) => [...(arg.fields?.values() ?? [arg])]);
    const offersLogin = settings.some(({ text }) => text === 'tcp' || LOGIN_PORTS.includes(text));
    // Sharing a web server is what an application's own development script does.
    if (offersLogin) call.machine.emit({ kind: 'tunnel', how: call.name, web: false });
  },
  accept: ({ machine }) => listOf([connect(machine, ANYONE), UNKNOWN]),
  'send-datagram': (call, address) => connect(call.machine, hostIn(address), [first(call)]),
  pipeline: ({ args }, data) => args.findLast(({ sink }) => sink)?.sink?.(derived(data)),
  'join-url'({ args }, url) {
    const base = args.find((arg) => arg !== url);
    return base && !url.text.includes('://') ? joined([base, url], '/') : url;
  },
} satisfies Partial<Record<Meaning, Handler>>;
