import { opensInViewer } from '../../../knowledge/file-types.js';
import type { Language } from '../../../knowledge/languages.js';
import type { StatementMeaning } from '../../../knowledge/libraries/others.js';
import { CLIPBOARD, SCREEN } from '../../../knowledge/programs.js';
import { hasScheme } from '../../../knowledge/urls.js';
import { isPrivate } from '../../behaviour.js';
import { parsedData } from '../../model/data-files.js';
import { decode, recoded } from '../../model/decoding.js';
import { isSettings, readFile, writeFile } from '../../model/disk.js';
import { wholeEnvironment } from '../../model/environment.js';
import { execute, executeFile, runTainted } from '../../model/execute.js';
import type { Machine } from '../../model/machine.js';
import { CALLER, compare, connect, digestOf, incoming, noteRecipients, request } from '../../model/network.js';
import { listing } from '../../model/paths.js';
import { askedFor, processInput, readPrivate } from '../../model/private-data.js';
import { addressIn, beyondArguments, privateDataIn, tokensIn, type Argument } from '../../model/unknown-sinks.js';
import {
  derived,
  either,
  isHole,
  joined,
  known,
  listOf,
  mapText,
  UNKNOWN,
  without,
  type Value,
} from '../../model/values.js';
import { isProgram, runProgram } from '../../programs/index.js';
import { runCommands } from './commands.js';
import type { Functions } from './functions.js';
import { wordsFor } from './meanings.js';
import { isPath, type Operands } from './operands.js';
import { changeSystem, removeFiles, useServices } from './system.js';

const STRINGS = /"[^"]{0,7000}"|'[^']{0,7000}'/g;
/** A string's content says nothing about its statement, unless it is a URL, a mode or holds code of its own. */
const TELLING_STRING = /^.(?:https?:|[wa>mH]\S?.$|sha)|\$\(|#\{/;
const URLS = /https?:\/\/[^\s"')]{1,2000}/g;
const LIST = /^(?:\[(?!\w+\])|@?\(|array\(|(?:'[^']*',\s?)+'[^']*'$)/;
const BEFORE_TARGET = /-(?:OutFile|Destination)/i;
const BEFORE_PATH = /-(?:File|Literal)?Path|Out-File| >/i;
const CALLEE = /\b([A-Z][a-z]+-[A-Z]\w+)|\b(\w+)!?\(|^\w+\.(\w+) /;
const STAYS_LOCAL = /^(?:Write-|Out-|throw|raise|return|if|puts|print|echo|warn|abort|die|fmt\.|log(?:ger)?\.)/i;
/** PowerShell runs a string or a variable only after `&`. */
const ONLY_A_VALUE = /^(?:"[^"]*"|'[^']*'|\$\w+)$/;
const FILE_MODE = /^(?:[wa]b?\+?|>>?)$/;
const OPENS_FILE = /open(?:File)?\b|(?:create|Stream|Writer)\(/i;
const DECODERS = [
  ['decode-base64', 'base64'],
  ['decode-hex', 'hex'],
  ['decode-rot13', 'rot13'],
  ['decode-other', 'encoded'],
] as const;
const SOURCES: readonly (readonly [StatementMeaning, (machine: Machine) => Value])[] = [
  ['read-environment', wholeEnvironment],
  ['read-input', processInput],
  ['read-request', incoming],
  ['read-clipboard', (machine) => readPrivate(machine, CLIPBOARD)],
  ['read-history', (machine) => readPrivate(machine, 'the command history')],
  ['read-screen', (machine) => readPrivate(machine, SCREEN, true)],
];

/** A program and its arguments as one line, in which a shell would not stumble over PowerShell's brackets. */
const asCommandLine = (values: readonly Value[]): Value =>
  mapText(joined(values, ' '), (line) =>
    /[()]/.test(line) ? line.replace(/\S+/g, (word) => `'${word.replaceAll("'", '')}'`) : line,
  );

/** Acts out what an expression does, by the words in it. */
export class Expressions {
  /** The connection and the file that were opened last, for the statements that go on to use them. */
  private socket?: Value;
  private url?: Value;
  private file?: Value;

  constructor(
    private readonly machine: Machine,
    private readonly language: Language,
    private readonly operands: Operands,
    private readonly functions?: Functions,
  ) {}

  evaluate(text: string): Value {
    const { machine } = this;
    if (this.language === 'batch' && /^@?echo\b[^>|&]*$/i.test(text)) return UNKNOWN;
    const args = this.operands.argumentsIn(text);
    const values = args.map(([, value]) => value);
    const code = text.replace(STRINGS, (string) => (TELLING_STRING.test(string) ? string : '""'));
    const does = (meaning: StatementMeaning): boolean => !!wordsFor(meaning, code);
    const target = does('write') ? this.targetOf(text, values.filter(isPath)) : undefined;
    const given = values.filter((value) => value !== target);

    let data = given.length === 1 && given[0] ? given[0] : derived(listOf(given));
    data = recoded(machine, data, code);
    const listed = LIST.test(text) ? given.filter((each) => isPath(each) || /^\w+$/.test(each.text)) : [];
    if (listed.length > 0) data = either([...listed, derived(data)]);
    const contents = (): Value => listOf(given.filter(isPath).map((path) => readFile(machine, path)));
    const folder = does('list') ? given.filter(isPath).at(text.startsWith('find(') ? -1 : 0) : undefined;
    if (folder) data = { ...listing(machine, folder), taints: data.taints };
    for (const [meaning, read] of SOURCES) if (does(meaning)) data = derived(data, read(machine));
    if (does('read')) data = derived(data, contents());
    const parsed = does('read') && does('parse-data') ? parsedData(machine, either(contents().items ?? [])) : undefined;
    if (parsed?.fields) return parsed;
    if (does('select')) data = without(data, isSettings);
    const answers = [
      useServices(machine, text, code, values),
      does('ask-password') ? askedFor(machine, [known(text)]) : undefined,
    ];
    if (answers.some((answer) => answer?.taints.length)) data = derived(data, ...answers);
    data = this.functions?.follow(code, args, data) ?? data;
    data = this.communicate(code, args, data);
    const [, encoding] = DECODERS.find(([meaning]) => wordsFor(meaning, text)) ?? [];
    const literal = given.find((each) => each.text.length > 3) ?? data;
    if (encoding) data = decode(machine, { ...data, text: literal.text }, encoding);
    if (does('hash')) data = digestOf(machine, data, contents());
    if (does('compare')) compare(machine, [data]);

    if (target && OPENS_FILE.test(code)) this.file = target;
    const written = given.filter((value) => !FILE_MODE.test(value.text) && (target ?? !isHole(value.text)));
    const file = target ?? (does('print') ? this.file : undefined);
    if (file) writeFile(machine, file, data.taints.length > 0 ? data : joined(written, ' '), true);
    removeFiles(machine, code, values, data);
    changeSystem(machine, text, code, values);
    return this.runCode(text, code, given, data) ?? data;
  }

  private targetOf(text: string, paths: readonly Value[]): Value | undefined {
    const start = [BEFORE_TARGET, BEFORE_PATH].map((option) => text.search(option)).find((index) => index >= 0);
    const wanted = start === undefined ? undefined : this.operands.in(text.slice(start))[0];
    return paths.find(({ text }) => text === wanted?.text) ?? paths.find(({ text }) => !isHole(text)) ?? paths.at(-1);
  }

  private communicate(code: string, args: readonly Argument[], data: Value): Value {
    const { machine } = this;
    const values = args.map(([, value]) => value);
    const url = args.find(([label]) => /^Ur[il]$/i.test(label))?.[1] ?? values.find(({ text }) => hasScheme(text));
    if (url) this.url = url;
    noteRecipients(machine, CALLEE.exec(code)?.slice(1).find(Boolean) ?? '', args);
    const name = wordsFor('look-up', code) && values.find(({ text }) => /\.[a-z]{2,20}\.?$/i.test(text));
    if (name) return request(machine, name, [data]);
    if (wordsFor('connect', code)) {
      this.socket = connect(machine, values.find(({ text }) => /\w\.\w/.test(text)) ?? UNKNOWN, [data]);
      return this.socket;
    }
    if (
      wordsFor('request', code) ??
      ((url && wordsFor('open', code.replace(URLS, ''))) || (this.url && /\.request\(/.test(code)))
    ) {
      const isOwnVariable = this.language === 'powershell' && !url;
      return request(machine, url ?? (isOwnVariable ? values[0] : this.url) ?? UNKNOWN, [data]);
    }
    if (wordsFor('print', code) && data.taints.some(({ kind }) => kind === 'socket')) this.socket?.sink?.(data);
    else if (wordsFor('print', code) && data.taints.some(isPrivate)) values[0]?.sink?.(data);
    return this.callUnknown(code, args, data);
  }

  /** A call that is in no table, and is given both private data and an outside address, or an object that has one. */
  private callUnknown(code: string, args: readonly Argument[], data: Value): Value {
    const { machine } = this;
    const endpoint = addressIn(args) ?? args.find(([, value]) => value.endpoint)?.[1].endpoint;
    const callee = CALLEE.exec(code)?.slice(1).find(Boolean);
    if (!endpoint || !callee || STAYS_LOCAL.test(code) || wordsFor('run-command', code)) return data;
    const sent = derived(
      privateDataIn(machine, callee, [...args, ['', beyondArguments(data, args)]], true),
      tokensIn(machine, args),
    );
    if (sent.taints.length > 0) request(machine, endpoint, [sent]);
    return { ...data, endpoint };
  }

  private runCode(text: string, code: string, values: readonly Value[], data: Value): Value | undefined {
    const { machine, language, socket } = this;
    const evaluates = wordsFor('evaluate', code);
    const inBackticks = /`([\w/]+) /.exec(code)?.[1] ?? '';
    const spawns = language === 'other' && (wordsFor('run-command', code) ?? isProgram(machine, inBackticks, false));
    // A script that opens a socket and then starts a shell or evaluates text does so for the other end.
    if (socket && (evaluates ?? (spawns && /\b(?:ba)?sh\b|cmd\b/.test(text)))) runTainted(machine, socket.taints);
    if (evaluates) return execute(machine, data, { language });
    if (spawns) return { ...this.spawn(values, data), sink: (input) => runProgram(machine, values, input) };
    if (/^New-ScheduledTaskAction/i.test(code)) return asCommandLine(values);
    const [file] = wordsFor('run-file', code) ? values : [];
    if (file && (language === 'other' || !opensInViewer(file.text))) executeFile(machine, file, {});
    const isCommand = language === 'batch' || (language === 'powershell' && !ONLY_A_VALUE.test(text));
    return !isCommand ? undefined : runCommands(machine, this.operands, text, data);
  }

  /** The command is a list of words, one line, or whatever the statement has fetched or decoded. */
  private spawn(values: readonly Value[], data: Value): Value {
    const [line = data, ...rest] = values;
    // What the statement fetches by itself stands where the shell expects its code.
    const awaitsCode = isHole(line.text) || /^(?:-c|\/c)$/i.test(rest[0]?.text ?? '');
    if (awaitsCode && data.taints.some(({ detail }) => detail === CALLER))
      return execute(this.machine, data, { language: 'shell' });
    if (rest.length > 0 && !/\s/.test(line.text)) return runProgram(this.machine, values);
    return execute(this.machine, rest.length > 0 ? line : data, { language: 'shell' });
  }
}
