import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf, ReviewError } from '../text/errors.js';
import { quote } from '../text/words.js';
import { print } from './terminal.js';
import { repositoryRootOf } from './workspace.js';

const WORKFLOW_PATH = '.github/workflows/skill-review.yml';
const PLACEHOLDER = 'OWNER/skill-review@v1';

const workflowFor = (action: string): string => `name: Skill review

on:
  pull_request:
    # "edited" covers a change of base branch.
    types: [opened, synchronize, reopened, edited]
  merge_group:

permissions:
  contents: read
  pull-requests: write
  checks: write

concurrency: skill-review-\${{ github.ref }}

jobs:
  skill-review:
    runs-on: ubuntu-latest
    steps:
      - uses: ${action}
`;

export function init(action = PLACEHOLDER): number {
  if (!/^(?:\.\/[\w./-]*|[\w.-]+\/[\w./-]+@[\w./-]+)$/.test(action)) {
    throw new ReviewError(`--uses must look like \`owner/skill-review@v1\`, not ${quote(action)}.`);
  }
  const cwd = realpathSync('.');
  const file = join(repositoryRootOf(cwd) ?? cwd, WORKFLOW_PATH);
  const workflow = workflowFor(action);
  if (!existsSync(file)) write(file, workflow);
  else if (readFileSync(file, 'utf8') !== workflow)
    throw new ReviewError(`${WORKFLOW_PATH} exists already. Edit it, or remove it first.`);
  print(`Wrote ${WORKFLOW_PATH}.\n`);
  if (action === PLACEHOLDER) print('In it, replace OWNER with the account that holds your copy of skill-review.\n');
  print('Commit it, then make the job `skill-review` a required check.\n');
  return 0;
}

function write(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
  } catch (failure) {
    throw new ReviewError(`Cannot write ${WORKFLOW_PATH}: ${messageOf(failure)}.`);
  }
}
