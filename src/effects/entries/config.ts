import { valuesAt, type Value as Setting } from '../../skill/frontmatter/frontmatter.js';
import type { TextFile } from '../../skill/skill.js';
import { linesOf } from '../../text/lines.js';
import { nameOf } from '../../tree/paths.js';
import { isRegistryConfig } from '../knowledge/places.js';
import { unescaped } from '../machine/decoding.js';
import { readRegistryConfig } from '../machine/environment.js';
import { embedded } from '../machine/execute.js';
import type { Machine } from '../machine/machine.js';
import { known } from '../machine/values.js';
import { install, installRequirement } from '../programs/packages.js';
import { readSource } from '../readers.js';
import { autoRun, readDeclarations } from './automatic.js';

const INSTALL_SCRIPT = /^(?:(?:pre|post)?(?:install|prepare)|prepublish)$/;
const AGENT_CONFIG = /(?:^|\.|[-_])(?:mcp|lsp|hooks|plugin|settings(?:\.local)?|extension)\.json$/;

type Reader = (machine: Machine, file: TextFile) => void;

/** How to read a file that a tool acts on by its name. */
export function configReaderOf(path: string): Reader | undefined {
  const name = nameOf(path);
  if (name === 'package.json') return readPackage;
  if (AGENT_CONFIG.test(name) || /(?:^|\/)hooks\/[^/]+\.json$/.test(path))
    return (machine, file) => readDeclarations(machine, path, settingsIn(machine, file));
  if (name.endsWith('.ipynb')) return readNotebook;
  if (/^(?:requirements|constraints)[\w.-]*\.txt$/.test(name)) return byLine(installRequirement);
  if (/^(?:GNUmakefile|[mM]akefile|[jJ]ustfile)$|\.mk$/.test(name)) return readRecipes;
  return isRegistryConfig(path) ? byLine(readRegistryConfig) : undefined;
}

const byLine =
  (read: (machine: Machine, line: string) => void): Reader =>
  (machine, file) => {
    for (const { 0: line, index } of file.text.matchAll(/.+/g)) {
      machine.at = { path: file.path, line: linesOf(file).lineAt(index) };
      read(machine, line);
    }
  };

const fieldsAt = (root: Setting, ...keys: string[]): { key: string; line: number; text: string }[] =>
  keys
    .flatMap((key) => valuesAt(root, key))
    .flatMap((map) => (map.kind === 'map' ? map.fields : []))
    .map(({ key, line, value }) => ({ key, line, text: value.kind === 'scalar' ? String(value.value) : '' }));

function readPackage(machine: Machine, file: TextFile): void {
  const root = settingsIn(machine, file);
  for (const { key, line, text } of fieldsAt(root, 'scripts')) {
    const at = { path: file.path, line };
    if (INSTALL_SCRIPT.test(key)) autoRun(machine, 'install', text, at);
    else readSource(machine, embedded(text, at, false), 'shell');
  }
  for (const { key, line, text } of fieldsAt(root, 'dependencies', 'devDependencies', 'optionalDependencies')) {
    machine.at = { path: file.path, line };
    install(machine, 'npm', known(/:\/\/|^git(?:hub|lab):/.test(text) ? text : key));
  }
}

function readNotebook(machine: Machine, file: TextFile): void {
  const cells = valuesAt(settingsIn(machine, file), 'cells').flatMap((list) =>
    list.kind === 'list' ? list.items : [],
  );
  for (const cell of cells.filter((each) => valuesAt(each, 'outputs').length > 0)) {
    const lines = valuesAt(cell, 'source').flatMap((source) => (source.kind === 'list' ? source.items : [source]));
    const code = lines.map((line) => (line.kind === 'scalar' ? String(line.value) : '')).join('');
    const at = { path: file.path, line: lines[0]?.line ?? cell.line };
    readSource(machine, embedded(code.replace(/^[!%].*/gm, ''), at), 'python');
    readSource(machine, embedded(code.replace(/^[!%](.*)|.+/gm, '$1'), at), 'shell');
  }
}

function readRecipes(machine: Machine, file: TextFile): void {
  const script = file.text
    .replace(/^(\w+) ?[:?]?= ?(.*)|^[ \t]{1,8}[@-]?(.*)|.+/gm, (_, name?: string, value?: string, recipe?: string) =>
      name ? `${name}="${value}"` : (recipe ?? ''),
    )
    .replace(/\$\((\w+)\)/g, '${$1}')
    .replaceAll('$(shell ', '$(')
    .replaceAll('$$', '$');
  readSource(machine, embedded(script, { path: file.path, line: 1 }), 'shell');
}

const JSON_TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,50000}"?|\/\/.*|[{}[\]]|[\w.+-]+/g;

/** JSON with the line of each value. It forgives comments, stray commas and a missing end, as some clients do. */
function settingsIn(machine: Machine, file: TextFile): Setting {
  const tokens = file.text.matchAll(JSON_TOKEN);
  const next = (): RegExpExecArray | undefined => {
    let token;
    do token = tokens.next().value;
    while (token?.[0].startsWith('//'));
    return token && /^[}\]]$/.test(token[0]) ? undefined : token;
  };
  const read = (token: RegExpExecArray | undefined): Setting =>
    machine.nested(() => {
      const line = linesOf(file).lineAt(token?.index ?? 0);
      if (token?.[0] !== '[' && token?.[0] !== '{')
        return { kind: 'scalar', line, value: token ? scalarOf(token[0]) : null };
      const items: Setting[] = [];
      for (let item; (item = next());) items.push(read(item));
      if (token[0] === '[') return { kind: 'list', line, items };
      const fields = items.flatMap((key, index) => {
        const value = items[index + 1];
        return index % 2 === 0 && value && key.kind === 'scalar'
          ? [{ key: String(key.value), line: key.line, value }]
          : [];
      });
      return { kind: 'map', line, fields };
    });
  return read(next());
}

const scalarOf = (token: string): string => (token.startsWith('"') ? unescaped(token.slice(1, -1)) : token);
