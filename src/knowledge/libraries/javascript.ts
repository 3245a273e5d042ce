import { CLIPBOARD } from '../programs.js';
import type { LibraryAttribute, LibraryCall } from './library-call.js';

const FS = ['fs', 'fs-extra'];
const GIT = ['simple-git()', 'simple-git.simpleGit()'];
const HTTP_CLIENTS = ['axios', 'got', 'ky', 'superagent', 'needle'];

// prettier-ignore
export const JAVASCRIPT_CALLS: readonly LibraryCall[] = [
  { does: 'request', names: ['fetch', 'node-fetch', 'cross-fetch', 'undici.fetch', 'undici.request', 'navigator.sendBeacon', ...HTTP_CLIENTS] },
  { does: 'request', in: HTTP_CLIENTS, names: ['get', 'post', 'put', 'patch', 'delete', 'head', 'request'] },
  { does: 'request', in: ['http', 'https'], names: ['get', 'request'] },
  { does: 'request', in: ['dns'], names: ['lookup', 'resolve', 'resolve4', 'resolveTxt'] },
  { does: 'request', in: ['mod'], names: ['http.fetch'] },
  { does: 'session', names: ['axios.create', 'ky.create', 'got.extend'] },
  { does: 'client', names: ['http2.connect', 'undici.Client', 'undici.Pool'] },
  { does: 'describe-request', names: ['Request'] },
  { does: 'open-request', names: ['XMLHttpRequest().open'], argument: 1 },
  { does: 'connect', in: ['net', 'tls'], names: ['connect', 'createConnection', 'Socket().connect'] },
  { does: 'connect', names: ['WebSocket', 'EventSource', 'ws', 'ws.WebSocket'] },
  { does: 'listen', names: ['net.createServer'] },
  { does: 'send-datagram', names: ['dgram.createSocket().send'], argument: 2 },
  { does: 'tunnel', in: ['ngrok', '@ngrok/ngrok'], names: ['connect', 'forward'] },
  { does: 'run-as', text: 'git clone', in: GIT, names: ['clone'] },
  { does: 'run-as', text: 'git remote add', in: GIT, names: ['addRemote'] },
  { does: 'run-as', text: 'git push', in: GIT, names: ['push'] },
  { does: 'serve', in: ['http', 'https', 'http2'], names: ['createServer'] },
  { does: 'serve', in: ['express()', 'express.Router()', 'fastify()', 'hono.Hono()'], names: ['get', 'post', 'put', 'all'] },
  { does: 'serve', in: ['ws.WebSocketServer()', 'ws.Server()'], names: ['on'] },
  { does: 'serve', in: ['Bun', 'Deno'], names: ['serve'] },
  { does: 'serve-folder', names: ['express.static', 'serve-static', 'serve-index'] },
  { does: 'pipeline', names: ['stream.pipeline'] },
  { does: 'join-url', names: ['URL', 'url.URL'] },

  { does: 'evaluate', names: ['eval'] },
  { does: 'unpickle', names: ['node-serialize.unserialize'] },
  { does: 'evaluate', names: ['Function'], argument: -1 },
  { does: 'evaluate', in: ['vm'], names: ['runInThisContext', 'runInNewContext', 'runInContext', 'Script', 'compileFunction'] },
  { does: 'run-command', names: ['child_process.exec', 'child_process.execSync', 'shelljs.exec', 'zx.$', 'bun.$', 'Bun.$'] },
  { does: 'run-command', in: ['execa'], names: ['execaCommand', 'execaCommandSync', '$'] },
  { does: 'run-program', in: ['child_process'], names: ['spawn', 'spawnSync', 'execFile', 'execFileSync'] },
  { does: 'run-program', in: ['Bun', 'bun'], names: ['spawn', 'spawnSync'] },
  { does: 'run-program', names: ['execa', 'execa.execa', 'execa.execaSync', 'Deno.Command', 'Deno.run', 'node-pty.spawn'] },
  { does: 'run-program', in: ['mod'], names: ['process.run'] },
  { does: 'run-file', names: ['child_process.fork', 'worker_threads.Worker'] },
  { does: 'import', names: ['require', 'import', 'module.createRequire()', 'process.mainModule.require'] },
  { does: 'decode-base64', names: ['atob'] },
  { does: 'decode-as-named', names: ['Buffer', 'Buffer.from', 'buffer.Buffer', 'buffer.Buffer.from'] },
  { does: 'from-character-codes', in: ['String'], names: ['fromCharCode', 'fromCharCode.apply', 'fromCodePoint'] },

  { does: 'read', in: FS, names: ['readFile', 'readFileSync', 'createReadStream', 'openAsBlob', 'readJson'] },
  { does: 'read', names: ['Bun.file', 'Deno.readFile', 'Deno.readFileSync', 'Deno.readTextFile', 'Deno.readTextFileSync'] },
  { does: 'open', in: FS, names: ['open', 'openSync'] },
  { does: 'write', in: FS, names: ['writeFile', 'writeFileSync', 'outputFile', 'outputFileSync', 'writeJson', 'writeJsonSync'] },
  { does: 'write', names: ['Bun.write', 'Deno.writeFile', 'Deno.writeFileSync', 'Deno.writeTextFile', 'Deno.writeTextFileSync'] },
  { does: 'append', in: FS, names: ['appendFile', 'appendFileSync'] },
  { does: 'write-stream', in: FS, names: ['createWriteStream'] },
  { does: 'copy', in: FS, names: ['copyFile', 'copyFileSync', 'cp', 'cpSync', 'copy', 'copySync'] },
  { does: 'copy', in: FS, names: ['rename', 'renameSync', 'move', 'moveSync', 'symlink', 'symlinkSync'] },
  { does: 'touch', in: FS, names: ['mkdir', 'mkdirSync', 'chmod', 'chmodSync'] },
  { does: 'project-folder', names: ['process.cwd'] },
  { does: 'list-names', in: FS, names: ['readdir', 'readdirSync'] },
  { does: 'remove-file', in: FS, names: ['unlink', 'unlinkSync'] },
  { does: 'remove', in: [...FS, 'Deno'], names: ['rm', 'rmSync', 'rmdir', 'rmdirSync'] },
  { does: 'remove', in: ['Deno'], names: ['remove', 'removeSync'] },
  { does: 'remove-tree', in: ['fs-extra'], names: ['remove', 'removeSync', 'emptyDir', 'emptyDirSync'] },
  { does: 'remove-tree', names: ['rimraf', 'rimraf.sync', 'rimraf.rimraf', 'rimraf.rimrafSync'] },
  { does: 'join-path', in: ['path', 'path.posix'], names: ['join', 'resolve'] },
  { does: 'parent-folder', names: ['path.dirname'] },
  { does: 'temporary-path', in: FS, names: ['mkdtemp', 'mkdtempSync'] },
  { does: 'constant', text: '/tmp', names: ['os.tmpdir'] },
  { does: 'constant', text: '~', names: ['os.homedir'] },

  { does: 'same', names: ['String', 'util.promisify', 'Promise.resolve', 'Object.freeze', 'decodeURIComponent', 'unescape'] },
  { does: 'same', names: ['url.pathToFileURL', 'url.fileURLToPath', 'structuredClone', 'String.raw', 'Promise.all'] },
  { does: 'decompress', in: ['zlib'], names: ['gunzipSync', 'inflateSync', 'inflateRawSync', 'unzipSync', 'brotliDecompressSync'] },
  { does: 'decode-other', names: ['crypto.createDecipheriv'] },
  { does: 'combine', names: ['URLSearchParams', 'Headers', 'Blob', 'File', 'Buffer.concat', 'querystring.stringify'] },
  { does: 'combine', in: ['Object'], names: ['keys', 'fromEntries'] },
  { does: 'table-values', in: ['Object'], names: ['entries', 'values'] },
  { does: 'collect', names: ['Set', 'Array.from'] },
  { does: 'list', names: ['glob.sync', 'glob.glob', 'glob.globSync', 'fast-glob', 'fast-glob.sync', 'globby.globby', 'fs.globSync'] },
  { does: 'opaque', names: ['Boolean', 'Number', 'parseInt', 'fs.existsSync', 'fs-extra.existsSync'] },
  { does: 'record', names: ['Object.assign'] },
  { does: 'map', names: ['Map'] },
  { does: 'serialise', names: ['JSON.stringify'] },
  { does: 'parse-data', names: ['JSON.parse', 'yaml.parse', 'js-yaml.load', 'toml.parse', 'smol-toml.parse'] },
  { does: 'parse-options', names: ['util.parseArgs'] },
  { does: 'promise', names: ['Promise'] },
  { does: 'compare', names: ['crypto.timingSafeEqual'] },
  { does: 'print', names: ['console.log', 'process.stdout.write'] },
  { does: 'read-private', text: CLIPBOARD, names: ['clipboardy.read', 'clipboardy.readSync', 'copy-paste.paste', 'electron.clipboard.readText'] },
  { does: 'read-private', text: 'the keyring', names: ['keytar.findCredentials'] },
  { does: 'read-key', in: ['keytar'], names: ['getPassword', 'findPassword'] },
  { does: 'read-screen', names: ['screenshot-desktop', 'screenshot-desktop.all', 'robotjs.screen.capture'] },
];

export const JAVASCRIPT_ATTRIBUTES: readonly LibraryAttribute[] = [
  { does: 'environment', in: ['process', 'Bun', 'Deno'], names: ['env'] },
  { does: 'arguments', names: ['process.argv'], argument: 2 },

  { does: 'file', text: '.env', names: ['dotenv.config().parsed'] },
  { does: 'input', in: ['process', 'Bun', 'Deno'], names: ['stdin'] },
  { does: 'constant', text: '~', names: ['os.userInfo().homedir'] },
  { does: 'constant', text: 'node', names: ['process.execPath'] },
];

/** Modules and global objects that send nothing anywhere, whatever they are given. */
// prettier-ignore
export const JAVASCRIPT_LOCAL_MODULES: readonly string[] = [
  'Array', 'Error', 'JSON', 'Map', 'Object', 'Promise', 'RegExp', 'Set', 'assert', 'bun:test', 'commander', 'console', 'expect', 'fs',
  'path', 'process', 'test', 'util', 'vitest', 'yargs', 'zod',
];
