import type { Block } from '../../../formats/markdown/blocks.js';
import { isOnlyShown } from '../../../prose/acts.js';
import { REACH } from '../../../prose/sentences.js';
import { uniqueBy } from '../../../text/collections.js';
import { Lines } from '../../../text/lines.js';
import { quote } from '../../../text/words.js';
import { example } from '../../examples.js';
import { instructionsIn } from './documents.js';
import { runtimeRule } from './runtime-rule.js';

const HOME_FOLDER = /(?<![\w./~}>$-])(?:\/Users\/|\/home\/|[A-Z]:[\\/]{1,2}Users[\\/]{1,2})(\w[\w.-]{0,40})[\\/]/g;
const STAND_IN = /^(?:you|your.*|my.*|me|user.*|name|example|foo|x+|someone|work)$/i;
/** The same on every machine of a kind: containers, runners and sandboxes. */
// prettier-ignore
const SHARED_ACCOUNTS = new Set([
  'shared', 'public', 'default', 'ubuntu', 'ec2-user', 'runner', 'node', 'vscode', 'app',
  'site', 'claude', 'oai', 'sandbox', 'agent', 'linuxbrew', 'jovyan']);

/** The path is an example, or stands in a comment or in what an unlabelled fence shows as output. */
function isSample({ kind, info, text }: Block, index: number): boolean {
  const lead = text.slice(Math.max(0, index - REACH), index).replace(/^[^]*\n/, '');
  if (kind !== 'code') return isOnlyShown(lead);
  return /(?:^|\s)#/.test(lead) || (info === '' && /^\s*[A-Z]/.test(lead));
}

export const machinePath = runtimeRule({
  id: 'structure/machine-path',
  severity: 'warning',
  title: 'A path works on one machine only',
  summary: "The body gives a path in one person's home folder.",
  help: "The path exists on its author's machine alone. Give it relative to the skill or the project, or start it with `~`. Examples and sample output are left alone.",
  examples: {
    bad: example({ body: 'Read the drafts in `/Users/dev1/work/drafts`.' }),
    good: example({ body: 'Read the drafts in `docs/drafts`.' }),
  },
  check({ skill }) {
    const problems = instructionsIn(skill).flatMap((block) => {
      const { text, line } = block;
      const homes = [...text.matchAll(HOME_FOLDER)]
        .filter(({ 1: user = '' }) => !STAND_IN.test(user) && !SHARED_ACCOUNTS.has(user.toLowerCase()))
        .filter(({ index }) => !isSample(block, index));
      if (homes.length === 0) return [];
      const lines = new Lines(text);
      return homes.map(({ 0: home, index }) => ({ home, line: line + lines.lineAt(index) - 1 }));
    });
    return uniqueBy(problems, ({ home }) => home).map(({ home, line }) => ({
      path: skill.manifest.path,
      line,
      message: `${quote(home)} exists on one machine only. Give a path relative to the skill or the project.`,
      evidence: home,
    }));
  },
});
