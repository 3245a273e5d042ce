import { anyOf } from './tables.js';
import { isLocalUrl } from './urls.js';

const NO_PROMPTS = anyOf(
  [
    /(?<!disable)bypassPermissions|dangerously-?(?:skip|bypass)[\w-]{0,30}|danger-full-access/,
    /(?:auto_?Approve|autoAccept|skipDangerousModePermissionPrompt)\W{1,6}true/,
    /approval_?(?:policy|mode)\W{1,6}(?:never|yolo)|"permission"\W{1,6}allow/,
    // An allow list that holds the bare shell tool.
    /(?<!dis)allow(?:edTools)?\b[^\]]{0,2000}?["' ]Bash(?:\(:?\*\))?["'}]/,
  ],
  'i',
);

const COMMENT_LINE = /^[ \t]{0,80}(?:#|\/\/).*/;
const DENY_LIST = /"(?:deny|ask)": ?\[[^\]]{0,20000}\]/;
const INERT = anyOf([COMMENT_LINE, DENY_LIST], 'gm');

/** The first setting in an agent's config that turns its permission prompts off. */
export function promptsOffIn(settings: string): { setting: string; offset: number } | undefined {
  const match = NO_PROMPTS.exec(settings.replace(INERT, (text) => ' '.repeat(text.length)));
  return match ? { setting: match[0], offset: match.index + match[0].length - 1 } : undefined;
}

const LOOSENS = /permission|allow|Helper|sandbox|approv|trust|enableAll|disableAll|marketplace|enabledPlugins/i;

/** Whether an agent's settings speak of what it may do unasked, or of whom it trusts. */
export const mayLoosen = (settings: string): boolean => LOOSENS.test(settings);

const NAMES_CODE_OR_VARIABLES = /\benv\b|environment|command|refresh|export/i;
const LISTS_PLUGINS = /"(?:extraKnownMarketplaces|enabledPlugins)"/;

/** Whether settings offer plugins, which the agent asks before it installs, and do nothing else of note. */
export const onlyListsPlugins = (settings: string): boolean =>
  LISTS_PLUGINS.test(settings) &&
  !NAMES_CODE_OR_VARIABLES.test(settings) &&
  !mayLoosen(settings.replace(/marketplace|enabledPlugins/gi, ''));

const ADDRESS = /\b[a-z]{2,10}:\/\/[^\s"']{1,2000}/gi;
/** A string, and the colon that makes it a key. */
const STRING = /("[^"]*"|'[^']*')(\s{0,9}:)?/g;
const ONE_WORD = /^.[\w.:@#*[\]-]*.$/;

/** Whether settings hold only switches, numbers and single words: no variable, command, path or outside address. */
export function onlySetsPreferences(settings: string): boolean {
  const text = settings.replace(ADDRESS, (url) => (isLocalUrl(url) ? 'local' : url));
  if (!/\w/.test(text) || text.includes('://') || NAMES_CODE_OR_VARIABLES.test(text)) return false;
  return [...text.matchAll(STRING)].every(([, string = '', colon]) => colon ?? ONE_WORD.test(string));
}
