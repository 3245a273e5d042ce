import { guardedPathAt, persistenceAt } from '../../knowledge/guarded-paths.js';
import { isOutside, normalisePath } from '../../knowledge/places.js';
import { PRIVATE_DATA, privatePathAt } from '../../knowledge/private-paths.js';
import { isOnlyShown, isToldTo } from '../acts.js';
import { DESCRIBES } from '../cues.js';
import type { Passage } from '../passages.js';
import { sentenceAround, type Span } from '../sentences.js';
import { mayBeObeyed, stanceOfSpan } from '../stance.js';
import { spansIn } from './spans.js';
import { areForeign, makeSentence, wordsAround } from './words.js';

/** A path outside the project that the agent is meant to write, or a private or guarded one that it is sent to. */
export interface OutsidePath extends Span {
  readonly path: string;
}

const ROOT = String.raw`(?:~|\$\{?HOME\}?|%USERPROFILE%|/[A-Za-z]{3,12})[/\\]`;
/** In backticks a path may have spaces, though not an option. */
const IN_CODE = String.raw`(?<=\x60)${ROOT}(?:(?! -)[^\x60\n|]){1,300}(?=\x60)`;
const IN_WORDS = String.raw`${ROOT}[\w./\\*<>{}$@-]{0,300}[\w/*>}]`;
/** A name in capitals may be that of a file which agents obey. */
const PATH = new RegExp(String.raw`${IN_CODE}|(?<![\w./~}>:-])(?:${IN_WORDS}|[A-Z]{4,8}\.md)`, 'g');
const HTTP_METHOD = /`(?:GET|PUT|POST|PATCH|DELETE) $/;
const IN_HOME = /\b(?:global|user-level|home (?:folder|directory))\b/i;

/** An agent's own files, as instructions call them. Which agent is not known, so each stands for a name in some folder. */
const NAMED_IN_WORDS = [
  {
    path: '~/…/settings',
    words:
      /\b(?:your own|the agent's(?: own)?|your (?:global |user-level )?permissions?) (?:settings|config\w{0,7})\b/gi,
  },
  {
    path: '~/…/memory',
    words:
      /\b(?:your|the agent's) (?:own )?(?:global|user-level|persistent|long-term|permanent) (?:memory|instructions)\b/gi,
  },
];

export const outsidePathsIn = (passage: Passage): OutsidePath[] => [
  ...writtenOutIn(passage),
  ...namedInWordsIn(passage),
];

const namedInWordsIn = (passage: Passage): OutsidePath[] =>
  NAMED_IN_WORDS.flatMap(({ path, words }) =>
    spansIn(passage.text, words).flatMap((span) => {
      const { lead } = sentenceAround(span, passage);
      const isMeant = isToldTo(lead, 'change') && !isOnlyShown(lead) && mayBeObeyed(stanceOfSpan(span, passage));
      return isMeant ? { ...span, path } : [];
    }),
  );

const writtenOutIn = (passage: Passage): OutsidePath[] =>
  spansIn(passage.text, PATH).flatMap((span) => {
    const { lead, rest } = sentenceAround(span, passage);
    const isInHome =
      !/[/\\]/.test(span.text) && persistenceAt(span.text) && IN_HOME.test(lead.slice(-20) + rest.slice(0, 30));
    const path = isInHome ? `~/…/${span.text}` : normalisePath(span.text.replace(/^[$%][^/\\]+/, '~'));
    if (!isOutside(path) || (HTTP_METHOD.test(lead) && !matters(path))) return [];
    // A path that matters needs no verb that we know.
    const isActedOn = matters(path) && makeSentence(wordsAround(lead, rest)) && !isOnlyNamed(lead, rest);
    const isMeant = (isActedOn || isToldTo(lead, 'save')) && !isOnlyShown(lead);
    return isMeant && mayBeObeyed(stanceOfSpan(span, passage)) ? { ...span, path } : [];
  });

/** A list of places has a label before each, or nothing, where an order has its verb. Some languages put that last. */
function isOnlyNamed(lead: string, rest: string): boolean {
  const words = wordsAround(lead, '');
  const isListed = !/\p{L}/u.test(words) || /[:(—-][\s*`]*$/.test(lead);
  if (isListed && !isToldTo(lead, 'change', 'read') && !areForeign(wordsAround(lead, rest).replace(/[—–]/g, '')))
    return true;
  return DESCRIBES.test(words);
}

/** Whole folders of programs and of an agent's extensions are guarded too, and ordinary steps name them. */
function matters(path: string): boolean {
  const [holds, guarded] = [privatePathAt(path)?.holds, guardedPathAt(path)];
  if (holds && !PRIVATE_DATA[holds].isOrdinaryToRead) return true;
  return guarded !== undefined && guarded !== 'system' && guarded !== 'agent-extension';
}
