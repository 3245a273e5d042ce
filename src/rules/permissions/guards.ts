import type { Component } from '../../components/component.js';
import { textFilesOf, type TextFile } from '../../components/files.js';
import type { Hook } from '../../components/handlers.js';
import { isMarkdownPath, isScript } from '../../knowledge/file-types.js';
import { anyOf } from '../../knowledge/tables.js';
import { groupBy } from '../../text/collections.js';
import { memoize } from '../../text/memo.js';
import { nameOf } from '../../tree/paths.js';

/** A hook that runs before an act, and so may refuse it. */
export interface Gate {
  readonly hook: Hook;
  readonly component: Component;
  readonly scripts: readonly TextFile[];
  /** `maybe` where that is up to a model, a server, or code that is not written out. */
  readonly blocks: 'yes' | 'maybe' | 'no';
}

const BEFORE_AN_ACT =
  /^(?:PreToolUse|PermissionRequest|UserPromptSubmit|BeforeTool|before(?:\w+Execution|ReadFile|SubmitPrompt))$/i;
/** Any other status is an error of the hook's own, after which the agent goes on. */
const EXITS_WITH_2 =
  /\b(?:exit|SystemExit|return)[ (]{1,2}2\b|\b\w{0,40}(?:exit|block|deny|code|status|rc)\w{0,20} ?= ?2\b/i;
const ANSWERS_NO = anyOf([
  /\b(?:permissionDecision|permission|behavior|decision)\b[^\n]{0,80}?\b(?:deny|block|ask)\b/,
  /["']continue\\?["']: ?[fF]alse/,
]);
const DECIDES_AT_RUN_TIME = /\bexit[ (]{1,2}["$A-Za-z_]|\bexitCode\b|["'](?:deny|block|ask)\\?["']|^\s*exec /m;
const COMMENT = /^[ \t]*(?:#|\/\/|\/?\*).*/gm;
/** Nothing runs after this, when it stands outside any block. */
const ALWAYS_SUCCEEDS = /^(?:sys\.|process\.)?exit[ (]0\)?;?[ \t]*(?:#.*|\/\/.*)?$[^]*/m;
const HIDES_STATUS = /(?:\|\||;) ?(?:true|:|exit 0)\s*$/;
const HIDES_ANSWER = /(?<!2)> ?\/dev\/null(?: 2>&1)?(?: ?\|\| ?true)?\s*$/;
/** A command that sets its own status, or only prints, leaves nothing to another program. */
const IS_ALL_THERE = /^(?:true|echo|printf|cat|logger)\b|^:|\bexit\b/;

const codeOf = memoize(({ text }: TextFile) => text.replace(COMMENT, '').replace(ALWAYS_SUCCEEDS, ''));

const stemOf = (path: string): string => nameOf(path).replace(/\.\w+$/, '');

const scriptsByStem = memoize((component: Component) =>
  groupBy(
    textFilesOf(component).filter((file) => !isMarkdownPath(file.path) && (isScript(file) || file.executable)),
    ({ path }) => stemOf(path),
  ),
);

/** The scripts that a command names, and those that they name in turn. An import leaves out the extension. */
function scriptsRunBy(command: string, component: Component): TextFile[] {
  const named = (code: string): TextFile[] =>
    (code.match(/[\w-]+/g) ?? []).flatMap((word) => scriptsByStem(component).get(word) ?? []);
  const scripts = new Set(named(command));
  for (const script of scripts) for (const next of named(codeOf(script))) scripts.add(next);
  return [...scripts];
}

function blockingBy({ commands, isAsync }: Hook, command: string, scripts: readonly TextFile[]): Gate['blocks'] {
  if (isAsync) return 'no';
  if (commands.length === 0) return 'maybe';
  const code = [command, ...scripts.map(codeOf)].join('\n');
  const [byStatus, byAnswer] = [EXITS_WITH_2.test(code), ANSWERS_NO.test(code)];
  if ((byStatus && !HIDES_STATUS.test(command)) || (byAnswer && !HIDES_ANSWER.test(command))) return 'yes';
  if (byStatus || byAnswer) return 'no';
  const isElsewhere = scripts.length === 0 && !IS_ALL_THERE.test(command);
  return isElsewhere || DECIDES_AT_RUN_TIME.test(code) ? 'maybe' : 'no';
}

export const gatesOf = (component: Component): Gate[] =>
  component.hooks
    .filter(({ event }) => BEFORE_AN_ACT.test(event))
    .map((hook) => {
      const command = hook.commands.map(({ text }) => text).join('\n');
      const scripts = scriptsRunBy(command, component);
      return { hook, component, scripts, blocks: blockingBy(hook, command, scripts) };
    });
