import { CLIENT_IDS, type ClientId } from '../../clients/ids.js';
import { outcomesBy, type Outcomes } from '../../clients/outcomes.js';
import {
  bestReachOf,
  installationsOf,
  modeOf,
  reachOf,
  readsRoot,
  type Installation,
} from '../../skill/installations.js';
import { findPlugins, type Plugin } from '../../skill/plugins.js';
import type { SkillHeader } from '../../skill/skill.js';
import { groupBy } from '../../text/collections.js';
import { quote } from '../../text/words.js';
import { folderOf, foldersAbove, joinPath, nameOf } from '../../tree/paths.js';
import { example } from '../examples.js';
import type { RepositoryRule } from '../rule.js';
import { consequenceOf, severityOf } from './consequences.js';

interface Misplacement {
  readonly found: string;
  readonly remedy: string;
  readonly outcomes: Outcomes;
  /** Its plugin picks skills one by one, and so may leave this one out on purpose. */
  readonly isPassedOver?: boolean;
}

export const location: RepositoryRule = {
  id: 'structure/location',
  severity: 'error',
  summary: 'The skill is nested deeper than its client looks, or is in a folder that the client does not read.',
  help: 'Claude Code, Gemini CLI, Roo Code and Warp read only `skills/<name>/SKILL.md`, and only some clients read `skills-<mode>`. A plugin can list deeper folders under `skills` in its manifest. A skill inside another skill is a warning at most. It is a note when the outer one points at it, or when a plugin lists its skills one by one and leaves this one out.',
  examples: {
    bad: example({ folder: '.claude/skills/release/notes' }),
    good: example({ folder: '.claude/skills/notes' }),
  },
  async *checkRepository({ skills, snapshot }) {
    const plugins = groupBy(await findPlugins(snapshot), ({ root }) => root);
    const folders = skills.map(({ skill }) => skill).filter(({ kind, folder }) => kind === 'folder' && folder !== '');
    const byFolder = new Map(folders.map((skill) => [skill.folder, skill]));
    for (const { skill, targets } of skills) {
      const misplaced =
        skill.kind === 'folder' && (tooDeepInPlugin(skill, plugins) ?? hiddenInRoot(skill) ?? besideGitHubRoot(skill));
      if (!misplaced) continue;
      const { remedy, outcomes } = misplaced;
      const isInDoubt = targets.some((id) => outcomes[id] === 'unknown');
      const severity = severityOf(outcomes, targets) ?? (isInDoubt ? 'warning' : undefined);
      if (!severity) continue;
      const outer = [...foldersAbove(skill.folder)].map((folder) => byFolder.get(folder)).find(Boolean);
      const isMeant = misplaced.isPassedOver || outer?.manifest.text.includes(`${nameOf(skill.folder)}/`);
      const found = outer
        ? `The skill is inside ${quote(outer.path)}, so it is not offered on its own`
        : misplaced.found;
      yield {
        skill: skill.path,
        path: skill.manifest.path,
        line: 1,
        message: `${found}. ${remedy}.${consequenceOf(outcomes, targets)}`,
        evidence: outer ? 'inside a skill' : 'out of reach',
        severity: isMeant ? 'note' : outer ? 'warning' : severity,
      };
    }
  },
};

function tooDeepInPlugin(skill: SkillHeader, plugins: ReadonlyMap<string, readonly Plugin[]>): Misplacement | null {
  const offers = skill.places.flatMap(({ manifestPath, plugin }) =>
    (plugin === null ? [] : (plugins.get(plugin) ?? [])).map((offer) => ({ ...offer, folder: folderOf(manifestPath) })),
  );
  const isFound = offers.some(
    ({ root, skillPaths, folder }) =>
      folder === root || skillPaths.includes(folder) || skillPaths.includes(folderOf(folder)),
  );
  const isInstalled = installationsOf(skill).some(
    (each) => readsRoot('claude-code', each) && reachOf('claude-code', each) === 'loads',
  );
  if (offers.length === 0 || isFound || isInstalled) return null;
  return {
    found: 'The skill is nested deeper than its plugin is searched',
    remedy: "Move it up, or list it under `skills` in the plugin's manifest",
    outcomes: { 'claude-code': 'dropped' },
    isPassedOver: offers.some(({ root, skillPaths }) =>
      skillPaths.some((path) => path.startsWith(joinPath(root, 'skills/'))),
    ),
  };
}

function hiddenInRoot(skill: SkillHeader): Misplacement | null {
  const installations = installationsOf(skill).filter(
    ({ container, folders }) => container !== 'skills' || folders.length !== 1 || folders[0]?.startsWith('.'),
  );
  const [installation] = installations;
  if (!installation) return null;
  const finds = (id: ClientId): boolean => readsRoot(id, installation) && reachOf(id, installation) === 'loads';
  // A folder such as `skills-code` is meant for the clients that know it.
  if (installation.container !== 'skills' && CLIENT_IDS.some(finds)) return null;
  const outcomes = outcomesBy((_, id) => bestReachOf(id, skill));
  const name = installation.folders.at(-1)?.replace(/^\./, '') ?? skill.name;
  const remedy = `Move it to ${quote(joinPath(installation.project, `${installation.root}/skills/${name}/SKILL.md`))}`;
  return { found: describe(installation), remedy, outcomes };
}

/** Guides name these folders, and Copilot reads none of them. */
function besideGitHubRoot({ places }: SkillHeader): Misplacement | null {
  const [folder] = /\.github\/(?:(?:agents|copilot)\/skills|skill)(?=\/)/.exec(places[0]?.manifestPath ?? '') ?? [];
  if (!folder || places.length > 1 || places[0]?.plugin !== null) return null;
  const outcomes = { vscode: 'dropped', 'copilot-cli': 'dropped' } as const;
  return { found: `No agent reads ${quote(folder)}`, remedy: 'Move the skill to `.github/skills`', outcomes };
}

function describe(installation: Installation): string {
  const { root, container, folders } = installation;
  const where = quote(joinPath(root, container));
  if (container !== 'skills' && (folders.length < 2 || modeOf(installation) === undefined))
    return `The skill is in ${where}, which is not a folder of skills`;
  if (folders.length === 0) return `The manifest lies directly in ${where}, without a folder of its own`;
  return folders.length > 1
    ? `The skill is ${folders.length} folders deep in ${where}`
    : 'The skill is in a hidden folder';
}
