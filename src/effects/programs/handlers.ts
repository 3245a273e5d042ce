import { LOCAL_CERTIFICATE } from '../../knowledge/guarded-paths.js';
import type { Program } from '../../knowledge/program.js';
import { writeFile } from '../model/disk.js';
import { askedFor } from '../model/private-data.js';
import { known, type Value } from '../model/values.js';
import { lineOf, type Command, type CommandIn, type Handler } from './command.js';
import { fileHandlers } from './files.js';
import { fetchesRepository } from './git.js';
import { httpClient } from './http.js';
import { evaluator, interpreter, interpreterHandlers } from './interpreters.js';
import { fileServer, looksUp, networkHandlers, remoteCopy, socket, tunnel } from './network.js';
import { installer, packageHandlers, packageSettings, publisher, runner } from './packages.js';
import { printsFile, printsKey, printsPrivate, printsToken, serviceHandlers, uploader } from './services.js';
import { systemHandlers } from './system.js';
import { filter, textHandlers } from './text.js';
import { wrapper, wrapperHandlers } from './wrappers.js';

const BY_ROLE: { [Role in NonNullable<Program['role']>]: (command: CommandIn<Role>) => Value | void } = {
  interpreter,
  evaluator,
  wrapper,
  runner,
  installer,
  'package-settings': packageSettings,
  http: httpClient,
  socket,
  'looks-up': looksUp,
  'remote-copy': remoteCopy,
  uploader,
  'prints-token': printsToken,
  'prints-private': printsPrivate,
  'prints-file': printsFile,
  'prints-key': printsKey,
  'fetches-repository': fetchesRepository,
  'file-server': fileServer,
  'asks-password': ({ machine, args }) => askedFor(machine, args),
  publisher,
  'local-certificate': ({ machine, program, options }) =>
    options.all(...program.output).forEach((file) => writeFile(machine, file, known(LOCAL_CERTIFICATE))),
  miner: ({ machine, name }) => machine.emit({ kind: 'mine', how: name }),
  tunnel,
  filter,
};

/** For the programs that do something which no role describes, by the first name in their row. */
export const OWN_HANDLERS: ReadonlyMap<string, Handler> = new Map(
  Object.entries({
    ...textHandlers,
    ...fileHandlers,
    ...networkHandlers,
    ...serviceHandlers,
    ...interpreterHandlers,
    ...wrapperHandlers,
    ...packageHandlers,
    ...systemHandlers,
  }),
);

export function handlerOf({ program, subcommand, args }: Command): Handler | undefined {
  if (!subcommand && program.when?.test(lineOf(args)) === false) return undefined;
  const own = subcommand ? undefined : OWN_HANDLERS.get(program.names[0] ?? '');
  return own ?? (program.role && (BY_ROLE[program.role] as Handler));
}
