import { CLIENTS } from '../../clients/clients.js';
import type { ClientId } from '../../clients/ids.js';
import { readsContainer } from '../../components/installations.js';
import { obstaclesOf, outcomesBehind, type Obstacle, type Obstacles } from '../../components/obstacles.js';
import type { SkillHeader } from '../../components/skill.js';
import { isFixture, isTestData, outerSkillOf } from '../../components/standing.js';
import type { Severity } from '../../policy/policy.js';
import { quote } from '../../text/words.js';
import { folderOf, joinPath, nameOf, relativeTo } from '../../tree/paths.js';
import { example } from '../examples.js';
import type { RepositoryProblem, RepositoryRule } from '../rule.js';
import { consequenceOf, decisiveTargets, severityOf } from './consequences.js';

export const location: RepositoryRule = {
  id: 'structure/location',
  severity: 'error',
  title: 'Agents will not find the skill here',
  summary: 'The skill lies where its client does not look: too deep, in another folder, or behind a link.',
  help: 'Claude Code, Gemini CLI, Roo Code and Warp read only `skills/<name>/SKILL.md`; a plugin can list deeper folders under `skills` in its manifest. A `SKILL.md` directly in `skills` hides the skills beside it from Copilot CLI and OpenClaw, and one at the top of the repository hides them from `npx skills add`. Codex follows no link to a `SKILL.md`, and OpenClaw none that leaves its folder of skills. A skill inside another is a note, or a warning when a target misses it and the outer one does not point at it.',
  examples: {
    bad: example({ folder: '.claude/skills/release/notes' }),
    good: example({ folder: '.claude/skills/notes' }),
  },
  async *checkRepository({ skills, snapshot, policy }) {
    const byFolder = new Map(skills.flatMap(({ skill }) => (skill.form === 'folder' ? [[skill.folder, skill]] : [])));
    const hiders = new Map<string, RepositoryProblem>();
    for (const { skill, targets: all } of skills.filter(({ skill }) => !isFixture(skill))) {
      const targets = decisiveTargets(all, policy);
      const own = new Map<ClientId, Obstacle>();
      for (const [id, obstacle] of await obstaclesOf(skill, snapshot)) {
        const { kind, at } = obstacle;
        if (!matters(obstacle, id, targets)) continue;
        if (kind !== 'manifest-above') own.set(id, obstacle);
        // A manifest that hides other skills is reported once, where it stands.
        else if (!hiders.has(at) || targets.includes(id)) hiders.set(at, hider(at, id, targets));
      }
      const outer = skill.places.map((place) => outerSkillOf(place, snapshot)).find(Boolean);
      yield* misplaced(skill, own, targets, outer === undefined ? undefined : byFolder.get(outer));
    }
    yield* [...hiders.values()].filter(({ path }) => byFolder.has(folderOf(path)));
  },
};

function matters({ kind, at, installation }: Obstacle, client: ClientId, targets: readonly ClientId[]): boolean {
  if (!installation) return true;
  const { root } = installation;
  // A folder such as `skills-code` is meant for the clients that know it.
  if (kind === 'container')
    return !Object.values(CLIENTS).some(
      ({ discovery }) => discovery?.roots.includes(root) && readsContainer(discovery, installation),
    );
  if (targets.includes(client)) return true;
  // A plain `skills` folder is there to be installed from, and an agent's folder to be read in place.
  return at === 'SKILL.md' ? root === '' : root !== '';
}

const hider = (path: string, client: ClientId, targets: readonly ClientId[]): RepositoryProblem => ({
  skill: folderOf(path) || '.',
  path,
  line: 1,
  message: `The skills below this manifest are hidden from ${CLIENTS[client].name}, which looks no further. If they are to be offered too, move this skill into a folder of its own.`,
  evidence: 'hides skills',
  severity: severityOf({ [client]: 'dropped' }, targets) ?? 'note',
});

function* misplaced(
  skill: SkillHeader,
  obstacles: Obstacles,
  targets: readonly ClientId[],
  outer?: SkillHeader,
): Generator<RepositoryProblem> {
  const outcomes = outcomesBehind(obstacles);
  const isInDoubt = targets.some((id) => outcomes[id] === 'unknown');
  const severity = severityOf(outcomes, targets) ?? (isInDoubt ? 'warning' : undefined);
  const [obstacle] = [...targets.flatMap((id) => obstacles.get(id) ?? []), ...obstacles.values()];
  if (!severity || !obstacle) return;
  const advice = outer
    ? `The skill is inside ${quote(outer.path)}, where only some agents look. If it is a skill in its own right, move it out.`
    : adviceOn(obstacle, skill);
  const graded =
    outer && obstacle.kind !== 'passed-over' ? ofInnerSkill(severity, skill, outer) : softened(severity, obstacle);
  yield {
    skill: skill.path,
    path: skill.manifest.path,
    line: 1,
    message: advice + consequenceOf(outcomes, targets),
    evidence: outer ? 'inside a skill' : 'out of reach',
    severity: graded,
    // A layout that harms no target is the team's to choose.
    precedent: severity === 'warning' ? { kind: 'habit', severity: 'note' } : undefined,
  };
}

/** It is taken for a page or test data of the outer skill, unless it has a name of its own, a target misses it and nothing points at it. */
function ofInnerSkill(severity: Severity, { folder, name }: SkillHeader, outer: SkillHeader): Severity {
  const isMeant = isTestData(relativeTo(outer.folder, folder)) || outer.manifest.text.includes(`${nameOf(folder)}/`);
  return severity === 'error' && name !== outer.name && !isMeant ? 'warning' : 'note';
}

/** A plugin may pass a skill over on purpose, and a link is the usual way to share one between agents. */
const softened = (severity: Severity, { kind }: Obstacle): Severity =>
  kind === 'passed-over' || (kind === 'link' && severity !== 'error') ? 'note' : severity;

function adviceOn({ kind, at, installation }: Obstacle, skill: SkillHeader): string {
  if (!installation)
    return "The skill is nested deeper than its plugin is searched. Move it up, or list it under `skills` in the plugin's manifest.";
  const { project, root, folders } = installation;
  const name = folders.at(-1)?.replace(/^\./, '') ?? skill.name;
  const move = `Move it to ${quote(joinPath(joinPath(project, root), `skills/${name}/SKILL.md`))}.`;
  switch (kind) {
    case 'container':
      return `The skill is in ${quote(at)}, which is not a folder of skills. ${move}`;
    case 'no-folder':
      return `The manifest lies directly in ${quote(at)}, without a folder of its own. ${move}`;
    case 'depth':
      return `The skill is ${folders.length} folders deep in ${quote(at)}. ${move}`;
    case 'link':
      return `${quote(at)} is reached through a symbolic link that not every agent follows. Keep the real files there, and link to them from elsewhere.`;
    default:
      return `The skill is below ${quote(at)}, where not every agent looks. ${move}`;
  }
}
