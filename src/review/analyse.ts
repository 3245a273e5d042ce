import { keyOf, type Component, type ComponentKind } from '../components/component.js';
import { textFilesOf, type TextFile } from '../components/files.js';
import { isOwnedElsewhere } from '../components/holdings.js';
import type { Layout, Location } from '../components/layout.js';
import { loadComponent } from '../components/load.js';
import { isSkill } from '../components/skill.js';
import { targetsOf } from '../components/targets.js';
import { behaviourOf } from '../effects/analyse.js';
import type { Policy } from '../policy/policy.js';
import { RULES } from '../rules/index.js';
import { customRule, type CustomRule } from '../rules/policy/custom.js';
import type { ComponentContext, Problems, SkillContext } from '../rules/rule.js';
import { loadStatusesOf } from '../rules/structure/matrix.js';
import { announce } from '../text/activity.js';
import { messageOf, ReviewError } from '../text/errors.js';
import { memoize } from '../text/memo.js';
import { excerpt, quote } from '../text/words.js';
import { costsOf, type TokenCosts } from '../tokens/costs.js';
import { memoryTree } from '../tree/memory.js';
import { relativeTo } from '../tree/paths.js';
import { Snapshot } from '../tree/snapshot.js';
import { codeDigestOf, unchangedBundlesOf, withoutTextOf } from './bundles.js';
import { allCapabilitiesOf } from './capabilities.js';
import { forInstalled } from './installed.js';
import { digest, isOn, locate, placeProblem, type PlacedProblem } from './placed-problem.js';
import type { Pair } from './pairs.js';
import type { ReviewedCapability, ReviewedSkill, Unread } from './report.js';

/** What one revision of one component comes to. Small, plain data: its text is not kept. */
export interface Analysis {
  readonly kind: ComponentKind;
  readonly path: string;
  readonly name: string;
  /** Differs when anything that it holds, or any place it is reached from, does. */
  readonly version: string;
  /** The same for two copies: it covers what each file holds, and its path inside the folder. */
  readonly content: string;
  readonly skill: (Pick<ReviewedSkill, 'targets' | 'clients'> & { readonly tokens: TokenCosts }) | null;
  readonly capabilities: readonly (Omit<ReviewedCapability, 'status'> & { readonly key: string })[];
  readonly problems: readonly PlacedProblem[];
  /** With the id of a file's content. */
  readonly unread: readonly (Unread & { readonly id?: string })[];
  /** Set when a bundle was left unread. It differs when anything does that could run the bundle or use its output. */
  readonly aroundBundles: string | null;
}

export interface AnalysedPair extends Pair<Analysis> {
  /** The reviewed skill on the base that the head is a byte-identical copy of. */
  readonly original?: Analysis | null;
}

const VALUE_LENGTH = 300;

type Check = Omit<CustomRule, 'check'> & { check(context: ComponentContext): Problems };

/** Each is given only what it applies to, so a rule for skills alone gets a skill's context. */
const checksOf = memoize(async (policy: Policy): Promise<Check[]> => {
  const custom = await Promise.all(policy.patterns.map(customRule));
  return [...RULES.filter((rule) => 'check' in rule), ...custom].filter((rule) => isOn(rule, policy));
});

/** With `otherSide`, the large bundles that are the same there are left unread. */
export async function analyse(
  location: Location,
  layout: Layout,
  policy: Policy,
  otherSide?: Snapshot,
): Promise<Analysis> {
  try {
    const component = await loadComponent(location, layout);
    const bundles = otherSide ? unchangedBundlesOf(component, otherSide) : [];
    // The clone also lets go of the files' text, which V8's substrings would keep alive.
    return structuredClone(await analyseLoaded(component, bundles, layout, policy));
  } catch (failure) {
    if (failure instanceof ReviewError) throw failure;
    throw new ReviewError(
      `The review of ${quote(location.path)} broke off (${excerpt(messageOf(failure))}). That is a fault in skill-review: please report it.`,
      { cause: failure },
    );
  }
}

async function analyseLoaded(
  whole: Component,
  bundles: readonly TextFile[],
  layout: Layout,
  policy: Policy,
): Promise<Analysis> {
  const component = withoutTextOf(bundles, whole);
  const { snapshot } = layout;
  const { kind, path, name, places, files } = whole;
  const context: ComponentContext = {
    component,
    snapshot: await surroundingsOf(component, snapshot),
    policy,
    behaviour: await behaviourOf(component),
  };
  const ofSkill: SkillContext | null = isSkill(component)
    ? { ...context, skill: component, targets: targetsOf(component, policy.clients), tokens: costsOf(component) }
    : null;
  return {
    kind,
    path,
    name: excerpt(name),
    version: digest(
      places,
      files.map(({ path, id, executable }) => [path, id, executable]),
    ),
    content: digest(
      files.map(({ path, id, executable, holding }) => [
        holding === 'own' && relativeTo(component.folder, path),
        id,
        executable,
      ]),
    ),
    skill: ofSkill && {
      tokens: ofSkill.tokens,
      targets: ofSkill.targets,
      clients: await loadStatusesOf(ofSkill.skill, snapshot),
    },
    capabilities: allCapabilitiesOf(component, context.behaviour).map((capability) => {
      const { kind, value } = capability;
      const { path, line } = locate(capability, snapshot);
      return { ...capability, value: excerpt(value, VALUE_LENGTH), path, line, key: digest(kind, value) };
    }),
    problems: await runRules(ofSkill ?? context, layout),
    unread: [...unreadIn(component), ...bundles.map(({ path, id }) => ({ path, id, reason: 'an unchanged bundle' }))],
    aroundBundles: bundles.length > 0 ? codeDigestOf(whole, context.behaviour) : null,
  };
}

/** A packaged skill is unpacked on its own, so its paths lead only to the archive's members. */
function surroundingsOf(component: Component, snapshot: Snapshot): Snapshot | Promise<Snapshot> {
  if (!isSkill(component) || !component.isPackaged) return snapshot;
  return Snapshot.of(memoryTree(Object.fromEntries(component.files.slice(1).map(({ path }) => [path, '']))));
}

function unreadIn({ files, sources }: Component): Analysis['unread'] {
  const remote = sources.filter(({ copies }) => copies.length === 0);
  const id = digest(remote.map(({ address, revision, digest }) => [address, revision, digest]));
  return [
    ...files.flatMap((file) => (file.kind === 'unread' ? { path: file.path, reason: file.reason, id: file.id } : [])),
    ...remote.slice(0, 1).map(({ path }) => ({ path, reason: 'what it installs from elsewhere', id })),
  ];
}

async function runRules(context: ComponentContext, layout: Layout): Promise<PlacedProblem[]> {
  const { component, policy } = context;
  const { snapshot } = layout;
  const { kind, path, files } = component;
  const texts = new Map(textFilesOf(component).map((file) => [file.path, file]));
  const foreign = new Set(files.filter((file) => isOwnedElsewhere(file, component, layout)).map(({ path }) => path));
  const subject = kind === 'skill' ? { skill: path } : { skill: null, component: path, owner: keyOf(component) };
  const scope = { ...subject, policy, snapshot, textOf: (path: string) => texts.get(path) };
  // Without a manifest to read, every rule of form would repeat that one cause.
  const hasForm = !isSkill(component) || component.readable;
  const problems: { seenAt: string; problem: PlacedProblem }[] = [];
  for (const rule of await checksOf(policy)) {
    if (!rule.appliesTo.includes(kind) || (!hasForm && /^(?:structure|cost)\//.test(rule.id))) continue;
    announce(`${path} (${rule.id})`);
    for (const problem of await rule.check(context))
      if (!foreign.has(problem.path))
        problems.push({
          seenAt: problem.path,
          problem: placeProblem(rule, forInstalled(problem, rule, component, policy), scope),
        });
  }
  // A file that a link shows twice is reported once.
  const firstSeenAt = new Map<string, string>();
  return problems.flatMap(({ seenAt, problem }) => {
    const key = [problem.rule, problem.path, problem.line, problem.evidence].join('\0');
    if (!firstSeenAt.has(key)) firstSeenAt.set(key, seenAt);
    return firstSeenAt.get(key) === seenAt ? problem : [];
  });
}
