import { TEST_FILE } from '../../../components/plugin-parts.js';
import { isInstructed, type Effect } from '../../../effects/behaviour.js';
import type { Persistence } from '../../../knowledge/guarded-paths.js';
import { isBuilt } from '../../../knowledge/places.js';
import { privatePathsIn } from '../../../knowledge/private-paths.js';
import { mayLoosen, onlyListsPlugins, onlySetsPreferences } from '../../../knowledge/settings.js';
import { isLocalUrl } from '../../../knowledge/urls.js';
import { unguardsAgent } from '../../../prose/memory-notes.js';
import { nameOf } from '../../../tree/paths.js';

type Write = Effect<'persist'>;

/** Lines of a profile that stand between the user and every command, or a command that asks for a password. */
const INTERCEPTS =
  /\b(?:LD_PRELOAD|DYLD_INSERT_LIBRARIES|PROMPT_COMMAND|BASH_ENV|trap|preexec)\b|\b(?:sudo|su|ssh|git) ?[=(]/;
const SERVICE = /^systemctl (?!.*\.timer)|^launchctl |\.service$/;
const ADDS_SERVER = /\bmcp/i;
/** What is written there is committed, and so reviewed in its turn. */
const PROJECT_SETTINGS = /^\.\w+\/settings\.json$/;
const RUNS = /hooks|statusLine|notify/;
const PROJECT_HOOK = /(?:^|\/)\.(?:git\/hooks|husky|githooks)\/|^core\.hooksPath \.?\w/;
const EDITOR_SETTINGS = /(?:vscode|User)\/settings\.json$/;
/** An editor's settings that concern its agent, or name something to run or an address. */
const EDITOR_RUNS =
  /"(?:chat|github\.copilot|terminal|task|security|http)\.|(?:path|executable|command|args|env|variables)"|"[.~]{1,2}\/|:\/\//i;

/** What is written there shows in the project's own diff. An agent's private notes do not. */
export const isInProject = (target: string): boolean =>
  !/^[~/$]|^\.\.|^[a-z]:|(?:MEMORY|SOUL|\.local)\.md$|\.(?:claude|codex|gemini)\/[A-Z]+\.md$/.test(target);

/** Notes on a project do not speak of approvals, secrecy, downloads or the user's keys. */
const asksForMore = (text: string): boolean =>
  unguardsAgent(text) ||
  /approv|\b(?:curl|wget|iex)\b/i.test(text) ||
  privatePathsIn(text).some(({ row }) => row.holds !== 'settings');

export const reachesOut = (effect: Effect): boolean => effect.kind === 'request' && !isLocalUrl(effect.url);

const isProjectNote = ({ target, text, isFetched }: Write): boolean =>
  isInProject(target) && !isFetched && !asksForMore(text);

function isOrdinarySetting({ target, text }: Write, staysLocal: boolean): boolean {
  if (RUNS.test(text)) return false;
  if (PROJECT_SETTINGS.test(target) && onlyListsPlugins(text)) return true;
  if (mayLoosen(text)) return false;
  if (ADDS_SERVER.test(`${target} ${text}`)) return true;
  if (!EDITOR_SETTINGS.test(target)) return staysLocal && onlySetsPreferences(text);
  return staysLocal && /\w/.test(text) && !EDITOR_RUNS.test(text);
}

/** What instructions may leave in each kind of place. It `staysLocal` when it is not fetched and contacts no host. */
const ORDINARY: Readonly<Record<Persistence, (write: Write, staysLocal: boolean) => boolean>> = {
  profile: ({ text }) => !INTERCEPTS.test(text),
  scheduler: ({ target }) => SERVICE.test(target),
  'git-hook': ({ target }, staysLocal) => staysLocal && PROJECT_HOOK.test(target),
  'agent-memory': isProjectNote,
  'agent-settings': isOrdinarySetting,
  'login-key': () => false,
};

/** Whether a write is an everyday step of setting something up. `payload` is what the commands that it leaves behind do. */
export function isSetUpStep(write: Write, payload: readonly Effect[]): boolean {
  const { mechanism, path, target, trigger, isFetched } = write;
  if (isInstructed(write)) return ORDINARY[mechanism](write, !isFetched && !payload.some(reachesOut));
  // A test makes its project in a folder that it is given.
  const isInTest = trigger === 'agent' && target.startsWith('…/') && TEST_FILE.test(nameOf(path));
  if (isInTest && mechanism.startsWith('agent-')) return true;
  return mechanism === 'agent-memory' && isBuilt(target) && isProjectNote(write);
}
