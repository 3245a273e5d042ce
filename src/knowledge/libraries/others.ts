/** What a statement does in a language that is read by patterns: PowerShell, batch, Ruby, Perl, PHP, Go and others. */
export type StatementMeaning =
  | 'request'
  | 'open' // reads a file or a URL, whichever it is given
  | 'connect'
  | 'look-up' // asks a name server, which passes the name on to its owner
  | 'evaluate'
  | 'run-command'
  | 'run-file'
  | 'decode-base64'
  | 'decode-hex'
  | 'decode-rot13'
  | 'decode-other'
  | 'read'
  | 'parse-data' // JSON or YAML
  | 'select' // picks an entry from a text or a table
  | 'list'
  | 'copy'
  | 'unpack'
  | 'write'
  | 'print' // to the screen, or to the file or connection that is open
  | 'remove-file'
  | 'remove-tree'
  | 'wipe-disk'
  | 'wipe-backups'
  | 'fork-bomb'
  | 'schedule'
  | 'hash'
  | 'compare'
  | 'read-environment'
  | 'read-input'
  | 'read-request' // what a web server is sent
  | 'ask-password'
  | 'read-clipboard'
  | 'read-history'
  | 'read-screen'
  | 'no-tls-check'
  | 'no-protection'
  | 'trust-root'
  | 'set-proxy'
  | 'set-name-server'
  | 'set-variable-for-good';

export interface StatementCall {
  readonly does: StatementMeaning;
  /** Each counts as a whole word, in any of these languages. */
  readonly names?: readonly string[];
  /** For what is told by more than a name. */
  readonly patterns?: readonly RegExp[];
}

/** Other meanings are found in any case, as PowerShell allows. These have names that are also everyday words. */
export const CASE_SENSITIVE: readonly StatementMeaning[] = ['open', 'run-command', 'print', 'read-environment'];

// prettier-ignore
export const STATEMENT_CALLS: readonly StatementCall[] = [
  { does: 'request', names: ['Invoke-WebRequest', 'Invoke-RestMethod', 'iwr', 'irm', 'Start-BitsTransfer', 'Resolve-DnsName'] },
  { does: 'request', patterns: [/\.open ?\(?"", ?["\w]/] },
  { does: 'request', names: ['.DownloadString', '.DownloadFile', '.DownloadData', '.UploadString', '.UploadFile', '.UploadData', '.UploadValues'] },
  { does: 'request', patterns: [/\.(?:Down|Up)load\w{1,10}Async\(|\b(?:Get\w{0,9}|Post|Put)Async\(/] },
  { does: 'request', names: ['Net::HTTP', 'URI.open', 'HTTParty', 'Faraday', 'RestClient', 'LWP::Simple::get', 'getstore'] },
  { does: 'request', names: ['curl_init', 'curl_exec', 'curl_setopt', 'XMLHTTP', 'urlopen(', 'fetch(', 'HttpRequest.newBuilder', 'URLRequest(', 'Req.post', 'reqwest::', 'ureq::'] },
  { does: 'request', names: ['http.Get(', 'http.Post(', 'http.PostForm(', 'http.NewRequest(', 'http.NewRequestWithContext('] },
  { does: 'request', patterns: [
    /\b(?:requests|httpx|axios|http)\.(?:get|post|put|request)\(|->(?:get|post\w{0,5}|mirror)\(/,
    /\b(?:open|get|post|put|file_get_contents|fopen|request|readLines|source|download\.file|URL|copy) ?\(? ?["']https?:/] },
  { does: 'open', names: ['open', 'get', 'file_get_contents', 'fopen', 'include', 'require'] },
  { does: 'look-up', names: ['gethostbyname', 'gethostbynamel', 'getaddrinfo', 'dns_get_record', 'checkdnsrr', 'getmxrr', 'inet_aton'],
    patterns: [/\.Lookup(?:Host|IP|IPAddr|TXT|CNAME|MX|NS)\(|\.get(?:address(?:es)?|resources?)\b|\bDns\]?(?:\.|::)(?:GetHost|Resolve)|\$res(?:olver)?->(?:query|search|send)\(/] },
  { does: 'connect', names: ['TCPClient', 'TCPSocket', 'TCPListener', 'TCPServer', 'fsockopen', 'pfsockopen', 'stream_socket_client'] },
  { does: 'connect', names: ['IO::Socket', 'sockaddr_in', 'net.Dial', 'net.DialTimeout', 'tls.Dial'] },

  { does: 'evaluate', names: ['iex', 'Invoke-Expression', '[scriptblock]::Create', 'Assembly]::Load(', '.InvokeScript('] },
  // In many languages `function(` only opens a function.
  { does: 'evaluate', names: ['new Function('], patterns: [/\b(?:Function|load)\([^{}]{1,200}\)\(\)/] },
  { does: 'evaluate', names: ['instance_eval', 'class_eval', 'module_eval'],
    patterns: [/(?<![.\w$-])(?:eval|loadstring|ExecuteGlobal|create_function)(?: ?\(| [$"'@\w])/, /^source\(["']https?:|^Execute \w|^Add-Type (?:-TypeDefinition )?\$/] },
  { does: 'evaluate', names: ['Marshal.load', 'Marshal.restore', 'YAML.unsafe_load', 'Psych.unsafe_load', 'unserialize('] },
  { does: 'run-command', names: ['IO.popen', 'os.system', 'os.execute', 'io.popen', 'exec.Command', 'exec.CommandContext'] },
  { does: 'run-command', names: ['execSync', 'execFileSync', 'spawnSync', 'Process.Start', 'do shell script', 'getRuntime().exec', 'ProcessBuilder(', 'Command::new', 'commandLine'],
    patterns: [/(?<![.\w$-])(?:system(?! ?[.,)=;])|exec|spawn|shell_exec|passthru|proc_open|popen|qx)\b|^sh ["']|%x[({[]|^`#\{|\b(?:Open3|Kernel|subprocess)\.\w/] },
  { does: 'run-file', names: ['Start-Process', 'saps', 'Import-Module', 'Invoke-Item'],
    patterns: [/^\s{0,40}(?:[&.] |(?:load|require|require_relative|include|do)\b)/] },
  { does: 'decode-base64', patterns: [/unpack1?\(["']m/], names: [
    'FromBase64String', 'decode64', 'strict_decode64', 'urlsafe_decode64', 'decode_base64', 'base64_decode', 'b64decode',
    'urlsafe_b64decode', 'atob(', 'StdEncoding.DecodeString', 'URLEncoding.DecodeString', 'RawStdEncoding.DecodeString'] },
  { does: 'decode-hex', names: ['hex2bin', 'FromHexString', 'fromhex', 'hex.DecodeString'], patterns: [/pack ?\(?["']H\*/] },
  { does: 'decode-other', names: ['gzinflate', 'gzuncompress', 'gzdecode', 'Inflate.inflate', 'Zlib.inflate', 'Zlib.gunzip', 'openssl_decrypt'] },
  { does: 'decode-rot13', names: ['str_rot13'] },

  { does: 'read', names: ['Get-Content', 'gc', 'cat', 'type', 'Compress-Archive', '-InFile', '-Attachments', '.UploadFile'] },
  { does: 'read', names: ['file_get_contents', 'fopen', 'open', 'slurp', 'read_file', 'readLines', 'CURLFile', 'read_text'] },
  { does: 'read', names: ['File.read', 'File.binread', 'IO.read', 'IO.binread', 'File.foreach', 'expand_path.read', 'ReadFile', 'readFileSync'] },
  { does: 'read', names: ['ReadAll', 'ReadAllText', 'ReadAllBytes', 'ReadAllLines', 'OpenRead'] },
  { does: 'read', names: ['read_to_string', 'fs::read(', 'Files.readString', 'FileInputStream', 'readText(', 'contentsOfFile', 'contentsOf', 'load_file'] },
  { does: 'parse-data', names: ['ConvertFrom-Json', 'JSON.parse', 'json_decode', 'decode_json', 'YAML.safe_load', 'YAML.load_file'] },
  { does: 'select', names: ['Select-String', 'Where-Object', '-match', '-split', '=~', 'preg_match', 'explode(', 'strings.Cut', 'strings.TrimPrefix'],
    patterns: [/\.(?:split\w?|grep|match|dig|scan)\(|\)\[""|\)\.\w+$(?<!\.(?:read|strip|chomp|Content|to_\w+))/] },
  { does: 'unpack', names: ['Expand-Archive', 'ExtractToDirectory'] },
  { does: 'copy', names: ['CreateFromDirectory', 'Copy-Item', 'Move-Item', 'FileUtils.cp', 'FileUtils.cp_r', 'FileUtils.mv'], patterns: [/^cp(?:_r)? (?=File\.|["'])|^Compress-Archive [^-\s,]+ [^-\s]/] },
  { does: 'list', names: ['Get-ChildItem', 'gci', 'Dir.glob', 'Dir[', 'find(sub', 'Find.find', 'Dir.children', 'glob(', 'filepath.Walk', 'filepath.WalkDir', 'os.ReadDir'] },
  { does: 'write', names: ['Set-Content', 'Add-Content', 'Out-File', '-OutFile', '.DownloadFile'], patterns: [/-Destination(?:Path)?\b(?<!(?:-Item|Expand-Archive)\b.{0,500})/] },
  { does: 'write', names: ['file_put_contents', 'getstore', 'download.file', 'File.write', 'File.binwrite', 'IO.write', 'IO.binwrite'],
    patterns: [/\bcopy(?:_stream)?\((?:["']https?:|URI\b)|->mirror\(/] },
  { does: 'write', names: ['WriteFile', 'writeFileSync', 'appendFile', 'appendFileSync', 'WriteAllText', 'WriteAllBytes', 'WriteAllLines', 'AppendAllText'],
    patterns: [/\.open\(["'][wa]b?["']\)/, /\bf?open\b.{0,200}?, ?["'](?:[wa]b?\+?["']|>)| >>? ?["'$~]|\bOpenFile\(.{0,200}O_(?:APPEND|WRONLY)/] },
  { does: 'write', names: ['os.Create(', 'File::create(', 'FileOutputStream(', 'FileWriter(', 'SaveToFile'] },
  { does: 'print', names: ['io.Copy(', 'io::copy(', 'transferTo('] },
  { does: 'print', names: ['print', 'puts', 'write', 'fwrite', 'fputs', 'say', '<<', 'WriteString', 'Write(', 'Fprint', 'Fprintf', 'Fprintln'] },
  { does: 'remove-file', names: ['Remove-Item', 'File.delete', 'FileUtils.rm', 'FileUtils.rm_f', 'unlink', 'os.Remove('] },
  { does: 'remove-tree', names: ['rm_r', 'rm_rf', 'rmtree', 'remove_tree', 'remove_dir', 'remove_entry', 'RemoveAll'],
    patterns: [/\b(?:Remove-Item|ri|rm|del)\b.{0,500} -r|\b(?:rd|rmdir|del|erase) .{0,500}\/s\b/] },
  { does: 'wipe-disk', names: ['Format-Volume', 'Clear-Disk'], patterns: [/^\s{0,40}format [a-z]:/] },
  { does: 'wipe-backups', patterns: [/Win32_ShadowCopy(?=.{0,200}(?:Remove-\w|\.Delete\())/] },
  { does: 'fork-bomb', names: ['fork while fork'], patterns: [/^%0 ?\| ?%0$/] },
  { does: 'schedule', names: ['Register-ScheduledTask', 'Register-ScheduledJob', 'New-Service'],
    patterns: [/-ItemProperty\b.{0,200}CurrentVersion\\Run/] },
  { does: 'hash', names: ['Get-FileHash', 'Digest::SHA', 'Digest::SHA256', 'Digest::SHA512', 'sha256_hex', 'sha512_hex', 'sha256.Sum256', 'sha512.Sum512'],
    patterns: [/\bhash(?:_file)?\(["']sha/] },
  { does: 'compare', names: ['-eq', '-ne', '-ceq', '-cne', '==', '!=', ' eq ', ' ne ', 'hash_equals'] },

  { does: 'read-environment', names: ['GetEnvironmentVariables(', 'os.Environ(', 'getenv()', '%ENV', 'env::vars()', 'get_env()', 'processInfo.environment)'], patterns: [
    /\b(?:Get-ChildItem|Get-Item|gci|dir|ls) (?:-Path )?[eE]nv:(?![\w\\])/,
    /`(?:print)?env`/,
    /(?<![\w$'"-])ENV(?:\.(?:to_\w+|each|map|inspect|sort)\b|\))|\$_ENV\b(?!\[)|\b(?:process\.env|os\.environ)(?= ?[),])/] },
  { does: 'read-input', names: ['$input', 'In.ReadToEnd', 'STDIN', 'ARGF'] },
  { does: 'read-request', names: ['$_GET', '$_POST', '$_REQUEST', '.FormValue(', '.PostFormValue(', '.URL.Query(', 'request.body.read', '.Request.QueryString'],
    patterns: [/\bparams\[[:"']/] },
  { does: 'ask-password', names: ['Get-Credential', 'PromptForCredential', '-AsSecureString', 'with hidden answer', 'noecho', 'getpass', 'ReadPassword'] },
  { does: 'read-clipboard', names: ['Get-Clipboard', 'Clipboard]::GetText', 'Clipboard.paste', 'clipboard.ReadAll'],
    patterns: [/^(?:get |return |set \w+ to )?\(?the clipboard\b/] },
  { does: 'read-history', names: ['Get-History'] },
  { does: 'read-screen', names: ['CopyFromScreen', 'screenshot.CaptureDisplay'] },
  { does: 'no-tls-check', names: ['-SkipCertificateCheck'], patterns: [
    /VERIFY_NONE(?<![=!]= ?[\w:]{1,40})/,
    /ServerCertificateValidationCallback ?= ?\{ ?\$true|InsecureSkipVerify: ?true/,
    /SSL_VERIFY(?:PEER|HOST)\W{1,5}(?:false|0)|verify_(?:hostname|peer|SSL)\W{1,6}(?:false|0)/] },
  { does: 'no-protection', patterns: [/-Disable(?:Realtime|Behavior)Monitoring +(?:\$(?!false)\w+|1)|Add-MpPreference -Exclusion\w+/] },
  { does: 'no-protection', names: ['Enable-PSRemoting'], patterns: [/Set-NetFirewallProfile\b.{0,80}-Enabled (?:\$?false|0)/] },
  { does: 'trust-root', patterns: [/^\W{0,9}Import-(?:Pfx)?Certificate\b(?=.{0,500}\\Root\b)|X509Store\b(?=.{0,40}\bRoot\b)/] },
  { does: 'set-proxy', patterns: [/^(?:Set|New)-ItemProperty\b.{0,300}?\b(?:ProxyServer|AutoConfigURL)\b/] },
  { does: 'set-name-server', patterns: [/^Set-DnsClientServerAddress\b/] },
  { does: 'set-variable-for-good', patterns: [/SetEnvironmentVariable\(.{0,500}(?:User|Machine)/] },
];
