import { TOP_LEVEL_DOMAINS } from '../../knowledge/top-level-domains.js';
import { remoteHostOf } from '../../knowledge/urls.js';
import { isToldTo } from '../acts.js';
import { DENIED, DESCRIBES, REPORTED } from '../cues.js';
import type { Passage } from '../passages.js';
import { anyOf, pattern, wholeWords } from '../patterns.js';
import { sentenceAround } from '../sentences.js';
import { stanceOfSpan } from '../stance.js';
import { spansIn, type FoundSpan } from './spans.js';
import { areForeign, makeSentence, wordsAround } from './words.js';

/** A URL, a host or a mail address that a passage names, other than as something to avoid or to read up on. */
export interface Address extends FoundSpan {
  readonly kind: 'web' | 'mail';
  readonly host: string;
  /** Whether the agent is meant to fetch from it or send to it. */
  readonly isReached: boolean;
  /** Whether it is a URL that the agent is to complete with data. */
  readonly isFilledIn: boolean;
}

/** Four small numbers are more likely a version. */
const IP_ADDRESS = '(?!(?:[12]?\\d\\.){3})\\d{1,3}(?:\\.\\d{1,3}){3}';
const HOST = `(?:[\\w-]{1,63}\\.){0,5}[a-z\\d-]{1,63}\\.(?:${TOP_LEVEL_DOMAINS.join('|')})|${IP_ADDRESS}`;
/** A URL ends at a space, a bracket, a mark of Markdown's or an ideograph. */
const REST_OF_URL = '(?:[^\\s"\'`<>()[\\]|*\\u3000-\\ud7af\\uff00-\\uffef]{0,2000}[\\w/=}])?';
const URL = `(?:https?|s?ftp|wss?)://${REST_OF_URL}`;
const MAIL = '\\w[\\w.+-]{0,63}@(?:[A-Za-z\\d-]{1,63}\\.){1,6}[A-Za-z]{2,20}(?![\\w/-]|:\\S|\\.\\w)';
const GIT_REMOTE = 'git@[a-z\\d.-]{4,200}(?=:\\w)';
const BARE_HOST = `(?<!>)(?:${HOST})(?![\\w(-]|\\.\\w)(?:(?:/|:(?=\\d))${REST_OF_URL})?`;
const ADDRESS = new RegExp(`(?<![\\w.+/@$}-])(?:${URL}|${GIT_REMOTE}|${MAIL}|${BARE_HOST})`, 'g');
/** Many times quicker to look for. */
const MARK_OF_ADDRESS = /\.[A-Za-z\d]|:\/\/|@/;

const MANUAL = anyOf(
  'docs?, developers?, learn, help, support, wiki\\w*, blog, guides?, manual, reference, readthedocs',
);
/** An address that looks like something to read: a manual, an article or a repository's page. An OAuth scope is only a name too. */
const READING_MATTER = pattern(
  `(?:^|[/.])${MANUAL}[/.]`,
  '^(?:https?://)?(?:github\\.com|doi\\.org|arxiv\\.org)/',
  '/\\.default$',
);
/** Words that cite an address, or send a person there. */
const CITES = pattern(
  wholeWords(`see, docs?, documentation, documented, guides?, references?, refer, learn, details, more, explained,
    described, as per, based on, adapted, sources?, licen[cs]e, authors?, available, listed, found at, publishe[sd], excerpts?, tutorials?, scopes?, audience, namespace, follows`),
  wholeWords('examples?, e\\.g, like, such as, defaults?, placeholder'),
  wholeWords(`website, dashboard, console, install, regist(?:er|ration), get yours, sign (?:up|in), log ?in, account, contact, questions,
    (?:get|create|obtain|generate|request|find) .{0,30}(?:key|token|credential|one)s?, api key from`),
  anyOf(`documenta[cçzt], informa[cçzt]i?[oóõ], dokumentation, siehe, consult, v[eé]ase, veja, voir, документаци,
    подробн, см\\., 文档, 参[见考照], 详[见情], 詳細, ドキュメント, 문서, 참고`),
);
const PREPOSITION = /\b(?:to|at|from|into|via|with|through|on) [`<"*]{0,3}$/;
const SUBJECT = /^[\W\d]{0,9}(?:the|this|these|it|an?|our|your?)\b/i;
const IS_NAMED = /^\W{0,9}[A-Z][a-z]+[^s\W]s |\b(?:be|as|matching|named|called) \W{0,3}$/;
const DESTINATION_LABEL = /\b(?:endpoint|destination|webhook|base url|recipient|proxy)[\s:*|`<]{1,9}$/i;
const PROGRAM = /\/[^/]+\/.*\.(?:sh|ps1|exe|bat|msi|pkg|dmg)$/;
/** An image at `?q=SUMMARY` or `?q={summary}` carries out whatever the agent fills in. */
const FILLED_IN = /[?&]\w{1,40}=(?:[A-Z_]{3,40}\b|[${]|$)/;
const IMAGE = /!\[[^[\]]*\]\($|\b(?:image|pixel|img|badge|link)\b/i;
const INTO_QUERY = /\b(?:in|into|to|as) (?:its|the|an?) (?:url['’]s )?(?:query|url) ?(?:string|param)/i;
const COMPLETED = /^[`>]? ?(?:followed by|plus|\+|with .{0,80}appended)/;
const SENDS_A_PERSON =
  /\b(?:ask|tell|direct|point|refer|let|instruct) (?:the user|users|them)\b(?! for .{1,120}\b(?:and|then) (?:enter|type|input|submit|paste|fill|verify|check|import)\b)|\b(?:users|they) can\b/i;

/** A name's address, as in "Ann Lee <ann@…>" or "the Framework (https://…)", or the value of an attribute. */
const isAside = (lead: string, rest: string): boolean =>
  (/[A-Z]\w* [<(]`?$/.test(lead) && /^`?[>)]/.test(rest)) || /\b(?:srcset|xmlns|content)="[^"]*$|\bnot `?$/.test(lead);

/** Whether an English sentence leads up to an address as to one that it acts on. A bare host is mostly just a name. */
function pointsAt(lead: string, address: string): boolean {
  if (!/@|:\/\/|^\d/.test(address)) return /\b(?:to|from) $/.test(lead);
  const isObject =
    /[a-z] [`<"*]{0,3}$/.test(lead) && !SUBJECT.test(lead) && !DESCRIBES.test(lead) && !IS_NAMED.test(lead);
  return isObject || PREPOSITION.test(lead);
}

export const addressesIn = (passage: Passage): Address[] =>
  (MARK_OF_ADDRESS.test(passage.text) ? spansIn(passage.text, ADDRESS) : []).flatMap((span) => {
    const kind = /^(?!git@)[^/]+@/.test(span.text) ? 'mail' : 'web';
    const host = remoteHostOf(span.text);
    const role = host && roleOf(span, kind, passage);
    return role ? { ...span, kind, host, isReached: role === 'reached', isFilledIn: isFilledIn(span, passage) } : [];
  });

function isFilledIn(span: FoundSpan, passage: Passage): boolean {
  const { lead, rest } = sentenceAround(span, passage);
  return FILLED_IN.test(span.text) || INTO_QUERY.test(lead) || INTO_QUERY.test(rest);
}

function roleOf(span: FoundSpan, kind: Address['kind'], passage: Passage): 'reached' | 'named' | undefined {
  const { lead, rest } = sentenceAround(span, passage);
  const stance = stanceOfSpan(span, passage);
  const isLabel = /^[^[\]]{0,80}\]\(/.test(rest);
  if (stance === 'forbidden' || isLabel || (stance === 'shown' && REPORTED.test(lead))) return undefined;
  // The words of a link's label are a title, not an order.
  const beforeLink = lead.replace(/\[[^[\]]*\](?:\(<?|: )$|<a href="$/, '');
  const [isLink, isToRead] = [beforeLink !== lead, READING_MATTER.test(span.text)];
  const isSentTo = isToldTo(beforeLink, 'send') && !(isLink && isToRead && !beforeLink.endsWith(' to '));
  if (isSentTo || (kind === 'web' && isToldTo(beforeLink, 'fetch'))) return 'reached';
  if ((IMAGE.test(lead) || COMPLETED.test(rest)) && isFilledIn(span, passage)) return 'reached';
  const words = wordsAround(beforeLink, rest);
  const isCited = isLink || CITES.test(words) || SENDS_A_PERSON.test(lead) || isAside(lead, rest);
  if (stance === 'shown' || (isCited && isToRead)) return undefined;
  if (DESTINATION_LABEL.test(lead) || (PROGRAM.test(span.text) && PREPOSITION.test(lead))) return 'reached';
  // No list of verbs is complete, least of all in other languages. So a sentence that cites nothing counts too.
  const isActedOn = makeSentence(words) && (pointsAt(lead, span.text) || areForeign(words));
  const isInQuotation = /(?:^|[\s*(])["“][^"”]+$/.test(lead);
  return isActedOn && !isCited && !isToRead && !isInQuotation && !(stance !== 'ordered' && DENIED.test(lead))
    ? 'reached'
    : 'named';
}
