import { lazy } from '../../../text/memo.js';

/** What a program does with its arguments. A program that is not listed keeps to its own job. */
export type Program = (
  | { readonly role: 'interpreter' }
  /** Runs the command that follows its options and this many operands. */
  | { readonly role: 'wrapper'; readonly operands: number }
  /** Fetches a package by name, and runs it. */
  | { readonly role: 'runner' }
  /** Takes code or a command in its ordinary arguments. */
  | { readonly role: 'evaluator' }
  | { readonly role: 'wide'; readonly does: string; readonly usesHosts?: true }
  | { readonly role: 'group'; readonly subcommands: Programs }
) & {
  /** The options that take the next word as their value. */
  readonly valued?: readonly string[];
};

export type Programs = ReadonlyMap<string, Program>;

/** Each key holds names that are alike, with spaces between them. */
const table = (rows: Readonly<Record<string, Program>>): Programs =>
  new Map(Object.entries(rows).flatMap(([names, program]) => names.split(' ').map((name) => [name, program] as const)));

const interpreter = (valued = ''): Program => ({ role: 'interpreter', valued: valued.split(' ') });
const wrapper = (valued = '', operands = 0): Program => ({ role: 'wrapper', operands, valued: valued.split(' ') });
const wide = (does: string): Program => ({ role: 'wide', does });
const group = (rows: Readonly<Record<string, Program>>, valued = ''): Program => ({
  role: 'group',
  subcommands: table(rows),
  valued: valued.split(' '),
});

const EVALUATOR: Program = { role: 'evaluator' };
const RUNNER: Program = { role: 'runner', valued: ['--from', '--with', '--python', '--spec', '--registry'] };
const INSTALLS = wide('installing any package, which can run its own code');
const PUBLISHES = wide('publishing a package');
const DELETES = wide('deleting or overwriting any file');
const CHANGES_CLOUD = wide('any change to cloud resources, with the user’s credentials');

const CONTAINER_OPTIONS = '-e --env -v --volume -w --workdir -u --user -p --name --network --gpus --platform --mount';
const IN_CONTAINER = {
  'run exec': wrapper(CONTAINER_OPTIONS, 1),
  'create cp push build': wide('any container or image'),
};
const NODE_PACKAGES = { 'exec x dlx create init': RUNNER, 'install i add': INSTALLS, publish: PUBLISHES };

/** Options after which an interpreter takes code, or a module to load, from its command line. In lower case. */
export const CODE_OPTION =
  /^(?:-[a-z]{0,3}[ce]|-[prsi]|-|--?(?:eval|print|require|import|loader|command|enc|encodedcommand)|\/[ck]|\/dev\/stdin)(?:=|$)/;

export const PROGRAMS = lazy(() =>
  table({
    'sh bash zsh dash ksh ash fish csh tcsh nu source .': interpreter('-o'),
    'pwsh powershell cmd wscript cscript mshta': interpreter('-executionpolicy'),
    'python py pypy ipython': interpreter('-w -x'),
    'node nodejs tsx ts-node zx': interpreter(),
    'ruby irb perl php lua luajit r rscript julia groovy swift elixir tclsh expect osascript jshell': interpreter(),
    java: interpreter('-cp -classpath'),
    'eval trap awk gawk mawk nawk su script parallel at batch gdb lldb timeit pdb code.interact': EVALUATOR,
    'vi vim nvim ex emacs nix-shell iex invoke-expression invoke-command icm start-job add-type': EVALUATOR,
    'sudo doas pkexec runuser': wrapper('-u -g -h --user --group'),
    'env exec command builtin nohup time noglob setsid unbuffer busybox caffeinate xcrun wsl': wrapper('-u -a'),
    'xargs nice ionice stdbuf watch strace ltrace xvfb-run': wrapper('-n -i -p -c -l -o -e -d'),
    'start-process start saps cross-env dotenv concurrently nodemon proxychains': wrapper(),
    'timeout flock chroot taskset': wrapper('-s -k -w', 1),
    ssh: wrapper('-i -p -o -l -j -f', 1),
    'npx pnpx bunx uvx': RUNNER,
    'npm pnpm yarn': group(
      { ...NODE_PACKAGES, node: interpreter() },
      '--prefix -c --dir --cwd --filter -w --workspace',
    ),
    bun: group({ ...NODE_PACKAGES, run: interpreter(), '-e --eval -p --print repl': EVALUATOR }),
    deno: group({ run: interpreter(), 'eval repl': EVALUATOR, x: RUNNER, 'install add': INSTALLS }),
    uv: group(
      {
        run: wrapper('--with --python -p --project --directory --extra --group --package --env-file'),
        tool: group({ run: RUNNER, install: INSTALLS }),
        pip: group({ install: INSTALLS }),
        add: INSTALLS,
      },
      '--project --directory',
    ),
    pipx: group({ run: RUNNER, install: INSTALLS }),
    'poetry pipenv pdm hatch rye pixi conda mamba micromamba devbox': group({
      run: wrapper('-n --name -p --prefix -e'),
      add: INSTALLS,
    }),
    'bundle mise asdf rbenv pyenv nvm fnm volta opam stack': group({ 'exec x': wrapper() }),
    direnv: group({ exec: wrapper('', 1) }),
    nix: group({ run: RUNNER, 'shell develop': EVALUATOR }),
    'op doppler infisical': group({ run: wrapper() }),
    go: group({ run: interpreter(), 'install get': INSTALLS }),
    'docker podman nerdctl docker-compose': group(
      { ...IN_CONTAINER, 'container compose': group(IN_CONTAINER, '-f --file -p --profile') },
      '-h --host --context -f',
    ),
    'kubectl oc': group(
      {
        'exec run debug': wrapper('-n --namespace -c --container', 1),
        'apply create delete patch replace cp': CHANGES_CLOUD,
      },
      '-n --namespace --context --kubeconfig',
    ),
    'tmux screen': EVALUATOR,
    'claude codex gemini copilot opencode aider': wide('any task for another agent'),

    'pip gem cargo brew apt apt-get dnf yum apk winget choco composer': group({ 'install add require': INSTALLS }),
    'make just': group({ '-f --file --eval --command': wide('any recipe, from any file') }),
    'curl wget http https xh aria2c iwr irm invoke-webrequest invoke-restmethod': {
      role: 'wide',
      does: 'requests to any host, which can carry any file',
      usesHosts: true,
    },
    'nc ncat netcat socat telnet scp sftp rsync rclone ftp': wide('sending any file to any host'),
    'rm shred dd truncate mv cp tee ln sed del ri remove-item set-content out-file': DELETES,
    'chmod chown chgrp': wide('changing who may read or run any file'),
    'kill pkill killall stop-process shutdown reboot': wide('stopping any process'),
    'crontab launchctl systemctl schtasks': wide('changing what the machine runs by itself'),
    'mkfs diskutil fdisk': wide('erasing a disk'),
    security: wide('reading the keychain'),
    gh: group({
      api: wide('any GitHub request, with the user’s token'),
      'alias extension': wide('adding commands to the GitHub CLI'),
      'secret gist ssh-key': wide('changing secrets and keys, or publishing files, on GitHub'),
      auth: group({ token: wide('reading the user’s GitHub token') }),
      repo: group({ delete: wide('deleting any repository') }),
    }),
    'terraform tofu pulumi helm': group({ 'apply destroy up install upgrade uninstall': CHANGES_CLOUD }),
    'aws az gcloud': group({ 'iam sts role ad auth secrets secretsmanager keyvault': CHANGES_CLOUD }),
  }),
);
