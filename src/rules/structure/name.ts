import { outcomesBy, outcomesOf, reactionOf, together } from '../../clients/outcomes.js';
import { installationAt, installationsOf, readsRoot } from '../../components/installations.js';
import type { SkillHeader } from '../../components/skill.js';
import { fieldOf, isBlank, valuesAt, type Field } from '../../formats/frontmatter/frontmatter.js';
import { replaceLine, type Edit } from '../../formats/frontmatter/source-lines.js';
import { linesOf } from '../../text/lines.js';
import { quote } from '../../text/words.js';
import { nameOf } from '../../tree/paths.js';
import { example, EXAMPLE_DESCRIPTION } from '../examples.js';
import type { Problem } from '../rule.js';
import { advise, formRule } from './form-rule.js';
import { isSure } from './meant.js';
import { conventionOf, IN_OTHER_STYLE } from './naming-conventions.js';
import { outcomesOfLines } from './readings.js';
import { absenceOf, lengthIn, writtenText } from './values.js';

const MOST_CHARACTERS = 64;
const UNSAFE = /[\p{Cc}\p{Cf}\p{Co}<>]|[^\S ]/u;

/** The gravest first: a finding names only the first that applies. */
const FAULTS: readonly { id: string; applies: (name: string) => boolean; found: string }[] = [
  {
    id: 'name-unsafe',
    applies: (name) => UNSAFE.test(name),
    found: 'holds an invisible character, an odd space or an angle bracket',
  },
  {
    id: 'name-symbols',
    applies: (name) => /[^\p{L}\p{N}_.: -]/u.test(name.normalize('NFKC')),
    found: 'holds symbols',
  },
  {
    id: 'name-format',
    applies: (name) => IN_OTHER_STYLE.test(name),
    found: 'holds capitals, spaces or punctuation',
  },
  {
    id: 'name-hyphens',
    applies: (name) => /^-|--|-$/.test(name),
    found: 'starts or ends with a hyphen, or doubles one',
  },
  {
    id: 'name-too-long',
    applies: (name) => lengthIn('code points', name) > MOST_CHARACTERS,
    found: `is over ${MOST_CHARACTERS} characters`,
  },
  { id: 'name-non-ascii', applies: (name) => /[^\0-~]/.test(name), found: 'holds letters outside ASCII' },
];

const isPortableName = (name: string): boolean => name !== '' && !FAULTS.some(({ applies }) => applies(name));

/** Quoted where YAML would read a number or a keyword. */
const nameLine = (name: string): string => `name: ${/^(?:\d|true$|false$|null$)/.test(name) ? `"${name}"` : name}`;

export const name = formRule({
  id: 'structure/name',
  severity: 'error',
  title: 'The name is not valid',
  summary: 'The name is missing, malformed, or not that of the folder.',
  help: "A portable name is 1 to 64 lowercase letters, digits and single inner hyphens, and equals the folder's name. Where the two differ, some agents go by the name, some by the folder, and some drop the skill.",
  examples: {
    bad: example({ manifest: `---\nname: Notes\ndescription: ${EXAMPLE_DESCRIPTION}\n---\nList the changes.\n` }),
    good: example(),
  },
  *inspect(skill) {
    const { frontmatter, manifest } = skill;
    const { path } = manifest;
    if (skill.form === 'command' || !isSure(frontmatter, 'name')) return;
    const folder = nameOf(skill.folder);
    const canAdd = isPortableName(folder) && /^---\n\w/.test(manifest.text);
    const addition = canAdd ? replaceLine(1, '---', nameLine(folder)) : undefined;
    for (const absence of absenceOf(skill, 'name', 'Set it to the name of the folder', addition))
      yield { ...absence, precedent: conventionOf(['name-missing']) };
    if (folder === 'synced' || UNSAFE.test(folder)) {
      const found = `The folder's name, ${quote(folder)}, is reserved or holds a character that is refused`;
      yield {
        path,
        line: null,
        ...advise(found, 'Rename the folder'),
        evidence: 'folder',
        outcomes: outcomesOf('folder-refused'),
      };
    }
    const field = fieldOf(frontmatter, 'name');
    // Of two names, it is not known which will stay.
    if (!field || isBlank(field.value) || valuesAt(frontmatter, 'name').length > 1) return;
    const name = field.value.kind === 'scalar' ? String(field.value.value).replace(/^[ \n]|\n$/g, '') : '';
    const problem = misspelling(skill, field, name) ?? linkMismatch(skill, field, name);
    if (problem) yield problem;
    if (/claude|anthropic/i.test(name)) {
      const advice = advise(`The name ${quote(name)} holds a reserved word`, 'Leave out "claude" and "anthropic"');
      yield { path, line: field.line, ...advice, evidence: 'reserved', outcomes: outcomesOf('name-reserved') };
    }
  },
});

function remedyFor(folder: string, onlyDiffers: boolean): string {
  if (folder === 'skills' && onlyDiffers) return 'Move the skill into a folder of its own name';
  if (!isPortableName(folder))
    return 'Give the skill and its folder one name, of lowercase letters, digits and single hyphens';
  return `Write ${quote(nameLine(folder))}${onlyDiffers ? ', or rename the folder' : ''}`;
}

function misspelling(skill: SkillHeader, field: Field, name: string): Problem | undefined {
  // A manifest that lies directly in a folder of skills, or at the top of an archive, has no folder of its own to match.
  const isBare = installationAt(skill.manifestPath)?.folders.length === 0 || skill.folder === `${skill.path}!`;
  const folder = isBare ? '' : nameOf(skill.folder);
  const spelling = FAULTS.filter(({ applies }) => applies(name));
  const isText = field.value.kind === 'scalar' && typeof field.value.value === 'string';
  const differs = folder ? name.normalize('NFKC') !== folder.normalize('NFKC') : name === '';
  const faults = [
    ...spelling,
    ...(isText ? [] : [{ id: 'name-not-text', found: 'is not a string' }]),
    ...(differs ? [{ id: 'name-mismatch', found: `differs from its folder, ${quote(folder)}` }] : []),
  ];
  if (!faults[0]) return undefined;
  const remedy = remedyFor(folder, differs && faults.length === 1);
  const byRule = outcomesBy(({ nameRule }) => {
    if (!nameRule) return spelling.length > 0 ? 'unknown' : 'loads';
    return (
      (['dropped', 'degraded'] as const).find((status) => nameRule[status]?.test(name.trim().normalize())) ?? 'loads'
    );
  });
  return {
    path: skill.manifest.path,
    line: field.line,
    ...advise(
      `The name ${quote(name || writtenText(skill, field))} ${faults[0].found}`,
      remedy,
      respelling(skill, field, name, folder),
    ),
    evidence: `${faults.map(({ id }) => id).join(' ')} ${name}`,
    precedent: conventionOf(faults.map(({ id }) => id)),
    outcomes: together([
      byRule,
      differs ? outcomesOf('name-mismatch') : {},
      isText ? {} : outcomesOfLines(skill, [field.line]),
    ]),
  };
}

/** Only where the name is the folder's in another spelling. Otherwise either of the two may be the wrong one. */
function respelling(skill: SkillHeader, { line }: Field, name: string, folder: string): Edit | undefined {
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const written = linesOf(skill.manifest).textOf(line);
  const [, before, mark = '', rest] = /^(name: +(?! ))(["']?)(.*)$/.exec(written) ?? [];
  if (!isPortableName(folder) || letters(name) !== letters(folder) || !rest?.startsWith(name + mark)) return undefined;
  const start = mark ? `${before}${mark}${folder}` : nameLine(folder);
  return replaceLine(line, start + rest.slice(name.length));
}

/** A client that comes to the skill through a link takes the link for its folder. */
function linkMismatch(skill: SkillHeader, { line }: Field, name: string): Problem | undefined {
  const links = installationsOf(skill).filter(({ folders }) => folders.length > 0 && folders.at(-1) !== name);
  const linkName = links[0]?.folders.at(-1);
  if (linkName === undefined || linkName === nameOf(skill.folder)) return undefined;
  return {
    path: skill.manifest.path,
    line,
    ...advise(`The name ${quote(name)} differs from ${quote(linkName)}, a link to the skill`, 'Rename the link'),
    evidence: `link ${linkName}`,
    outcomes: outcomesBy((client, id) =>
      links.some((link) => readsRoot(id, link)) ? reactionOf(client, 'name-mismatch') : 'loads',
    ),
  };
}
