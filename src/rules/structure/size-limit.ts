import { CLIENTS } from '../../clients/clients.js';
import { outcomesBy } from '../../clients/outcomes.js';
import type { ClientProfile, SizeLimits } from '../../clients/profile.js';
import { ARCHIVE_SEPARATOR } from '../../components/files.js';
import type { Skill } from '../../components/skill.js';
import { sum } from '../../text/collections.js';
import { formatBytes } from '../../text/limits.js';
import { formatNumber, quote } from '../../text/words.js';
import { relativeTo } from '../../tree/paths.js';
import { example } from '../examples.js';
import { advise, formRule } from './form-rule.js';

export const sizeLimit = formRule<Skill>({
  id: 'structure/size-limit',
  severity: 'error',
  title: 'The skill is too large for an agent',
  summary: 'The skill is larger than a client accepts.',
  help: "OpenClaw skips a `SKILL.md` over 256,000 bytes. Uploads to Claude take 30 MB, and OpenAI's API takes 500 files of up to 25 MB. An upload service counts only when it is a target.",
  examples: { bad: example({ body: 'List the merged changes.\n'.repeat(10_500) }), good: example() },
  *inspect(skill) {
    if (skill.form === 'command') return;
    const { manifest } = skill;
    const files = skill.files.filter(({ holding, path }) => holding === 'own' && !path.includes(ARCHIVE_SEPARATOR));
    const largest = files.reduce((a, b) => (b.size > a.size ? b : a), manifest);
    const measures: [keyof SizeLimits, string, number][] = [
      ['manifestBytes', '`SKILL.md` is', manifest.size],
      ['fileBytes', `${quote(relativeTo(skill.folder, largest.path))} is`, largest.size],
      ['totalBytes', 'The skill is', sum(files.map(({ size }) => size))],
      ['files', 'The skill has', files.length],
    ];
    for (const [key, subject, amount] of measures) {
      const limitOf = ({ sizeLimits }: ClientProfile): number => sizeLimits?.[key] ?? Infinity;
      const limit = Math.min(...Object.values(CLIENTS).map(limitOf));
      if (amount <= limit) continue;
      const format = key === 'files' ? (count: number) => `${formatNumber(count)} files` : formatBytes;
      yield {
        path: manifest.path,
        line: null,
        ...advise(
          `${subject} ${format(amount)}, over the limit of ${format(limit)}`,
          'Split it, or remove what the agent does not need',
        ),
        evidence: key,
        amount,
        tolerance: Infinity,
        outcomes: outcomesBy((client) => (amount > limitOf(client) ? 'dropped' : 'loads')),
      };
    }
  },
});
