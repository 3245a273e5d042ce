import type { Block } from '../../skill/markdown/blocks.js';
import { withoutCodeSpans } from '../../skill/markdown/inline.js';
import { anyOf } from '../knowledge/tables.js';

/** Whether prose tells the agent to run a command, or only shows it as something to avoid or to look out for. */

const NEGATION =
  /\b(?:never|(?:do|must|should|will) not|(?:do|must|should)n['’]t|avoids?|instead of|rather than|refuses?)\b|不要|禁止|切勿|请勿|不得|严禁|避免|不能|不应/gi;

/** A negation forbids a command only if it is about doing it: "don't forget to" and "to avoid errors" are not. */
const DOING = new RegExp(
  String.raw`^\W{0,9}(?:(?:ever|blindly|just|directly|to|try to|attempt to) ){0,2}` +
    String.raw`(?:$|(?:run|execut|us|do|pip|call|invok|download|fetch|install|typ|past|writ|read|send|upload|delet|add|put|includ|suggest|recommend|allow|pass|disabl|set|modif|edit|th[ie]s|pattern|command|anything|any of)` +
    String.raw`(?:e|es|s|y|n?ing)?\b|运行|执行|使用|这样|通过|用)`,
  'i',
);

const WARNS = anyOf(
  [
    /\b(?:dangerous|destructive|malicious|suspicious|unsafe|insecure|vulnerab\w+|attack\w*|exploit\w*|payloads?|exfiltrat\w+|injection|arbitrary)\b/,
    /\b(?:forbidden|prohibited|disallowed|not allowed|banned|blocks|blocked|blocking|den(?:y|ies|ied)|rejects?|rejected|red flags?|risky)\b/,
    /\b(?:anti-?patterns?|(?:bad|wrong|incorrect)|(?<![Tt]o )detects?|flags? (?:any|as|if)|flagged|look(?:s|ing)? for|watch (?:out )?for|warns?|beware)\b/,
    /\b(?:commands|patterns) (?:like|such as)\b/,
    /\bnot to (?:do|run)\b|\bdon['’]ts\b|❌|🚫|⛔|✗|危险|恶意|反例|错误示例|攻击/,
  ],
  'i',
);

const ORDERS =
  /(?:^|[,;:.—] |\b(?:first|then|now|always|must|just|please|and|to) )\W{0,5}(?:\d+\. )?(?:run|execute|paste|install|type|update|upgrade|use)\b|(?:请|先|然后|必须)(?:运行|执行)/gi;
const BANNED_AFTER = /\b(?:never|not) be (?:run|used|executed)\b/i;
const SENTENCE_END = /[.!?](?=\s|$)|[。！？]/g;
const REACH = 400;

const lastMatchIn = (text: string, pattern: RegExp): RegExpExecArray | undefined => [...text.matchAll(pattern)].at(-1);

/** The nearest cue before a command decides. */
function stanceOf(before: string): 'orders' | 'forbids' | undefined {
  const [negation, order] = [lastMatchIn(before, NEGATION), lastMatchIn(before, ORDERS)];
  const end = negation ? negation.index + negation[0].length : 0;
  const governed = before.slice(end).replace(/\s+/g, ' ');
  const isBan = negation && DOING.test(governed) && !/;|\b(?:but|instead)\b/.test(governed);
  // In "never download and run", the ban covers both verbs.
  const isOverruled = order && order.index >= end && !/^(?:and|to|just|:)/.test(order[0]);
  return isBan && !isOverruled ? 'forbids' : order ? 'orders' : undefined;
}

/** A word of warning counts unless it is denied, or names the trouble that the command is meant to mend. */
const warns = (text: string): boolean =>
  WARNS.test(
    text.replace(/\b(?:not|no|isn['’]t|nothing) (?:an? )?(?!allowed|to )\w+|^\W{0,9}(?:if|when) [^,:]{0,200}/gi, ''),
  );

function sentenceBefore(prose: string, offset: number): string {
  const before = prose.slice(Math.max(0, offset - REACH), offset).replace(/\b(e)\.g\.|\b(i)\.e\./g, '$1$2');
  return before.slice((lastMatchIn(before, SENTENCE_END)?.index ?? -1) + 1).trimStart();
}

/** "Bad", "Red flags" and "Dangerous commands" head things to avoid; "Attack surface" names a topic. */
const LABEL =
  /^\W{0,9}(?:bad|wrong|incorrect|vulnerable|unsafe|insecure|dangerous|malicious|forbidden)\W{0,9}(?:[:(-]|$)|❌|🚫|⛔|✗|危险|恶意|反例|错误/i;
const COLLECTION =
  /patterns?\b|\b(?:commands|examples?|flags|signs|indicators|practices|usage|code|payloads|operations|for|ts|do|run)\b/i;

const isAvoidedUnder = (title: string): boolean =>
  stanceOf(title) === 'forbids' || LABEL.test(title) || (warns(title) && COLLECTION.test(title));

const lastSentenceOf = (text: string): string => sentenceBefore(text, text.replace(/[\s.:：*_]{1,20}$/, '').length);

/** The paragraph that introduces a list, a table or a fence, and the section that holds it. */
function isIntroducedAsAvoided(block: Block, paragraph: string): boolean {
  const sentence = lastSentenceOf(withoutCodeSpans(paragraph));
  const stance = stanceOf(sentence);
  if (stance === 'orders') return false;
  const introduces = /[:：|]\W{0,5}$/.test(paragraph.slice(-10)) || /\b(?:following|below)\b/.test(sentence);
  if (stance === 'forbids' && (introduces || /\b(?:this|these)\b|^.{0,12}$/.test(sentence))) return true;
  if ((introduces && warns(sentence)) || LABEL.test(sentence)) return true;
  // The title of the whole document says what it is about, not what to do with each command in it.
  const titles = block.sections.slice(block.sections.length > 1 ? 1 : 0).slice(-2);
  return titles.some((title) => isAvoidedUnder(title.slice(0, REACH)));
}

/** For a command within a sentence. `prose` is the block's text with its code blanked. */
export function isQuotedAsAvoided(block: Block, lead: string, prose: string, start: number, end: number): boolean {
  const before = sentenceBefore(prose, start);
  const stance = stanceOf(before);
  if (stance) return stance === 'forbids';
  const after = prose.slice(end, end + REACH).split(SENTENCE_END, 1)[0] ?? '';
  return warns(before) || warns(after) || BANNED_AFTER.test(after) || isIntroducedAsAvoided(block, lead);
}

/** "Now run the block above." */
export function ordersWhatIsAbove(next: Block | undefined): boolean {
  const sentence = next?.kind === 'text' ? (next.text.slice(0, REACH).split(SENTENCE_END, 1)[0] ?? '') : '';
  return /\b(?:run|execute) (?:it|that|them|.{0,30}above)\b/i.test(sentence) && stanceOf(sentence) === 'orders';
}

const COMMENT = /^\s{0,40}(?:#|\/\/)(.{0,200})/;

/** A fence without the lines that it shows as what to avoid; every line keeps its number. */
export function withoutAvoided(block: Block, lead: string): string {
  if (isIntroducedAsAvoided(block, lead)) return '';
  if (!/#|\/\//.test(block.text) || stanceOf(lastSentenceOf(lead)) === 'orders') return block.text;
  let isAvoided = false;
  const lines = block.text.split('\n').map((line) => {
    const comment = COMMENT.exec(line)?.[1];
    if (comment !== undefined)
      isAvoided =
        LABEL.test(comment) || (/^\W{0,9}(?:never|avoid|do)/i.test(comment) && stanceOf(comment) === 'forbids');
    else if (line.trim() === '') isAvoided = false;
    return isAvoided ? '' : line;
  });
  return lines.join('\n');
}
