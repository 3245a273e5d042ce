import { hasScheme } from '../../knowledge/urls.js';
import { nameOf } from '../../tree/paths.js';
import { writeFile } from '../model/disk.js';
import { request, skipCertificateCheck } from '../model/network.js';
import {
  derived,
  either,
  EMPTY,
  joined,
  known,
  listOf,
  mapText,
  MARK,
  textsOf,
  UNKNOWN,
  type Value,
} from '../model/values.js';
import { contentOf, type Command, type CommandIn } from './command.js';

const BARE_HOST = /^(?:[\w-]+@)?(?:(?:[a-z\d-]{1,63}\.){1,8}(?:[a-z]{2,20}|\d{1,3})|localhost|\d{8,10})(?:[:/]|$)/i;

export const isAddress = (value: Value): boolean =>
  textsOf(value).some((text) => hasScheme(text) || text.startsWith(MARK) || BARE_HOST.test(text));

export const fileNamedIn = (url: Value): Value => known(nameOf(url.text.split(/[?#]/, 1)[0] ?? ''));

/** `@file` and `field=@file` stand for the file's content. */
function attached(command: Command, data: Value): Value {
  const prefix = /^(?:[\w[\]-]{0,100}=?@|[\w-]{1,100}=<)/.exec(data.text)?.[0];
  if (prefix === undefined) return data;
  return contentOf(command, [mapText(data, (text) => text.slice(prefix.length).split(';', 1)[0] ?? '')]);
}

function sentBy(command: CommandIn<'http'>): Value[] {
  const { options, input = EMPTY } = command;
  const { data = [], text = [], upload = [] } = command.program;
  // A client without options for a body takes it from its operands and its input.
  const body = upload.length > 0 ? options.all(...data) : [...options.operands, ...options.all(...data), input];
  return [
    ...body.map((value) => attached(command, value)),
    ...options.all(...text),
    ...options.all(...upload).map((file) => contentOf(command, [file])),
  ];
}

const CONFIG_LINE = /^ {0,9}-{0,2}(?!config)([a-z][\w-]{1,40})(?: {0,9}[ =:] {0,9}"?([^"\n]{1,2000}))?/gm;

/** The arguments with the options of curl's config file in its place, when that is known. */
function withConfig(command: Command): Value[] | undefined {
  const { machine, args, options } = command;
  const file = command.name === 'curl' ? options.last('-K', '--config') : undefined;
  const at = file ? args.indexOf(file) : -1;
  if (!file || !/^(?:-K|--config)$/.test(args[at - 1]?.text ?? '')) return undefined;
  const lines = [...contentOf(command, [file]).text.slice(0, 10_000).matchAll(CONFIG_LINE)];
  const words = lines.flatMap(([, option, value]) => [
    known(`--${option}`),
    ...(value ? [machine.literal(value)] : []),
  ]);
  return words.length > 0 ? args.toSpliced(at - 1, 2, ...words) : undefined;
}

export function httpClient(command: CommandIn<'http'>): Value {
  const { machine, name, options } = command;
  const configured = withConfig(command);
  if (configured) return command.run([known(name), ...configured], command.input);
  const { output = [], folder = [], keepsName = [], insecure = [] } = command.program;
  const given = [...options.operands, ...options.all('--url')].filter(isAddress);
  // Beside a written-out URL, an unknown word is a bundle of options.
  const written = given.filter(({ text }) => !text.startsWith(MARK));
  const urls = written.length > 0 ? written : options.has('-K', '--config') ? [UNKNOWN] : given;
  const data = listOf([...sentBy(command), ...(written.length > 0 ? given : [])]);
  const [files, folders, isInsecure] = [options.all(...output), options.all(...folder), options.has(...insecure)];
  const saves = keepsName === 'always' || options.has(...keepsName);

  const outputs = urls.map((url, index) => {
    if (isInsecure) skipCertificateCheck(machine, url, `${name} ${insecure.at(-1)}`);
    const answer = request(machine, url, [data]);
    const file = files.at(keepsName === 'always' ? -1 : index) ?? (saves ? fileNamedIn(url) : undefined);
    if (!file || file.text === '-' || file.text === '/dev/stdout') return derived(answer);
    writeFile(machine, joined([...folders, file], '/'), answer);
    return EMPTY;
  });
  return either(outputs);
}
