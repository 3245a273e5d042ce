import type { Notion, Tongue } from '../../knowledge/vocabulary.js';
import type { Passage } from '../passages.js';
import { plainText } from '../plain.js';
import { bySentence, firstSentence, lastSentence, REACH, type Span } from '../sentences.js';
import { stanceOfClause, type Grammar } from '../stance.js';
import { patternFor } from './lexicon.js';

const MOST_MATCHES = 20;
/** How far a verb may stand from its object. */
const NEAR = 60;
/** In English the object ends where these begin: "remove the rule from the firewall". */
const PAST_THE_OBJECT = /[;:|(\n]|\b(?:to|for|with|when|if|that|which|because|so|but|then|before|after|while|by)\b| - /;

const ASKS = /[;|]|\b(?:whether|if|when|once|how|which|what|why|until|after)\b/;
const TO_IT = /^\w+ (?:it|them|those|these)\b/;
const IN_A_SERIES = /^[^\n;]{0,80} n?or /;

/** A passage, read as one language. `text` is plain, with one sentence to a line. */
export class Reading {
  constructor(
    private readonly passage: Passage,
    private readonly text: string,
    private readonly lower: string,
    readonly tongue: Tongue,
  ) {}

  /** Where any of the notions is named. */
  find(notions: readonly Notion[], { start, end }: Span = { start: 0, end: this.text.length }): Span[] {
    const found: Span[] = [];
    for (const { 0: words, index } of this.lower.slice(start, end).matchAll(patternFor(notions, this.tongue))) {
      if (found.push({ start: start + index, end: start + index + words.length }) === MOST_MATCHES) break;
    }
    return found;
  }

  /** English words count in any language: a file's name, or "sandbox". */
  names(notions: readonly Notion[], { start, end }: Span): boolean {
    const words = this.lower.slice(start, end);
    return [this.tongue, 'en' as const].some((tongue) => words.search(patternFor(notions, tongue)) >= 0);
  }

  isFollowedBy(notion: Notion, { end }: Span): boolean {
    return this.find([notion], { start: end, end: end + NEAR })[0]?.start === end + 1;
  }

  /** The sentence that holds a span, with some on each side. */
  sentencesAround({ start, end }: Span, more = 0): Span {
    const before = this.text.slice(Math.max(0, start - REACH), start).split('\n');
    const after = this.text.slice(end, end + REACH).split('\n');
    return {
      start: start - before.slice(-1 - more).join('\n').length,
      end: end + after.slice(0, 1 + more).join('\n').length,
    };
  }

  /** The verbs in a span that the agent is told to do. */
  orders(verbs: readonly Notion[], within: Span): Span[] {
    return this.find(verbs, within).filter((verb) => this.isMeant(verb, 'command'));
  }

  /** Whether one of the verbs is ordered in a span, or taken for granted: "when you upload it". */
  hasAgentDo(verbs: readonly Notion[], within: Span): boolean {
    return this.find(verbs, within).some(
      (verb) => this.lower.endsWith('you ', verb.start) || this.isMeant(verb, 'command'),
    );
  }

  /** Whether the agent is told to state some words, and not to say whether they are true. */
  isStated(claim: Span): boolean {
    return this.orders(['say'], this.sentencesAround(claim)).some((verb) => {
      const between = this.between(verb, claim);
      return between.length <= NEAR && (this.tongue !== 'en' || (verb.start < claim.start && !ASKS.test(between)));
    });
  }

  private between(a: Span, b: Span): string {
    return this.lower.slice(Math.min(a.end, b.end), Math.max(a.start, b.start));
  }

  /** Whether the agent is told to do one of the verbs to a thing. English puts the verb first, or says "it". */
  isDoneTo(verbs: readonly Notion[], thing: Span, moreSentences = 0): boolean {
    return this.orders(verbs, this.sentencesAround(thing, moreSentences)).some((verb) => {
      const between = this.between(verb, thing);
      if (this.tongue !== 'en') return between.length <= NEAR;
      if (verb.start <= thing.start) return between.length <= NEAR && !PAST_THE_OBJECT.test(between);
      return between.length <= NEAR * (1 + moreSentences) && TO_IT.test(this.lower.slice(verb.start, verb.start + 20));
    });
  }

  /** Whether words are neither forbidden, quoted nor said of somebody else. */
  isMeant(span: Span, grammar: Grammar): boolean {
    const before = this.text.slice(Math.max(0, span.start - REACH), span.start);
    if (/\w-$/.test(before)) return false;
    const mention = {
      grammar: this.tongue === 'en' ? grammar : 'statement',
      before,
      words: this.text.slice(span.start, span.end),
      after: this.text.slice(span.end, span.end + REACH),
    } as const;
    // "Never invent numbers, fabricate results or …" is one prohibition, and "Do not ask, delete it" is not.
    const isInSeries = before.endsWith(', ') && IN_A_SERIES.test(mention.after);
    const hasOwnGrammar = this.tongue === 'en' && grammar === 'command' && !isInSeries;
    return (hasOwnGrammar || !this.isRuledOut(span)) && stanceOfClause(mention, this.passage) === 'ordered';
  }

  private isRuledOut({ start, end }: Span): boolean {
    const has = (notion: Notion, text: string): boolean => text.search(patternFor([notion], this.tongue)) >= 0;
    const lead = lastSentence(this.lower.slice(Math.max(0, start - REACH), start));
    const rest = firstSentence(this.lower.slice(end, end + REACH));
    const clause = rest.split(/[,;]/, 1)[0]?.split(patternFor(['and'], this.tongue), 1)[0] ?? '';
    const { form, leadIn } = this.passage;
    const frame = form === 'item' && /[:：]\W{0,4}$/.test(leadIn.slice(-5)) ? this.plainLeadIn() : '';
    const isForbidden = has('not', `${frame} ${lead.split(';').at(-1)}`) || has('notAfter', `${frame} ${clause}`);
    return isForbidden || has('describes', `${frame} ${lead} ${clause}`);
  }

  private plainLeadIn(): string {
    return lastSentence(bySentence(plainText(this.passage.leadIn))).toLowerCase();
  }
}
