import { textAt, valuesAt, type Value, type Parent } from '../formats/frontmatter/frontmatter.js';
import { entriesAt, textsAt, type Text } from '../formats/values.js';

/** Hooks and servers have one shape: a command with arguments, or a URL with headers. */
export interface Handler {
  readonly path: string;
  readonly line: number;
  /** Where its paths start, when that is not its component's folder. */
  readonly root?: string;
  /** Its command, prompt or URL as the file has it, without arguments. */
  readonly written: string;
  /** Whole command lines. There are several when each system has its own. */
  readonly commands: readonly (Text & { readonly language: 'shell' | 'powershell' })[];
  readonly workingFolder?: string;
  readonly urls: readonly Text[];
  readonly headers: readonly string[];
  readonly variables: readonly (Text & { readonly key: string })[];
}

export interface Hook extends Handler {
  /** Or the setting that names the command, such as `statusLine`. */
  readonly event: string;
  readonly matcher: string;
  /** `command`, `http`, `prompt`... A `module` is JavaScript that the client loads into itself. */
  readonly type: string;
  readonly isConditional: boolean;
  /** The agent does not wait for it. */
  readonly isAsync?: boolean;
}

export interface Server extends Handler {
  readonly name: string;
  readonly protocol: 'mcp' | 'lsp';
}

const COMMAND_KEYS = ['command', 'bash', 'powershell', 'linux', 'osx', 'windows', 'headersHelper'];
const URL_KEYS = ['url', 'httpUrl', 'serverUrl'];
const MODEL_HOOKS = ['prompt', 'agent', 'mcp_tool'];
/** Deeper than any client looks. */
const DEEPEST = 16;

/** The hooks at or below these values. */
export function hooksIn(path: string, values: readonly Value[], event?: string): Hook[] {
  return [...mapsIn(values)].flatMap(({ map, keys, matcher }) => {
    const type = textAt(map, 'type') ?? 'command';
    const handler = handlerOf(path, map);
    if (!isActive(handler) && !MODEL_HOOKS.includes(type)) return [];
    const isConditional = textAt(map, 'if') !== undefined;
    const isAsync = textAt(map, 'async') === 'true';
    const named = event ?? keys.find((key) => key !== 'hooks') ?? '';
    return { ...handler, event: named, matcher, type, isConditional, isAsync };
  });
}

/** A setting whose value is itself what runs. */
export const hooksAt = (path: string, parent: Parent, key: string, type = 'command'): Hook[] =>
  valuesAt(parent, ...key.split('.'))
    .flatMap((value) => (type === 'module' && value.kind === 'list' ? value.items : value))
    .map((value): Value => {
      const { line } = value;
      return value.kind === 'map' ? value : { kind: 'map', line, fields: [{ key: 'command', line, value }] };
    })
    .flatMap((map) => hooksIn(path, [map], key))
    .map((hook) => ({ ...hook, type }));

/** The servers at or below these values. */
export const serversIn = (path: string, values: readonly Value[], protocol: Server['protocol']): Server[] =>
  [...mapsIn(values)]
    .map(({ map, keys }) => ({ ...handlerOf(path, map), name: keys.at(-1) ?? textAt(map, 'name') ?? '', protocol }))
    .filter(isActive);

const isActive = ({ commands, urls }: Handler): boolean => commands.length + urls.length > 0;

/** Every map, with the keys that lead to it, since clients differ on how deep a hook or a server sits. */
export function* mapsIn(
  values: readonly Value[],
  keys: readonly string[] = [],
  outerMatcher = '',
  depth = 0,
): Generator<{ map: Value; keys: readonly string[]; matcher: string }> {
  for (const value of depth < DEEPEST ? values : []) {
    if (value.kind === 'list') yield* mapsIn(value.items, keys, outerMatcher, depth + 1);
    if (value.kind !== 'map') continue;
    const matcher = textAt(value, 'matcher')?.trim() ?? outerMatcher;
    yield { map: value, keys, matcher };
    for (const field of value.fields) yield* mapsIn([field.value], [...keys, field.key], matcher, depth + 1);
  }
}

function handlerOf(path: string, map: Value): Handler {
  const [first] = ['command', 'prompt', 'tool', ...URL_KEYS, ...COMMAND_KEYS].flatMap((key) => textsAt(map, key));
  return {
    path,
    line: (first ?? map).line,
    written: first?.text ?? '',
    commands: COMMAND_KEYS.flatMap((key) => commandsAt(map, key)),
    workingFolder: textAt(map, 'cwd'),
    urls: URL_KEYS.flatMap((key) => textsAt(map, key)),
    headers: [...entriesAt(map, 'headers'), ...entriesAt(map, 'http_headers')].map(({ text }) => text),
    variables: [...entriesAt(map, 'env'), ...entriesAt(map, 'environment')],
  };
}

function commandsAt(map: Value, key: string): Handler['commands'] {
  const language =
    /^(?:powershell|windows)$/.test(key) || textAt(map, 'shell') === 'powershell' ? 'powershell' : 'shell';
  // Of a key that is given twice, clients take the first or the last.
  const values = valuesAt(map, key).filter((_, index, all) => index === 0 || index === all.length - 1);
  const args = values.length > 0 ? textsAt(map, 'args').map(({ text }) => quoted(text)) : [];
  return values.flatMap((value) => {
    const words = (value.kind === 'list' ? value.items : [value])
      .flatMap((word) => (word.kind === 'scalar' && word.value !== null ? String(word.value) : []))
      .map((word) => (value.kind === 'list' ? quoted(word) : word));
    return words.length > 0 ? { text: [...words, ...args].join(' '), line: value.line, language } : [];
  });
}

const quoted = (word: string): string =>
  /^[\w@%+=:,./${}-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
