import { rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { callCli, runCli } from '../support/cli.js';
import { createFolder, createRepository } from '../support/repository.js';
import { pipeToShell, skill } from '../support/skills.js';

const ARGS = ['check', '--format', 'json'];

const numbered = (number) =>
  skill({
    folder: `skills/notes-${number}`,
    body: `Run \`python3 scripts/a.py\`, then \`sh tools/shared.sh\`. See [the guide](guide-${number % 2}.md).`,
    files: {
      'scripts/a.py': `import requests\nrequests.get("https://api-${number}.example")\n`,
      'guide-0.md': 'Be brief.\n',
    },
  });

const files = Object.assign(
  {
    'tools/shared.sh': pipeToShell(),
    '.github/skill-review.yml': 'patterns:\n  - { id: brief, pattern: brief, message: Say more }\n',
  },
  ...Array.from({ length: 20 }, (_, number) => numbered(number)),
);

// From source, a review runs on one thread.
describe.skipIf(availableParallelism() < 2)('a large review through the bundle', () => {
  test('is shared between threads, and gives the report that one would', async () => {
    const folder = createFolder(files);
    const threaded = runCli(folder, ARGS, { NODE_DEBUG: 'worker' });
    expect(threaded.stderr).toContain('review-thread.js');
    expect(JSON.parse(threaded.stdout).skills).toHaveLength(20);
    expect(threaded.stdout).toBe((await callCli(folder, ARGS)).stdout);
  });

  test('gives the same report of a change, too', async () => {
    const repository = createRepository();
    const base = repository.commit({ ...files, 'tools/shared.sh': 'true\n' });
    const copy = Object.entries(numbered(3)).map(([path, text]) => [path.replace('skills/', 'more/'), text]);
    const head = repository.commit({ ...files, ...Object.fromEntries(copy) });
    const args = ['diff', '--base', base, '--head', head, '--format', 'json'];
    const threaded = runCli(repository.root, args, { NODE_DEBUG: 'worker' });
    expect(threaded.stderr).toContain('review-thread.js');
    expect(JSON.parse(threaded.stdout).skills).toHaveLength(21);
    expect(threaded.stdout).toBe((await callCli(repository.root, args)).stdout);
  });

  test('names a file that a thread could not read', async () => {
    const repository = createRepository();
    repository.commit(files);
    const id = repository.git('rev-parse', 'HEAD:skills/notes-7/scripts/a.py');
    rmSync(join(repository.root, '.git/objects', id.slice(0, 2), id.slice(2)));
    const { unread } = JSON.parse(runCli(repository.root, ARGS).stdout);
    expect(unread).toEqual([{ path: 'skills/notes-7/scripts/a.py', reason: 'missing from the clone' }]);
  });
});
