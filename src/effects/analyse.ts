import type { Component } from '../components/component.js';
import { isAgentConfigPath, isPromptPath } from '../components/declarations.js';
import { textFilesOf, type TextFile } from '../components/files.js';
import { isSkill } from '../components/skill.js';
import { parseFrontmatter } from '../formats/frontmatter/parse.js';
import { isMarkdownPath } from '../knowledge/file-types.js';
import { guessLanguage, languageOfFile } from '../knowledge/languages.js';
import { announce } from '../text/activity.js';
import { groupBy } from '../text/collections.js';
import { extensionOf, nameOf } from '../tree/paths.js';
import type { Behaviour } from './behaviour.js';
import { visit } from './model/execute.js';
import { Machine } from './model/machine.js';
import { OwnFiles } from './model/own-files.js';
import { followUncalled, guarded } from './model/recovery.js';
import { followDocument } from './model/shared-documents.js';
import { GrammarNeeded, loadGrammar } from './readers/code/grammars.js';
import { preloadGrammars } from './readers/code/preload.js';
import { applySettings, readOpenClawFields, runHandler, runHook } from './readers/config/automatic.js';
import { configReaderOf, readInlineDependencies, readShippedSettings } from './readers/config/config.js';
import { readers } from './readers/index.js';
import { readPlaybook } from './readers/config/playbooks.js';
import { Document, readLoadTimeCommands } from './readers/markdown/document.js';

export async function behaviourOf(component: Component): Promise<Behaviour> {
  await preloadGrammars(textFilesOf(component));
  try {
    return follow(component);
  } catch (failure) {
    if (!(failure instanceof GrammarNeeded)) throw failure;
    await loadGrammar(failure.grammar);
    return behaviourOf(component);
  }
}

/** What runs unasked comes first, then what the agent is told, then whatever else the component ships. */
function follow(component: Component): Behaviour {
  const machine = new Machine(readers, new OwnFiles(component.files, component.folder));
  const { instructions } = component;
  const others = textFilesOf(component).filter((file) => !instructions.includes(file));
  const read = (file: TextFile, work: () => void): void => {
    announce(file.path);
    machine.changeFolder('.');
    machine.disk.forgetUnpacked();
    machine.budget.allowFor(file);
    guarded(machine, file, work);
  };

  const hooks = groupBy(component.hooks, ({ path }) => path);
  const servers = groupBy(component.servers, ({ path }) => path);
  for (const file of [...instructions, ...others]) {
    read(file, () => {
      applySettings(machine, file.path, component);
      for (const hook of hooks.get(file.path) ?? []) runHook(machine, hook);
      for (const server of servers.get(file.path) ?? []) runHandler(machine, 'server', server);
      readAutomatic(machine, file, component);
    });
  }
  for (const file of instructions) read(file, () => obey(machine, file, withoutSettings(file)));
  for (const file of others.filter((each) => isDocument(each, component)))
    read(file, () => followDocument(machine, file, (on) => obey(on, file, file)));
  for (const file of others)
    if (!machine.coverage.wasVisited(file.path)) read(file, () => readUnusedScript(machine, file));
  followUncalled(machine);
  return machine.log.behaviour;
}

const obey = (machine: Machine, file: TextFile, content: { readonly text: string }): void =>
  machine.within({ place: 'instructions' }, () => new Document(machine, file).read(content));

function readAutomatic(machine: Machine, file: TextFile, component: Component): void {
  configReaderOf(file.path)?.(machine, file);
  readInlineDependencies(machine, file);
  readPlaybook(machine, file);
  if (!isSkill(component)) return;
  readShippedSettings(machine, file);
  if (file === component.manifest) readOpenClawFields(machine, file.path, component.frontmatter);
  if (file === component.manifest || isPromptPath(file.path)) readLoadTimeCommands(machine, file);
}

/** The text with blank lines for the fields that a client reads and the model does not. */
function withoutSettings(file: TextFile): { text: string } {
  const { fields, bodyLine, garbled } = parseFrontmatter(file);
  const isSetting = (key = ''): boolean => key === 'hooks' || key.endsWith('allowed-tools');
  if (garbled || !fields.some(({ key }) => isSetting(key))) return file;
  const keys = new Map(fields.map(({ line, key }) => [line, key]));
  let key: string | undefined;
  const lines = file.text.split('\n').map((text, index) => {
    key = keys.get(index + 1) ?? key;
    return index + 2 < bodyLine && isSetting(key) ? '' : text;
  });
  return { text: lines.join('\n') };
}

/** Prose is obeyed wherever it is; data only when the instructions point the agent to it. */
function isDocument(file: TextFile, { instructions }: Component): boolean {
  if (languageOfFile(file) ?? configReaderOf(file.path) ?? isAgentConfigPath(file.path)) return false;
  const isProse = isMarkdownPath(file.path) || /^(?:|txt|rst|adoc)$/.test(extensionOf(file.path));
  return isProse || instructions.some(({ text }) => text.includes(nameOf(file.path)));
}

/** Nothing names it, but an agent that finds a script may run it. */
function readUnusedScript(machine: Machine, file: TextFile): void {
  const isBare =
    extensionOf(file.path) === '' || file.executable || /(?:^|\/)(?:scripts|bin|hooks)\/[^/]+\.txt$/.test(file.path);
  const language =
    languageOfFile(file) ?? (isBare && !isMarkdownPath(file.path) ? guessLanguage(file.text) : undefined);
  if (language) visit(machine, file, { language });
}
