import { basename } from 'node:path';
import type { Finding } from '../src/review/report.js';
import { auditOf, printRules, printTable, saveDetails, shareOf } from './support.js';

/** What a maintainer would see on first running `check`. */
export function auditCorpus(repositories: string[]): void {
  const reviews = repositories.map((repository) => ({ repository: basename(repository), ...auditOf(repository) }));
  const skills = reviews.flatMap(({ skills, findings }) =>
    skills.map(({ path }) => findings.filter(({ skill }) => skill === path)),
  );
  const count = (matches: (finding: Finding) => boolean): string =>
    shareOf(skills.filter((findings) => findings.some(matches)).length, skills.length);
  console.log(`${skills.length} skills and command files.\n`);
  printTable(
    ['Group', 'Skills with an error', 'With a warning'],
    ['structure', 'permissions', 'security', 'cost'].map((group) => [
      group,
      ...['error', 'warning'].map((level) =>
        count(({ rule, severity }) => rule.startsWith(group) && severity === level),
      ),
    ]),
  );
  printRules('Skills', skills);
  saveDetails(
    'audit',
    reviews.flatMap(({ repository, findings }) => findings.map((finding) => ({ repository, ...finding }))),
  );
}
