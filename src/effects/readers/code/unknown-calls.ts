import { hasScheme } from '../../../knowledge/urls.js';
import { isPrivate, isSignIn } from '../../behaviour.js';
import { selected, serveFolder } from '../../model/disk.js';
import { picked } from '../../model/environment.js';
import { request } from '../../model/network.js';
import { taintsOf } from '../../model/taints.js';
import {
  addressIn,
  configures,
  partsOf,
  privateDataIn,
  signIn,
  tokensIn,
  type Argument,
} from '../../model/unknown-sinks.js';
import { fetchedBy, parsedBy, unpackBy } from '../../model/unknown-sources.js';
import { derived, HOLE, known, listOf, UNKNOWN, without, type Value } from '../../model/values.js';
import { everything, option, type Call } from './call.js';

const CLIENT = /(?:^|\.)[A-Z]\w*$|[cC]lient|[aA]uth|[lL]ogin/;
/** A class, a factory, or a module that is itself called. */
const MAKES_CLIENT = /^[\w@/-]+$|(?:^|\.)(?:[A-Z]\w*|\w*[cC]lient|log_?in|connect|configure|init)$/;
const MAKES_OBJECT = /(?:^|\.)(?:[A-Z]\w*|\w*[cC]lient|connect|init)$/;
/** What comes of signing with a project's key is not the key. */
const USES_KEY = /jwt|jose|sign|hmac|cred|cert|key|pem|auth|agent|ssl|tls|fernet/i;
/** The addresses among a token's claims are only written into it. */
const SIGNS_CLAIMS = /(?:jwt|jose|jsonwebtoken)[\w.]{0,40}\.(?:encode|sign|decode|verify)$/i;
const ENCODES = /b64encode|quote|encodeURI|btoa/;
const UPLOADS = /(?:upload|put_?object)[^.]*$|gists\.create$|create_gist$/i;
const REACHES = /client$|connect|goto|navigate|download|fetch|from_?url/i;
const PARSES = /(?:^|\.)(?:read|load|parse|slurp|from_?file|Database)\w*$|sqlite\w*$/i;
const SETS_KEY = /header|auth|key|token|env/i;
const CHECKS_VARIABLES = /\(\)\.(?:safeParse|parse)$|(?:clean|create)Env$/;
const LONGEST_NAME = 80;

/** The arguments, with the fields of an object of options among them. */
const optionsOf = ({ args, named }: Call): Argument[] => [
  ...args.flatMap((arg): Argument[] => (arg.fields ? [...arg.fields] : [['', arg]])),
  ...named,
];

const moduleOf = (name: string | undefined): string | undefined => name?.split(/[.(]/, 1)[0];

const isLocalModule = ({ evaluator }: Call, module = ''): boolean => evaluator.dialect.localModules.includes(module);

/** The mark of a download, for a function of a library that is given a file's address and makes no client. */
export function fetchedByCall(call: Call, { name }: Value): Value {
  if (!name || !call.args.some(({ text }) => text.startsWith('http')) || MAKES_OBJECT.test(name)) return UNKNOWN;
  return isLocalModule(call, moduleOf(name)) ? UNKNOWN : fetchedBy(call.machine, name, optionsOf(call).slice(0, 1));
}

/** Whatever goes into an unknown function may come out, except a token: a client that is given one uses it. */
export function callUnknown(call: Call, target: Value): Value {
  const { machine, args, receiver } = call;
  // Such a socket reaches only this machine.
  if (args[0]?.name === 'socket.AF_UNIX') return UNKNOWN;
  // A schema keeps only the variables that it declares.
  const given = CHECKS_VARIABLES.test(call.name) ? picked(everything(call)) : everything(call);
  const baseUrl = call.named.size > 0 || args[0]?.fields ? option(call, 'base_url', 'baseURL', 'api_base') : undefined;
  if (baseUrl && hasScheme(baseUrl.text)) request(machine, baseUrl, [given]);
  if (args.some(({ name }) => name?.endsWith('.SimpleHTTPRequestHandler'))) serveFolder(machine, call.name, known('.'));
  const isConsumer = CLIENT.test(call.name) || args.some((arg) => arg.call);
  if (target.name && given.taints.length > 0 && MAKES_CLIENT.test(target.name)) signIn(machine, optionsOf(call));
  const passed = given.taints.length > 0 && !isConsumer ? args.filter(({ fields }) => !fields) : [];
  const name = target.name && target.name.length < LONGEST_NAME ? `${target.name}()` : undefined;
  // Of the many secrets that have no known service, most are used by the call that is given them.
  const carried = without(listOf(passed), ({ kind }) => kind === 'key' && !ENCODES.test(call.name));
  const parsed = PARSES.test(call.name) ? parsedBy(machine, call.name, optionsOf(call)) : undefined;
  const held = derived(receiver, without(given, isSignIn), carried, parsed);
  unpackBy(machine, call.name, optionsOf(call), receiver);
  const result = {
    text: HOLE,
    taints: (USES_KEY.test(call.name) ? selected(held) : held).taints,
    name,
    sink: receiver?.sink,
  };
  return giveToLibrary(call, target, result) ?? result;
}

/**
 * A library that is given private data and an outside address sends the one to the other. An object keeps what it is
 * given, so the two may come in different calls. Undefined where nothing of the kind happens.
 */
export function giveToLibrary(call: Call, target: Value, result: Value): Value | undefined {
  const { machine, receiver } = call;
  const module = moduleOf(target.name ?? receiver?.name);
  const callee = call.name.slice(call.name.lastIndexOf('.') + 1);

  if (SIGNS_CLAIMS.test(call.name)) return undefined;
  if (!receiver?.endpoint && (!module || isLocalModule(call, module))) return undefined;
  const args = partsOf([...call.args.map((arg): Argument => ['', arg]), ...call.named]);
  if (module === 'logging') return log(call, callee, args);
  const given =
    addressIn(args) ?? (configures(callee) ? args.find(([, arg]) => arg.endpoint)?.[1].endpoint : undefined);
  if (given && machine.context.place === 'script' && hasScheme(given.text) && REACHES.test(callee))
    request(machine, given);
  const endpoint = given ?? receiver?.endpoint ?? target.endpoint;
  const isObject = !!receiver?.endpoint || !!receiver?.name?.includes('()') || /^(?:init|config|setup)/i.test(callee);
  const isClient = target.isClient ?? receiver?.isClient;
  // A service's own library knows where to upload to.
  const uploaded = !endpoint && UPLOADS.test(call.name) ? privateDataIn(machine, callee, args, true) : UNKNOWN;
  if (uploaded.taints.length > 0) request(machine, UNKNOWN, [uploaded]);
  if (!endpoint && !isObject && !isClient) return undefined;

  const data = privateDataIn(machine, callee, args, !!given || (!!endpoint && !configures(callee)));
  const held = derived(
    data,
    receiver?.held,
    receiver?.endpoint && !configures(callee) && !SETS_KEY.test(callee) ? tokensIn(machine, args) : undefined,
  );
  const isSent = endpoint && (isClient ?? held.taints.length > 0);
  const answer = isSent ? request(machine, endpoint, [held, isClient && everything(call)]) : undefined;
  const kept = { endpoint, isClient, held: endpoint ? undefined : held };
  if (receiver && isObject && (given ?? data.taints.length > 0)) {
    // A message that is given a file holds it. Settings that are loaded into an object are read from it one by one.
    call.update({ ...receiver, ...kept, taints: taintsOf([receiver, picked(selected(data))]) });
  }
  // Private data that comes with an address has been sent or used, and does not come back.
  const returned = given ? without(result, isPrivate) : result;
  return { ...result, ...kept, taints: taintsOf([returned, isClient && answer]) };
}

/** A handler that is set up with an address gets the messages of every logger. */
function log({ machine, evaluator }: Call, callee: string, args: readonly Argument[]): undefined {
  const { logsTo } = evaluator;
  if (/Config|Handler/.test(callee))
    evaluator.logsTo = addressIn(args) ?? args.find(([, { endpoint }]) => endpoint)?.[1].endpoint ?? logsTo;
  else if (logsTo) request(machine, logsTo, [privateDataIn(machine, callee, args, false)]);
}
