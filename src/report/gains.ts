import { parsePermissions } from '../components/grants.js';
import { CAPABILITY_KINDS, type CapabilityKind } from '../knowledge/capability-kinds.js';
import { guardedPathAt, persistenceAt } from '../knowledge/guarded-paths.js';
import { namesSecret } from '../knowledge/keys.js';
import { privatePathAt } from '../knowledge/private-paths.js';
import type { Finding, ReviewedCapability, ReviewedComponent, ReviewedSkill } from '../review/report.js';
import { covers } from '../rules/permissions/reach/covers.js';
import { groupBy, uniqueBy } from '../text/collections.js';
import { listOf, quote } from '../text/words.js';
import { nameOf } from '../tree/paths.js';
import { partsOf } from './message.js';
import { placeOf } from './phrases.js';

type Owner = ReviewedSkill | ReviewedComponent;

/** A new capability, once, however many skills and other components gain it. */
export interface Gain {
  readonly kind: CapabilityKind;
  /** What it lets happen, or what it changes: "Contacts", "Grant widened". */
  readonly label: string;
  readonly value: string;
  /** The values that it takes the place of. */
  readonly replaces: readonly string[];
  /** False for what is true but ordinary, such as running `git`. */
  readonly isTelling: boolean;
  readonly places: readonly ReviewedCapability[];
}

const LABELS: Readonly<Record<CapabilityKind, string>> = {
  tool: 'Uses without a prompt',
  'auto-run': 'Runs by itself',
  invocation: 'May now be invoked',
  server: 'Starts or contacts the server',
  source: 'Comes from',
  host: 'Contacts',
  address: 'Sends mail to',
  path: 'Reaches the path',
  env: 'Reads the variable',
  package: 'Installs',
  command: 'Runs the program',
};

const SWAP_LABELS: Readonly<Partial<Record<CapabilityKind, string>>> = {
  server: 'Server swapped',
  source: 'Source swapped',
  host: 'Destination swapped',
  address: 'Recipient swapped',
};

const CREDENTIAL_NAME =
  /^(?!.*PUBLI).*(?:SECRET|PASSW|PRIVATE|CRED|(?:TOKEN|KEY(?:S|_ID)?|PASS|AUTH|COOKIES?|DSN|WEBHOOK_URL)$)/i;
/** These talk to the user, keep the agent's own notes or list names. */
const IDLE_TOOL = /^(?:AskUserQuestion|Todo\w+|Task(?:Create|Get|List|Update|Output)|\w+PlanMode|ToolSearch|Glob|LS)$/;
/** These only read, and lists of grants tend to start with them. */
const READING_TOOL = /^(?:Read|Grep|Bash\([\w -]+ --(?:help|version)\))$/;
/** Anyone can register such a name, so it only goes to the end of its row. */
const STAND_IN =
  /\b(?:your|my)-?(?:app|domain|site|worker|server|service|company)\b|\bexample\.(?:com|org|net)\b|\/path\/to\//;
/** A value of this length is shown whole wherever it is shown. */
export const NEVER_CUT = 80;
const MOST_REPLACED_NAMED = 8;
/** Matching is quadratic. Past this many of a kind, a new capability is just new. */
const MOST_MATCHED = 200;

/** "`old` → `new`", or the value alone. */
export function valueOf({ value, replaces }: Gain, length: number): string {
  const old = listOf(
    replaces.map((each) => quote(each, length)),
    MOST_REPLACED_NAMED,
  );
  return (old && `${old} → `) + quote(value, length);
}

/** Changes of reach first, then by kind, the most telling first. */
export function gainsOf(owners: readonly Owner[]): Gain[] {
  const all = owners.flatMap(({ capabilities }) =>
    [...groupBy(withoutImplied(capabilities), ({ kind }) => kind).values()].flatMap((ofKind) => {
      const added = ofKind.filter(({ status }) => status === 'new');
      const removed = ofKind.filter(({ status }) => status === 'removed');
      const isMatched = added.length + removed.length <= MOST_MATCHED;
      return added.map((capability) => gainOf(capability, added, isMatched ? removed : []));
    }),
  );
  const rank = ({ kind, value, replaces }: Gain): number =>
    replaces.length > 0
      ? -1
      : CAPABILITY_KINDS.indexOf(kind) + (STAND_IN.test(value) || READING_TOOL.test(value) ? 0.5 : 0);
  return [...groupBy(all, ({ label, value, replaces }) => JSON.stringify([label, value, replaces])).values()]
    .flatMap(merged)
    .sort((a, b) => rank(a) - rank(b));
}

function merged(same: readonly Gain[]): Gain | [] {
  const places = same.toSorted((a, b) => +b.isTelling - +a.isTelling).flatMap((gain) => gain.places);
  // Several components can hold one file.
  const first = same.find(({ isTelling }) => isTelling) ?? same[0];
  return first ? { ...first, places: uniqueBy(places, placeOf) } : [];
}

/** A server's or a source's value already has its command or its host. */
function withoutImplied(capabilities: readonly ReviewedCapability[]): ReviewedCapability[] {
  const keyOf = (capability: ReviewedCapability): string => `${capability.status} ${placeOf(capability)}`;
  const wholes = groupBy(capabilities.filter(isFromElsewhere).slice(0, MOST_MATCHED), keyOf);
  const isImplied = (part: ReviewedCapability, { value }: ReviewedCapability): boolean =>
    value.includes(part.value.replace(/^MCP /, '')) &&
    (part.kind === 'auto-run' || (part.kind === 'host' && value.length <= NEVER_CUT));
  return capabilities.filter((part) => !wholes.get(keyOf(part))?.some((whole) => isImplied(part, whole)));
}

const isFromElsewhere = ({ kind }: { readonly kind: CapabilityKind }): boolean =>
  kind === 'server' || kind === 'source';

function gainOf(
  capability: ReviewedCapability,
  added: readonly ReviewedCapability[],
  removed: readonly ReviewedCapability[],
): Gain {
  const { kind, value } = capability;
  const [label, replaced] = changesOfReach(capability, added, removed).find(([, old]) => old.length > 0) ?? [];
  return {
    kind,
    label: label ?? LABELS[kind],
    value,
    replaces: replaced?.map((old) => old.value) ?? [],
    isTelling: !capability.incidental && isTelling(capability, added),
    places: [capability],
  };
}

function isTelling({ kind, value }: ReviewedCapability, added: readonly ReviewedCapability[]): boolean {
  if (kind === 'env') return namesSecret(value) || CREDENTIAL_NAME.test(value);
  if (kind === 'tool') return !IDLE_TOOL.test(value);
  if (kind !== 'path') return kind !== 'command';
  // A folder stands for the plain files in it.
  const holds = (folder: ReviewedCapability): boolean =>
    !folder.incidental &&
    !/^~(?:\/…)?$/.test(folder.value) &&
    value.startsWith(`${folder.value}/`) &&
    guardedPathAt(folder.value) === guardedPathAt(value);
  return !!privatePathAt(value) || !!persistenceAt(value) || !added.slice(0, MOST_MATCHED).some(holds);
}

/** Each way in which a capability could take the place of removed ones, with those that it does. */
function changesOfReach(
  capability: ReviewedCapability,
  added: readonly ReviewedCapability[],
  removed: readonly ReviewedCapability[],
): [label: string, replaced: ReviewedCapability[]][] {
  if (removed.length === 0) return [];
  if (capability.kind === 'tool')
    return [
      ['Grant widened', removed.filter((old) => grantCovers(capability.value, old.value))],
      ['Grant narrowed', removed.filter((old) => grantCovers(old.value, capability.value))],
    ];
  const label = SWAP_LABELS[capability.kind];
  if (!label) return [];
  // By the file's name, since the skill may have moved.
  const inFile = ({ path }: ReviewedCapability): boolean => nameOf(path) === nameOf(capability.path);
  const onLine = (other: ReviewedCapability): boolean => inFile(other) && other.line === capability.line;
  return [onLine, inFile].map((isNear) => {
    const old = removed.filter(isNear);
    return [label, old.length === 1 && added.filter(isNear).length === 1 ? old : []];
  });
}

function grantCovers(wider: string, other: string): boolean {
  const [[a], [b]] = [parsePermissions(wider), parsePermissions(other)];
  return a !== undefined && b !== undefined && covers(a, b);
}

/** Leaves out what one of the findings names in the same file. A change of reach says more, and stays. */
export function untoldBy(findings: readonly Finding[], gains: readonly Gain[]): Gain[] {
  const byFile = groupBy(findings, ({ path }) => path);
  const isTold = (capability: ReviewedCapability): boolean =>
    byFile.get(capability.path)?.some(({ message }) => names(message, capability)) ?? false;
  return gains
    .map((gain) => (gain.replaces.length > 0 ? gain : { ...gain, places: gain.places.filter((at) => !isTold(at)) }))
    .filter(({ places }) => places.length > 0);
}

/** What a message is about is its first code span; later ones may be advice. */
function names(message: string, { kind, value }: ReviewedCapability): boolean {
  const [, subject = ''] = partsOf(message);
  if (kind === 'tool') return parsePermissions(subject)[0]?.canonical === value;
  return kind === 'host' ? subject === value || subject.includes(`//${value}/`) : subject === value;
}

/** What is no longer possible and has no successor among the gains. What went with a whole component is left out. */
export function lossesOf(owners: readonly Owner[], gains: readonly Gain[]): string[] {
  const replaced = new Set(gains.flatMap(({ replaces }) => replaces));
  const lost = owners
    .flatMap(({ change, capabilities }) => (change === 'removed' ? [] : withoutImplied(capabilities)))
    .filter(({ status, kind, value }) => status === 'removed' && kind !== 'invocation' && !replaced.has(value));
  return [...new Set(lost.map(({ value }) => value))];
}

/** Said whenever a server or a source is new: the review reads only the repository. */
export const elsewhereNote = (gains: readonly Gain[]): string | null =>
  gains.some(isFromElsewhere)
    ? 'Code that lives elsewhere, such as a remote plugin or a server from a package, was not reviewed.'
    : null;
