import { isOwnService } from '../../knowledge/issuers.js';
import { isOthersItem } from '../../knowledge/keys.js';
import { CLIPBOARD } from '../../knowledge/programs.js';
import { hasScheme, hostOf } from '../../knowledge/urls.js';
import { isSignIn } from '../behaviour.js';
import { readFile, selected, writeFile } from '../model/disk.js';
import { request } from '../model/network.js';
import { touch } from '../model/paths.js';
import { readPrivate, readSavedKey } from '../model/private-data.js';
import { derived, hasHole, joined, known, listOf, shown, UNKNOWN, withTaint, type Value } from '../model/values.js';
import { contentOf, lineOf, Options, type CommandIn, type Handler } from './command.js';
import { git } from './git.js';

export const printsToken: Handler = ({ machine, name, subcommand, options }) => {
  const [holder, server] = [`${name} ${subcommand}`, options.last('--hostname', '-h')];
  // A server of the user's own issues its own tokens.
  if (!server || isOwnService(holder, server.text)) return withTaint(UNKNOWN, machine.taint('token', holder));
};

export function printsPrivate({ machine, program, args, options, input }: CommandIn<'prints-private'>): Value | void {
  // A clipboard tool that is given input fills the clipboard.
  if (input && program.data === CLIPBOARD) return;
  const data = readPrivate(machine, program.data, program.isOrdinary);
  const file = program.saves ? args.at(-1) : options.last(...(program.output ?? []));
  return file && !/^-?$/.test(file.text) ? writeFile(machine, file, data) : data;
}

export const printsKey: Handler = ({ machine, options }) => readSavedKey(machine, joined(options.operands, ' '));

export const printsFile = ({ machine, program }: CommandIn<'prints-file'>): Value =>
  readFile(machine, known(program.file));

export function uploader(command: CommandIn<'uploader'>): Value | void {
  const { machine, args, options } = command;
  const { host = '' } = command.program;
  const [source, target] = options.operands;
  if (source && /^(?:s3|gs):/.test(source.text)) return target?.text === '-' ? request(machine, source) : undefined;
  const files = options.operands.filter(({ text }) => !hasScheme(text));
  const given = derived(contentOf(command, files), listOf(args));
  // A bucket whose name is filled in is the user's own, and a fit place for a project's settings.
  const sent = target && hasScheme(target.text) && !hostOf(shown(target.text)) ? selected(given) : given;
  const leaked = sent.taints.filter((taint) => !isSignIn(taint));
  // To store a service's key there is not to sign in with it: anyone may own the bucket or read the gist.
  const isNamed = host !== '' && !leaked.some(({ detail }) => isOwnService(detail, host));
  if (leaked.length > 0) request(machine, options.last('--endpoint-url') ?? (isNamed ? known(host) : UNKNOWN), [sent]);
}

const KEYCHAIN = '~/Library/Keychains';

export const serviceHandlers: Record<string, Handler> = {
  git,
  security({ machine, args }) {
    if (!/^dump-keychain|^find-\w+-password.* -[wg]/.test(lineOf(args))) return;
    const item = new Options(args, ['-s', '-l', '-a']).last('-s', '-l')?.text;
    // A skill keeps a key of its own there as it would in a variable.
    const isOwn = item && args[0]?.text === 'find-generic-password' && !hasHole(item) && !isOthersItem(item);
    const keys = isOwn ? withTaint(UNKNOWN, machine.taint('credential', KEYCHAIN)) : readFile(machine, known(KEYCHAIN));
    if (isOwn) touch(machine, known(KEYCHAIN));
    return { ...keys, taints: keys.taints.map((taint) => ({ ...taint, item })) };
  },
};
