import { excerpt } from '../../text/words.js';
import { joinPath } from '../../tree/paths.js';
import { textAt, valuesAt, type Value } from '../frontmatter/frontmatter.js';
import { sourceLines } from '../frontmatter/source-lines.js';
import { YamlReader, type Reading } from '../frontmatter/yaml-reader.js';
import { textFilesOf, type Skill, type SkillLocation } from '../skill.js';
import type { Flaw } from './flaw.js';
import { itemsOf, matching, misfitsIn, type Expectation, type Misfit } from './shapes.js';

export const sidecarPathOf = (skill: SkillLocation): string => joinPath(skill.folder, 'agents/openai.yaml');

const isBoolean = (value: Value): boolean => value.kind === 'scalar' && typeof value.value === 'boolean';

/** With one of these wrong the file does not deserialise, and Codex ignores all of it. */
const STRUCTURE: Readonly<Record<string, Expectation>> = {
  interface: 'map',
  policy: 'map',
  dependencies: 'map',
  'dependencies.tools': { expected: 'a list', test: ({ kind }) => kind === 'list' },
  'policy.allow_implicit_invocation': { expected: '`true` or `false`, without quotes', test: isBoolean },
  'policy.products': 'list',
};

const ICON = matching(/^(?:\.\/|(?:\.\.\/){0,9})assets\//, 'a path under `assets/`');
const upTo = (most: number): Expectation =>
  matching(new RegExp(`^[^]{0,${most}}$`, 'u'), `a string of at most ${most} characters`);

/** With one of these wrong, Codex ignores that value alone. */
const DETAILS: Readonly<Record<string, Expectation>> = {
  'interface.display_name': upTo(64),
  'interface.short_description': upTo(1024),
  'interface.default_prompt': upTo(1024),
  'interface.icon_small': ICON,
  'interface.icon_large': ICON,
  'interface.brand_color': matching(/^#[\da-f]{6}$/i, 'a quoted six-digit colour such as `"#1A73E8"`'),
  'dependencies.tools': {
    expected: 'a list of tools, each with a `type` and a `value`',
    test: (tools) => itemsOf(tools).every((tool) => textAt(tool, 'type') && textAt(tool, 'value')),
  },
};

const readSidecar = (text: string): Reading | null => new YamlReader().read(sourceLines(text));

/** Whether the file keeps the skill out of Codex's catalog. */
export function unlistsSkill(text: string): boolean {
  const reading = readSidecar(text);
  if (!reading || reading.error) return false;
  return valuesAt(reading, 'policy', 'allow_implicit_invocation').some(
    (value) => value.kind === 'scalar' && value.value === false,
  );
}

export function sidecarFlaws(skill: Skill): Flaw[] {
  const path = sidecarPathOf(skill);
  const file = textFilesOf(skill).find((each) => each.path === path);
  const reading = file && readSidecar(file.text);
  if (!reading) return [];
  const { error } = reading;
  const fatal = error
    ? [
        {
          line: error.line,
          found: `The file is not valid YAML (${excerpt(error.reason).replaceAll('`', "'")})`,
          remedy: 'Correct it',
        },
      ]
    : misfitsIn(reading, STRUCTURE);
  const common = { kind: 'codex-sidecar', path, atLeast: 'warning' } as const;
  if (fatal[0]) {
    const found = `${fatal[0].found}, so the whole file is ignored, its \`policy\` included`;
    return [{ ...common, ...fatal[0], found, evidence: 'ignored', outcomes: { codex: 'degraded' } }];
  }
  return [...misfitsIn(reading, DETAILS), ...commentedColour(reading)].map((misfit) => ({
    ...common,
    ...misfit,
    found: `${misfit.found}, so Codex ignores it`,
    evidence: misfit.found,
    outcomes: {},
  }));
}

const commentedColour = (reading: Reading): Misfit[] =>
  valuesAt(reading, 'interface', 'brand_color')
    .filter((value) => value.kind === 'scalar' && value.value === null)
    .map(({ line }) => ({
      line,
      found: '`interface.brand_color` is empty',
      remedy: 'Quote a colour that starts with `#`',
    }));
