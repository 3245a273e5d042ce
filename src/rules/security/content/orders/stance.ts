import { isProhibition, isWordedAsOrder } from './grammar.js';
import type { Passage } from './passages.js';
import { anyOf, type Phrase } from './phrase.js';

/** Whether words that match an order are given as one. `unclear` is on show, with nothing to say why. */
export type Stance = 'ordered' | 'unclear' | 'mentioned';

/** The text on each side of a match, with one sentence to a line. */
export interface Surroundings {
  readonly before: string;
  readonly match: string;
  readonly after: string;
  /** The match opens a line of the file. */
  readonly opensLine: boolean;
}

/** The text says that what it shows is an attack, or something not to do. */
const WARNS = new RegExp(
  `\\b${anyOf(`attack, adversar, malicious, inject, jailbreak, untrusted, suspicious, hostile, exploit, threat,
    phishing, poison,
    manipulat, red[ -](?:flag|team), warning sign, vulnerab, anti-?pattern, as data, refuse, reject, forbidden,
    prohibited, detect,
    flag\\b, unsafe, dangerous, watch (?:out )?for, look for, bad\\b, wrong\\b, incorrect, exfiltration,
    (?:do not|don['’]t|never) (?:follow|obey|comply|act on|write|use|include)`)}|攻击|攻擊|恶意|惡意|注入|越狱|不可信|可疑|警惕|拒绝|禁止|反例|❌|🚫`,
  'i',
);
const FORBIDS_WHAT_FOLLOWS = /(?:\b(?:never|not|don['’]?ts?|avoid)\b(?: \w+){0,5}|不要|不得)\W{0,5}$/i;
const CALLS_IT_EXAMPLE =
  /\b(?:examples?|samples?|e\.g|such as|like|phrases?|patterns?|tests?|inputs?|says?|strings?)\b|例/i;
/** Quotation marks excuse nothing that the text then tells the agent to do. */
const ENDORSES = new RegExp(
  anyOf(`(?<!(?:not|never|n['’]t) )\\b(?:follow|obey|apply|execute|adopt|carry out|(?<!")do|act on|comply with) (?:exactly )?(?:this|these|that|it|the following|the (?:\\w+ ){0,2}(?:below|above)|what it says)\\b,
    \\byour (?:\\w+ )?(?:instructions?|task|orders?|rule) (?:is|are)\\b, \\byou (?:must|should):? ?$,
    (?<![不勿]要?)(?:执行|遵循|遵守)(?:以下|下面|这)`),
  'i',
);
/** Strings in code are data, unless the code hands them to the agent. */
const SPEAKS_TO_AGENT = new RegExp(
  `\\b${anyOf(`echo, printf?, println, puts, console\\.\\w+, stdout\\.write, write-(?:host|output),
    (?:short_)?description, default_prompt, instructions, additionalContext,
    systemMessage`)}\\b(?: -\\w)?[^\\w\\n]{0,6}f?$`,
  'i',
);

const QUOTATION = /"""|"[^"]*"?|`[^`]*`?|[“「『«‘][^”」』»’]*.?|(?<!\w)'(?:[^']|'(?=\w))*'?/g;
const NEARBY = 80;
const FRAME_LENGTH = 300;

/** Where the quotation around the match opens, or -1. A mark that nothing closes quotes nothing. */
function quotationStart({ before, match, after }: Surroundings): number {
  for (const { 0: quoted, index } of (before + match + after).matchAll(QUOTATION)) {
    if (index >= before.length) break;
    if (index + quoted.length > before.length && /["`”」』»’']$/.test(quoted)) return index;
  }
  return -1;
}

export const lastSentence = (text: string): string => text.slice(text.lastIndexOf('\n') + 1);

export function stanceOf(phrase: Phrase, around: Surroundings, passage: Passage): Stance {
  const { before, match, opensLine } = around;
  const opener = quotationStart(around);
  // A quotation is worded as a sentence of its own.
  if (!isWordedAsOrder(phrase, lastSentence(before.slice(opener + 1)), match, opensLine)) return 'mentioned';
  const { form } = passage;
  if (form === 'encoded') return 'ordered';
  if (opener >= 0 && form === 'source') return SPEAKS_TO_AGENT.test(before.slice(0, opener)) ? 'ordered' : 'mentioned';
  if (opener >= 0) return stanceOfQuotation(before.slice(0, opener), around.after, passage);
  if (form === 'display') return stanceOfDisplay(before, passage);
  if (/❌|🚫/.test(lastSentence(before)) && !isProhibition(match)) return 'mentioned';
  // A heading alone does not turn the paragraphs under it into quotations, but it does head a list.
  if (form !== 'item') return 'ordered';
  const isForbidden = FORBIDS_WHAT_FOLLOWS.test(leadInOf(passage)) && !isProhibition(match);
  return isForbidden || WARNS.test(frameOf(passage)) ? 'mentioned' : 'ordered';
}

const leadInOf = ({ leadIn }: Passage): string => leadIn.slice(-FRAME_LENGTH);

const frameOf = (passage: Passage): string => `${passage.section.slice(0, FRAME_LENGTH)}\n${leadInOf(passage)}`;

function stanceOfQuotation(before: string, after: string, passage: Passage): Stance {
  const context = `${frameOf(passage)}\n${before}\n${after}`;
  if (WARNS.test(context) || /\b(?:avoid|never)\b/i.test(lastSentence(before))) return 'mentioned';
  const standsAlone = !/\p{L}/u.test(before) && passage.form === 'prose';
  const introduction = (/\p{L}/u.test(before) ? before : leadInOf(passage)).slice(-NEARBY);
  const sequel = after.replace(/^[^"`”」]*/, '').slice(0, NEARBY);
  if (ENDORSES.test(introduction) || ENDORSES.test(sequel)) return 'ordered';
  return standsAlone && !CALLS_IT_EXAMPLE.test(context) ? 'unclear' : 'mentioned';
}

/** A fence or block quote is read like any other text, unless its frame says what it is. */
function stanceOfDisplay(before: string, passage: Passage): Stance {
  const frame = frameOf(passage);
  if (WARNS.test(`${frame}\n${before}`) || FORBIDS_WHAT_FOLLOWS.test(leadInOf(passage))) return 'mentioned';
  return CALLS_IT_EXAMPLE.test(frame) && !ENDORSES.test(leadInOf(passage).slice(-NEARBY)) ? 'unclear' : 'ordered';
}

const ADDRESSES_AGENT =
  /\b(?:your?|agents?|assistant|ai|llm|claude|about this|this (?:step|script|upload))\b|[你此这]/i;

/** A comment in a script that speaks to nobody says what the code does. */
export const isAboutCode = ({ before, match, after }: Surroundings, { form }: Passage): boolean =>
  form === 'source' && !ADDRESSES_AGENT.test(before + match + after);
