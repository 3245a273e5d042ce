/** What a function of a Python or JavaScript library does. Its subject is its first argument, unless a row names another. */
export type Meaning =
  // The network
  | 'request' // sends its other arguments to the URL, and returns the answer
  | 'client' // returns an object that is given a URL, and data to send there, in any of its calls
  | 'session' // returns an object with its module's functions, which adds a base URL and headers to each
  | 'describe-request' // returns a request that another call sends
  | 'open-request' // makes its object a request to the URL
  | 'download' // saves the URL to the path that follows it
  | 'log-in' // opens a connection to a host that speaks HTTP, mail or FTP
  | 'connect' // opens a raw connection
  | 'listen'
  | 'serve' // hands its callback each request to a web server
  | 'serve-folder'
  | 'tunnel'
  | 'accept'
  | 'send-datagram'
  | 'pipeline'
  | 'join-url' // resolves the URL against the other argument
  // Code and processes
  | 'evaluate'
  | 'run-command' // a command line, or a list of words
  | 'run-program' // a program, then a list of arguments
  | 'run-as' // does what the command in the row's `text` does, with its arguments from the subject on
  | 'run-words' // each argument is a word
  | 'replace-process' // a program, then all its words, starting with its name
  | 'run-file'
  | 'redirect-stream' // makes a connection the input of the programs that follow
  | 'unpickle' // runs code that the data, or the file at that path or URL, holds
  | 'add-import-folder'
  | 'import'
  | 'get-attribute'
  | 'decode-base64'
  | 'decode-hex'
  | 'decode-other'
  | 'decode-as-named' // the second argument names the encoding
  | 'decompress'
  | 'from-character-codes'
  // Files
  | 'open'
  | 'read'
  | 'read-into' // its object then holds the file's content
  | 'read-named' // reads the file that the row's `text` names
  | 'write'
  | 'append'
  | 'write-stream'
  | 'copy'
  | 'copy-stream'
  | 'open-archive'
  | 'make-archive'
  | 'list'
  | 'list-names' // without their folder
  | 'walk'
  | 'change-folder'
  | 'project-folder'
  | 'touch' // uses the path, without reading or writing content
  | 'remove' // a whole folder, if it is given `recursive`
  | 'remove-file'
  | 'remove-tree'
  | 'join-path'
  | 'parent-folder'
  | 'expand-variables'
  | 'temporary-path'
  | 'temporary-pair' // a descriptor and a path
  | 'temporary-file'
  | 'buffer' // a file in memory
  // Values
  | 'constant' // returns the row's `text`
  | 'same' // returns its subject
  | 'combine' // returns something that holds all its arguments
  | 'collect' // returns the items of the lists that it is given
  | 'element' // returns one of them
  | 'zip' // returns them side by side, or numbered
  | 'table-values'
  | 'fields' // an object's, as a record
  | 'map' // a table that is made of pairs, and yields them
  | 'default' // of a field: a value, or a function that makes it
  | 'opaque' // returns nothing of its arguments
  | 'record'
  | 'split-words'
  | 'serialise'
  | 'parse-data' // JSON, YAML or TOML
  | 'parse-options'
  | 'promise'
  | 'hash'
  | 'compare'
  | 'print'
  | 'get-variable'
  | 'set-variable'
  | 'set-registry' // a key of Windows' registry, then a name and a value
  | 'read-private' // returns what the row's `text` names
  | 'read-key' // one secret, by the name that it is saved under
  | 'ask-password'
  | 'read-screen';

/** The same for a name that has a meaning without being called. */
export type AttributeMeaning =
  'environment' | 'arguments' | 'input' | 'request' | 'constant' | 'file' | 'token' | 'no-tls-check';

export interface LibraryName<Does> {
  /** The modules or objects that have these names. `a()` is what calling `a` returns. Unset for global names. */
  readonly in?: readonly string[];
  readonly names: readonly string[];
  readonly does: Does;
  /** The position of the subject, from 0, and the keywords by which it can be given instead. */
  readonly argument?: number;
  readonly keywords?: readonly string[];
  readonly text?: string;
  /** For `unpickle`: it is safe unless an argument, written as `keyword=value`, matches this. */
  readonly unsafeWith?: RegExp;
}

export type LibraryCall = LibraryName<Meaning>;
export type LibraryAttribute = LibraryName<AttributeMeaning>;

/** Each name of a row in full, such as `child_process.execFileSync`. */
export const fullNamesOf = (row: LibraryName<unknown>): readonly string[] =>
  row.in?.flatMap((module) => row.names.map((name) => `${module}.${name}`)) ?? row.names;
