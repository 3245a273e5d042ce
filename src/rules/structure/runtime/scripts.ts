import type { Component } from '../../../components/component.js';
import { textFilesOf, type TextFile } from '../../../components/files.js';
import { isSkill } from '../../../components/skill.js';
import { isTestData } from '../../../components/standing.js';
import { blocksOf } from '../../../formats/markdown/blocks.js';
import { languageOfFile } from '../../../knowledge/languages.js';
import { isToldTo } from '../../../prose/acts.js';
import { groupBy } from '../../../text/collections.js';
import { linesOf } from '../../../text/lines.js';
import { nameOf, relativeTo } from '../../../tree/paths.js';
import type { ComponentContext } from '../../rule.js';

const MADE_TO_BE_COPIED = /template|(?:^|\/)(?:assets|examples?|samples?|snippets?|references?|node_modules)\//i;

/**
 * The scripts that are there to be run: those in a skill's folder, unlike its templates, samples and test data, and
 * those that another component starts.
 */
export function scriptsOf({ component, behaviour }: ComponentContext): TextFile[] {
  return textFilesOf(component).filter((file) => {
    if (!languageOfFile(file)) return false;
    const [path, isRun] = [relativeTo(component.folder, file.path), behaviour.runFiles.has(file.path)];
    if (!isSkill(component)) return isRun;
    return file.holding === 'own' && !isTestData(path) && (isRun || !MADE_TO_BE_COPIED.test(path));
  });
}

/** A command that a skill's manifest gives, or that a client runs for the component. */
export interface Launch {
  readonly path: string;
  readonly line: number;
  readonly trigger: 'agent' | 'hook' | 'load';
  /** Without their quotes. */
  readonly words: readonly string[];
}

const MOST_LAUNCHES = 1000;

export function launchesOf({ component, behaviour }: ComponentContext): Launch[] {
  const manifestPath = isSkill(component) ? component.manifest.path : undefined;
  const typed = behaviour.commands
    .filter(({ path, framing }) => path === manifestPath && !framing)
    .map((command): Launch => ({ ...command, trigger: command.trigger === 'load' ? 'load' : 'agent' }));
  const hooked = component.hooks
    .filter(({ path, type }) => (manifestPath ? path === manifestPath : type === 'command'))
    .flatMap(({ path, commands }) =>
      commands.flatMap(({ text, line }) =>
        wordsByCommand(text).map((words): Launch => ({ path, line, trigger: 'hook', words })),
      ),
    );
  return [...hooked, ...typed].slice(0, MOST_LAUNCHES);
}

/** Up to the command that follows them, or that one of them captures. */
const ASSIGNMENTS = /^(?:\w+=(?!\$\()\S*(?:\s+|$))*(?:\w+=\$\()?/;

const wordsByCommand = (commandLine: string): string[][] =>
  commandLine
    .split(/[;|&\n]+/)
    .map((command) => command.replace(/["']/g, '').trim().replace(ASSIGNMENTS, '').split(/\s+/));

/** The scripts that are started by their path, with no interpreter before it, each with the first such command. */
export function directLaunchesOf(context: ComponentContext): Map<TextFile, Launch> {
  const { component } = context;
  const scripts = groupBy(scriptsOf(context), ({ path }) => nameOf(path));
  const direct = new Map<TextFile, Launch>();
  for (const launch of scripts.size > 0 ? launchesOf(context) : []) {
    const [program = ''] = launch.words;
    const script = scripts
      .get(nameOf(program))
      ?.find(({ path }) => program.includes('/') && `/${program}`.endsWith(`/${relativeTo(component.folder, path)}`));
    if (script && !direct.has(script) && isCommandLine(launch, script, component)) direct.set(script, launch);
  }
  return direct;
}

/** In a sentence, a path mostly names a script, and leaves it to the agent how to start it. */
function isCommandLine({ trigger, words, line }: Launch, script: TextFile, component: Component): boolean {
  if (trigger !== 'agent' || !isSkill(component)) return true;
  const { manifest } = component;
  if (blocksOf(manifest).findLast((block) => block.line <= line)?.kind === 'code') return true;
  const [program = '', ...args] = words;
  const [lead = ''] = linesOf(manifest).textOf(line).split(program, 1);
  const isSpeltOut = /^[.$]/.test(program) || (args.length > 0 && script.text.startsWith('#!'));
  return isSpeltOut && isToldTo(lead, 'run', 'call');
}
