import { installationsOf } from '../../../components/installations.js';
import type { SkillHeader } from '../../../components/skill.js';
import { isFixture } from '../../../components/standing.js';
import { booleanOf, fieldOf } from '../../../formats/frontmatter/frontmatter.js';
import { isOnlyShown, isToldTo } from '../../../prose/acts.js';
import { REACH } from '../../../prose/sentences.js';
import { isInForbiddenSeries } from '../../../prose/stance.js';
import { groupBy, uniqueBy } from '../../../text/collections.js';
import { linesOf } from '../../../text/lines.js';
import { quote } from '../../../text/words.js';
import type { Files } from '../../../tree/memory.js';
import { nameOf } from '../../../tree/paths.js';
import { example } from '../../examples.js';
import type { RepositoryProblem, RepositoryRule } from '../../rule.js';

const FIELD = 'disable-model-invocation';
const NAME = String.raw`(?:[\w-]{1,64}:)?([\w-]{1,64})`;
const TOOL_CALL = String.raw`\bSkill\((?:skill[:=] ?)?["']?/?${NAME}`;
/** Finds the noun and only then looks back, which is much faster than trying every word as a name. */
const BY_NAME = String.raw` skill\b(?<=(?<![\w:/-])([\x60*]{0,3}/?${NAME}[\x60*]{0,3}) skill)`;
const AS_COMMAND = String.raw`(?<=\s)[\x60*]{0,3}/${NAME}(?![\w/-]|\.\w)`;
const CALL = new RegExp([TOOL_CALL, BY_NAME, AS_COMMAND].join('|'), 'g');
/** The user may invoke it, and a skill may well say so. */
const FOR_THE_USER = /\b(?:users?|them|they|suggest|recommend|offer|manually|you can)\b[^.]*$/i;

/** What stands in an open quotation or code span is said to the user. */
const isInMessage = (lead: string): boolean => [/["“”]/, /`/].some((mark) => lead.split(mark).length % 2 === 0);

const caller = example({ folder: '.claude/skills/release', body: 'First invoke the `notes` skill.' }).files;
const callee = (fields: string): Files => example({ folder: '.claude/skills/notes', fields }).files;

export const refusedCall: RepositoryRule = {
  id: 'structure/refused-call',
  severity: 'warning',
  title: 'It calls a skill that only the user may invoke',
  summary: 'A skill tells the model to invoke another that has `disable-model-invocation`.',
  help: 'Claude Code refuses the call, even under a `Skill(name)` grant. Remove the field from the other skill, or have the model ask the user to run it.',
  examples: {
    bad: { files: { ...caller, ...callee(`${FIELD}: true`) } },
    good: { files: { ...caller, ...callee(`${FIELD}: false`) } },
  },
  *checkRepository({ skills, changed }) {
    const offered = skills.flatMap(({ skill, targets }) =>
      targets.some((id) => id === 'claude-code' || id === 'spec') && !isFixture(skill) ? skill : [],
    );
    for (const neighbours of groupBy(offered, homeOf).values()) {
      const manual = new Map(neighbours.filter(isManual).map((skill) => [commandOf(skill), skill]));
      for (const skill of manual.size > 0 ? neighbours : []) {
        for (const { callee, line } of uniqueBy(callsIn(skill, manual), ({ callee }) => callee))
          yield problemOf(skill, line, callee, changed.has(callee.path) && !changed.has(skill.path));
      }
    }
  },
};

const isManual = ({ frontmatter }: SkillHeader): boolean => booleanOf(fieldOf(frontmatter, FIELD)?.value) === true;

const commandOf = ({ form, name, folder }: SkillHeader): string => (form === 'command' ? name : nameOf(folder));

/** The plugin or project whose skills are installed together. */
const homeOf = (skill: SkillHeader): string =>
  skill.places.find(({ plugin }) => plugin !== null)?.plugin ?? installationsOf(skill)[0]?.project ?? '';

function* callsIn(
  skill: SkillHeader,
  callees: ReadonlyMap<string, SkillHeader>,
): Generator<{ callee: SkillHeader; line: number }> {
  const { text } = skill.manifest;
  for (const { 0: call, 1: byTool, 2: written = '', 3: byName, 4: asCommand, index: at } of text.matchAll(CALL)) {
    const index = at - written.length;
    const callee = callees.get(byTool ?? byName ?? asCommand ?? '');
    if (!callee || callee === skill) continue;
    const lead = text.slice(Math.max(0, index - 200), index).replace(/^[^]*\n/, '');
    // "Run /x" and "use /x" are as often advice for the user.
    const isOrdered = byName ? isToldTo(lead, 'call', 'run', 'use') : isToldTo(lead, 'call');
    if (isInForbiddenSeries(lead, text.slice(at + call.length, at + REACH))) continue;
    if (byTool ? !isOnlyShown(lead) : isOrdered && !FOR_THE_USER.test(lead) && !isInMessage(lead))
      yield { callee, line: linesOf(skill.manifest).lineAt(index) };
  }
}

/** It is shown on the callee when that is the one that changed. */
function problemOf(caller: SkillHeader, line: number, callee: SkillHeader, onCallee: boolean): RepositoryProblem {
  const { path, manifest, frontmatter } = onCallee ? callee : caller;
  return {
    skill: path,
    owner: caller.path,
    path: manifest.path,
    line: onCallee ? (fieldOf(frontmatter, FIELD)?.line ?? 1) : line,
    message: `${quote(caller.name)} tells the model to invoke ${quote(callee.name)}, which has \`${FIELD}\`, so Claude Code refuses. Remove that field, or have the user run the skill.`,
    evidence: commandOf(callee),
  };
}
