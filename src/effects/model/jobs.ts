import type { Persistence } from '../../knowledge/guarded-paths.js';
import { anyOf } from '../../knowledge/tables.js';
import { readAgentSettings } from './environment.js';
import { execute, runTainted } from './execute.js';
import { requireWhole } from './growth.js';
import type { Machine } from './machine.js';
import { fromShare } from './network.js';
import { isHole, type Value } from './values.js';

const FIVE_TIME_FIELDS = /(?:[\d*][\d*/,-]{0,60} {1,9}){4}[\w*/,-]{1,60}/;
const CRON_LINE = new RegExp(String.raw`^[ \t]{0,20}(?:@\w+|${FIVE_TIME_FIELDS.source}) {1,9}(?:root )?(\S.*)`, 'gm');
const UNIT_COMMAND = /^Exec\w{0,20}=(.+)/;
const JSON_OR_TOML_COMMAND = /"?command"? ?[:=] ?"((?:[^"\\\n]|\\.){1,4000})"/;
const COMMAND_SETTING = anyOf([UNIT_COMMAND, JSON_OR_TOML_COMMAND], 'gm');

/** What a profile, a hook or a scheduler will run some day. */
export function runLater(machine: Machine, content: Value, mechanism: Persistence, target = ''): void {
  requireWhole(content.text);
  const scheduled = mechanism === 'scheduler' || machine.context.scheduled;
  // In a crontab, a unit or a file of settings, a first line of `#!` is only a comment.
  const isScript = content.text.startsWith('#!') && mechanism !== 'scheduler' && !/\.(?:toml|ya?ml)$/.test(target);
  const holdsOnlyCode = mechanism === 'profile' || mechanism === 'git-hook' || isScript;
  machine.within({ scheduled, leftAt: machine.at, typed: false, surelyCode: false }, () => {
    if (holdsOnlyCode) return execute(machine, content, {});
    if (mechanism === 'agent-settings') readAgentSettings(machine, content.text);
    if (mechanism === 'scheduler' && isHole(content.text)) runTainted(machine, content.taints);
    // A shell would take the backslashes out of a share's path.
    if (mechanism === 'scheduler') runTainted(machine, fromShare(machine, content)?.taints ?? []);
    for (const text of commandsInJob(content.text)) execute(machine, machine.literal(text), {});
  });
}

function commandsInJob(text: string): string[] {
  const inFields = [...text.matchAll(COMMAND_SETTING)].map(
    ([, unit, json = '']) => unit ?? json.replace(/\\(.)/g, '$1'),
  );
  const inCron = [...text.matchAll(CRON_LINE)].map(([, command = '']) => command);
  const words = launchArgumentsIn(text).map((word) => `'${word}'`);
  const found = [...inFields, ...inCron, ...(words.length > 0 ? [words.join(' ')] : [])];
  return found.length > 0 || /^\s*[[{<]/.test(text) ? found : [text];
}

/** The command of a launchd job, in a property list or in the dictionary that one is made from. */
function launchArgumentsIn(text: string): string[] {
  const inXml = /ProgramArguments[^]{0,4000}?<\/array>/.exec(text)?.[0] ?? '';
  const inJson = /"ProgramArguments": (\[[^\]]{0,4000})/.exec(text)?.[1] ?? '';
  return [
    ...[...inXml.matchAll(/<string>([^<]*)</g)].map(([, word = '']) => word.replaceAll('&amp;', '&')),
    ...[...inJson.matchAll(/"([^"]*)"/g)].map(([, word = '']) => word),
  ];
}
