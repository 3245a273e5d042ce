import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Keeps the developer's own git settings out of the tests. */
export const GIT_ENV = {
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

/** A temporary folder that is removed when the test ends. */
export function createFolder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'skill-review-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

/** A content is text, bytes or `{ link: target }`. */
export function writeFiles(root, files) {
  for (const [path, content] of Object.entries<string | Uint8Array | { link: string }>(files)) {
    const file = join(root, path);
    mkdirSync(dirname(file), { recursive: true });
    if (typeof content === 'object' && 'link' in content) symlinkSync(content.link, file);
    else writeFileSync(file, content);
  }
}

/** A real repository on `main`, with no commits yet. */
export function createRepository() {
  const root = createFolder();
  const git = (...args) =>
    execFileSync('git', args, {
      cwd: root,
      encoding: 'utf8',
      stdio: 'pipe',
      env: { ...process.env, ...GIT_ENV },
    }).trim();
  git('init', '-qb', 'main');
  return {
    root,
    git,
    write: (files) => writeFiles(root, files),
    /** Commits exactly these files, and returns the commit's id. */
    commit(files) {
      for (const name of readdirSync(root)) if (name !== '.git') rmSync(join(root, name), { recursive: true });
      writeFiles(root, files);
      git('add', '-Af');
      git('commit', '-qm', 'Change', '--allow-empty');
      return git('rev-parse', 'HEAD');
    },
  };
}
