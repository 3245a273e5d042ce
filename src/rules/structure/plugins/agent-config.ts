import { HOOK_EVENTS } from '../../../clients/hooks.js';
import { COMMENTED_JSON } from '../../../clients/project-files.js';
import type { Component, Part } from '../../../components/component.js';
import { isConfig, parseConfig } from '../../../components/declarations.js';
import { textFilesOf, type TextFile } from '../../../components/files.js';
import { serversIn } from '../../../components/handlers.js';
import { rootedPathsIn } from '../../../components/launched.js';
import { fieldOf, textAt, type Field, type Value } from '../../../formats/frontmatter/frontmatter.js';
import { isCommentedJson, isStrictJson } from '../../../formats/json.js';
import { parseToml } from '../../../formats/toml.js';
import { fieldsAt, itemsAt } from '../../../formats/values.js';
import { isScriptPath } from '../../../knowledge/file-types.js';
import { isBuilt } from '../../../knowledge/places.js';
import { uniqueBy } from '../../../text/collections.js';
import { quote } from '../../../text/words.js';
import { extensionOf, folderOf, nameOf } from '../../../tree/paths.js';
import { json, pluginExample } from '../../examples.js';
import type { ComponentContext, ComponentRule, Example, Problem } from '../../rule.js';
import { hookProblems } from '../hooks.js';
import { asNotesIfAside } from '../consequences.js';

const MOST_PROBLEMS = 50;
/** What a build or an install puts in place. */

const events = { Stop: [{ hooks: [{ type: 'command', command: 'git status --short' }] }] };
const withHooks = (file: object): Example => ({
  files: { ...pluginExample(), 'plugins/release/hooks/hooks.json': json(file) },
});

export const agentConfig: ComponentRule = {
  id: 'structure/agent-config',
  appliesTo: ['plugin', 'settings', 'lock'],
  severity: 'error',
  title: 'A hook, server or setting will not load',
  summary: 'A file of hooks, servers or settings is invalid, or names a script that is not there.',
  help:
    'Clients skip what they cannot read, and seldom say so. It is an error when a whole file, a server or a module is ' +
    'lost. It is a warning when one hook is skipped, or fails only when it runs.',
  examples: { bad: withHooks(events), good: withHooks({ hooks: events }) },
  check(context) {
    const { component } = context;
    const texts = new Map(textFilesOf(component).map((file) => [file.path, file]));
    const problems = component.parts.flatMap((part) => {
      const file = texts.get(part.path);
      return file ? problemsIn(file, part, component) : [];
    });
    const distinct = uniqueBy(
      [...problems, ...missingScripts(context)],
      ({ path, line, evidence }) => `${path}:${line} ${evidence}`,
    );
    return asNotesIfAside(distinct.slice(0, MOST_PROBLEMS), context);
  },
};

function problemsIn(file: TextFile, { path, role }: Part, component: Component): Problem[] {
  // Other JSON beside a plugin's hooks is only read for risk.
  const isBystander = role === 'hooks' && component.kind === 'plugin' && !nameOf(path).includes('hook');
  if (isBystander || (!isConfig(role) && extensionOf(path) !== 'json') || role === 'program') return [];
  if (!isValid(file)) {
    // An empty file declares nothing, and a manifest's syntax is `structure/plugin-manifest`'s.
    if (role === 'manifest' || file.text.trim() === '') return [];
    const message = `${quote(nameOf(path))} cannot be parsed, so nothing in it takes effect. Correct its syntax.`;
    return [{ path, line: null, message, evidence: `syntax ${nameOf(path)}` }];
  }
  const value = parseConfig(file);
  if (role === 'mcp') return serverProblems(path, value);
  const event = role === 'hooks' && !fieldOf(value, 'hooks') ? fieldsAt(value).find(isEvent) : undefined;
  if (event) {
    const message = `\`${event.key}\` is not under \`hooks\`, so no hook of this file runs. Put the events inside \`{ "hooks": … }\`.`;
    return [{ path, line: event.line, message, evidence: 'no hooks key' }];
  }
  return claudeEventsIn(path, value, component).flatMap((each) => eventProblems(path, each, component));
}

function isValid(file: TextFile): boolean {
  if (extensionOf(file.path) === 'toml') return parseToml(file) !== null;
  return COMMENTED_JSON.test(file.path) ? isCommentedJson(file) : isStrictJson(file);
}

const isEvent = ({ key }: Field): boolean => HOOK_EVENTS.includes(key);

function serverProblems(path: string, file: Value): Problem[] {
  const wrapped = [...fieldsAt(file, 'mcpServers'), ...fieldsAt(file, 'servers')];
  const isWrapped = fieldOf(file, 'mcpServers') ?? fieldOf(file, 'servers');
  return (isWrapped ? wrapped : fieldsAt(file))
    .filter(({ value }) => value.kind === 'map' && serversIn(path, [value], 'mcp').length === 0)
    .map(({ key, line }) => ({
      path,
      line,
      message: `The server ${quote(key)} has neither a \`command\` nor a \`url\`, so it does not start. Add one.`,
      evidence: `server ${key}`,
    }));
}

/** Only Claude Code's events are known here, so in a file that it shares with other clients only those are judged. */
function claudeEventsIn(path: string, file: Value, { places }: Component): Field[] {
  const vendors = places.flatMap((place) => place.vendors);
  const all = fieldsAt(file, 'hooks').filter(({ key }) => key !== 'hooks');
  if (/^\.claude(?:-plugin)?$/.test(nameOf(folderOf(path)))) return all;
  if (!vendors.includes('claude-code') || !path.endsWith('hooks/hooks.json')) return [];
  return vendors.length === 1 ? all : all.filter(isEvent);
}

function eventProblems(path: string, event: Field, { kind }: Component): Problem[] {
  const { line, key, value } = event;
  const handlers = (value.kind === 'list' ? value.items : []).flatMap((group) => itemsAt(group, 'hooks'));
  const lacksCommand = handlers.some((handler) => textAt(handler, 'type') === 'command' && !textAt(handler, 'command'));
  // Claude Code would sooner drop a plugin than run it without a guard.
  const stopsPlugin = kind === 'plugin' && key === 'PreToolUse' && lacksCommand;
  return hookProblems(path, { line, value: { kind: 'map', line, fields: [event] } }).map((problem) => ({
    ...problem,
    severity: stopsPlugin ? 'error' : 'warning',
  }));
}

function* missingScripts({ component, snapshot }: ComponentContext): Generator<Problem> {
  const isMissing = (path: string, folder: string): boolean =>
    !isBuilt(path) && snapshot.resolve(path, folder).kind === 'missing';
  for (const { path, line, type, written } of component.hooks) {
    if (type !== 'module' || !isMissing(written, folderOf(path)) || !isMissing(written, component.folder)) continue;
    yield {
      path,
      line,
      message: `The module ${quote(written)} does not exist. Correct the path.`,
      evidence: `module ${written}`,
    };
  }
  for (const { path, commands } of [...component.hooks, ...component.servers]) {
    for (const { text, line } of commands) {
      // A command that tests for its script, or has a fallback, expects that it may be missing.
      if (/\|\||\btest |\[ /.test(text)) continue;
      const script = rootedPathsIn(text, component.kind).find(
        (each) => isScriptPath(each) && /^\/[^$*{}]+$/.test(each) && isMissing(each, component.folder),
      );
      if (script === undefined) continue;
      const message = `${quote(script.slice(1))} does not exist, so this command fails when it runs. Correct the path.`;
      yield { path, line, message, evidence: `script ${script}`, severity: 'warning' };
    }
  }
}
