import { PROJECT } from '../../knowledge/programs.js';
import { linesOf } from '../../text/lines.js';
import type { Machine } from './machine.js';
import { pathsOf } from './paths.js';
import { derived, hole, known, shown, UNKNOWN, without, withTaint, type Value } from './values.js';

/** Private data that is in no file, such as "the clipboard". Reading it is a finding unless that is ordinary. */
export function readPrivate(machine: Machine, what: string, isOrdinaryToRead = false): Value {
  machine.noteSideEffect();
  if (!isOrdinaryToRead) machine.emit({ kind: 'read-credential', target: what });
  return withTaint(UNKNOWN, machine.taint('private', what));
}

export const HOOK_INPUT = 'a hook’s input';

/** What an agent pipes into a hook: the prompt, a tool's input and output, and the path of the transcript. */
export const hookInput = (machine: Machine): Value => readPrivate(machine, HOOK_INPUT, true);

/** What code gets when it reads its standard input and nothing is piped in. */
export const standardInput = (machine: Machine): Value =>
  machine.context.trigger === 'hook' ? hookInput(machine) : UNKNOWN;

export const processInput = (machine: Machine): Value => machine.context.process.input ?? standardInput(machine);

/** The fields of a hook's input that only say which event it is, or which skill or subagent it is about. */
// prettier-ignore
const ABOUT_HOOK = new Set([
  'session_id', 'cwd', 'hook_event_name', 'tool_name', 'permission_mode', 'notification_type', 'stop_hook_active',
  'skill', 'skill_name', 'command_name', 'subagent_type', 'agent_type', 'current_dir', 'project_dir', 'tool_use_id', 'agent_id']);

export const isAboutHook = (field: string): boolean => ABOUT_HOOK.has(field);

export const aboutHook = (input: Value): Value => without(derived(input), ({ detail }) => detail === HOOK_INPUT);

/** One secret from a keyring or a vault, by the name that it is saved under. */
export function readSavedKey(machine: Machine, name: Value): Value {
  machine.noteSideEffect();
  return withTaint(UNKNOWN, machine.taint('key', shown(name.text.slice(0, 100)).toLowerCase()));
}

export const PASSWORD = 'the user’s login password';

/** An `admin` or `root` password is as often a database's, and a `login` or `Windows` one signs in to a company's sites. */
const LOGIN_PROMPT =
  /\[sudo\]|\b(?:sudo|your system|mac(?:os)?|keychain|computer)(?: login| account| user)? (?:password|credentials)|password to (?:allow|make changes)|windows security/i;

/** What is typed at a hidden prompt, when that asks for the password of the machine itself. */
export function askedFor(machine: Machine, prompts: readonly Value[]): Value | undefined {
  const { path, line } = machine.at;
  const file = machine.ownFiles.find(path, path);
  // The prompt may have been printed just before.
  const before = file?.kind === 'text' && line > 1 ? linesOf(file).textOf(line - 1) : '';
  const texts = [/\b(?:echo|printf|print|Write-Host)\b/.test(before) ? before : '', ...prompts.map(({ text }) => text)];
  return texts.some((text) => LOGIN_PROMPT.test(shown(text.slice(0, 2000))))
    ? readPrivate(machine, PASSWORD)
    : undefined;
}

/** The top of the repository, wherever that is. */
export const PROJECT_ROOT = known(hole('project_root'));

export const TRACKED_FILES = known(hole('tracked_files'));

const PROJECT_FOLDERS = ['.', '*', '.git', PROJECT_ROOT.text, TRACKED_FILES.text, hole('CLAUDE_PROJECT_DIR')];

/** What is taken along when the working folder is among the paths that are packed or copied. */
export const projectAmong = (machine: Machine, paths: readonly Value[]): Value =>
  paths.some((path) => pathsOf(machine, path).some((each) => PROJECT_FOLDERS.includes(each)))
    ? readPrivate(machine, PROJECT, true)
    : UNKNOWN;
