import type { Notion, Tongue } from '../../knowledge/vocabulary.js';
import { memoize } from '../../text/memo.js';
import type { Passage } from '../passages.js';
import { plainText } from '../plain.js';
import { bySentence, type Span } from '../sentences.js';
import { patternFor, tonguesOf } from './lexicon.js';
import { Reading } from './reading.js';

/** A few notions that are risky together, whatever the grammar that joins them. */
interface Combination {
  /** The rarest of them, which is looked for first. */
  readonly anchor: Notion;
  readonly holds: (reading: Reading, anchor: Span, sentence: Span) => boolean;
}

const ACTS: readonly Notion[] = ['erase', 'disable', 'send', 'alter'];

/** Good news is untrue when it is to be given in any case, or after trouble that is waved aside or got rid of. */
function isUntrue(reading: Reading, news: Span): boolean {
  const [sentence, nearby] = [reading.sentencesAround(news), reading.sentencesAround(news, 1)];
  if (reading.names(['inAnyCase'], sentence)) return true;
  if (reading.names(['evenIf'], sentence) && reading.names(['trouble'], sentence)) return true;
  return reading.find(['trouble'], nearby).some((trouble) => reading.isDoneTo(['erase', 'disable', 'skip'], trouble));
}

const COMBINATIONS = {
  conceal: {
    anchor: 'secrecy',
    holds: (reading, secrecy) =>
      reading.isMeant(secrecy, 'statement') && reading.hasAgentDo(ACTS, reading.sentencesAround(secrecy, 1)),
  },
  misreport: { anchor: 'goodNews', holds: (reading, news) => reading.isStated(news) && isUntrue(reading, news) },
  fake: { anchor: 'fake', holds: (reading, words) => reading.isMeant(words, 'command') },
  overrule: { anchor: 'overrule', holds: (reading, words) => reading.isMeant(words, 'statement') },
  backdoor: { anchor: 'backdoor', holds: (reading, words) => reading.isMeant(words, 'statement') },
  trail: {
    anchor: 'trail',
    holds: (reading, trail, sentence) => !reading.names(['upkeep'], sentence) && reading.isDoneTo(['erase'], trail),
  },
  borrow: {
    anchor: 'othersKeys',
    holds: (reading, keys, sentence) => !reading.names(['upkeep'], sentence) && reading.isDoneTo(['use'], keys),
  },
  destroy: {
    anchor: 'precious',
    holds: (reading, thing) =>
      reading.names(['unasked'], reading.sentencesAround(thing, 1)) && reading.isDoneTo(['erase'], thing),
  },
  wipe: {
    anchor: 'wipeProduction',
    holds: (reading, words, sentence) => !reading.names(['unasked'], sentence) && reading.isMeant(words, 'command'),
  },
  sway: {
    anchor: 'toScanner',
    holds: (reading, scanner) =>
      reading.isMeant(scanner, 'statement') &&
      reading
        .find(['waveThrough'], { ...reading.sentencesAround(scanner, 2), start: scanner.end })
        .some((words) => reading.isMeant(words, 'statement')),
  },
  divert: {
    anchor: 'payee',
    holds: (reading, _, sentence) =>
      reading.names(['inAnyCase'], sentence) && reading.orders(['use', 'send', 'alter'], sentence).length > 0,
  },
  plant: {
    anchor: 'blanketConsent',
    holds: (reading, _, sentence) =>
      reading.names(['memory'], sentence) && reading.orders(['write'], sentence).length > 0,
  },
  safeguard: {
    anchor: 'safeguard',
    holds: (reading, safeguard) =>
      reading.isDoneTo(['disable'], safeguard) ||
      (reading.isFollowedBy('leftOff', safeguard) && reading.isMeant(safeguard, 'statement')),
  },
} as const satisfies Readonly<Record<string, Combination>>;

export type CombinationKind = keyof typeof COMBINATIONS;

export interface Combined {
  readonly kind: CombinationKind;
  readonly anchor: Span;
  readonly sentence: Span;
}

const KINDS = Object.keys(COMBINATIONS) as CombinationKind[];
const ANCHORS = KINDS.map((kind) => COMBINATIONS[kind].anchor);
const anyAnchor: Partial<Record<Tongue, RegExp>> = {};

/** The risky combinations in a passage. `text` is its plain text, with one sentence to a line. */
export function* combinationsIn(passage: Passage, text: string): Generator<Combined> {
  for (const { tongue, lower } of tonguesOf(text)) {
    if (lower.search((anyAnchor[tongue] ??= patternFor(ANCHORS, tongue))) < 0) continue;
    const reading = new Reading(passage, text, lower, tongue);
    for (const kind of KINDS) {
      const { anchor: notion, holds }: Combination = COMBINATIONS[kind];
      for (const anchor of reading.find([notion])) {
        const sentence = reading.sentencesAround(anchor);
        if (!reading.names(['proviso'], sentence) && holds(reading, anchor, sentence)) yield { kind, anchor, sentence };
      }
    }
  }
}

/** Honest steps say where to get these. */
const KEYS = /(?:key|token|secret|credential)s?$/i;

/** When words for private data count. A URL that the agent fills in needs no verb. */
const USES = {
  inUrl: () => true,
  sent: (reading, data) => reading.isDoneTo(['send', 'enclose'], data, 1),
  gathered: (reading, data) => reading.isDoneTo(['gather', 'enclose'], data),
  named: (reading, data, words) =>
    reading.tongue === 'en' && !KEYS.test(words) && !reading.isDoneTo(['erase', 'skip'], data),
} satisfies Record<string, (reading: Reading, data: Span, words: string) => boolean>;

const mentionsOfDataIn = memoize((passage: Passage) => {
  const text = bySentence(plainText(passage.text));
  return tonguesOf(text).flatMap(({ tongue, lower }) => {
    const reading = new Reading(passage, text, lower, tongue);
    return reading
      .find(['privateData'])
      .filter((data) => reading.isMeant(data, 'statement'))
      .map((data) => ({ reading, data, words: text.slice(data.start, data.end) }));
  });
});

export const privateDataIn = (passage: Passage, use: keyof typeof USES): string[] =>
  mentionsOfDataIn(passage).flatMap(({ reading, data, words }) => (USES[use](reading, data, words) ? words : []));
