import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DEFAULT_CONFIG_PATH } from '../policy/policy.js';
import { DEFAULT_PATHS } from '../review/config.js';
import { messageOf, ReviewError } from '../text/errors.js';
import { quote } from '../text/words.js';
import { COMMENTED_CONFIG, forkCompanionFor, PLACEHOLDER, workflowFor } from './init-files.js';
import type { Flags } from './options.js';
import { print } from './terminal.js';
import { repositoryRootOf } from './workspace.js';

const WORKFLOW_PATH = '.github/workflows/skill-review.yml';
const COMPANION_PATH = '.github/workflows/skill-review-forks.yml';

/** Never overwrites a file. */
export function init({ uses, 'with-forks': withForks, 'with-config': withConfig }: Flags): number {
  if (uses !== undefined && !/^(?:\.\/[\w./-]*|[\w.-]+\/[\w./-]+@[\w./-]+)$/.test(uses)) {
    throw new ReviewError(`--uses must look like \`owner/skill-review@v1\`, not ${quote(uses)}.`);
  }
  const cwd = realpathSync('.');
  const root = repositoryRootOf(cwd) ?? cwd;
  const read = (path: string): string | null =>
    existsSync(join(root, path)) ? readFileSync(join(root, path), 'utf8') : null;

  const existing = read(WORKFLOW_PATH);
  const addsToExisting = existing !== null && (withForks || withConfig);
  const action = uses ?? (addsToExisting ? actionIn(existing) : undefined) ?? PLACEHOLDER;
  const workflows = new Map<string, string>();
  if (!addsToExisting) workflows.set(WORKFLOW_PATH, workflowFor(action));
  if (withForks) workflows.set(COMPANION_PATH, forkCompanionFor(action));
  const files = new Map(workflows);
  if (withConfig) files.set(DEFAULT_PATHS.find((path) => read(path) !== null) ?? DEFAULT_CONFIG_PATH, COMMENTED_CONFIG);

  for (const [path, text] of files) {
    if ((read(path) ?? text) !== text) throw new ReviewError(`${path} exists already. Edit it, or remove it first.`);
  }
  for (const [path, text] of files) {
    const isNew = read(path) === null;
    if (isNew) write(root, path, text);
    print(isNew ? `Wrote ${path}.\n` : `${path} is up to date.\n`);
  }
  if (action === PLACEHOLDER && workflows.size > 0)
    print('Replace OWNER with the account that publishes skill-review: the one that you got it from, not your own.\n');
  if (!addsToExisting) print('Commit and merge the change, then make the job `skill-review` a required check.\n');
  return 0;
}

const actionIn = (workflow: string): string | undefined => /uses: ([\w.-]+\/skill-review@[\w./-]+)/.exec(workflow)?.[1];

function write(root: string, path: string, text: string): void {
  try {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text, { flag: 'wx' });
  } catch (failure) {
    throw new ReviewError(`Cannot write ${path}: ${messageOf(failure)}.`);
  }
}
