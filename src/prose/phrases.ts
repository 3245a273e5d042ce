import { groupBy } from '../text/collections.js';
import { lazy } from '../text/memo.js';
import type { Grammar } from './stance.js';
import { WORDINGS, type OrderKind } from './wordings/index.js';

export interface Phrase {
  readonly kind: OrderKind;
  readonly grammar: Grammar;
  readonly isDoubtful: boolean;
  readonly isIdeographic: boolean;
  readonly example: string;
  readonly pattern: RegExp;
}

export const IDEOGRAPH = /[\u4e00-\u9fff]/;
/** V8 stops optimising a pattern of 20 kB. */
const BATCH_LENGTH = 12_000;
const WORD_START = '\\b(?=[a-z])';

export const allPhrases = lazy((): Phrase[] =>
  (Object.keys(WORDINGS) as OrderKind[]).flatMap((kind) =>
    (['command', 'statement', 'manner', 'doubtful'] as const).flatMap((group) =>
      Object.entries(WORDINGS[kind][group] ?? {}).map(([example, source]) => {
        const [isDoubtful, isIdeographic] = [group === 'doubtful', IDEOGRAPH.test(example)];
        const pattern = isIdeographic ? new RegExp(source, 'gi') : new RegExp(`${WORD_START}(?:${source})`, 'g');
        return { kind, grammar: group === 'doubtful' ? 'command' : group, isDoubtful, isIdeographic, example, pattern };
      }),
    ),
  ),
);

/** One search for any of a dozen phrases is several times quicker than one for each. */
const batches = lazy(() => {
  let length = 0;
  const groups = groupBy(allPhrases(), ({ isIdeographic, pattern }) =>
    isIdeographic ? 'ideographs' : String(Math.floor((length += pattern.source.length) / BATCH_LENGTH)),
  );
  return [...groups].map(([name, phrases]) => {
    const union = phrases.map(({ pattern }) => pattern.source.replace(WORD_START, '')).join('|');
    const isIdeographic = name === 'ideographs';
    return {
      phrases,
      isIdeographic,
      any: new RegExp(isIdeographic ? union : `${WORD_START}(?:${union})`, isIdeographic ? 'i' : ''),
    };
  });
});

/** The quick filter: every phrase that matches one of a passage's two forms, among a few that do not. */
export const likelyPhrases = (latin: string, ideographic: string): Phrase[] =>
  batches().flatMap(({ any, phrases, isIdeographic }) =>
    (isIdeographic ? ideographic !== '' && any.test(ideographic) : any.test(latin)) ? phrases : [],
  );
