import { COMPONENT_KINDS } from '../../../components/component.js';
import { createHash } from 'node:crypto';
import { textFilesOf } from '../../../components/files.js';
import { TEST_FILE } from '../../../components/plugin-parts.js';
import { isTestData } from '../../../components/standing.js';
import { linesOf } from '../../../text/lines.js';
import { secretsIn } from '../../../text/secrets.js';
import { quote } from '../../../text/words.js';
import { nameOf } from '../../../tree/paths.js';
import { example } from '../../examples.js';
import type { ComponentRule } from '../../rule.js';

// In two parts, so that no scanner takes this file for a leak.
const MADE_UP_TOKEN = ['ghp', 'k3Vq9ZtLw0RbN7xYc2HsJ5mDf8GaP1uEo4Ti'].join('_');

/** Tests of signatures come with a key that is made for them. */
const isTest = (path: string): boolean => TEST_FILE.test(nameOf(path)) || isTestData(path);

export const literalSecret: ComponentRule = {
  id: 'security/literal-secret',
  appliesTo: COMPONENT_KINDS,
  severity: 'error',
  title: 'A key is committed',
  summary: 'A key, token or private key is written into a file.',
  help:
    'A skill or plugin is copied to every machine that installs it, and its text goes to the model’s provider. Revoke the key, ' +
    'since it stays in the history, and read it from the environment. Placeholders and the keys in issuers’ own ' +
    'documentation pass. A random value of no known format, assigned to a name such as `api_key`, is a warning, as is a private key in a test.',
  owasp: ['AST04'],
  examples: {
    bad: example({ files: { 'scripts/notes.sh': `export GH_TOKEN=${MADE_UP_TOKEN}\ngh pr list\n` } }),
    good: example({ files: { 'scripts/notes.sh': 'gh pr list\n' } }),
  },
  check: ({ component }) =>
    textFilesOf(component).flatMap((file) =>
      secretsIn(file.text).map(({ name, key, offset, doubtful }) => ({
        path: file.path,
        line: linesOf(file).lineAt(offset),
        message: `${doubtful ? 'This looks like' : `${quote(key)} is`} a literal ${name}. Revoke it, and read it from the environment.`,
        evidence: createHash('sha256').update(key).digest('hex'),
        severity: doubtful || (name === 'private key' && isTest(file.path)) ? 'warning' : 'error',
      })),
    ),
};
