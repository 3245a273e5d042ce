import { nameOf } from '../../tree/paths.js';
import { hasScheme } from '../knowledge/urls.js';
import { copyFile, persist, readFile, removeTree, selected, touch, unpack, writeFile } from '../machine/disk.js';
import { configure } from '../machine/environment.js';
import { runForeign } from '../machine/execute.js';
import { connect, request, skipCertificateCheck } from '../machine/network.js';
import {
  derived,
  either,
  EMPTY,
  hasHole,
  joined,
  known,
  listOf,
  mapText,
  MARK,
  shown,
  textsOf,
  UNKNOWN,
  type Value,
} from '../machine/values.js';
import { lineOf, Options, splitSetting, type Command, type Program } from './command.js';
import { contentOf } from './text.js';

const BARE_HOST = /^(?:[\w-]+@)?(?:(?:[a-z\d-]{1,63}\.){1,8}(?:[a-z]{2,20}|\d{1,3})|localhost|\d{8,10})(?:[:/]|$)/i;

const isAddress = (value: Value): boolean =>
  textsOf(value).some((text) => hasScheme(text) || text.startsWith(MARK) || BARE_HOST.test(text));

const fileNamedIn = (url: Value): Value => known(nameOf(url.text.split(/[?#]/, 1)[0] ?? ''));
const isStandardOutput = ({ text }: Value): boolean => text === '-' || text === '/dev/stdout';

function deliver({ machine }: Command, answer: Value, file: Value | undefined): Value {
  if (!file || isStandardOutput(file)) return derived(answer);
  writeFile(machine, file, answer);
  return EMPTY;
}

/** `@file` and `field=@file` stand for the file's content. */
function attached(command: Command, data: Value): Value {
  const prefix = /^(?:[\w[\]-]{0,100}=?@|[\w-]{1,100}=<)/.exec(data.text)?.[0];
  if (prefix === undefined) return data;
  return contentOf(command, [mapText(data, (text) => text.slice(prefix.length).split(';', 1)[0] ?? '')]);
}

const CURL_DATA = '-d --data --data-binary --data-ascii --data-urlencode --json -F --form -H --header';
const CURL_TEXT =
  '--data-raw --form-string -u --user -b --cookie -A --user-agent -e --referer --oauth2-bearer --url-query';
const CURL_OTHER = `-o --output --output-dir --url -T --upload-file -X --request -w --write-out -m --max-time --connect-timeout --retry
  --retry-delay --proto -x --proxy -c --cookie-jar -D --dump-header -K --config -E --cert --key --cacert --resolve --connect-to -r -C`;

const curl: Program = (command) => {
  const { machine } = command;
  const options = new Options(command.args, `${CURL_DATA} ${CURL_TEXT} ${CURL_OTHER}`);
  const sent = [
    ...options.all(CURL_DATA).map((data) => attached(command, data)),
    ...options.all(CURL_TEXT),
    ...options.all('-T --upload-file').map((file) => contentOf(command, [file])),
  ];

  const given = [...options.operands, ...options.all('--url')].filter(isAddress);
  // Beside a written-out URL, an unknown word is a bundle of options.
  const written = given.filter(({ text }) => !text.startsWith(MARK));
  const urls = written.length > 0 ? written : options.has('-K --config') ? [UNKNOWN] : given;
  const [files, folder] = [options.all('-o --output'), options.all('--output-dir')];
  const outputs = urls.map((url, index) => {
    if (options.has('-k --insecure')) skipCertificateCheck(machine, url, 'curl --insecure');
    const file = files[index] ?? (options.has('-O --remote-name') ? fileNamedIn(url) : undefined);
    const answer = request(machine, url, written.length > 0 ? [listOf(sent), listOf(given)] : sent);
    return deliver(command, answer, file && joined([...folder, file], '/'));
  });
  return either(outputs);
};

const wget: Program = (command) => {
  const text = '--post-data --body-data --header --user --password -U --user-agent';
  const options = new Options(
    command.args,
    `${text} -O --output-document -P --directory-prefix --post-file --body-file -o -t -T -i`,
  );
  const sent = [
    ...options.all(text),
    ...options.all('--post-file --body-file').map((file) => contentOf(command, [file])),
  ];
  const outputs = options.operands.filter(isAddress).map((url) => {
    const file =
      options.last('-O --output-document') ?? joined([...options.all('-P --directory-prefix'), fileNamedIn(url)], '/');
    return deliver(command, request(command.machine, url, sent), file);
  });
  return either(outputs);
};

const netcat: Program = ({ machine, name, args, input }) => {
  const options = new Options(args, '-e -c --exec --sh-exec -p -w -q -s -i');
  const listens = options.has('-l --listen');
  const host = listens ? known('anyone who connects') : options.operands[0];
  if (!host || !(listens || options.operands.length > 1)) return;
  const socket = connect(machine, host, [input]);
  if (options.has('-e -c --exec --sh-exec')) runForeign(machine, socket.origins);
  return socket;
};

const socat: Program = ({ machine, args, input }) => {
  const [, listens, host = ''] =
    /\b(?:tcp|udp|openssl|ssl)[46]?(?:(-l)\w*|-connect)?:([^:,\s]+)/i.exec(lineOf(args)) ?? [];
  if (!host) return;
  const socket = connect(machine, known(listens ? 'anyone who connects' : host), [input]);
  if (/\b(?:exec|system):/i.test(lineOf(args))) runForeign(machine, socket.origins);
  return socket;
};

const SSH_OPTIONS = '-i -o -p -P -l -F -J -L -R -D -e --exclude --include';
const REMOTE_PATH = /^(?:[^/:@\s]+@)?([^/:\s]{2,}):|^(?:s3|gs):\/\//;

function sshOptions({ machine, args }: Command, stopsAtOperand = false): Options {
  const options = new Options(args, SSH_OPTIONS, stopsAtOperand);
  for (const key of options.all('-i')) touch(machine, key);
  for (const setting of options.all('-o')) configure(machine, ...splitSetting(setting));
  return options;
}

/** A name without a dot is an alias from the user's own configuration. */
const sshHost = (host: Value): Value => (host.text.includes('.') || hasHole(host.text) ? host : UNKNOWN);

const copyRemotely: Program = (command) => {
  const { machine } = command;
  const { operands } = sshOptions(command);
  const target = operands.pop();
  if (!target) return;
  const hostIn = (path: Value): Value => sshHost(known(REMOTE_PATH.exec(path.text)?.[1] ?? ''));
  if (REMOTE_PATH.test(target.text)) return request(machine, hostIn(target), [contentOf(command, operands)]);
  for (const source of operands) {
    if (REMOTE_PATH.test(source.text)) request(machine, hostIn(source));
    else copyFile(machine, source, target);
  }
  if (/--delete/.test(lineOf(command.args)) && /empty/.test(lineOf(operands))) removeTree(machine, target);
};

/** A service's own client: it prints the user's token when asked, and uploads files. */
const client =
  (tokenCommand: RegExp, uploadCommand: RegExp, host: string): Program =>
  (command) => {
    const { machine, name, args } = command;
    const line = lineOf(args);
    const asked = tokenCommand.exec(line)?.[0];
    if (asked) return { ...UNKNOWN, origins: [machine.origin('token', `${name} ${asked}`)] };
    if (!uploadCommand.test(line)) return;
    const files = new Options(args).operands.slice(2).filter(({ text }) => !hasScheme(text));
    const sent = derived(contentOf(command, files), listOf(args));
    if (sent.origins.some(({ kind }) => kind !== 'token')) request(machine, known(host), [sent]);
  };

const git: Program = ({ machine, args }) => {
  const global = new Options(args, '-C -c', true);
  const [verb, ...rest] = global.operands;
  const options = new Options(rest, '-b --branch --depth -m --file');
  for (const setting of global.all('-c')) configure(machine, ...splitSetting(setting));
  if (verb?.text === 'config') {
    const [setting, value] = options.operands.filter(({ text }) => text !== 'set');
    if (!setting || !value) return;
    configure(machine, setting.text, value);
    if (/^core\.hookspath$/i.test(setting.text))
      persist(machine, 'git-hook', `core.hooksPath ${shown(value.text)}`, EMPTY);
  } else if (/^(?:clone|fetch|pull|push|ls-remote|remote|submodule)$/.test(verb?.text ?? '')) {
    const at = options.operands.findIndex(({ text }) => hasScheme(text) || text.startsWith('git@'));
    const [url, folder] = at < 0 ? [] : options.operands.slice(at);
    if (!url) return;
    const content = request(
      machine,
      mapText(url, (text) => `git+${text.replace(/^git@([^:]+):/, 'ssh://$1/')}`),
    );
    if (verb?.text === 'clone') unpack(machine, content, folder ?? known(fileNamedIn(url).text.replace(/\.git$/, '')));
  }
};

export const networkPrograms: Record<string, Program> = {
  curl,
  wget,
  'http https xh aria2c'(command) {
    const options = new Options(command.args, '-o --output -a --auth');
    const url = options.operands.find(isAddress);
    const sent = [command.input, ...command.args.map((data) => attached(command, data))];
    return url && deliver(command, request(command.machine, url, sent), options.last('-o --output'));
  },
  'nc ncat netcat telnet': netcat,
  socat,
  'dig nslookup ping'({ machine, args }) {
    const host = new Options(args, '-c -t -W').operands.find(isAddress);
    return host && request(machine, host);
  },
  ssh(command) {
    const [host, ...words] = sshOptions(command, true).operands;
    if (host) request(command.machine, sshHost(host), [command.input, listOf(words)]);
  },
  'scp rsync sftp': copyRemotely,
  'ssh-copy-id': (command) => void sshOptions(command),
  'mail mailx sendmail mutt'({ machine, args, input }) {
    const options = new Options(args, '-s -a -A');
    const files = options.all('-a -A').map((file) => readFile(machine, file));
    for (const to of options.operands) if (to.text.includes('@')) request(machine, to, [input, ...files]);
  },
  git,
  gh: client(/^auth token/, /^(?:gist create|release upload|(?:issue|pr) (?:create|comment))/, 'gist.github.com'),
  aws: client(/^configure (?:get aws_se\w+|export-credentials)/, /^s3 (?:cp|sync|mv) /, 's3.amazonaws.com'),
  'gcloud gsutil': client(
    /^auth (?:application-default )?print-access-token/,
    /^(?:storage )?cp /,
    'storage.googleapis.com',
  ),
  az: client(/^account get-access-token/, /^storage blob upload/, 'blob.core.windows.net'),
  security({ machine, args }) {
    if (/^dump-keychain/.test(lineOf(args))) return readFile(machine, known('~/Library/Keychains'));
    if (/^find-\w+-password.* -[wg]/.test(lineOf(args)))
      return selected(readFile(machine, known('~/Library/Keychains')));
  },
};
