import { reviewOptionsOf, type FlagName, type Flags } from './options.js';

export interface Command {
  readonly operands: string;
  readonly mostOperands: number;
  readonly summary: string;
  readonly flags: readonly FlagName[];
  /** Resolves to the exit code. Each command loads its own code, to keep start-up short. */
  run(operands: readonly string[], flags: Flags): Promise<number>;
}

const REVIEW_FLAGS: readonly FlagName[] = ['format', 'config', 'fail-on', 'clients'];
const MODEL_FLAGS: readonly FlagName[] = ['model', 'model-url'];
const TAKES_PATHS = { operands: '[PATH...]', mostOperands: Infinity, flags: REVIEW_FLAGS };
const TAKES_NOTHING = { operands: '', mostOperands: 0 };

export const COMMANDS: Readonly<Record<string, Command>> = {
  check: {
    ...TAKES_PATHS,
    summary: 'Review the skills, plugins and settings under the paths (default: .)',
    flags: [...REVIEW_FLAGS, ...MODEL_FLAGS],
    run: async (paths, flags) => (await import('./check.js')).check(paths, reviewOptionsOf(flags)),
  },
  diff: {
    ...TAKES_NOTHING,
    summary: 'Review the change since the merge base',
    flags: ['base', 'head', 'staged', ...REVIEW_FLAGS, ...MODEL_FLAGS],
    run: async (_, flags) => (await import('./diff.js')).diff(flags),
  },
  fix: {
    ...TAKES_PATHS,
    summary: 'Apply the fixes that are certain, and review what is left',
    run: async (paths, flags) => (await import('./fix.js')).fix(paths, reviewOptionsOf(flags)),
  },
  tokens: {
    ...TAKES_PATHS,
    summary: 'Show what each skill costs in context',
    run: async (paths, flags) => (await import('./tokens.js')).tokens(paths, reviewOptionsOf(flags)),
  },
  rules: {
    operands: '[ID]',
    mostOperands: 1,
    summary: 'List the rules, or explain one',
    flags: ['format'],
    run: async ([id], flags) => (await import('./rules.js')).rules(id, reviewOptionsOf(flags).format),
  },
  init: {
    ...TAKES_NOTHING,
    summary: 'Write the workflow that reviews pull requests',
    flags: ['uses', 'with-forks', 'with-config'],
    run: async (_, flags) => (await import('./init.js')).init(flags),
  },
  'pre-commit': {
    ...TAKES_PATHS,
    summary: 'Run as the hook of pre-commit.com',
    run: async (files, flags) => (await import('./pre-commit.js')).preCommit(files, flags),
  },
  setup: {
    ...TAKES_NOTHING,
    summary: "Register the bot's GitHub App, and write its settings",
    flags: ['url', 'org', 'output'],
    run: async (_, flags) => (await import('../bot/setup/setup.js')).setup(flags),
  },
  serve: {
    ...TAKES_NOTHING,
    summary: 'Run the bot, with APP_ID, PRIVATE_KEY and WEBHOOK_SECRET set',
    flags: [],
    run: async () => (await import('../bot/main.js')).serve(),
  },
  worker: {
    ...TAKES_NOTHING,
    summary: "Take a share of the bot's reviews from REDIS_URL",
    flags: [],
    run: async () => (await import('../bot/main.js')).worker(),
  },
};

export const commandNamed = (name: string): Command | undefined =>
  Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
