import { CLIENTS } from '../../clients/clients.js';
import type { SkillHeader } from '../../components/skill.js';
import { isSubPage } from '../../components/standing.js';
import { fieldOf } from '../../formats/frontmatter/frontmatter.js';
import { groupBy, uniqueBy } from '../../text/collections.js';
import { quote } from '../../text/words.js';
import { example } from '../examples.js';
import type { RepositoryProblem, RepositoryRule } from '../rule.js';
import { viewsOf, type Sighting } from './views.js';

const first = example({ folder: '.github/skills/notes' }).files;

export const duplicateName: RepositoryRule = {
  id: 'structure/duplicate-name',
  severity: 'warning',
  title: 'Two skills share a name',
  summary: 'One client sees two skills of the same name.',
  help: 'Most clients keep one and drop the other without a word. Rename one, or keep a single copy and link to it. Copies whose manifests are identical are only a note, as is a short command that forwards to the skill of its name.',
  examples: {
    bad: {
      files: { ...first, ...example({ folder: '.claude/skills/notes', body: 'List the changes by date.' }).files },
    },
    good: { files: { ...first, '.claude/skills/notes': { link: '../../.github/skills/notes' } } },
  },
  checkRepository({ skills, changed, snapshot }) {
    const clashes = viewsOf(skills)
      .flatMap((view) => [...groupBy(view, ({ name }) => name).values()])
      .flatMap(([winner, ...others]) => (winner ? others.map((other) => ({ winner, other })) : []))
      // In a plugin, or a folder that no client reads, a page of one skill is no rival to another.
      .filter(
        ({ winner, other }) => isInProject(other) || ![winner, other].some(({ skill }) => isSubPage(skill, snapshot)),
      );
    // Clients order their roots differently, and one finding for a pair is enough.
    const ordered = clashes.sort((a, b) => Number(isDecided(b.winner, b.other)) - Number(isDecided(a.winner, a.other)));
    const pairs = uniqueBy(ordered, ({ winner, other }) => [winner.skill.path, other.skill.path].sort().join('\0'));
    return uniqueBy(pairs, ({ other }) => other.skill).map(({ winner, other }) => {
      const isWinnerNew = changed.has(winner.skill.path) && !changed.has(other.skill.path);
      return problemOf(winner, other, isWinnerNew);
    });
  },
};

const isInProject = ({ client, view }: Sighting): boolean => view.startsWith(`${client} project `);

const isDecided = (winner: Sighting, other: Sighting): boolean =>
  other.client !== null && CLIENTS[other.client].discovery?.sameName === 'first-root' && winner.rank < other.rank;

const LONGEST_FORWARDER = 600;

/** A command that only says to use the skill of its name loses nothing by being ignored. */
const onlyForwards = ({ form, frontmatter: { body } }: SkillHeader, name: string): boolean =>
  form === 'command' && body.length <= LONGEST_FORWARDER && body.includes(name) && /skill/i.test(body);

function outcomeOf(winner: Sighting, other: Sighting, onWinner: boolean): string {
  if (other.client === null) return 'An agent that is given both will confuse them or keep only one';
  const { name, discovery } = CLIENTS[other.client];
  if (isDecided(winner, other)) return `${name} uses ${onWinner ? 'this' : 'that'} one and ignores the other`;
  return discovery?.sameName === 'both' ? `${name} lists both` : `${name} sees both, and either may win`;
}

function problemOf(winner: Sighting, other: Sighting, onWinner: boolean): RepositoryProblem {
  const [skill, twin] = onWinner ? [winner.skill, other.skill] : [other.skill, winner.skill];
  return {
    skill: skill.path,
    owner: other.skill.path,
    subject: { kind: 'clash' },
    path: skill.manifest.path,
    line: fieldOf(skill.frontmatter, 'name')?.line ?? 1,
    message: `${quote(twin.path)} is also named ${quote(other.name)}. ${outcomeOf(winner, other, onWinner)}. Rename one, or replace a copy with a link.`,
    evidence: other.name,
    severity: skill.manifest.text === twin.manifest.text || onlyForwards(other.skill, other.name) ? 'note' : 'warning',
  };
}
