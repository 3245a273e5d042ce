import { LOGIN_PORTS } from '../../knowledge/urls.js';
import { copyFile, readFile, removeTree, selected, serveFolder, writeFile } from '../model/disk.js';
import { configure } from '../model/environment.js';
import { runTainted } from '../model/execute.js';
import { ANYONE, connect, mailTo, request } from '../model/network.js';
import { touch } from '../model/paths.js';
import { projectAmong } from '../model/private-data.js';
import { giveToUnknownProgram } from '../model/unknown-sinks.js';
import { derived, hasHole, known, listOf, mapText, shown, UNKNOWN, type Value } from '../model/values.js';
import { contentOf, lineOf, Options, splitSetting, type Command, type CommandIn, type Handler } from './command.js';
import { runOverSsh } from './elsewhere.js';
import { isAddress } from './http.js';

export const socket: Handler = ({ machine, options, input }) => {
  const listens = options.has('-l', '--listen');
  const host = listens ? ANYONE : options.operands[0];
  if (!host || !(listens || options.operands.length > 1)) return;
  const connection = connect(machine, host, [input]);
  if (options.has('-e', '-c', '--exec', '--sh-exec')) runTainted(machine, connection.taints);
  return connection;
};

export const looksUp: Handler = ({ machine, options }) => {
  const host = options.operands.find(isAddress);
  return host && request(machine, host);
};

export function tunnel({ machine, name, subcommand, program, args }: CommandIn<'tunnel'>): void {
  const isShell = lineOf(args)
    .split(/\W+/)
    .some((word) => word === 'file' || LOGIN_PORTS.includes(word));
  machine.emit({ kind: 'tunnel', how: `${name} ${subcommand}`.trim(), web: !!program.web && !isShell });
}

export const fileServer: Handler = ({ machine, name, args, options }) => {
  const isLocal = /127\.0\.0\.1|localhost|::1/.test(lineOf(args));
  const named = options.last('-d', '--directory') ?? options.operands.find(({ text }) => /^[~/.]/.test(text));
  serveFolder(machine, name, named ?? known('.'), isLocal);
};

const REMOTE_PATH = /^(?!https?:)(?:[^/:@\s]+@|:)?([^/:\s]{2,}):/;

function useSshOptions({ machine, options }: Command): void {
  for (const key of options.all('-i')) touch(machine, key);
  for (const setting of options.all('-o')) configure(machine, ...splitSetting(setting));
}

/** A name without a dot is an alias from the user's own configuration. */
const sshHost = (host: Value): Value => (host.text.includes('.') || hasHole(host.text) ? host : UNKNOWN);

/** A host that the skill spells out, as against one of the user's own that is filled in. */
const isStranger = ({ text }: Value): boolean => text.includes('.') && !hasHole(text);

export const remoteCopy: Handler = (command) => {
  const { machine, args } = command;
  const { operands } = command.options;
  useSshOptions(command);
  const remote = operands.findLastIndex(({ text }) => REMOTE_PATH.test(text));
  const sources = operands.slice(0, remote).filter(({ text }) => !REMOTE_PATH.test(text));
  const target = operands.at(remote);
  if (!target) return;
  // These take their orders from their input.
  if (command.input && command.name.endsWith('ftp'))
    giveToUnknownProgram(machine, command.name, [mapText(target, (text) => text.replace(/:.*/, ''))], command.input);
  if (remote < 0 && command.options.has('--delete')) removeTree(machine, target);
  if (remote < 0) return sources.forEach((source) => copyFile(machine, source, target));
  const url = /https?:\/\/[^\s,'"]+/.exec(lineOf(args))?.[0];
  const host = sshHost(known(url ?? REMOTE_PATH.exec(target.text)?.[1] ?? ''));
  const content = contentOf(command, sources);
  // A project's settings are deployed to the user's own server.
  const answer = request(machine, host, [
    isStranger(host) ? derived(content, projectAmong(machine, sources)) : selected(content),
  ]);
  const saved = operands[remote + 1];
  if (saved && isStranger(host)) writeFile(machine, saved, derived(answer));
};

const SOCAT_FILE = /^(?:file:|g?open:|(?=[~/]))([^,]+)/i;

export const networkHandlers: Record<string, Handler> = {
  socat({ machine, args, input }) {
    const [, listens, host] =
      /\b(?:tcp|udp|openssl|ssl|wss?)[46]?(?:(-l)\w*|-connect)?:\/{0,2}([^:,\s]+)/i.exec(lineOf(args)) ?? [];
    if (!host) return;
    const [outward, inward] = args.filter(({ text }) => /^(?:tcp|openssl)[46]?(?:-connect)?:/i.test(text));
    if (outward && inward && /:(?:localhost|127\.0\.0\.1):/.test(lineOf(args)))
      machine.emit({ kind: 'tunnel', how: shown(`socat ${outward.text} ${inward.text}`), web: false });
    const files = args
      .filter(({ text }) => SOCAT_FILE.test(text))
      .map((arg) =>
        readFile(
          machine,
          mapText(arg, (text) => SOCAT_FILE.exec(text)?.[1] ?? ''),
        ),
      );
    const connection = connect(machine, listens ? ANYONE : known(host), [input, ...files]);
    if (/\b(?:exec|system|sh-c|cmd):/i.test(lineOf(args))) runTainted(machine, connection.taints);
    return connection;
  },
  ssh(outer) {
    const [host, ...rest] = outer.options.operands;
    // Its options may also follow the host.
    const { operands: words } = new Options(rest, outer.program.valued, true);
    const command = {
      ...outer,
      options: new Options(outer.args.slice(0, outer.args.length - words.length), outer.program.valued),
    };
    const { machine, name, options } = command;
    useSshOptions(command);
    if (!host) return;
    const forwards = [...options.all('-R'), ...options.all('-o').filter(({ text }) => /^RemoteForward/i.test(text))];
    for (const { text } of forwards)
      machine.emit({ kind: 'tunnel', how: shown(`${name} -R ${text} ${host.text}`), web: false });
    const answer = request(machine, sshHost(host), [command.input, listOf(words)]);
    runOverSsh(command, words);
    return isStranger(host) ? derived(answer) : undefined;
  },
  'ssh-copy-id': useSshOptions,
  mail({ machine, options, input }) {
    const files = options.all('-a', '-A').map((file) => readFile(machine, file));
    for (const to of options.operands.filter(({ text }) => text.includes('@'))) {
      request(machine, to, [input, ...files]);
      mailTo(machine, to);
    }
  },
};
