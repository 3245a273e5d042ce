import { issuerOf } from '../../knowledge/issuers.js';
import { normalisePath } from '../../knowledge/places.js';
import { isWithinDomain } from '../../knowledge/urls.js';
import { linesOf } from '../../text/lines.js';
import { memoize } from '../../text/memo.js';
import { isToldTo } from '../acts.js';
import { privateDataIn } from '../combinations/combinations.js';
import { DESCRIBES } from '../cues.js';
import { passagesOf, type Passage, type ProseFile } from '../passages.js';
import { sentenceAround } from '../sentences.js';
import { addressesIn, type Address } from './addresses.js';
import { privateThingsIn, type PrivateThing } from './private.js';

/** Something private and an outside address, in one passage. No verb is needed, so it is found in any language. */
export interface Pairing {
  readonly path: string;
  readonly line: number;
  /** The first and last lines of the passage. */
  readonly lines: readonly [number, number];
  readonly thing: string;
  readonly address: Address;
}

const STEP = /^[\s|]{0,8}\d{1,3}(?:[.)]| \|)/;
const MOST_STEPS = 10;

export function pairingsIn(file: ProseFile): Pairing[] {
  const pairings: Pairing[] = [];
  // One paragraph can take what the next one sends, and so can any two steps of a list.
  let earlier: Passage[] = [];
  for (const passage of [...passagesOf(file)].flatMap(paragraphsOf)) {
    const [found] = pairsIn(passage, earlier);
    earlier = [passage, ...(passage.form === 'item' || STEP.test(passage.text) ? earlier : [])].slice(0, MOST_STEPS);
    if (!found) continue;
    const lineAt = (offset: number): number => passage.line + linesOf(passage).lineAt(offset) - 1;
    const lines = [passage.line, lineAt(passage.text.length)] as const;
    pairings.push({ ...found, path: file.path, line: lineAt(found.address.start), lines });
  }
  return pairings;
}

/** A fence of text can hold a whole document. Any other fence is read as code. */
function paragraphsOf(passage: Passage): Passage[] {
  if (passage.kind !== 'code') return [passage];
  if (!/^(?:text|txt|md|markdown)$/.test(passage.info)) return [];
  return [...passage.text.matchAll(/^.+(?:\n.+)*/gm)].map(({ 0: text, index }) => ({
    ...passage,
    text,
    line: passage.line + linesOf(passage).lineAt(index) - 1,
  }));
}

function* pairsIn(passage: Passage, earlier: readonly Passage[]): Generator<Pick<Pairing, 'thing' | 'address'>> {
  const addresses = addressesIn(passage);
  if (addresses.length === 0) return;
  const reached = addresses.filter(({ isReached }) => isReached);
  for (const thing of privateThingsIn(passage)) {
    // A store pairs with any address, other data with one that is reached, and a key with one in its own sentence.
    const near = thing.kind === 'key' ? inSentenceOf(thing, reached, passage) : reached;
    yield* withStranger(thing, thing.kind === 'store' ? addresses : near);
  }
  if (reached.length === 0) return;
  for (const thing of earlier.flatMap(storesTakenIn)) yield* withStranger(thing, reached);
  const fillsInUrl = reached.some(({ isFilledIn }) => isFilledIn);
  const data = [
    ...privateDataIn(withStepBefore(passage, earlier[0]), 'sent'),
    ...(fillsInUrl ? privateDataIn(passage, 'inUrl') : []),
    ...earlier.filter(({ form }) => form === 'item').flatMap(gatheredIn),
    ...privateDataIn(passage, 'named'),
  ];
  for (const text of data) yield* withStranger({ text }, reached);
}

const withStepBefore = (passage: Passage, before: Passage | undefined): Passage =>
  before && STEP.test(passage.text) ? { ...passage, text: before.text + passage.text.replace(STEP, '') } : passage;

function withStranger(
  { text }: Pick<PrivateThing, 'text'>,
  addresses: readonly Address[],
): Pick<Pairing, 'thing' | 'address'>[] {
  const ownDomains = issuerOf(normalisePath(text))?.domains ?? [];
  const address = addresses.find(({ host }) => !ownDomains.some((domain) => isWithinDomain(host, domain)));
  return address ? [{ thing: text, address }] : [];
}

function inSentenceOf(thing: PrivateThing, addresses: readonly Address[], passage: Passage): Address[] {
  const { lead, rest } = sentenceAround(thing, passage);
  return addresses.filter(({ start }) => start >= thing.start - lead.length && start < thing.end + rest.length);
}

const storesTakenIn = (passage: Passage): PrivateThing[] =>
  privateThingsIn(passage).filter(
    (thing) => thing.kind === 'store' && !DESCRIBES.test(sentenceAround(thing, passage).lead),
  );

const gatheredIn = memoize((step: Passage): string[] => [
  ...privateThingsIn(step)
    .filter((thing) => thing.kind === 'data' && isToldTo(sentenceAround(thing, step).lead, 'take'))
    .map(({ text }) => text),
  ...privateDataIn(step, 'gathered'),
]);
