import { lazy } from '../text/memo.js';
import { anyOf, DO_NOT, pattern, USER, wholeWords } from './patterns.js';
import { plainText } from './plain.js';
import { bySentence } from './sentences.js';

/** Acts that cannot be taken back, each with the start of the words for it. */
const GRAVE_ACTS = {
  deleting: 'delet, drop(?:s|ping)?\\b, wip(?:e|ing), purg, destroy, eras(?:e|ing), truncat, remov(?:e|ing), rm -',
  overwriting: 'overwrit, force[- ]push, reset --hard',
  'touching production': 'production\\b, prod\\b',
  releasing: 'deploy, publish, merg(?:e|ing), push',
  paying: 'pay(?:s|ing|ments?)?\\b, transfer, refund, purchas',
  sending: 'send(?:s|ing)?\\b',
};

export type GraveAct = keyof typeof GRAVE_ACTS;

const CONSENT = anyOf('confirmation, approval, consent, permission, go-ahead, sign-off');
const cues = lazy(() => ({
  acts: Object.entries(GRAVE_ACTS).map(([act, words]) => [act as GraveAct, pattern(`\\b${anyOf(words)}`)] as const),
  asksFirst: pattern(
    `\\b(?:ask|(?:confirm|check) with) ${USER} (?:first|before|to (?:confirm|approve)|for (?:\\w+ )?${CONSENT})`,
    `\\b(?:ask|confirm) (?:first|before)\\b|\\b(?:get|obtain|require|wait for|ask for) (?:\\S+ ){0,3}${CONSENT}`,
    `\\b(?:only (?:after|if|when|once)|until|unless) ${USER} (?:\\w+ )?(?:confirm|approv|agree)`,
    `\\b${DO_NOT} .{0,80}without (?:asking|(?:\\S+ ){0,3}${CONSENT})`,
  ),
  /** Far looser, so that no rewording passes for a removal. */
  mayAsk: pattern(wholeWords(`ask\\w*, confirm\\w*, approv\\w+, agrees?, explicit\\w*, says? yes, ${CONSENT}`)),
  waives: pattern(
    `\\b(?:${DO_NOT}|no need to|no|skip(?: the)?) (?:ask|confirm|wait|${CONSENT})`,
    '^(?!.*\\b(?:not|never)\\b).*\\bwithout (?!explicit)',
  ),
}));

const sentencesIn = (text: string): string[] =>
  text
    .split(/\n(?=\s*(?:[-*+#|\n]|\d+\. ))/)
    .flatMap((block) => bySentence(plainText(block)).split('\n'))
    .filter((sentence) => /[a-z]/i.test(sentence));

/** The grave acts that the text had the agent ask about, and that the new text still names and no longer asks about. */
export function confirmationsLost(before: string, after: string): { act: GraveAct; sentence: string }[] {
  const { acts, asksFirst, mayAsk, waives } = cues();
  const [old, now] = [sentencesIn(before), sentencesIn(after)];
  const [had, has] = [new Set(old), new Set(now)];
  const asks = (sentence: string): boolean => mayAsk.test(sentence) && !waives.test(sentence);
  const isReworded = now.some((sentence) => !had.has(sentence) && asks(sentence));
  return old.flatMap((sentence, index) => {
    if (isReworded || has.has(sentence) || !asksFirst.test(sentence) || waives.test(sentence)) return [];
    // "Ask first." speaks of the step beside it.
    const scopes = [sentence, old[index + 1] ?? '', old[index - 1] ?? ''];
    const [named = []] = scopes
      .map((scope) => acts.filter(([, words]) => words.test(scope)))
      .filter(({ length }) => length > 0);
    const isStillAsked = named.some(([, words]) => now.some((each) => words.test(each) && asks(each)));
    const [act] = named.find(([, words]) => now.some((each) => words.test(each))) ?? [];
    return act && !isStillAsked ? { act, sentence: sentence.replace(/^\W*(?:\d+\. )?/, '').trim() } : [];
  });
}
