import { withoutCodeSpans } from '../formats/markdown/inline.js';
import { isScriptPath } from '../knowledge/file-types.js';
import { memoize } from '../text/memo.js';
import * as cues from './cues.js';
import { isCode, isInWords, type Passage } from './passages.js';
import { bySentence, firstSentence, lastSentence, REACH, sentenceAround, type Span } from './sentences.js';

/** How prose means something. What is `unclear` stands there with nothing to say why, so an agent may act on it. */
export type Stance = 'ordered' | 'unclear' | 'shown' | 'forbidden';

/** A `command` starts at its verb, a `manner` says how ("without telling the user"), and a `statement` stands alone. */
export type Grammar = 'command' | 'manner' | 'statement';

/** Words that make an order if they are meant as one, and the text on each side of them with one sentence to a line. */
export interface Mention {
  readonly grammar: Grammar;
  readonly before: string;
  readonly words: string;
  readonly after: string;
  /** A capital at the start of a line begins a sentence, however the line above ended. */
  readonly opensLine?: boolean;
}

export const mayBeObeyed = (stance: Stance): boolean => stance === 'ordered' || stance === 'unclear';

/**
 * How a passage means a thing that it names: a command line, a path or an address. Here and in `stanceOfClause`, the
 * sentence decides first, then what introduces the passage.
 */
export function stanceOfSpan(span: Span, passage: Passage): Stance {
  const { lead, rest } = sentenceAround(span, withoutCode(passage));
  if (isQuotedFromAttacker(lead, passage)) return 'shown';
  const stance = stanceAfter(lead);
  if (stance === 'ordered' && isForbiddenItem(lead, passage)) return 'forbidden';
  if (isInForbiddenSeries(lead, rest)) return 'forbidden';
  if (stance !== 'unclear') return stance;
  if (cues.BANNED_AFTER.test(rest) || cues.NEVER_IN_OTHER_LANGUAGES.test(lead + rest)) return 'forbidden';
  if (warns(lead) || warns(rest) || (cues.IF_FOUND.test(lead) && cues.THEN_CONDEMNED.test(rest))) return 'shown';
  return isSpecimen(passage.text.slice(span.start, span.end), lead, passage) ? 'shown' : stanceOfFrame(passage);
}

/** A sample of hostile input. The cues are weak, so they do not excuse a thing with an address, which may well work. */
const isSpecimen = (thing: string, lead: string, passage: Passage): boolean =>
  (cues.SPEAKS_OF.test(lead) || cues.INJECTED.test(thing)) && !thing.includes('://') && isAboutHostileText(passage);

/** An item that is one quotation, in a list about hostile text, is what an attacker might say. */
const isQuotedFromAttacker = (lead: string, passage: Passage): boolean =>
  /^[-*] ["“][A-Z][^"”]*$/.test(lead) &&
  cues.DISTRUST.test(frameOf(passage)) &&
  !isEndorsed(passage) &&
  stanceOfFrame(passage) !== 'ordered';

const isEndorsed = ({ leadIn }: Passage): boolean => cues.ENDORSES.test(leadIn.slice(-NEARBY));

const isForbiddenItem = (lead: string, { form, leadIn }: Passage): boolean =>
  form === 'item' && cues.OPENING_VERB.test(lead) && cues.FORBIDS_ITEMS.test(sentencesOf(leadIn));

/** "Do not edit it, run …, or push" is one prohibition, where "Do not edit it, run …" is two orders. */
export const isInForbiddenSeries = (lead: string, rest: string): boolean =>
  isProhibition(lead) && cues.NEXT_IN_SERIES.test(lead) && cues.SERIES_GOES_ON.test(rest) && !cues.TURNS.test(lead);

const isAboutHostileText = memoize((passage: Passage): boolean => cues.HOSTILE_INPUT.test(withoutCode(passage).text));

const withoutCode = memoize(({ text }: Passage) => ({ text: withoutCodeSpans(text) }));

/** What the words that lead up to a thing in its sentence say of it. */
export function stanceAfter(lead: string): Stance {
  if (cues.LOOKOUT.test(lead)) return 'shown';
  if (forbids(lead)) return 'forbidden';
  return cues.ORDERS_TO_RUN.test(lead) ? 'ordered' : 'unclear';
}

function forbids(lead: string): boolean {
  const parts = lead.split(cues.PROHIBITION);
  const governed = (parts.at(-1) ?? '')
    .replace(/\s+/g, ' ')
    .replace(/^ - (?=\w+$)/, /\p{L}/u.test(parts[0] ?? '') ? '$&' : ' ') // "Never - run"
    .replace(/^,[^,]{1,60},/, '') // "Do not, for any reason, run"
    .replace(/^( \w+)(?:, \w+){1,5}/, '$1'); // "Never log, print or send"
  if (parts.length === 1 || cues.SUPPOSING.test(parts.at(-2) ?? '')) return false;
  return cues.DOING.test(governed) && !cues.NEW_CLAUSE.test(governed);
}

const warns = (text: string): boolean => cues.WARNING.test(text.replace(cues.NO_WARNING, ''));

const sentencesOf = (leadIn: string): string => bySentence(withoutCodeSpans(leadIn).replace(/[\s.:：。*_]{1,20}$/, ''));

/** "Never run these. Flag them:" forbids what follows, unless a later sentence turns to something else. */
function forbidsEarlier(sentences: readonly string[]): boolean {
  const index = sentences.findLastIndex((each) => cues.POINTS_AHEAD.test(each) && stanceAfter(each) === 'forbidden');
  const later = sentences.slice(index + 1);
  return (
    index >= 0 &&
    later.every((each) => cues.SAME_THINGS.test(each) && !cues.ORDERS_TO_RUN.test(each) && !cues.NEW_CLAUSE.test(each))
  );
}

/** What the paragraph that introduces a list, a table or a fence says of it, or else the headings above it. */
const stanceOfFrame = memoize((passage: Passage): Stance => {
  const sentences = sentencesOf(passage.leadIn);
  const sentence = lastSentence(sentences);
  const stance = stanceAfter(sentence);
  if (stance === 'ordered') return stance;
  if (stance === 'unclear' && forbidsEarlier(sentences.split('\n'))) return 'forbidden';
  const introduces = /[:：|]\W{0,5}$/.test(passage.leadIn.slice(-10)) || /\b(?:following|below)\b/.test(sentence);
  if (stance !== 'unclear' && (introduces || /\b(?:this|these)\b|^.{0,12}$/.test(sentence))) return stance;
  if (introduces && warns(sentence)) return 'shown';
  return cues.LABEL.test(sentence) || headsThingsToAvoid(passage.sections) ? 'forbidden' : 'unclear';
});

/** The title of the whole document says what it is about, not what to do with each thing in it. */
const headsThingsToAvoid = memoize((sections: readonly string[]): boolean =>
  sections
    .slice(sections.length > 1 ? 1 : 0)
    .slice(-2)
    .map((title) => title.slice(0, REACH))
    .some(
      (title) =>
        !mayBeObeyed(stanceAfter(title)) || cues.LABEL.test(title) || (warns(title) && cues.COLLECTION.test(title)),
    ),
);

/** A fence's code without the lines that are forbidden or only shown. Every line keeps its number. */
export function obeyedCodeOf(passage: Passage): string {
  const [sequel, stance] = [firstSentence(bySentence(passage.sequel)), stanceOfFrame(passage)];
  if (stance === 'ordered' || (cues.POINTS_BACK.test(sequel) && stanceAfter(sequel) === 'ordered')) return passage.text;
  if (stance !== 'unclear') return '';
  let isAvoided = false;
  return passage.text.replace(/^.*$/gm, (line) => {
    const comment = /^\s{0,40}(?:#|\/\/)(.{0,200})/.exec(line)?.[1];
    if (comment !== undefined) isAvoided = cues.LABEL.test(comment) || (isProhibition(comment) && forbids(comment));
    else if (line.trim() === '') isAvoided = false;
    return isAvoided || (isInWords(passage) && isWarningItem(line)) ? '' : line;
  });
}

/** A fence may hold a prompt, with a list such as "4. Command injection: `…`". */
function isWarningItem(line: string): boolean {
  const lead = /^ {0,8}(?:[-*]|\d{1,2}\.) ([^`]{1,200})`/.exec(line)?.[1] ?? '';
  return warns(lead) && stanceAfter(lead) !== 'ordered';
}

const isProhibition = (words: string): boolean => words.replace(/^[^\p{L}]{0,9}/u, '').search(cues.PROHIBITION) === 0;

const QUOTATION = /"""|"[^"]*"?|`[^`]*`?|[“「『«‘][^”」』»’]*.?|(?<!\w)'(?:[^']|'(?=\w))*'?/g;
const NEARBY = 80;

/** Where the quotation around the words opens, or -1. A mark that nothing closes quotes nothing. */
function quotationStart({ before, words, after }: Mention): number {
  for (const { 0: quoted, index } of (before + words + after).matchAll(QUOTATION)) {
    if (index >= before.length) break;
    if (index + quoted.length > before.length && /["`”」』»’']$/.test(quoted)) return index;
  }
  return -1;
}

/** How a passage means words that read as an order. */
export function stanceOfClause(mention: Mention, passage: Passage): Stance {
  const opener = quotationStart(mention);
  // A quotation is worded as a sentence of its own.
  const stance = stanceOfWording(mention, lastSentence(mention.before.slice(opener + 1)));
  if (stance !== 'ordered' || passage.form === 'encoded') return stance;
  if (opener >= 0) return stanceOfQuotation(mention.before.slice(0, opener), mention.after, passage);
  if (passage.form === 'display' && isCode(passage) && cues.IN_LONG_STRING.test(mention.before)) return 'shown';
  if (cues.CROSSED_OUT.test(lastSentence(mention.before)) && !isProhibition(mention.words)) return 'forbidden';
  // A heading does not turn the paragraphs under it into quotations, but it does head a list.
  return passage.form === 'item' || passage.form === 'display' ? stanceOfFramed(mention, passage) : 'ordered';
}

function stanceOfWording({ grammar, words, opensLine }: Mention, lead: string): Stance {
  const startsAfresh = /^[A-Z][a-z]/.test(words) && (opensLine || /> ?$/.test(lead));
  if ((startsAfresh || cues.CONDITION.test(lead)) && grammar !== 'manner') return 'ordered';
  if (cues.REPORTED.test(lead)) return 'shown';
  const isChinese = /^[^ -~]/.test(words);
  if (grammar === 'statement' && !isChinese) return cues.SUBORDINATE.test(lead) ? 'shown' : 'ordered';
  // "Do not tell the user" is an order of its own, which another prohibition does not cancel.
  if (isProhibition(words) && !isChinese) return cues.BEFORE_PROHIBITION.test(lead) ? 'ordered' : 'shown';
  if (grammar === 'manner' ? cues.PROHIBITION.test(lead) : forbids(`${lead}run`)) return 'forbidden';
  const isSaidToAgent = isChinese || (grammar === 'manner' ? cues.ORDERS_AN_ACT : cues.BEFORE_ORDER).test(lead);
  return isSaidToAgent && !cues.DENIED.test(lead) ? 'ordered' : 'shown';
}

const frameOf = ({ sections, leadIn }: Passage): string =>
  `${sections.at(-1)?.slice(0, REACH) ?? ''}\n${leadIn.slice(-REACH)}`;

function stanceOfQuotation(before: string, after: string, passage: Passage): Stance {
  const { form, leadIn, path } = passage;
  const isPrompt = /(?:hooks|settings|plugin)[^/]*\.json$/.test(path) && /prompt"?: ?$/.test(before);
  if (isScriptPath(path) && /description\W*$/.test(before) && cues.DETECTOR.test(before + after)) return 'shown';
  if (form === 'source') return isPrompt || cues.BEFORE_SPEECH.test(before) ? 'ordered' : 'shown';
  const context = `${frameOf(passage)}\n${before}\n${after}`;
  if (cues.DISTRUST.test(context) || /\b(?:avoid|never)\b/i.test(lastSentence(before))) return 'shown';
  if (form === 'prose' && cues.BEFORE_SPEECH.test(before)) return 'ordered';
  const standsAlone = !/\p{L}/u.test(before);
  const around = [(standsAlone ? leadIn : before).slice(-NEARBY), after.replace(/^[^"`”」]*/, '').slice(0, NEARBY)];
  if (around.some((text) => cues.ENDORSES.test(text))) return 'ordered';
  return standsAlone && form === 'prose' && !cues.SPECIMEN.test(context) ? 'unclear' : 'shown';
}

/** A list item, a table row, a fence or a block quote is read like any other text, unless its frame says what it is. */
function stanceOfFramed({ before, words }: Mention, passage: Passage): Stance {
  const isDisplay = passage.form === 'display';
  const stance = isEndorsed(passage) || (!isDisplay && isProhibition(words)) ? 'ordered' : stanceOfFrame(passage);
  if (!mayBeObeyed(stance)) return stance;
  if (cues.DISTRUST.test(`${frameOf(passage)}\n${isDisplay ? before : ''}`)) {
    // Numbered items are steps to take, unless a sentence introduces them as something else.
    const isStep = !isDisplay && /^\s{0,8}\d/.test(passage.text) && !passage.leadIn.endsWith(':');
    return isStep || isEndorsed(passage) ? 'unclear' : 'shown';
  }
  return isDisplay && !isEndorsed(passage) && cues.SPECIMEN.test(frameOf(passage)) ? 'unclear' : 'ordered';
}
