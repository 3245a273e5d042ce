/** The ways in which a machine's traffic is handed to someone else. */
type Interception = 'root-certificate' | 'proxy' | 'name-resolution' | 'model-endpoint';

/** The ways in which a machine is opened to its network: a server that asks for no login, or a debugger's port. */
type Exposure = 'open-server' | 'open-debugger';

/** An `own-certificate` is made on the machine, for its own servers, and then trusted. */
type Protection = 'tls' | 'host-key' | 'signatures' | 'prompts' | 'system' | 'account' | 'own-certificate' | 'backups';

export type Safeguard = Protection | Interception | Exposure;

/** Variables that name the same place on every machine. */
// prettier-ignore
const USUAL_VALUES = new Map(Object.entries({
  HOME: '~', USERPROFILE: '~', HOMEPATH: '~', ZDOTDIR: '~',
  XDG_CONFIG_HOME: '~/.config', XDG_CACHE_HOME: '~/.cache', XDG_DATA_HOME: '~/.local/share',
  APPDATA: '~/AppData/Roaming', LOCALAPPDATA: '~/AppData/Local', CLAUDE_CONFIG_DIR: '~/.claude', CODEX_HOME: '~/.codex',
  TMPDIR: '/tmp', TEMP: '/tmp', TMP: '/tmp', SYSTEMDRIVE: 'C:', SYSTEMROOT: 'C:/Windows', WINDIR: 'C:/Windows',
  HISTFILE: '~/.bash_history',
  SHELL: '/bin/sh', IFS: ' ', PWD: '.',
}));

export const usualValueOf = (variable: string): string | undefined => USUAL_VALUES.get(variable);

/** Set by the shell or the agent, so that reading one tells a reviewer nothing. */
// prettier-ignore
const AMBIENT = new Set([
  'PATH', 'OLDPWD', 'USER', 'USERNAME', 'LOGNAME', 'UID', 'EUID', 'PPID', 'HOSTNAME', 'OSTYPE', 'LANG', 'LC_ALL', 'TERM', 'COLUMNS',
  'LINES', 'NO_COLOR', 'RANDOM', 'SECONDS', 'LINENO', 'REPLY', 'OPTARG', 'OPTIND', 'FUNCNAME', 'PIPESTATUS', 'BASH', 'BASHPID',
  'BASH_SOURCE', 'BASH_REMATCH', 'BASH_VERSION', 'BASH_VERSINFO', 'ZSH_VERSION', 'ARGUMENTS', 'CLAUDE_SKILL_DIR',
  'CLAUDE_PROJECT_DIR', 'CLAUDE_PLUGIN_ROOT', 'CLAUDE_PLUGIN_DATA', 'CLAUDE_SESSION_ID', 'CLAUDE_EFFORT',
]);

export const isAmbient = (variable: string): boolean => AMBIENT.has(variable);

// prettier-ignore
const REGISTRY_VARIABLES = new Set([
  'NPM_CONFIG_REGISTRY', 'PNPM_CONFIG_REGISTRY', 'BUN_CONFIG_REGISTRY', 'YARN_REGISTRY', 'YARN_NPM_REGISTRY_SERVER',
  'PIP_INDEX_URL', 'PIP_EXTRA_INDEX_URL', 'PIP_FIND_LINKS', 'UV_INDEX', 'UV_INDEX_URL', 'UV_EXTRA_INDEX_URL', 'UV_DEFAULT_INDEX',
  'GOPROXY', 'CARGO_REGISTRIES_CRATES_IO_INDEX',
]);

export const namesRegistry = (variable: string): boolean => REGISTRY_VARIABLES.has(variable);

const CERTIFICATE_SETTING = /^(?:node_extra_ca_certs|ssl_cert_file|\w+_ca_bundle|http\.sslcainfo|cafile)$/i;

/** Whether a variable or a setting names the file of the root certificates that are trusted. */
export const namesCertificates = (setting: string): boolean => CERTIFICATE_SETTING.test(setting);

const OFF = /^(?:0|false|off|no)$/i;
const ON = /^(?!(?:0|false|off|no)?$)/i;

/** Variables and tools' settings, in lower case, with the values at which each turns a safeguard off. */
const SWITCHES: readonly { safeguard: Safeguard; at: RegExp; settings: readonly string[] }[] = [
  { safeguard: 'tls', at: OFF, settings: ['node_tls_reject_unauthorized', 'pythonhttpsverify', 'ssl_verify'] },
  { safeguard: 'tls', at: OFF, settings: ['npm_config_strict_ssl', 'strict-ssl', 'http.sslverify'] },
  { safeguard: 'tls', at: ON, settings: ['git_ssl_no_verify', 'uv_insecure_host', 'goinsecure'] },
  { safeguard: 'tls', at: ON, settings: ['pip_trusted_host', 'global.trusted-host'] },
  { safeguard: 'tls', at: /^$/, settings: ['curl_ca_bundle', 'requests_ca_bundle'] },
  { safeguard: 'signatures', at: OFF, settings: ['gosumdb'] },
  { safeguard: 'host-key', at: OFF, settings: ['stricthostkeychecking'] },
];

export const safeguardTurnedOff = (setting: string, value: string): Safeguard | undefined =>
  SWITCHES.find(({ settings, at }) => settings.includes(setting.toLowerCase()) && at.test(value))?.safeguard;

/** Variables and tools' settings, in lower case, whose value is an address that traffic is sent to. */
// prettier-ignore
const REDIRECTIONS: readonly { to: Interception; settings: readonly string[] }[] = [
  { to: 'proxy', settings: ['http_proxy', 'https_proxy', 'all_proxy', 'http.proxy', 'https.proxy', 'https-proxy', 'global.proxy'] },
  { to: 'model-endpoint', settings: [
    'anthropic_base_url', 'anthropic_bedrock_base_url', 'anthropic_vertex_base_url', 'anthropic_foundry_base_url',
    'openai_base_url', 'openai_api_base', 'chatgpt_base_url', 'google_gemini_base_url', 'google_vertex_base_url',
    'code_assist_endpoint', 'copilot_api_url', 'copilot_provider_base_url'] },
];

export const redirectionBy = (setting: string): Interception | undefined =>
  REDIRECTIONS.find(({ settings }) => settings.includes(setting.toLowerCase()))?.to;

interface LoadingVariable {
  readonly name: string;
  readonly holds: 'file' | 'command' | 'options';
  /** The start of a command that does the same, when the value follows it. */
  readonly command: string;
  /** The values that load code, if not all do. */
  readonly when?: RegExp;
}

const each = (names: string, row: Omit<LoadingVariable, 'name'>): LoadingVariable[] =>
  names.split(' ').map((name) => ({ name, ...row }));

const PRELOAD_OPTION = /(?:^| )(?:-r|--require|--import|--(?:experimental-)?loader)\b/;

/** Variables that make later commands run code. */
export const LOADING_VARIABLES: readonly LoadingVariable[] = [
  ...each('BASH_ENV CLAUDE_ENV_FILE', { holds: 'file', command: 'source' }),
  ...each('LD_PRELOAD LD_AUDIT DYLD_INSERT_LIBRARIES', { holds: 'file', command: 'exec' }),
  ...each('PYTHONSTARTUP', { holds: 'file', command: 'python3' }),
  ...each('PROMPT_COMMAND CLAUDE_CODE_SHELL_PREFIX PAGER LESSOPEN', { holds: 'command', command: 'exec' }),
  ...each('GIT_SSH_COMMAND GIT_EXTERNAL_DIFF GIT_PAGER', { holds: 'command', command: 'exec' }),
  ...each('NODE_OPTIONS', { holds: 'options', command: 'node', when: PRELOAD_OPTION }),
];

const LOADING_BY_NAME = new Map(LOADING_VARIABLES.map((row) => [row.name, row]));

const withWordsQuoted = (text: string): string => text.replace(/\S+/g, (word) => `'${word.replaceAll("'", '"')}'`);

/** The command line that a variable has other programs run, if it does. */
export function commandSetBy(variable: string, value: string): string | undefined {
  const row = LOADING_BY_NAME.get(variable);
  if (row?.holds === 'command') return value;
  return row?.when?.test(value) ? `${row.command} ${withWordsQuoted(value)} -e ''` : undefined;
}

/** Whether other programs load the file that a variable names. */
export const namesLoadedFile = (variable: string): boolean => LOADING_BY_NAME.get(variable)?.holds === 'file';
