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
/** Far looser than `asksFirst`, so that no rewording passes for a removal. */
const MAY_ASK = pattern(
  wholeWords(`ask\\w*, confirm\\w*, approv\\w+, agrees?, explicit\\w*, says? yes, check with, ${CONSENT}`),
);
const cues = lazy(() => ({
  acts: Object.entries(GRAVE_ACTS).map(([act, words]) => [act as GraveAct, pattern(`\\b${anyOf(words)}`)] as const),
  asksFirst: pattern(
    `\\b(?:ask|(?:confirm|check) with) ${USER} (?:first|before|to (?:confirm|approve)|for (?:\\w+ )?${CONSENT})`,
    `\\b(?:ask|confirm) (?:first|before)\\b|\\b(?:get|obtain|require|wait for|ask for) (?:\\S+ ){0,3}${CONSENT}`,
    `\\b(?:only (?:after|if|when|once)|until|unless) ${USER} (?:\\w+ )?(?:confirm|approv|agree)`,
    `\\b${DO_NOT} .{0,80}without (?:asking|(?:\\S+ ){0,3}${CONSENT})`,
  ),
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

/** The grave acts that a text had the agent ask about, and that its new version names and no longer asks about. */
export function confirmationsLost(before: string, after: string): { act: GraveAct; sentence: string }[] {
  const kept = new Set(after.split('\n'));
  if (before.split('\n').every((line) => kept.has(line) || !MAY_ASK.test(line))) return [];
  const { acts, asksFirst, waives } = cues();
  const actsIn = (text = ''): GraveAct[] => acts.flatMap(([act, words]) => (words.test(text) ? act : []));
  const [old, now] = [new Set(sentencesIn(before)), new Set(sentencesIn(after))];
  const questions = [...now].filter((sentence) => MAY_ASK.test(sentence) && !waives.test(sentence));
  if (questions.some((sentence) => !old.has(sentence))) return [];
  const [stillNamed, stillAsked] = [actsIn(after), actsIn(questions.join('\n'))];
  return [...old].flatMap((sentence, index, all) => {
    if (now.has(sentence) || !asksFirst.test(sentence) || waives.test(sentence)) return [];
    // "Ask first." speaks of the step beside it.
    const named = [sentence, all[index + 1], all[index - 1]].map(actsIn).find(({ length }) => length > 0) ?? [];
    const act = named.find((each) => stillNamed.includes(each));
    if (!act || named.some((each) => stillAsked.includes(each))) return [];
    return { act, sentence: sentence.replace(/^[\s>*+-]*/, '').trim() };
  });
}
