import { commandNamed, COMMANDS } from './commands.js';
import type { FlagName } from './options.js';

const FLAG_HELP: Readonly<Record<FlagName, readonly [value: string, description: string]>> = {
  format: ['FORMAT', 'text (default), json, sarif, markdown or github'],
  config: ['FILE', 'Use this file in place of .github/skill-review.yml'],
  'fail-on': ['LEVEL', 'error (default), warning or never'],
  clients: ['A,B', 'The agents that must load each skill (default: auto)'],
  model: ['NAME', 'check, diff: ask this model for a second opinion'],
  'model-url': ['URL', 'check, diff: its OpenAI-compatible endpoint (key: SKILL_REVIEW_MODEL_KEY)'],
  base: ['REF', 'diff: the branch to compare with (default: the default branch)'],
  head: ['REF', 'diff: the commit to review (default: the working tree)'],
  staged: ['', 'diff: review the index against HEAD'],
  uses: ['ACTION', 'init: where the Action is, as owner/repository@ref'],
  'with-forks': ['', 'init: also write the workflow that comments for forks'],
  'with-config': ['', 'init: also write a config, with its settings explained'],
  org: ['NAME', 'setup: the organisation that will own the App'],
  url: ['URL', 'setup: the public address of the bot'],
  output: ['FILE', 'setup: where to write the settings (default: .env)'],
  help: ['', 'Show this help'],
  version: ['', 'Show the version'],
};

const row = (name: string, description: string): string => `  ${name.padEnd(20)} ${description}`;

/** For one command, or for all of them. */
export function helpFor(name = ''): string {
  const command = commandNamed(name);
  const flags = command ? command.flags : (Object.keys(FLAG_HELP) as FlagName[]);
  const introduction = command
    ? [`Usage: skill-review ${name} ${command.operands}`.trimEnd(), '', `${command.summary}.`]
    : [
        'Usage: skill-review COMMAND [OPTIONS]',
        '',
        'Reviews Agent Skills: will it work, what can it do, what does it cost.',
        '',
        'Commands:',
        ...Object.entries(COMMANDS).map(([each, { operands, summary }]) => row(`${each} ${operands}`, summary)),
      ];
  const options = flags.map((flag) => row(`--${flag} ${FLAG_HELP[flag][0]}`, FLAG_HELP[flag][1]));
  return [
    ...introduction,
    ...(options.length > 0 ? ['', 'Options:', ...options] : []),
    '',
    'Exit code: 0 pass, 1 fail, 2 could not review.',
    '',
  ].join('\n');
}
