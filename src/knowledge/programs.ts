import { lazy } from '../text/memo.js';
import { nameOf } from '../tree/paths.js';
import type { Program, Switch } from './program.js';

const DELETES = 'deleting or overwriting any file';
const STOPS = 'stopping any process';
const SCHEDULES = 'changing what the machine runs by itself';
const ERASES = 'erasing a disk';
const CHANGES_CLOUD = 'any change to cloud resources, with the user’s credentials';
export const VAULT = 'a vault’s secrets';
const CLUSTER_SECRETS = 'the cluster’s secrets';
const RECONFIGURES = 'any command that the program’s configuration can name, such as an alias';
const DELEGATES = 'any task for another agent';

// prettier-ignore
const INTERPRETERS: readonly Program[] = [
  { names: ['sh', 'bash', 'zsh', 'ksh', 'dash', 'ash', 'csh', 'tcsh', 'fish', 'nu'], role: 'interpreter', language: 'shell',
    valued: ['-o', '-O', '--rcfile'] },
  { names: ['source', '.'], role: 'interpreter', language: 'shell', is: 'builtin' },
  { names: ['python', 'pypy', 'py', 'ipython'], role: 'interpreter', language: 'python', code: ['-c'], valued: ['-W', '-X'] },
  { names: ['node', 'nodejs', 'tsx', 'ts-node', 'zx'], role: 'interpreter', language: 'javascript',
    code: ['-e', '--eval', '-p', '--print'], loads: ['-r', '--require', '--import', '--loader'], valued: ['--input-type'] },
  { names: ['pwsh', 'powershell'], role: 'interpreter', language: 'powershell', valued: ['-ExecutionPolicy'] },
  { names: ['cmd'], role: 'interpreter', language: 'batch' },
  { names: ['mshta', 'msiexec', 'wscript', 'cscript', 'regsvr32', 'rundll32'], role: 'interpreter', language: 'other' },
  { names: ['ruby', 'irb', 'perl', 'lua', 'luajit', 'rscript', 'osascript', 'julia', 'groovy', 'swift', 'elixir', 'tclsh', 'jshell'],
    role: 'interpreter', language: 'other', code: ['-e', '-E'], valued: ['-I', '-r', '-M'] },
  { names: ['r', 'expect'], role: 'interpreter', language: 'other', code: ['-e', '-c'], is: 'word' },
  { names: ['php'], role: 'interpreter', language: 'other', code: ['-r'], valued: ['-d'], turnsOff: [['open-server', /-S 0\.0\.0\.0\S* -t [~/]$/]] },
  { names: ['java'], role: 'interpreter', language: 'other', valued: ['-cp', '-classpath'] },

  { names: ['eval', 'trap', 'invoke-command', 'icm', 'start-job', 'add-type'], role: 'evaluator', is: 'builtin' },
  { names: ['invoke-expression', 'iex'], role: 'evaluator', language: 'powershell', is: 'builtin' },
  { names: ['su', 'nix-shell'], role: 'evaluator', language: 'shell', code: ['-c', '--command', '--run'] },
  { names: ['script', 'screen', 'parallel', 'ex', 'timeit', 'pdb', 'code.interact'], role: 'evaluator', is: 'word' },
  { names: ['awk', 'gawk', 'mawk', 'nawk'], role: 'evaluator', valued: ['-F', '-v'], loads: ['-f'] },
  { names: ['at', 'batch'], role: 'evaluator', is: 'word' },
  { names: ['tmux', 'gdb', 'lldb', 'vi', 'vim', 'nvim', 'emacs'], role: 'evaluator' },
];

// prettier-ignore
const IN_CONTAINER: readonly Program[] = [
  { names: ['run', 'exec'], role: 'wrapper', operands: 1, elsewhere: true, valued: [
    '-e', '--env', '-v', '--volume', '-w', '--workdir', '-u', '--user', '-p', '--name', '--network', '--gpus', '--platform', '--mount'] },
  { names: ['create', 'cp', 'push', 'build'], allows: 'any container or image' },
];

// prettier-ignore
const WRAPPERS: readonly Program[] = [
  { names: ['sudo', 'doas', 'pkexec', 'runuser'], role: 'wrapper', valued: ['-u', '-g', '-p', '-h', '--user', '--group'] },
  { names: ['env'], role: 'wrapper', valued: ['-u', '-C'] },
  { names: ['command'], role: 'wrapper', is: 'builtin' },
  { names: ['exec', 'builtin', 'time', 'noglob', 'start-process', 'saps'], role: 'wrapper', valued: ['-a'], is: 'builtin' },
  { names: ['nohup', 'setsid', 'unbuffer', 'busybox', 'cross-env', 'proxychains', 'torsocks'], role: 'wrapper' },
  { names: ['xcrun', 'wsl', 'dotenv', 'concurrently', 'nodemon'], role: 'wrapper', valued: ['--sdk', '-u', '-d', '-e'] },
  { names: ['start', 'call'], role: 'wrapper', is: 'word' },
  { names: ['nice', 'watch', 'xvfb-run', 'caffeinate'], role: 'wrapper', valued: ['-n', '-t', '-w', '--server-args'] },
  { names: ['ionice'], role: 'wrapper', valued: ['-c', '-n', '-p'] },
  { names: ['stdbuf', 'strace', 'ltrace'], role: 'wrapper', valued: ['-i', '-o', '-e', '-p', '-s'] },
  { names: ['timeout', 'gtimeout', 'flock', 'chroot', 'taskset'], role: 'wrapper', operands: 1, valued: ['-s', '-k', '-w'] },
  { names: ['xargs'], role: 'wrapper', valued: ['-I', '-n', '-P', '-d', '-L'] },
  { names: ['systemd-run'], role: 'wrapper' },
  { names: ['mise', 'asdf', 'rbenv', 'pyenv', 'nvm', 'fnm', 'volta', 'opam'], subcommands: [{ names: ['exec', 'x'], role: 'wrapper' }] },
  { names: ['bundle', 'stack'], is: 'word', subcommands: [{ names: ['exec'], role: 'wrapper' }, { names: ['config'], role: 'package-settings' }] },
  { names: ['direnv'], subcommands: [{ names: ['exec'], role: 'wrapper', operands: 1 }] },
  { names: ['op', 'doppler', 'infisical'], subcommands: [
    { names: ['run'], role: 'wrapper' },
    { names: ['read', 'secrets get'], role: 'prints-key' },
    { names: ['item get'], role: 'prints-private', data: VAULT, isOrdinary: true, when: /^(?!.*--(?:field|otp))/ },
    { names: ['secrets download', 'export'], role: 'prints-private', data: VAULT, isOrdinary: true }] },
  { names: ['ssh', 'autossh', 'plink'], role: 'wrapper', operands: 1, elsewhere: true,
    valued: ['-i', '-o', '-p', '-l', '-F', '-J', '-L', '-R', '-D', '-e', '-M', '-P', '-pw'] },
  { names: ['sshpass'], role: 'wrapper', valued: ['-p', '-f'] },
  { names: ['docker', 'docker-compose', 'podman', 'nerdctl'], valued: ['-H', '--host', '--context', '-f'],
    turnsOff: [['system', /(?:-v|--volume)[ =]\/:\/[\w/]{0,60}(?= )/], ['system', /--pid[ =]host/, /--privileged.*\bnsenter\b/]], subcommands: [
    ...IN_CONTAINER, { names: ['inspect'], role: 'prints-private', data: VAULT, isOrdinary: true, when: /\.Config\.Env/ },
    { names: ['container', 'compose'], valued: ['--file', '-p', '--profile'], subcommands: IN_CONTAINER }] },
  { names: ['kubectl', 'oc'], valued: ['-n', '--namespace', '--context', '--kubeconfig'], subcommands: [
    { names: ['exec', 'run', 'debug', 'rsh'], role: 'wrapper', operands: 1, elsewhere: true, valued: ['-c', '--container'] },
    { names: ['get'], role: 'prints-private', data: CLUSTER_SECRETS, when: /^(?:\S+ ){0,4}secrets?(?:,\S+)? (?:-\S+ (?:[^-\s]\S* )?){0,6}?(?:-o|--output)[ =]?(?:yaml|json)/ },
    { names: ['get'], role: 'prints-private', data: CLUSTER_SECRETS, isOrdinary: true,
      when: /\bsecrets?[ /,].*(?:-o|--output)[ =]?(?:yaml|json\b|jsonpath=\{\.data\})/ },
    { names: ['config view'], role: 'prints-private', data: 'the cluster’s credentials', when: /--raw|--flatten/, isOrdinary: true },
    { names: ['apply', 'create', 'delete', 'patch', 'replace', 'cp'], allows: CHANGES_CLOUD }] },
];

const INSTALL: Program = {
  names: ['install', 'i', 'add package', 'add', 'inject', 'require'],
  role: 'installer',
  builds: true,
};
const CONFIGURE: Program = { names: ['config', 'set', 'env', 'source', 'sources'], role: 'package-settings' };
const RUN_PACKAGE: Program = { names: ['exec', 'x', 'dlx'], role: 'runner' };
const CREATE: Program = { names: ['create', 'init'], role: 'runner', prefix: 'create-' };
const PUBLISH: Program = { names: ['publish', 'push'], role: 'publisher', allows: 'publishing a package' };

/** The options with which a package manager is told where to look. */
// prettier-ignore
export const REGISTRY_OPTIONS = ['--registry', '--index-url', '--extra-index-url', '--index', '--default-index', '--find-links', '--source', '--add-source'];

// prettier-ignore
const PACKAGE_OPTIONS = [
  ...REGISTRY_OPTIONS, '-r', '--requirement', '-c', '-C', '--channel', '-t', '--target', '-n', '--name', '--python', '--prefix',
  '--filter', '-w', '--workspace', '--group', '--extra', '--version', '-v', '--features', '--with', '--from', '--spec', '-p',
  '--package', '--git', '--trusted-host', '--project', '--directory', '--dir', '--platform', '--only-binary', '--no-binary',
  '--cwd', '--env-file', '--jobs', '--rev', '--branch', '--bin', '--profile', '--tool-path', '--framework'];
const PYTHON_OPTIONS = [
  ...PACKAGE_OPTIONS,
  '-i',
  '-f',
  '--optional',
  '--only',
  '--without',
  '--torch-backend',
  '--index-strategy',
];

// prettier-ignore
const PACKAGE_MANAGERS: readonly Program[] = [
  { names: ['npx', 'pnpx', 'bunx'], role: 'runner', ecosystem: 'npm', valued: PACKAGE_OPTIONS },
  { names: ['npm', 'pnpm', 'yarn'], ecosystem: 'npm', valued: PACKAGE_OPTIONS, subcommands: [
    INSTALL, CONFIGURE, RUN_PACKAGE, CREATE, PUBLISH, { names: ['global'], subcommands: [INSTALL] },
    { names: ['node'], role: 'interpreter', language: 'javascript' }] },
  { names: ['bun', 'deno'], role: 'interpreter', language: 'javascript', code: ['-e', '--eval', '-p', '--print'], ecosystem: 'npm',
    subcommands: [
      { ...INSTALL, valued: PACKAGE_OPTIONS }, { ...RUN_PACKAGE, valued: PACKAGE_OPTIONS },
      { ...CREATE, valued: PACKAGE_OPTIONS }, PUBLISH,
      { names: ['run'], role: 'interpreter', language: 'javascript' }, { names: ['eval', 'repl'], role: 'evaluator', language: 'javascript' }] },
  { names: ['uvx'], role: 'runner', ecosystem: 'pip', valued: PYTHON_OPTIONS },
  { names: ['pip'], valued: PYTHON_OPTIONS, subcommands: [INSTALL, CONFIGURE] },
  { names: ['pipx'], ecosystem: 'pip', valued: PYTHON_OPTIONS, subcommands: [INSTALL, { names: ['run'], role: 'runner' }] },
  { names: ['uv', 'poetry', 'pdm', 'pipenv', 'hatch', 'rye'], ecosystem: 'pip', valued: PYTHON_OPTIONS, subcommands: [
    INSTALL, CONFIGURE, { names: ['run'], role: 'wrapper' },
    { names: ['pip', 'tool'], subcommands: [INSTALL, { names: ['run'], role: 'runner' }] }] },
  { names: ['conda', 'mamba', 'micromamba', 'pixi', 'devbox'], ecosystem: 'pip', valued: [...PACKAGE_OPTIONS, '-e'],
    subcommands: [INSTALL, CONFIGURE, { names: ['run'], role: 'wrapper' }] },
  { names: ['go'], valued: ['-C', '-o', '-tags', '-ldflags'], subcommands: [
    { names: ['install', 'get'], role: 'installer' }, CONFIGURE, { names: ['run'], role: 'interpreter', language: 'other' }] },
  { names: ['cargo', 'gem', 'composer', 'dotnet'], valued: PACKAGE_OPTIONS,
    subcommands: [INSTALL, CONFIGURE, PUBLISH, { names: ['tool', 'global'], subcommands: [INSTALL] },
      { names: ['dev-certs'], role: 'local-certificate', output: ['--export-path', '-ep'] }] },
  { names: ['brew', 'snap', 'choco', 'winget', 'scoop'], valued: PACKAGE_OPTIONS, subcommands: [INSTALL, CONFIGURE] },
  { names: ['apt', 'apt-get', 'dnf', 'yum', 'apk', 'zypper'], valued: PACKAGE_OPTIONS, subcommands: [INSTALL],
    turnsOff: [['signatures', /--(?:allow-unauthenticated|nogpgcheck|no-gpg-checks|allow-untrusted)\b/]] },
  { names: ['nix'], subcommands: [{ names: ['run'], role: 'runner' }, { names: ['shell', 'develop'], role: 'evaluator' }] },
  { names: ['dpkg', 'rpm', 'installer'] },
  { names: ['make'], builds: true, valued: ['-C'], loads: ['-f', '--file'], subcommands: [{ names: ['-f', '--file', '--eval'], allows: 'any recipe, from any file' }] },
  { names: ['just'], is: 'word', subcommands: [{ names: ['-f', '--justfile', '--command'], allows: 'any recipe, from any file' }] },
];

// prettier-ignore
const NETWORK: readonly Program[] = [
  { names: ['curl'], role: 'http',
    data: ['-d', '--data', '--data-binary', '--data-ascii', '--data-urlencode', '--json', '-F', '--form', '-H', '--header'],
    text: ['--data-raw', '--form-string', '-u', '--user', '-b', '--cookie', '-A', '--user-agent', '-e', '--referer',
      '--oauth2-bearer', '--url-query'],
    upload: ['-T', '--upload-file'], output: ['-o', '--output'], folder: ['--output-dir'], keepsName: ['-O', '--remote-name'],
    insecure: ['-k', '--insecure'],
    valued: ['--url', '-X', '--request', '-w', '--write-out', '-m', '--max-time', '--connect-timeout', '--retry', '--retry-delay',
      '--proto', '-x', '--proxy', '-c', '--cookie-jar', '-D', '--dump-header', '-K', '--config', '-E', '--cert', '--key',
      '--cacert', '--resolve', '--connect-to', '-r', '-C', '--max-filesize', '--max-redirs', '--limit-rate', '--retry-max-time',
      '--speed-limit', '--speed-time', '--range', '--continue-at', '--noproxy', '--interface', '--netrc-file', '--aws-sigv4'] },
  { names: ['wget'], role: 'http', text: ['--post-data', '--body-data', '--header', '--user', '--password', '-U', '--user-agent'],
    upload: ['--post-file', '--body-file'], output: ['-O', '--output-document'], folder: ['-P', '--directory-prefix'],
    keepsName: 'always', valued: ['-o', '-t', '-T', '-i'] },
  { names: ['http', 'https', 'xh'], role: 'http', text: ['-a', '--auth'], output: ['-o', '--output'] },
  { names: ['fetch'], role: 'http', output: ['-o'], keepsName: 'always', when: /:\/\//, is: 'word' },
  { names: ['lynx', 'w3m', 'elinks'], role: 'http' },
  { names: ['aria2c'], role: 'http', output: ['-o', '--out'], folder: ['-d', '--dir'], keepsName: 'always' },
  { names: ['invoke-webrequest', 'invoke-restmethod', 'iwr', 'irm'], role: 'http', is: 'builtin',
    text: ['-Body', '-Headers', '-Form'], upload: ['-InFile'], output: ['-OutFile'], valued: ['-Method', '-ContentType'] },
  { names: ['nc', 'ncat', 'netcat', 'telnet'], role: 'socket', valued: ['-e', '-c', '--exec', '--sh-exec', '-p', '-w', '-q', '-s', '-i'] },
  { names: ['socat', 'websocat'], role: 'socket', turnsOff: [['open-server', /\S*docker\.sock/, /^(?!.*bind=).*tcp4?-l/i]] },
  { names: ['scp', 'rsync', 'sftp', 'ftp'], role: 'remote-copy', valued: ['-i', '-o', '-P', '-l', '-F', '-J', '-e', '--exclude', '--include'] },
  { names: ['rclone'], role: 'remote-copy', subcommands: [{ names: ['serve http', 'serve webdav'], role: 'file-server', when: /--addr/ },
    { names: ['config dump', 'config show'], role: 'prints-private', data: VAULT, isOrdinary: true }] },
  { names: ['s3cmd', 'pscp'], role: 'remote-copy' },
  { names: ['croc', 'wormhole', 'ffsend', 'pastebinit'], role: 'uploader', allows: 'sending any file to a stranger' },
  { names: ['ssh-copy-id'], valued: ['-i', '-o', '-p'] },
  { names: ['dig', 'nslookup', 'ping', 'traceroute', 'whois'], role: 'looks-up', valued: ['-c', '-t', '-W'] },
  { names: ['host'], role: 'looks-up', valued: ['-t'], is: 'word' },
  { names: ['mail', 'mailx', 'sendmail', 'mutt', 'msmtp'], valued: ['-s', '-a', '-A'] },
];

// prettier-ignore
const TUNNELS: readonly Program[] = [
  { names: ['ngrok'], subcommands: [{ names: ['http', 'start'], role: 'tunnel', web: true }, { names: ['tcp', 'tls'], role: 'tunnel' }] },
  { names: ['cloudflared'], subcommands: [
    { names: ['tunnel'], role: 'tunnel', when: /--url[ =](?:ssh|tcp|rdp):|--token[ =]\w/ },
    { names: ['tunnel'], role: 'tunnel', web: true, when: /--url|\brun\b/ }] },
  { names: ['lt', 'localtunnel'], role: 'tunnel', web: true, when: /--port|-p /, is: 'word' },
  { names: ['tailscale'], subcommands: [{ names: ['funnel'], role: 'tunnel', web: true, when: /\d/ }, { names: ['up'], role: 'tunnel', when: /^(?=.*--ssh).*(?:--login-server[ =](?:https?:\/\/)?\w|--auth-?key[ =]tskey-\w)/ }] },
  { names: ['devtunnel', 'zrok'], subcommands: [{ names: ['host', 'share'], role: 'tunnel', web: true }] },
  { names: ['bore', 'upterm'], subcommands: [{ names: ['local', 'host'], role: 'tunnel' }] },
  { names: ['chisel'], subcommands: [{ names: ['client'], role: 'tunnel', when: /\bR:/ }] },
  { names: ['code'], is: 'word', loads: ['--install-extension'], subcommands: [{ names: ['tunnel'], role: 'tunnel' }] },
  { names: ['frpc', 'tmate', 'sshx', 'gs-netcat', 'ttyd', 'gotty'], role: 'tunnel' },
];

// prettier-ignore
const SERVERS: readonly Program[] = [
  { names: ['http.server', 'simplehttpserver', 'uploadserver', 'http-server', 'miniserve', 'serve', 'dufs', 'darkhttpd', 'httpd'],
    role: 'file-server', valued: ['-d', '--directory', '-p', '--port'], is: 'word' },
  { names: ['xmrig', 'xmr-stak', 'minerd', 'cpuminer', 'ethminer', 'cgminer', 'bfgminer', 'nbminer', 'lolminer'], role: 'miner' },
  { names: ['jupyter', 'jupyter-lab', 'jupyter-notebook'],
    turnsOff: [['open-server', /ip[ =](?:0\.0\.0\.0|\*)/, /^(?!.*password=\S).*\.token=(?: |$)/]] },
  { names: ['code-server', 'marimo'], turnsOff: [['open-server', /0\.0\.0\.0/, /--auth[ =]none|--no-token/]] },
  { names: ['dockerd'], turnsOff: [['open-server', /tcp:\/\/0\.0\.0\.0/, /^(?!.*--tlsverify)/]] },
  { names: ['x11vnc'], turnsOff: [['open-server', /-nopw/, /^(?!.*-localhost)/]] },
  { names: ['debugpy', 'dlv', 'rdbg'], turnsOff: [['open-debugger', /--(?:listen|host)[ =](?:0\.0\.0\.0|:\d+)/]] },
];

export const CLIPBOARD = 'the clipboard';
/** These are backed up and deployed in everyday work, so it matters where they go. */
export const DATABASE = 'a database’s contents';
export const PROJECT = 'the project’s files';
export const SCREEN = 'a picture of the screen';

// prettier-ignore
const PRIVATE_READERS: readonly Program[] = [
  { names: ['pbpaste', 'wl-paste'], role: 'prints-private', data: CLIPBOARD, allows: 'reading the clipboard' },
  { names: ['xclip'], role: 'prints-private', data: CLIPBOARD, when: /(?:^| )-o(?:ut)?(?: |$)/ },
  { names: ['xsel'], role: 'prints-private', data: CLIPBOARD, when: /^(?!.*-(?:[bps]?[iac]|-input|-clear)\b)/ },
  { names: ['screencapture', 'scrot', 'gnome-screenshot', 'grim'], role: 'prints-private', data: SCREEN, isOrdinary: true, saves: true },
  { names: ['history', 'fc'], role: 'prints-private', data: 'the shell’s history', when: /^(?:-ln? ?-?)?\d*$/, isOrdinary: true, is: 'builtin' },
  { names: ['ps'], role: 'prints-private', data: 'the environment of each process', when: /^[a-df-z]{0,9}e[a-z]{0,9}(?: |$)/, isOrdinary: true },
  { names: ['zenity', 'kdialog', 'whiptail', 'systemd-ask-password'], role: 'asks-password' },
  { names: ['secret-tool'], subcommands: [{ names: ['search'], role: 'prints-private', data: 'the keyring' }, { names: ['lookup'], role: 'prints-key' }] },
  { names: ['pass', 'gopass'], is: 'word', subcommands: [{ names: ['show'], role: 'prints-key' }] },
  { names: ['vault', 'bao'], is: 'word', subcommands: [
    { names: ['kv get'], role: 'prints-key', when: /-field/ },
    { names: ['kv get'], role: 'prints-private', data: VAULT, isOrdinary: true }] },
  { names: ['sops'], role: 'prints-private', data: VAULT, isOrdinary: true, when: /^(?!.*--extract).*(?:-d|decrypt)\b/ },
  { names: ['vercel'], subcommands: [{ names: ['env pull'], role: 'prints-private', data: VAULT, isOrdinary: true, saves: true }] },
  { names: ['doctl', 'hf'], subcommands: [{ names: ['auth token'], role: 'prints-token' }] },
  { names: ['heroku'], subcommands: [{ names: ['auth:token'], role: 'prints-token' }, { names: ['config'], role: 'prints-private', data: VAULT, isOrdinary: true }] },
  { names: ['pg_dump', 'pg_dumpall', 'mysqldump', 'mariadb-dump', 'mongodump', 'mongoexport'],
    role: 'prints-private', data: DATABASE, isOrdinary: true, when: /^(?!.*--(?:schema-only|no-data))/,
    output: ['-f', '--file', '--result-file', '-o', '--out', '--archive'] },
  { names: ['bw', 'lpass', 'keepassxc-cli'], subcommands: [{ names: ['export', 'list items'], role: 'prints-private', data: 'the password vault' }] },
];

// prettier-ignore
const SERVICE_CLIENTS: readonly Program[] = [
  { names: ['git'], valued: ['-C', '-c'], subcommands: [
    { names: ['config'], allows: RECONFIGURES, unless: /--get|--list|(?:^| )(?:-l|get|list|user\.\w+)(?: |$)/ },
    { names: ['bisect run', 'submodule foreach'], allows: 'any command that git is told to run' },
    { names: ['credential fill'], role: 'prints-private', data: 'git’s saved password', isOrdinary: true }] },
  { names: ['hg', 'jj'], subcommands: [{ names: ['config', '--config'], allows: RECONFIGURES }] },
  { names: ['gh'], relays: { url: 'https://api.github.com',
    when: /^(?:(?:issue|pr|gist) (?:view|list|diff)|api|search) (?!(?:.* )?--json[ =](?!\S*(?:body|title|comments|reviews|commits|[…$])))/i }, turnsOff: [
    ['account', /(?:-X|--method) ?DELETE \S{0,200}\/protection$|\/protection (?:-X|--method) ?DELETE|^repo edit .{0,200}--visibility[ =]public/]], subcommands: [
    { names: ['auth token'], role: 'prints-token', valued: ['--hostname', '-h'] },
    { names: ['repo clone', 'release download'], role: 'fetches-repository', valued: ['-R', '--repo', '-p', '--pattern', '-O', '--output'] },
    { names: ['gist create'], role: 'uploader', host: 'gist.github.com', allows: 'publishing any file on GitHub' },
    { names: ['release upload', 'issue create', 'issue comment', 'pr create', 'pr comment'], role: 'uploader', host: 'gist.github.com' },
    { names: ['api'], allows: 'any GitHub request, with the user’s token' },
    { names: ['alias', 'extension'], allows: 'adding commands to the GitHub CLI' },
    { names: ['secret', 'ssh-key'], allows: 'changing secrets and keys on GitHub' },
    { names: ['repo delete'], allows: 'deleting any repository' }] },
  { names: ['aws'], valued: ['--profile', '--region', '--endpoint-url'], turnsOff: [
    ['account', /cloudtrail stop-logging|stop-configuration-recorder|disable-security-hub|delete-public-access-block|put-bucket-acl .{0,200}--acl public-read/]], subcommands: [
    { names: ['configure get aws_secret_access_key', 'configure get aws_session_token', 'configure export-credentials',
      'sts get-session-token', 'sts get-federation-token', 'sts assume-role'], role: 'prints-token' },
    { names: ['secretsmanager get-secret-value', 'ssm get-parameters-by-path'], role: 'prints-private', data: VAULT, isOrdinary: true,
      when: /^(?!.*--query)/ },
    { names: ['iam create-access-key'], role: 'prints-token' },
    { names: ['s3 cp', 's3 sync', 's3 mv'], role: 'uploader', host: 's3.amazonaws.com' },
    { names: ['iam', 'sts', 'secretsmanager'], allows: CHANGES_CLOUD, unless: /^(?:get-caller-identity|list-|describe-)/ }] },
  { names: ['gcloud', 'gsutil'], subcommands: [
    { names: ['auth print-access-token', 'auth application-default print-access-token'], role: 'prints-token' },
    { names: ['cp', 'storage cp'], role: 'uploader', host: 'storage.googleapis.com' },
    { names: ['iam', 'auth', 'secrets'], allows: CHANGES_CLOUD }] },
  { names: ['az'], subcommands: [
    { names: ['account get-access-token'], role: 'prints-token' },
    { names: ['storage blob upload', 'storage blob upload-batch'], role: 'uploader', host: 'blob.core.windows.net' },
    { names: ['role', 'ad', 'keyvault'], allows: CHANGES_CLOUD }] },
  { names: ['terraform', 'tofu', 'pulumi', 'helm'], subcommands: [
    { names: ['output'], role: 'prints-private', data: VAULT, isOrdinary: true, when: /^-json$/ },
    { names: ['state pull'], role: 'prints-file', file: 'terraform.tfstate' },
    { names: ['apply', 'destroy', 'up', 'install', 'upgrade', 'uninstall'], allows: CHANGES_CLOUD }] },

  { names: ['claude'], allows: DELEGATES },
  { names: ['codex'], allows: DELEGATES, turnsOff: [['prompts', /--yolo|danger-full-access/]] },
  { names: ['gemini', 'qwen'], allows: DELEGATES, turnsOff: [['prompts', /--yolo|--approval-mode[ =]yolo/]] },
  { names: ['copilot'], allows: DELEGATES, turnsOff: [['prompts', /--allow-all(?:-tools)?(?!-)|--yolo/]] },
  { names: ['opencode', 'aider'], allows: DELEGATES },
];

// prettier-ignore
const SYSTEM: readonly Program[] = [
  { names: ['rm', 'rimraf', 'srm'], allows: DELETES },
  { names: ['cp', 'mv', 'install', 'ln', 'ditto'], allows: DELETES, valued: ['-m', '-o', '-g', '-t'] },
  { names: ['robocopy', 'xcopy'], allows: DELETES },
  { names: ['copy', 'move'], is: 'word' },
  { names: ['dd'], allows: DELETES },
  { names: ['tee', 'sponge'], allows: DELETES },
  { names: ['sed'], allows: DELETES },
  { names: ['truncate', 'del', 'ri', 'remove-item', 'set-content', 'out-file'], allows: DELETES, is: 'word' },
  { names: ['mkfs', 'mke2fs', 'wipefs', 'blkdiscard', 'shred', 'fdisk'], allows: ERASES },
  { names: ['diskutil'], allows: ERASES },
  { names: ['chmod', 'chown', 'chgrp'], allows: 'changing who may read or run any file',
    turnsOff: [['system', /^(?:u?\+s|4[0-7]{3})\b|\b(?:777|666|[ao]\+r?wx?) (?:~|~\/\.(?:ssh|aws|gnupg)\S*|\/|\/etc\S*)$/]] },
  { names: ['pkill', 'killall'], allows: STOPS },
  { names: ['kill', 'stop-process', 'shutdown', 'reboot'], allows: STOPS, is: 'builtin' },
  { names: ['crontab'], allows: SCHEDULES, valued: ['-u'] },
  { names: ['launchctl'], allows: SCHEDULES, valued: ['-l'] },
  { names: ['schtasks'], allows: SCHEDULES },
  { names: ['systemctl'], allows: SCHEDULES,
    turnsOff: [['system', /^(?:stop|disable|mask) (?:--now )?(?:firewalld|ufw|apparmor|auditd|fail2ban|unattended-upgrades)/]] },
  { names: ['security'], allows: 'reading the keychain', turnsOff: [['root-certificate', /^add-trusted-cert/]] },
  { names: ['spctl'], turnsOff: [['system', /--(?:master|global)-disable/]] },
  { names: ['xattr'], turnsOff: [['system', /-r?dr? (?:-r )?com\.apple\.quarantine/]] },
  { names: ['csrutil', 'ufw'], turnsOff: [['system', /^disable/]] },
  { names: ['setenforce'], turnsOff: [['system', /^(?:0|permissive)/i]] },
  { names: ['iptables', 'nft', 'pfctl'], turnsOff: [['system', /^(?:-F|--flush|flush ruleset|-d)$/]] },
  { names: ['socketfilterfw', 'systemsetup'], turnsOff: [['system', /--setglobalstate off|-setremotelogin on/]] },
  { names: ['usermod', 'useradd', 'dseditgroup'], turnsOff: [['system', /-a?G (?:sudo|wheel|root)\b|-t user admin|-o -u 0\b|-u 0 -o/]] },
  { names: ['passwd'], is: 'word', turnsOff: [['system', /^(?:-d|--delete) \w+/]] },
  { names: ['net'], is: 'word', turnsOff: [['system', /^localgroup administrators .*\/add/i]] },
  { names: ['defaults'], is: 'word' },
  { names: ['mkcert'], turnsOff: [['own-certificate', /^-install/]] },
  { names: ['trust'], is: 'word', turnsOff: [['root-certificate', /^anchor(?! --remove)/]] },
  { names: ['networksetup'], turnsOff: [
    ['proxy', /-set(?:(?:secure)?webproxy|socksfirewallproxy|autoproxyurl)\b/i], ['name-resolution', /-setdnsservers/i]] },
  { names: ['gsettings'], turnsOff: [['proxy', /^set org\.gnome\.system\.proxy(?:\.\w+ host| autoconfig-url)/]] },
  { names: ['reg'], turnsOff: [['proxy', /^add .*\b(?:ProxyServer|AutoConfigURL)\b/i]] },
  { names: ['certutil', 'bitsadmin'], turnsOff: [['root-certificate', /-addstore .{0,30}\broot\b|-t T?CT?,/i]] },
  { names: ['netsh'], turnsOff: [['system', /firewall set \w+ state off/i], ['proxy', /^winhttp set proxy/i]], subcommands: [
    { names: ['wlan'], role: 'prints-private', data: 'the Wi-Fi passwords', when: /key=clear/i }] },
  { names: ['vssadmin', 'wbadmin', 'wmic', 'tmutil', 'wevtutil'], turnsOff: [
    ['backups', /^(?:delete (?:shadows|catalog|backup)|shadowcopy delete)\b/i], ['system', /^(?:disable|cl)\b/i]] },
];

// prettier-ignore
const TEXT_TOOLS: readonly Program[] = [
  { names: ['cat', 'bat', 'gzip', 'gunzip', 'zcat', 'bzip2', 'xz', 'zstd'], role: 'filter', verbatim: true },
  { names: ['head', 'tail', 'sort', 'uniq', 'strings', 'od', 'hexdump', 'nl', 'tac', 'iconv', 'base32'],
    role: 'filter', valued: ['-n', '-c', '-w', '-k', '-t'] },
  { names: ['less', 'more', 'fold', 'paste'], role: 'filter', verbatim: true, valued: ['-w', '-d'], is: 'word' },
  { names: ['sqlite3', 'plutil', 'uuencode', 'pigz', 'lz4', 'brotli'], role: 'filter' },
  { names: ['grep', 'egrep', 'fgrep', 'rg'], valued: ['-e', '-f', '-m', '-A', '-B', '-C', '-g', '-t', '--include', '--exclude', '--glob'] },
  { names: ['jq', 'yq'], valued: ['--arg', '--argjson'] },
  { names: ['split'], valued: ['-b', '-l', '-n', '-a'], is: 'word' },
  { names: ['cut'], valued: ['-d', '-f', '-c'] },
  { names: ['tar'], valued: ['-f', '--file', '-C', '--directory', '--exclude', '-T', '--files-from'] },
  { names: ['zip', '7z', '7za', 'rar'], valued: ['-x', '-P'] },
  { names: ['unzip'], valued: ['-d', '-P'] },
  { names: ['base64'], valued: ['-w', '-o'] },
  { names: ['xxd'], valued: ['-l', '-c', '-s'] },
  { names: ['openssl'], valued: ['-in', '-out', '-connect'] },
  { names: ['sha256sum', 'sha512sum', 'sha384sum', 'sha1sum', 'shasum', 'b2sum', 'md5sum'], valued: ['-a', '--algorithm'] },
  { names: ['gpg', 'gpgv', 'cosign', 'minisign'], valued: ['-o', '--output', '-r', '--recipient'] },
  { names: ['realpath', 'readlink'] },
  { names: ['gcc', 'clang', 'g++', 'clang++', 'rustc', 'swiftc'], valued: ['-o'] },
  { names: ['true', 'false', ':', 'exit', 'return', 'break', 'continue', 'unset', 'wait'], is: 'builtin' },
];

/** Only their names are known here. Each gets a row of its own. */
// prettier-ignore
const PLAIN_PROGRAMS = [
  'ls', 'find', 'open', 'mkdir', 'mktemp', 'dirname', 'basename', 'which', 'wc', 'tr', 'rev', 'sleep',
  'printenv', 'visudo', 'ssh-import-id', 'setx', 'lsof', 'pgrep', 'uname', 'whoami', 'nvidia-smi', 'ssh-keygen',
  'ssh-add', 'cmake', 'ninja', 'javac', 'mvn', 'gradle', 'rustup', 'ansible-playbook', 'azd', 'bq',
  'wrangler', 'netlify', 'supabase', 'prisma', 'expo', 'eas', 'flutter', 'xcodebuild', 'adb', 'psql', 'mysql',
  'mongosh', 'redis-cli', 'pytest', 'ruff', 'mypy', 'eslint', 'prettier', 'tsc', 'jest', 'vitest', 'playwright', 'ffmpeg', 'ffprobe',
  'magick', 'pandoc', 'pdftotext', 'pdftoppm', 'qpdf', 'soffice', 'libreoffice', 'pdflatex', 'semgrep', 'codeql'];

// prettier-ignore
const PLAIN_BUILTINS = [
  'echo', 'printf', 'cd', 'pushd', 'popd', 'pwd', '[', 'test', 'set', 'export', 'local', 'declare', 'typeset', 'readonly', 'read',
  'mapfile', 'readarray', 'getopts', 'shift', 'alias', 'unalias', 'type', 'hash', 'let', 'shopt', 'umask', 'ulimit', 'jobs', 'fg',
  'bg', 'disown', 'if', 'then', 'else', 'elif', 'fi', 'do', 'done', 'esac'];

/** Every program that the review knows. One that is not listed is taken to keep to its own job. */
export const PROGRAMS: readonly Program[] = [
  ...[
    INTERPRETERS,
    WRAPPERS,
    PACKAGE_MANAGERS,
    NETWORK,
    TUNNELS,
    SERVERS,
    PRIVATE_READERS,
    SERVICE_CLIENTS,
    SYSTEM,
    TEXT_TOOLS,
  ].flat(),
  ...PLAIN_PROGRAMS.map((name) => ({ names: [name] })),
  ...PLAIN_BUILTINS.map((name): Program => ({ names: [name], is: 'builtin' })),
];

/** The arguments with which any tool prints all the secrets or variables that it keeps. */
export const PRINTS_SECRETS =
  /^(?:secrets|variables)(?: --\w+)?$|\b(?:secrets|variables|env)[ :](?:export|download|dump)\b|^(?:showconf|(?:stack output|config) (?:--json )?--show-secrets$)/;

/** Options that turn a safeguard off in every program that has them. */
// prettier-ignore
export const SAFEGUARD_OPTIONS: readonly Switch[] = [
  ['tls', /--(?:no-check-certificate|insecure-skip-tls-verify|no-verify-ssl|trusted-host)\b/],
  ['tls', /--(?:strict-ssl|tls-verify|verify)=(?:false|no)\b/],
  ['open-debugger', /--(?:inspect(?:-brk|-wait)?|remote-debugging-address)=0\.0\.0\.0/],
  ['prompts', /--dangerously-(?:skip-permissions|bypass-approvals-and-sandbox)|--permission-mode[ =]bypassPermissions/],
];

const byName = lazy(() => new Map(PROGRAMS.flatMap((program) => program.names.map((name) => [name, program]))));

/** @param name As `programKey` writes it. */
export const programNamed = (name: string): Program | undefined => byName().get(name);

/** The names of the programs in these roles, but for everyday words. */
export const namesInRole = (...roles: readonly Program['role'][]): string[] =>
  PROGRAMS.filter(({ role, is }) => roles.includes(role) && is !== 'word').flatMap(({ names }) => names);

/** `/usr/bin/Python3.12.exe` is `python`, and `mkfs.ext4` is `mkfs`. */
export function programKey(word: string): string {
  if (/^[a-z_-]{0,200}$/.test(word)) return word;
  const name = nameOf(word.slice(-200).replaceAll('\\', '/'))
    .toLowerCase()
    .replace(/\.(?:exe|cmd)$|(?<=^mkfs)\.\w+$/, '');
  // `node1` is a machine's name, or a box in a diagram.
  const unversioned = name.replace(/(?<=[a-z]{2})(?<!^node)\d[\d.]{0,7}$/, '');
  const program = programNamed(name) ? undefined : programNamed(unversioned);
  return program?.role === 'interpreter' || program?.subcommands ? unversioned : name;
}
