import { AGENT_IDS } from '../../conformance/agents.js';
import { readRecord } from '../../conformance/record.js';
import { CLIENTS } from '../../src/clients/clients.js';
import { COMMON_CONDITIONS, PARTICULAR_CONDITIONS, type Condition } from '../../src/clients/conditions.js';
import { CLIENT_IDS, type ClientId, type LoadStatus } from '../../src/clients/ids.js';
import { reactionOf } from '../../src/clients/outcomes.js';
import type { CatalogShape, ClientProfile, Discovery } from '../../src/clients/profile.js';
import { formatNumber } from '../../src/text/words.js';

const UNCONFIRMED = '?';
const SAME_NAME = { 'first-root': 'the earlier folder wins', both: 'both are listed', either: 'either may win' };
const UNLISTED_BY = {
  paths: '`paths`',
  'disable-model-invocation': '`disable-model-invocation`',
  sidecar: '`agents/openai.yaml`',
};

const LINKS = { files: 'a linked `SKILL.md`', folders: 'linked folders', 'leading-out': 'links that leave the folder' };

/** The commonest of the recorded faults. */
const SYNTAX_SAMPLES = {
  'byte-order-mark': 'A byte-order mark',
  'opener-below-blank': 'A blank line above the opening `---`',
  'closer-padded': 'A space after the closing `---`',
  colon: '`description: a: b`',
  'colon-then-wrap': 'The same, wrapped onto a second line',
  hash: '`description: a #b`',
  dashes: '`description: a --- b`',
  'bracket-first': '`description: [a] b`',
  'hint-list': '`argument-hint: [a]`',
  'hint-lists': '`argument-hint: [a] [b]`',
  'boolean-word': '`user-invocable: on`',
  'license-twice': 'A key given twice',
  'metadata-tab': 'A tab as an indent',
};

const code = (text: string): string => `\`${text}\``;
const codes = (texts: readonly string[]): string => texts.map(code).join(', ');

const table = (heads: readonly string[], rows: readonly (readonly string[])[]): string =>
  [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

/** A row for each client that `cells` has something to say about. */
const clientTable = (
  heads: readonly string[],
  cells: (client: ClientProfile) => readonly string[] | undefined,
): string =>
  table(
    ['Client', ...heads],
    CLIENT_IDS.flatMap((id) => {
      const row = cells(CLIENTS[id]);
      return row ? [[code(id), ...row]] : [];
    }),
  );

const discoveryCells = ({ roots, home, depth, modes, sameName }: Discovery): string[] => [
  codes(roots.map((root) => root || '.')) + (modes ? ', each with `skills-<mode>`' : ''),
  home ? code(home) : '',
  depth === Infinity ? 'any' : String(depth ?? UNCONFIRMED),
  sameName ? SAME_NAME[sameName] : UNCONFIRMED,
];

function descriptionCell({ descriptionLimit: limit }: ClientProfile): string {
  if (typeof limit !== 'object') return limit ?? UNCONFIRMED;
  const shared = limit.sharedWith ? ` with ${code(limit.sharedWith)}` : '';
  return `${formatNumber(limit.most)} ${limit.unit}${shared}, then ${limit.past}`;
}

function catalogCells({ unlistedBy, budget }: CatalogShape): string[] {
  const skills = budget?.skills ? ` or ${budget.skills} skills` : '';
  return [
    unlistedBy?.map((cause) => UNLISTED_BY[cause]).join(', ') ?? '',
    budget ? `${formatNumber(budget.characters)} characters${skills}` : '',
    budget?.builtIn ? formatNumber(budget.builtIn) : '',
    budget?.overflow ?? '',
  ];
}

function conditionTable(conditions: Readonly<Record<string, string>>, statuses: readonly LoadStatus[]): string {
  const clientsThat = (condition: string, status: LoadStatus): ClientId[] =>
    CLIENT_IDS.filter((id) => reactionOf(CLIENTS[id], condition as Condition) === status);
  return table(
    ['Condition', ...statuses.map(code)],
    Object.entries(conditions).map(([condition, label]) => [
      label,
      ...statuses.map((status) => clientsThat(condition, status).join(', ')),
    ]),
  );
}

function passesOver({ skipsHidden, skipsFolders = [], stopsAtSkill, refusesLinks }: Discovery): string {
  const hidden = skipsHidden === 'at-home' ? 'hidden folders in its own folder' : 'hidden folders';
  return [
    skipsHidden && hidden,
    codes(skipsFolders),
    stopsAtSkill && 'all below a `SKILL.md`',
    refusesLinks && LINKS[refusesLinks],
  ]
    .filter(Boolean)
    .join('; ');
}

const records = new Map(AGENT_IDS.map((id) => [id, readRecord(id)]));

function sourceCells(id: ClientId): string[] {
  const { name, source } = CLIENTS[id];
  const version = [...records].find(([agent]) => agent === id)?.[1].version;
  return [code(id), name.replace(/^the/, 'The'), version ? `**Observed**: ${version}` : 'Only read about', source];
}

const syntaxTable = (): string =>
  table(
    ['Written', ...AGENT_IDS.map(code)],
    Object.entries(SYNTAX_SAMPLES).map(([fixture, label]) => [
      label,
      ...[...records.values()].map(({ loading }) => loading[fixture]),
    ]),
  );

export const clientsPage = (): string => `# Clients

A client is an agent that loads skills, or a validator, installer or upload service that accepts them. This page is
generated from their profiles in \`src/clients/profiles\`. A question mark, like \`unknown\` in a report, means that nothing
confirms it.

## Which were observed

An observed client was run on several hundred test skills, and [the tests compare its profile with the record](conformance.md).
The others were never run: their facts come from source code or documentation.

${table(['Client', 'Name', 'Evidence', 'Also read'], CLIENT_IDS.map(sourceCells))}

## Targets and severity

A skill's targets are the clients that it is meant for. Name them with \`clients\` in the config or \`--clients\`. Otherwise
each path to a skill adds one: the client whose own folder it is in, each vendor whose plugin offers it, and \`spec\` in
\`.agents\` or anywhere else. Only Claude Code reads command files.

- A structure finding is an **error** when a target drops or misreads the skill. \`spec\` counts only for a skill that has no
  agent for a target, or when you name it.
- It is a **warning** when only another agent does. Validators, installers and upload services count only as targets.
- It is a **note** in a sub-page (a \`SKILL.md\` inside another skill) and, where no agent loads them, in a fixture (one under a
  test folder), a template, a skill in an archive folder and a manual's page named \`skill.md\`. All get the full review for risk.

| Status | Meaning |
| --- | --- |
| \`loads\` | The client reads the skill as it was meant. |
| \`degraded\` | It keeps the skill, but loses or changes part of it. |
| \`dropped\` | It skips or refuses the skill. |
| \`unknown\` | The skill has a fault, and what the client does with it is unconfirmed. |

## Where they look

Each folder stands for its \`skills\` child. Depth 1 is \`skills/<name>/SKILL.md\`.

${clientTable(['Folders', 'Own folder', 'Depth', 'Two skills of one name', 'Passes over'], ({ discovery }) => discovery && [...discoveryCells(discovery), passesOver(discovery)])}

## How they read frontmatter

A profile's \`read\` function splits, parses and retries as its client does, and the result is compared with what the
author meant. That covers faults that nobody has tried, and faults that only harm together.
Where a client's parser is not known, anything but valid YAML between two \`---\` lines is \`unknown\`. Some of what the
agents were seen to do:

${syntaxTable()}

## What they do with other faults

A client that a row leaves out is \`unknown\`.

${conditionTable(COMMON_CONDITIONS, ['loads', 'degraded', 'dropped'])}

Only some clients mind the following. One that a row leaves out loads the skill.

${conditionTable(PARTICULAR_CONDITIONS, ['degraded', 'dropped', 'unknown'])}

## Fields

${clientTable(['Description limit', 'Fields that it defines'], (client) => [descriptionCell(client), codes(client.fields ?? [])])}

## Catalogs

A catalog holds the skills that target the client or lie in a folder that it reads, less those that it drops or does not
list. Where the shape of an entry is unconfirmed, it is counted as \`- name: description\`. Codex lists names and paths
without descriptions. Claude Code and Codex scale their budgets with the context window; the figures are for their default
models. What the built-in skills leave of a budget is held against what one user has at once: the project's own skills
and the largest plugin.

${clientTable(['Unlisted by', 'Budget', 'Built-in skills take', 'Past it'], ({ catalog }) => (catalog?.unlistedBy ? catalogCells(catalog) : undefined))}
`;
