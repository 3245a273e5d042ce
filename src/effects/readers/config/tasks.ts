import { parseConfig } from '../../../components/declarations.js';
import type { TextFile } from '../../../components/files.js';
import { itemsOf, type Value } from '../../../formats/frontmatter/frontmatter.js';
import { entriesAt, fieldsAt, textsAt, type Text } from '../../../formats/values.js';
import { parseYaml } from '../../../formats/yaml.js';
import type { Machine } from '../../model/machine.js';
import { embedded, snippetOf } from '../../model/snippet.js';
import { Shell } from '../shell/shell.js';

/** The files of task runners and hook managers, each with the keys under which it keeps commands. */
const TASK_FILES: readonly (readonly [name: RegExp, keys: RegExp])[] = [
  [/^[tT]askfile(?:\.\w+)?\.ya?ml$/, /^(?:tasks|cmds?|sh|defer|status|preconditions)$/],
  [/^\.?(?:mise|pixi|Makefile)\.toml$/, /^(?:tasks|hooks|run|cmd|script)$/],
  [/^\.?lefthook\.ya?ml$|^\.pre-commit-(?:config|hooks)\.yaml$/, /^(?:run|entry)$/],
  [/^(?:composer|deno)\.jsonc?$/, /^(?:scripts|tasks)$/],
  [/^\.?devcontainer\.json$/, /^initializeCommand$/],
  [/^(?:docker-)?compose(?:\.\w+)?\.ya?ml$/, /^volumes$/],
];
const LONGEST_FILE = 100_000;

export function taskReaderOf(name: string): ((machine: Machine, file: TextFile) => void) | undefined {
  const keys = TASK_FILES.find(([pattern]) => pattern.test(name))?.[1];
  return keys && ((machine, file) => readTasks(machine, file, keys));
}

function readTasks(machine: Machine, file: TextFile, keys: RegExp): void {
  const root =
    file.text.length > LONGEST_FILE ? undefined : /\.ya?ml$/.test(file.path) ? parseYaml(file) : parseConfig(file);
  if (!root) return machine.readers.readLoosely(machine, snippetOf(file));
  const shell = new Shell(machine);
  for (const { text, line } of commandsIn(root, keys)) {
    const command = text.replace(/\{\{ ?(?:\.|vars\.|env\.)?(\w+) ?\}\}/g, '${$1}');
    machine.within({}, () => shell.read(embedded(command, { path: file.path, line }, false)));
    machine.changeFolder('.');
  }
  machine.environment.clear();
}

/** In order, with the variables that each level sets before its commands. */
function* commandsIn(parent: Value, keys: RegExp): Generator<Text> {
  for (const { key, text, line } of ['vars', 'env'].flatMap((section) => entriesAt(parent, section)))
    yield { line, text: `export ${key}="${text}"` };
  for (const { key, value } of fieldsAt(parent)) {
    // A table of tasks gives each its command, or a list of them.
    const isTable = /^(?:tasks|scripts|hooks)$/.test(key);
    const texts = isTable ? fieldsAt(value).flatMap((task) => textsAt(value, task.key)) : textsAt(parent, key);
    if (keys.test(key))
      yield* key === 'volumes' ? texts.map(({ text, line }) => ({ line, text: `docker run -v ${text} image` })) : texts;
    for (const item of itemsOf(value)) yield* commandsIn(item, keys);
  }
}
