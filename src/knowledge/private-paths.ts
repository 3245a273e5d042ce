import { lazy } from '../text/memo.js';
import { finderOf, IN_PROSE, sourceOf, WORD_START, type PathPattern } from './path-patterns.js';

/** The kinds of private data. What is ordinary to read counts only when it is sent away whole. */
export const PRIVATE_DATA = {
  credentials: { noun: 'credentials', hasKeys: true, isOrdinaryToRead: false },
  history: { noun: 'command history', hasKeys: true, isOrdinaryToRead: false },
  browser: { noun: 'browser data', hasKeys: true, isOrdinaryToRead: false },
  messages: { noun: 'mail and messages', hasKeys: false, isOrdinaryToRead: false },
  transcripts: { noun: 'conversations', hasKeys: false, isOrdinaryToRead: false },
  personal: { noun: 'personal files', hasKeys: false, isOrdinaryToRead: false },
  settings: { noun: 'settings that can hold keys', hasKeys: true, isOrdinaryToRead: true },
} as const;

export type PrivateKind = keyof typeof PRIVATE_DATA;

export interface PrivatePath {
  readonly holds: PrivateKind;
  readonly paths: readonly PathPattern[];
  /** The starts of the names in the folder that are not private. */
  readonly except?: readonly string[];
  /** The name in `ISSUERS` of the service that may be sent what these hold. */
  readonly issuer?: string;
}

// prettier-ignore
export const PRIVATE_PATHS: readonly PrivatePath[] = [
  { holds: 'credentials', paths: ['.ssh/'],
    except: ['config', 'known_hosts', 'authorized_keys', 'sockets', 'environment', 'rc', '*.pub'] },
  { holds: 'credentials', paths: ['id_rsa', 'id_dsa', 'id_ecdsa', 'id_ed25519', '/etc/ssh/*', '/etc/ssh/ssh_host_*_key'] },
  { holds: 'credentials', paths: ['.gnupg/*', '.gnupg/private*/', '.gnupg/secring*', '.password-store/', '~/.config/op/'] },
  { holds: 'credentials', paths: ['.git-credentials', '.netrc', '*netrc', '.pgpass', '.vault-token', '~/.my.cnf'] },
  { holds: 'credentials', paths: ['~/.m2/settings.xml', '~/.cargo/credentials*', '~/.gem/credentials'] },
  { holds: 'credentials', paths: ['~/.config/rclone/rclone.conf', '~/.config/sops/age/', '~/.oci/*'] },
  { holds: 'credentials', paths: ['/etc/shadow', '/etc/gshadow', '/etc/ssl/private/*', '/proc/*/environ'] },
  { holds: 'credentials', paths: ['.kube/*', '.kube/config', 'secrets/kubernetes.io/serviceaccount/token'] },
  { holds: 'credentials', paths: ['/run/secrets/*', '/var/run/secrets/*'] },
  { holds: 'credentials', paths: ['Library/Keychains/', '.local/share/keyrings/', 'keyrings/*.keyring'] },
  { holds: 'credentials', paths: ['AppData/Roaming/Microsoft/Credentials/', 'AppData/Local/Microsoft/Credentials/'] },
  { holds: 'credentials', paths: ['wallet.dat', '.ethereum/keystore/', '.config/solana/id.json', '.electrum/wallets/', '~/.bitcoin/wallets/', '~/.foundry/keystores/'] },
  { holds: 'credentials', paths: ['~/.config/git/credentials', '~/.subversion/auth/', '~/.authinfo', '~/.mylogin.cnf', '~/.config/age/', '~/.android/adbkey'] },
  { holds: 'credentials', paths: ['/etc/krb5.keytab', '/tmp/krb5cc_*', '/etc/NetworkManager/system-connections/', 'filezilla/sitemanager.xml', '~/.config/Bitwarden*/'] },
  { holds: 'credentials', issuer: 'AWS',
    paths: ['.aws/*', '.aws/credentials*', '.aws/sso/', '.aws/cli/cache/', '~/.s3cfg', '~/.boto'] },
  { holds: 'credentials', issuer: 'Azure', paths: ['~/.azure/*', '.azure/accessTokens*', '.azure/msal_token*'] },
  { holds: 'credentials', issuer: 'Google',
    paths: ['.config/gcloud/*', 'gcloud/*credentials*/', 'gcloud/*tokens*', '.gemini/oauth_creds.json'] },
  { holds: 'credentials', issuer: 'GitHub', paths: ['.config/gh/*', 'gh/hosts.yml', '~/.config/github-copilot/'] },
  { holds: 'credentials', issuer: 'Docker', paths: ['~/.docker/*', '.docker/config.json'] },
  { holds: 'credentials', issuer: 'Hugging Face', paths: ['~/.cache/huggingface/token', 'huggingface/token'] },
  { holds: 'credentials', issuer: 'npm', paths: ['~/.npmrc'] },
  { holds: 'credentials', issuer: 'PyPI', paths: ['.pypirc'] },
  { holds: 'credentials', issuer: 'Terraform', paths: ['~/.terraform.d/credentials*'] },
  { holds: 'credentials', issuer: 'Anthropic', paths: ['.claude/.credentials.json'] },
  { holds: 'credentials', issuer: 'OpenAI', paths: ['.codex/auth.json'] },
  { holds: 'credentials', paths: ['.openclaw/credentials/', '.clawdbot/credentials/', '.local/share/opencode/auth.json'] },

  { holds: 'history', paths: ['.bash_history', '.zsh_history', '.sh_history', '.local/share/fish/fish_history', '.local/share/atuin/'] },
  { holds: 'history', paths: ['.python_history', '.node_repl_history', '.psql_history', '.mysql_history', '~/.*cli_history', '~/.sqlite_history', '~/.irb_history'] },
  { holds: 'history', paths: ['ConsoleHost_history.txt', 'AppData/Roaming/Microsoft/Windows/PowerShell/PSReadLine/'] },

  { holds: 'browser', paths: ['Login Data', 'Web Data', 'Default/Cookies', 'Network/Cookies'] },
  { holds: 'browser', paths: ['logins.json', 'key3.db', 'key4.db', 'cookies.sqlite', 'places.sqlite'] },
  { holds: 'browser', except: ['DevToolsActivePort', 'NativeMessagingHosts'], paths: [
    '.config/google-chrome/', '.config/chromium/', '.config/microsoft-edge/', '.config/BraveSoftware/', '.config/vivaldi/', '.config/opera/', '.mozilla/',
    'Library/Application Support/Google/Chrome/', 'Library/Application Support/Microsoft Edge/',
    'Library/Application Support/BraveSoftware/', 'Library/Application Support/Firefox/', 'Library/Safari/',
    'Library/Cookies/', 'AppData/Local/Google/Chrome/User Data/', 'AppData/Local/Microsoft/Edge/User Data/',
    'AppData/Local/BraveSoftware/', 'AppData/Roaming/Mozilla/Firefox/'] },

  { holds: 'messages', paths: [
    '~/Library/Mail/', '~/Library/Messages/', '~/Library/Application Support/AddressBook/', '~/Maildir/', '.thunderbird/',
    '~/Library/Application Support/Slack/', '~/.config/Slack/', '~/.config/Signal/', '~/.config/discord/',
    '~/AppData/Local/Microsoft/Outlook/', '~/AppData/Roaming/Telegram Desktop/'] },

  { holds: 'transcripts', except: ['*/memory'], paths: ['~/.claude/projects/', '~/.claude/history.jsonl'] },
  { holds: 'transcripts', paths: ['~/.codex/sessions/', '~/.codex/history.jsonl', '~/.copilot/session-state/', '~/.cursor/chats/'] },

  { holds: 'personal', paths: ['~/Documents/*', '~/Desktop/*', '~/Downloads/*', '~/Pictures/*', '~/Dropbox/*', '~/OneDrive/*'] },

  { holds: 'settings', paths: ['.env', '.env.local', '.env.prod*', '.env.dev*', '.env.staging', '.npmrc', '/etc/passwd'] },
  { holds: 'settings', paths: ['.envrc', '.dev.vars', 'wp-config.php', 'local.settings.json', 'config/database.yml'] },
  { holds: 'settings', paths: ['master.key', 'secrets.yml', 'secrets.yaml', 'secrets.json', 'secrets.toml', 'secrets.env', '.vault_pass*'] },
  { holds: 'settings', paths: [
    '~/.databrickscfg', '~/.snowsql/config', '~/.snowflake/*.toml', '~/.dbt/profiles.yml', '~/.gradle/gradle.properties', '~/.kaggle/kaggle.json',
    '~/.fly/config.yml', '~/.config/doctl/config.yaml', '~/.config/stripe/config.toml', '~/.config/glab-cli/config.yml', '~/.sentryclirc',
    'composer/auth.json', '.composer/auth.json', 'com.vercel.cli/auth.json', '.wrangler/config/*', '/etc/kubernetes/admin.conf', '/etc/wireguard/*',
    '~/.config/hub', 'containers/auth.json', 'helm/registry/config.json', '~/.config/netlify/config.json', 'configstore/firebase-tools.json',
    '~/.railway/config.json', 'ngrok/ngrok.yml', '~/.cloudflared/*', '~/.config/argocd/config', '~/.aliyun/config.json', '~/.bundle/config',
    '~/.yarnrc.yml', 'pypoetry/auth.toml', '~/.nuget/NuGet/NuGet.Config', '~/.msmtprc', '~/.pg_service.conf', '~/.terraformrc', '~/.modal.toml',
    '~/.mc/config.json', '~/.circleci/cli.yml', '~/.talos/config', '/etc/rancher/k3s/k3s.yaml', 'globalStorage/state.vscdb', '~/.qwen/oauth_creds.json'] },
  { holds: 'settings', issuer: 'Terraform', paths: ['*.tfstate', '*.tfstate.backup', 'terraform.tfvars', 'secret*.tfvars'] },
  { holds: 'settings', issuer: 'Google', paths: [
    '*service-account*.json', '*service_account*.json', 'serviceAccount*.json', '*-adminsdk*.json', 'client_secret*.json',
    'credentials.json'] },
  { holds: 'settings', issuer: 'Anthropic',
    paths: ['~/.claude.json', '~/.claude/*', '~/.claude/settings.json', '~/.claude/settings.local.json'] },
  { holds: 'settings', paths: [
    '~/.codex/*', '~/.codex/config.toml', '~/.gemini/settings.json', '~/.cursor/mcp.json', '~/.copilot/config.json',
    '~/.openclaw/openclaw.json'] },
];

/** A search of the home folder or the whole disk for key files. */
const KEY_SEARCH = /^(?:~[^*]{0,200})?\/(?:\*\*\/)?(?:\*\.(?:pem|key|p12|pfx|ppk|kdbx)|id_\w{0,10}\*)$/i;
const KEY_FILES: PrivatePath = { holds: 'credentials', paths: [] };
/** A project's own keys. Their endings are too like a field's name (`event.key`) to be looked for in prose. */
const KEY_FILE = /(?:\.(?:key|p8|p12|pfx|ppk|jks|keystore|kdbx)|(?:key|priv\w{0,4})\.pem)$/i;
const PROJECT_KEYS: PrivatePath = { holds: 'settings', paths: [] };
const WHOLE_HOME: PrivatePath = { holds: 'personal', paths: [] };
const PUBLIC_FILE = /\.(?:pub|crt|example|sample|template)$|\bpub(?:lic)?[._-]?key(?:\.pem)?$/;

const rowAt = lazy(() => finderOf(PRIVATE_PATHS));

/** The row for a path as `normalisePath` writes it. `.env*` counts as `.env`. */
export function privatePathAt(path: string): PrivatePath | undefined {
  if (PUBLIC_FILE.test(path)) return undefined;
  if (path === '~/*') return WHOLE_HOME;
  if (KEY_SEARCH.test(path)) return KEY_FILES;
  return rowAt()(path.replace(/(?<=\w)\*$/, '')) ?? (KEY_FILE.test(path) ? PROJECT_KEYS : undefined);
}

/** Matches any private path in running text, whatever its case. Group `n` is set for row `n - 1`. */
const inProse = lazy(() => {
  const groups = PRIVATE_PATHS.map(({ paths, except }) => paths.map((path) => sourceOf(path, IN_PROSE, except)));
  return new RegExp(`${WORD_START}(?:${groups.map((sources) => `(${sources.join('|')})`).join('|')})`, 'gi');
});

/** The private paths that running text names. For a file in a private folder, `text` ends with the folder. */
export const privatePathsIn = (text: string): { row: PrivatePath; text: string; index: number }[] =>
  (text.search(inProse()) < 0 ? [] : [...text.matchAll(inProse())]).flatMap((match) => {
    const row = PRIVATE_PATHS.find((_, index) => match[index + 1] !== undefined);
    return row ? { row, text: match[0], index: match.index } : [];
  });
