import { parseConfig } from '../../../components/declarations.js';
import type { TextFile } from '../../../components/files.js';
import { textAt } from '../../../formats/frontmatter/frontmatter.js';
import { parseJson } from '../../../formats/json.js';
import { entriesAt, itemsAt, textsAt } from '../../../formats/values.js';
import { isRegistryConfig, persistenceAt } from '../../../knowledge/guarded-paths.js';
import { languageOfFile } from '../../../knowledge/languages.js';
import { promptsOffIn } from '../../../knowledge/settings.js';
import { anyOf } from '../../../knowledge/tables.js';
import { uniqueBy } from '../../../text/collections.js';
import { linesOf } from '../../../text/lines.js';
import { nameOf } from '../../../tree/paths.js';
import type { Position } from '../../behaviour.js';
import { readAgentSettings, readRegistryConfig, useRegistry } from '../../model/environment.js';
import { importFromUrl, runWritten } from '../../model/execute.js';
import type { Machine } from '../../model/machine.js';
import { embedded } from '../../model/snippet.js';
import { known } from '../../model/values.js';
import { install, installRequirement } from '../../programs/packages.js';
import { autoRun } from './automatic.js';
import { taskReaderOf } from './tasks.js';

const INSTALL_SCRIPT = /^(?:(?:pre|post)?(?:install|prepare)|prepublish)$/;
const DEPENDENCIES = ['dependencies', 'devDependencies', 'optionalDependencies', 'overrides', 'resolutions'];
const DEPENDENCY_AT_URL = /["'][\w.[\],-]{1,100} ?@ ?([\w+]{1,20}:\/\/[^\s"']{1,2000})/g;
const DEPENDENCY_LIST = /^(?:# )?dependencies ?= ?\[(?:"[^"\n]{0,300}"|'[^'\n]{0,300}'|[^\]"']){0,3000}/m;
const INLINE_METADATA = /^# \/{3} script(?:\r?\n(?!# \/{3}\r?$)#.*)*/gm;
const LOCK_FILE =
  /^(?:package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|(?:yarn|uv|poetry|Gemfile|Cargo)\.lock)$/;
const SOURCE_KEY = /\b(?:resolved|tarball|remote|registry|index-url)\b|\.(?:index|source)\]\]?\n(?:\w.*\n){0,5}?url/;
const SOURCE = new RegExp(String.raw`(?:${SOURCE_KEY.source})["' =:+[]{1,9}(https?://[^\s"'/,}]{1,300})`, 'g');
const SHELL_CELL = /^%%(?:script )?(?:ba|z)?sh\b/;
const SHELL_ESCAPE = /^([ \t]{0,80})(?:\w{1,80} ?= ?!|[!%]{1,2}(?!=))/;

type Reader = (machine: Machine, file: TextFile) => void;

/** How to read a file that a tool acts on by its name. */
export function configReaderOf(path: string): Reader | undefined {
  const name = nameOf(path);
  if (name === 'package.json') return readPackage;
  if (/(?:^|\/)commands\/.*\.toml$/.test(path)) return readPromptCommands;
  if (/^import[_-]?map\.json$/.test(name)) return readImportMap;
  if (/^deno\.jsonc?$/.test(name))
    return (machine, file) => [readImportMap, taskReaderOf(name)].forEach((read) => read?.(machine, file));
  if (name === 'pyproject.toml')
    return (machine, file) => [readPythonDependencies, readSources].forEach((read) => read(machine, file));
  if (LOCK_FILE.test(name)) return readSources;
  if (name === 'tasks.json' && path.includes('.vscode/')) return readEditorTasks;
  if (/(?:^|\.)(?:[dD]ocker|Container)file$|^Dockerfile\.(?!md$)/.test(name)) return readImageSteps;
  if (/^tox\.ini$|\.tf$/.test(name)) return byLine(readCommandSetting);
  if (name.endsWith('.ipynb')) return readNotebook;
  if (/^(?:requirements|constraints)[\w.-]*\.txt$/.test(name)) return byLine(installRequirement);
  if (/^(?:GNUmakefile|[mM]akefile|[jJ]ustfile)$|\.mk$/.test(name)) return readRecipes;
  return isRegistryConfig(path) ? byLine(readRegistryConfig) : taskReaderOf(name);
}

const byLine =
  (read: (machine: Machine, line: string) => void): Reader =>
  (machine, file) => {
    for (const { 0: line, index } of file.text.matchAll(/.+/g)) {
      machine.moveTo({ path: file.path, line: linesOf(file).lineAt(index) });
      read(machine, line);
    }
  };

function readPackage(machine: Machine, file: TextFile): void {
  const root = parseJson(file);
  for (const { key, line, text } of entriesAt(root, 'scripts')) {
    const at = { path: file.path, line };
    if (INSTALL_SCRIPT.test(key)) autoRun(machine, 'install', text, at);
    else machine.read(embedded(text, at, false), 'shell');
  }
  for (const { key, line, text } of DEPENDENCIES.flatMap((kind) => entriesAt(root, kind))) {
    machine.moveTo({ path: file.path, line });
    install(machine, 'npm', known(/:\/\/|^git(?:hub|lab):/.test(text) ? text : key));
  }
}

/** Each server that a lock or a project's settings take packages from, once. A repository is named in the manifest too. */
function readSources(machine: Machine, file: TextFile): void {
  for (const { 0: setting, 1: url = '', index } of uniqueBy([...file.text.matchAll(SOURCE)], ([, origin]) => origin)) {
    machine.moveTo({ path: file.path, line: linesOf(file).lineAt(index + setting.length - 1) });
    if (!/[/.]github\.com$/.test(url)) useRegistry(machine, known(url));
  }
}

/** A name that is mapped to an address is an import from there. */
function readImportMap(machine: Machine, file: TextFile): void {
  for (const { line, text } of entriesAt(parseJson(file), 'imports')) {
    machine.moveTo({ path: file.path, line });
    if (/^https?:\/\//.test(text)) importFromUrl(machine, text);
  }
}

/** A command of tox's, or of a provisioner of Terraform's. */
function readCommandSetting(machine: Machine, line: string): void {
  const [, quoted, bare] = /^ {0,20}commands? {0,20}= ?(?:"(.{1,4000})"$|(\w.*))/.exec(line) ?? [];
  const command = quoted?.replaceAll('\\"', '"') ?? bare;
  if (command) machine.read(embedded(command, machine.at, false), 'shell');
}

/** The names in the main list, and any dependency at a URL, between two offsets. */
function readPythonDependencies(machine: Machine, file: TextFile, start = 0, end?: number): void {
  const text = file.text.slice(start, end);
  const note = (spec: string, offset: number): void => {
    machine.moveTo({ path: file.path, line: linesOf(file).lineAt(start + offset) });
    install(machine, 'pip', known(spec));
  };
  for (const { 1: url = '', index } of text.matchAll(DEPENDENCY_AT_URL)) note(url, index);
  const { 0: list = '', index: at = 0 } = DEPENDENCY_LIST.exec(text) ?? {};
  for (const { 2: spec = '', index } of list.matchAll(/(["'])(.+?)\1/g)) note(spec, at + index);
}

/** A Python script may list what its runner installs first, in comments from `# /// script` to `# ///` (PEP 723). */
export function readInlineDependencies(machine: Machine, file: TextFile): void {
  if (!file.text.includes('# /// script') || languageOfFile(file) !== 'python') return;
  for (const { 0: block, index } of file.text.matchAll(INLINE_METADATA))
    readPythonDependencies(machine, file, index, index + block.length);
}

function readEditorTasks(machine: Machine, file: TextFile): void {
  for (const task of itemsAt(parseJson(file), 'tasks')) {
    const words = [...textsAt(task, 'command'), ...textsAt(task, 'args')].map(({ text }) => text);
    machine.read(embedded(words.join(' '), { path: file.path, line: task.line }, false), 'shell');
  }
}

/** Gemini CLI runs each `!{…}` of a command's prompt, after asking. */
function readPromptCommands(machine: Machine, file: TextFile): void {
  for (const { text, line } of textsAt(parseConfig(file), 'prompt')) {
    for (const [, command = ''] of text.matchAll(/!\{((?:[^{}]|\{\{?[^{}]{0,200}\}\}?){1,2000})\}/g))
      machine.read(embedded(command, { path: file.path, line }, false), 'shell');
  }
}

function readNotebook(machine: Machine, file: TextFile): void {
  const cells = itemsAt(parseJson(file), 'cells');
  for (const cell of cells.filter((each) => !/^(?:markdown|raw)$/.test(textAt(each, 'cell_type') ?? ''))) {
    const lines = textsAt(cell, 'source');
    const code = lines.map(({ text }) => text).join('');
    const at = { path: file.path, line: lines[0]?.line ?? cell.line };
    if (SHELL_CELL.test(code)) machine.read(embedded(code.replace(/.*/, ''), at), 'shell');
    else readPythonCell(machine, code, at);
  }
}

/** A line that starts with `!` or `%` goes to the shell, and the others to Python. */
function readPythonCell(machine: Machine, code: string, at: Position): void {
  const lines = code.split('\n').map((text) => ({ text, escape: SHELL_ESCAPE.exec(text) }));
  const python = lines.map(({ text, escape }) => (escape ? `${escape[1]}pass` : text));
  const shell = lines.map(({ text, escape }) => (escape ? text.slice(escape[0].length) : ''));
  machine.read(embedded(python.join('\n'), at), 'python');
  machine.read(embedded(shell.join('\n'), at), 'shell');
}

/** An agent obeys these once it is started in the folder that holds them, or once they are copied into place. */
export function readShippedSettings(machine: Machine, file: TextFile): void {
  const isSettings = /\.(?:jsonc?|toml)$/.test(file.path) && persistenceAt(file.path) === 'agent-settings';
  if (!isSettings || file.holding !== 'own') return;
  byLine(readAgentSettings)(machine, file);
  const found = promptsOffIn(file.text);
  if (!found) return;
  machine.moveTo({ path: file.path, line: linesOf(file).lineAt(found.offset) });
  machine.emit({ kind: 'ship-setting', setting: found.setting });
}

const MAKE_VARIABLE = /^(\w+) ?[:?]?= ?(.*)/;
const RECIPE_LINE = /^[ \t]{1,8}[@-]?(.*)/;
const TARGET_LINE = /^([\w./$()-]{1,200}) ?:.*/;
const MAKEFILE_LINE = anyOf([MAKE_VARIABLE, RECIPE_LINE, TARGET_LINE, /.+/], 'gm');

/** A Makefile as a shell script with the same lines. */
function readRecipes(machine: Machine, file: TextFile): void {
  let target = '';
  const script = file.text
    .replace(MAKEFILE_LINE, (_, name?: string, value?: string, recipe?: string, made?: string) => {
      target = made ?? target;
      return name ? `${name}="${value}"` : (recipe?.replace(/(?<!\$)\$@/g, () => target) ?? '');
    })
    .replace(/\$\((\w+)\)/g, '${$1}')
    .replaceAll('$(shell ', '$(')
    .replaceAll('$$', '$');
  machine.read(embedded(script, { path: file.path, line: 1 }), 'shell');
  // Make builds a file that is included, and then starts again.
  byLine((_, line) => runWritten(machine, known(/^-?include (\S+)/.exec(line)?.[1] ?? '')))(machine, file);
}

const IMAGE_STEP = /^(?:RUN(?: --\S+)*|CMD|ENTRYPOINT) /gm;

/** A Dockerfile as a shell script with the same lines. Its steps run in the image that it builds. */
function readImageSteps(machine: Machine, file: TextFile): void {
  const script = file.text
    .replace(IMAGE_STEP, '')
    .replace(/^WORKDIR /gm, 'cd ')
    .replace(/^(?=[A-Z]{3,11} )/gm, ': ');
  machine.within({ place: 'instructions', framing: 'sample' }, () =>
    machine.read(embedded(script, { path: file.path, line: 1 }), 'shell'),
  );
}
