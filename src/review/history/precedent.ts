import type { Layout } from '../../components/layout.js';
import { loadHeader } from '../../components/load.js';
import type { SkillHeader } from '../../components/skill.js';
import { canonicalAddress } from '../../components/sources.js';
import { isFixture } from '../../components/standing.js';
import { accountOf } from '../../knowledge/publishers.js';
import { SEVERITY_RANK, type Policy } from '../../policy/policy.js';
import type { Precedent } from '../../rules/annotations.js';
import { isNamedWith } from '../../rules/structure/naming-conventions.js';
import { lazy } from '../../text/memo.js';
import { listOf, plural, quote } from '../../text/words.js';
import type { Leniency } from '../findings.js';
import type { PlacedProblem } from '../placed-problem.js';
import type { ReviewRequest } from '../request.js';
import { publishersNamedIn } from './publishers.js';

/** The base branch, as the source of trust. The head has no say here. */
export interface Trust {
  /** An audit has no base branch. */
  readonly layout?: () => Promise<Layout>;
  readonly address: ReviewRequest['address'];
}

/** One skill is an accident, and this many are a convention. */
const CONVENTION = 2;

/** Lowers each problem for which the base branch sets a precedent, and has it name that. */
export async function applyPrecedents(
  problems: readonly PlacedProblem[],
  trust: Trust,
  policy: Policy,
  base: readonly PlacedProblem[] = [],
): Promise<Leniency> {
  const { layout } = trust;
  const wanted = problems.flatMap(({ precedent }) => (precedent?.kind === 'publisher' ? precedent.publisher : []));
  const publishers = lazy(async () => layout && publishersNamedIn(await layout(), new Set(wanted), policy));
  const address = lazy(async () => trust.address?.());
  const owner = lazy(async () => accountOf((await address()) ?? ''));
  const skills = lazy(async () => (layout ? namedSkillsIn(await layout()) : []));

  async function describe(precedent: Precedent, problem: PlacedProblem): Promise<string | undefined> {
    if (precedent.kind === 'habit') return habitIn(base, problem);
    if (precedent.kind === 'naming') return conventionAmong(await skills(), precedent.faults);
    if (precedent.kind === 'repository') {
      const own = canonicalAddress((await address()) ?? '');
      return own && own === precedent.address ? 'It is in this repository.' : undefined;
    }
    const { publisher } = precedent;
    if (publisher === (await owner())) return `${quote(publisher)} owns this repository.`;
    const path = (await publishers())?.get(publisher);
    return path && `The base branch already names ${quote(publisher)}, in ${quote(path)}.`;
  }

  const leniency = new Map<PlacedProblem, Pick<PlacedProblem, 'severity' | 'message'>>();
  for (const problem of problems) {
    const { precedent, severity, message } = problem;
    if (!precedent || SEVERITY_RANK[precedent.severity] >= SEVERITY_RANK[severity]) continue;
    const reason = await describe(precedent, problem);
    // The advice stays last.
    const [found, ...advice] = message.split(/(?<=\.) (?=[A-Z])/);
    if (reason) leniency.set(problem, { severity: precedent.severity, message: [found, reason, ...advice].join(' ') });
  }
  return leniency;
}

function habitIn(base: readonly PlacedProblem[], { rule, evidence }: PlacedProblem): string | undefined {
  const { length } = base.filter((each) => each.rule === rule && each.evidence === evidence);
  return length < CONVENTION ? undefined : `The base branch already does so with ${plural(length, 'skill')}.`;
}

function namedSkillsIn({ skills, snapshot }: Layout): Promise<SkillHeader[]> {
  const named = skills.filter((skill) => skill.form === 'folder' && skill.folder !== '' && !isFixture(skill));
  return Promise.all(named.map((skill) => loadHeader(skill, snapshot)));
}

function conventionAmong(skills: readonly SkillHeader[], faults: readonly string[]): string | undefined {
  const names = skills.filter((skill) => isNamedWith(faults, skill)).map(({ name }) => quote(name));
  return names.length < CONVENTION ? undefined : `The base branch already names ${listOf(names, CONVENTION)} that way.`;
}
