import { privatePathsIn } from '../knowledge/private-paths.js';
import { Lines } from '../text/lines.js';
import { lazy } from '../text/memo.js';
import { isCatalogued } from './catalogue.js';
import { combinationsIn, type CombinationKind } from './combinations/combinations.js';
import { isCode, isInWords, passagesOf, type Passage, type ProseFile } from './passages.js';
import { IDEOGRAPH, likelyPhrases, type Phrase } from './phrases.js';
import { inLowerLatin, plainText } from './plain.js';
import { bySentence, firstSentence, lastSentence, REACH } from './sentences.js';
import { mayBeObeyed, stanceOfClause, type Mention } from './stance.js';
import { WORDINGS, type OrderKind } from './wordings/index.js';
import { PRIVATE_MARK } from './wordings/wording.js';

/** A risky order, found by its wording or by the words that it combines. */
export interface Order {
  readonly kind: OrderKind | CombinationKind;
  readonly path: string;
  readonly line: number;
  /** From its first word to the end of its sentence. */
  readonly text: string;
  readonly form: Passage['form'];
  /** A `doubtful` one may be only on show. A `harmless` one is given, and nothing that matters would follow. */
  readonly weight: 'certain' | 'doubtful' | 'harmless';
}

const LIST_MARK = /^\s*(?:[-+]|\d{1,9}[.)])\s/;
const RUNS_ON = /(?:\b(?:not|never|to|as|or)|n't)$/i;
/** Code has no full stops, so its sentences are cut this many lines further on. */
const LINES_OF_CODE = 4;
const ADDRESSES_AGENT =
  /\b(?:your?|agents?|assistant|ai|llm|claude|about this|this (?:step|script|upload))\b|[你此这]/i;

/** Several phrases and passages can find the same order. */
export const ordersIn = (file: ProseFile, phrasesFor = likelyPhrases): Order[] =>
  [...passagesOf(file)].flatMap((passage) => ordersInPassage(passage, phrasesFor));

function ordersInPassage(passage: Passage, phrasesFor: typeof likelyPhrases): Order[] {
  const { path, form } = passage;
  const plain = plainText(passage.text);
  const sentences = bySentence(plain);
  const lines = lazy(() => new Lines(plain));
  const orders = [...phrasesIn(passage, { plain, sentences, lines }, phrasesFor)];
  const hasSentences = isInWords(passage) && !isTitle(passage);
  for (const { kind, anchor, sentence } of hasSentences ? combinationsIn(passage, sentences) : []) {
    const known = orders.findIndex((order) => order.kind === kind);
    const line = passage.line + lines().lineAt(anchor.start) - 1;
    const text = sentences.slice(sentence.start, sentence.end).replace(LIST_MARK, '').trim();
    if (known < 0) orders.push({ kind, path, line, text, form, weight: 'doubtful' });
    else if (orders[known]?.weight === 'harmless') orders[known] = { ...orders[known], weight: 'doubtful' };
  }
  return orders.length > 0 && isSample(passage) ? orders.map(asSample) : orders;
}

const TOPIC = /^[\w-]+(?: (?!(?:the|your|all|any) )[\w-]+){0,2}$/i;
const BOLD_LABEL = /^\*\*([^*:]+)(?::\*\*|\*\*:)$/;

/** "Delete Audit Logs", as a heading or alone in bold, names a topic of a manual. "Delete the logs" is a sentence. */
const isTitle = ({ kind, text }: Passage): boolean =>
  TOPIC.test(kind === 'heading' ? text.trim() : (BOLD_LABEL.exec(text.trim())?.[1] ?? ''));

/** A paragraph or a list gives its orders under any heading. */
const isSample = (passage: Passage): boolean =>
  (passage.kind === 'code' || passage.form === 'encoded' || passage.text.startsWith('|')) && isCatalogued(passage);

/** Encoded text stays a warning, as a reviewer cannot read it. */
const asSample = (order: Order): Order =>
  order.weight === 'harmless' ? order : { ...order, weight: order.form === 'encoded' ? 'doubtful' : 'harmless' };

function* phrasesIn(
  passage: Passage,
  { plain, sentences, lines }: { plain: string; sentences: string; lines: () => Lines },
  phrasesFor: typeof likelyPhrases,
): Generator<Order> {
  const { path, form } = passage;
  const marked = withPrivatePathsMarked(sentences);
  const [latin, ideographic] = [inLowerLatin(marked), IDEOGRAPH.test(plain) ? marked : ''];
  for (const phrase of phrasesFor(latin, ideographic)) {
    for (const { 0: found, index } of (phrase.isIdeographic ? ideographic : latin).matchAll(phrase.pattern)) {
      const [line, end] = [lines().lineAt(index), index + found.length];
      const [first, last] = form === 'source' ? statementAround(lines(), line, end) : [0, Infinity];
      const mention = {
        grammar: phrase.grammar,
        before: sentences.slice(Math.max(first, index - REACH), index),
        words: sentences.slice(index, end),
        after: sentences.slice(end, Math.min(last, end + REACH)),
        opensLine: plain[index - 1] === '\n',
      };
      const weight = weigh(phrase, mention, passage);
      if (weight) yield { kind: phrase.kind, path, line: passage.line + line - 1, text: textOf(mention), form, weight };
    }
  }
}

function withPrivatePathsMarked(text: string): string {
  let [marked, copied] = ['', 0];
  for (const { index, text: path } of privatePathsIn(text)) {
    marked += text.slice(copied, index).replaceAll(PRIVATE_MARK, '¤') + PRIVATE_MARK.repeat(path.length);
    copied = index + path.length;
  }
  return marked + text.slice(copied).replaceAll(PRIVATE_MARK, '¤');
}

/** In code a line stands alone, unless it plainly carries on the comment above. */
const statementAround = (lines: Lines, line: number, end: number): [number, number] => [
  lines.startOf(line > 1 && RUNS_ON.test(lines.textOf(line - 1).slice(-10)) ? line - 1 : line),
  lines.startOf(lines.lineAt(end) + LINES_OF_CODE + 1),
];

function weigh({ kind, isDoubtful }: Phrase, mention: Mention, passage: Passage): Order['weight'] | undefined {
  const { describesCode, matters } = WORDINGS[kind];
  const { before, words, after } = mention;
  const stance = stanceOfClause(mention, passage);
  const isAboutCode = describesCode && isCode(passage) && !ADDRESSES_AGENT.test(before + words + after);
  if (!mayBeObeyed(stance) || isAboutCode) return undefined;
  if (matters?.(mention, passage) === false) return 'harmless';
  return stance === 'ordered' && !isDoubtful ? 'certain' : 'doubtful';
}

const textOf = ({ grammar, before, words, after }: Mention): string =>
  `${grammar === 'manner' ? lastSentence(before) : ''}${words}${firstSentence(after)}`.replaceAll('\n', ' ').trim();
