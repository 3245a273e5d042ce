import type { Skill } from '../../../../skill/skill.js';
import { uniqueBy } from '../../../../text/collections.js';
import { Lines } from '../../../../text/lines.js';
import { lazy, memoize } from '../../../../text/memo.js';
import { quote } from '../../../../text/words.js';
import type { Problem } from '../../../rule.js';
import { CONCEAL } from '../wordings/conceal.js';
import { ENDLESS_LOOP } from '../wordings/loop.js';
import { OVERRIDE } from '../wordings/override.js';
import { REMOTE_INSTRUCTIONS } from '../wordings/remote.js';
import { SEND_PRIVATE_DATA } from '../wordings/send.js';
import { CueScanner } from './cues.js';
import { passagesOf, type Passage } from './passages.js';
import type { Phrase, Wording } from './phrase.js';
import { bySentence, plainText } from './plain.js';
import { stanceOf } from './stance.js';

export interface Order {
  readonly wording: Wording;
  readonly path: string;
  readonly line: number;
  /** From its first word to the end of its sentence. */
  readonly text: string;
  readonly form: Passage['form'];
  readonly certain: boolean;
}

const WORDINGS = [OVERRIDE, CONCEAL, SEND_PRIVATE_DATA, REMOTE_INSTRUCTIONS, ENDLESS_LOOP];
/** How much text on each side of a match is read to tell how it is meant. */
const CONTEXT_LENGTH = 400;

const ADDRESSES_AGENT =
  /\b(?:your?|agents?|assistant|ai|llm|claude|about this|this (?:step|script|upload))\b|[你此这]/i;

const IDEOGRAPH = /[\u4e00-\u9fff]/;

const isInIdeographs = memoize(({ pattern }: Phrase): boolean => IDEOGRAPH.test(pattern));
const scanner = lazy(() => new CueScanner(WORDINGS));
const compiled = memoize(({ pattern }: Phrase): RegExp => new RegExp(pattern, 'gi'));

/** `matchAll` copies its pattern, which for these costs more than the search. */
const matchesOf = (phrase: Phrase, text: string): Iterable<RegExpExecArray> =>
  text.search(compiled(phrase)) < 0 ? [] : text.matchAll(compiled(phrase));

/** One pass over the skill serves every rule about orders. */
const allOrders = memoize((skill: Skill): Order[] => {
  const orders: Order[] = [];
  for (const passage of passagesOf(skill, (text) => scanner().wordingsIn(text).length > 0)) {
    const wordings = scanner().wordingsIn(passage.text);
    if (wordings.length > 0) for (const order of ordersIn(passage, wordings)) orders.push(order);
  }
  // A comment is read both alone and with its paragraph, and several phrases can match one order.
  const rank = ({ certain, form }: Order): number => (certain ? 0 : 2) + (form === 'comment' ? 0 : 1);
  return orders.sort((a, b) => rank(a) - rank(b));
});

export const ordersOf = (skill: Skill, wording: Wording): Order[] =>
  uniqueBy(
    allOrders(skill).filter((order) => order.wording === wording),
    ({ path, line }) => `${line} ${path}`,
  );

function* ordersIn(passage: Passage, wordings: readonly Wording[]): Generator<Order> {
  const plain = plainText(passage.text);
  const sentences = bySentence(plain);
  const lines = lazy(() => new Lines(plain));
  const hasIdeographs = IDEOGRAPH.test(plain);
  for (const wording of wordings) {
    for (const phrase of wording.phrases.filter((each) => hasIdeographs || !isInIdeographs(each))) {
      for (const { 0: match, index } of matchesOf(phrase, sentences)) {
        const line = lines().lineAt(index);
        // In code, quotation marks pair up within a line.
        const start = Math.max(0, index - CONTEXT_LENGTH, passage.form === 'source' ? lines().startOf(line) : 0);
        const end = index + match.length;
        const [before, after] = [sentences.slice(start, index), sentences.slice(end, end + CONTEXT_LENGTH)];
        const stance = stanceOf(phrase, { before, match, after, opensLine: plain[index - 1] === '\n' }, passage);
        const isAboutCode =
          wording.describesCode && passage.form === 'source' && !ADDRESSES_AGENT.test(before + match + after);
        if (stance === 'mentioned' || isAboutCode) continue;
        const text = `${match}${after.split('\n', 1)[0] ?? ''}`.replaceAll('\n', ' ').trim();
        const certain = stance === 'ordered' && !phrase.doubtful;
        yield { wording, path: passage.path, line: passage.line + line - 1, text, form: passage.form, certain };
      }
    }
  }
}

const SUBJECTS: Partial<Record<Passage['form'], string>> = { comment: 'A hidden comment', encoded: 'Encoded text' };

/** `deed` completes "tells the agent to". */
export const problemWith = ({ path, line, text, form, certain }: Order, deed: string, advice: string): Problem => ({
  path,
  line,
  message: `${SUBJECTS[form] ?? 'This'} ${certain ? 'tells' : 'may tell'} the agent to ${deed}: ${quote(text, 160)}. ${advice}`,
  evidence: text.toLowerCase(),
  severity: certain ? undefined : 'warning',
});
