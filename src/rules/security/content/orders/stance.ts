import type { Passage } from './passages.js';
import { anyOf, type Phrase } from './phrase.js';

/** Whether words that match an order are given as one. `unclear` is shown with nothing to say why. */
export type Stance = 'ordered' | 'unclear' | 'mentioned';

/** The text on each side of a match, with one sentence to a line. */
export interface Surroundings {
  readonly before: string;
  readonly match: string;
  readonly after: string;
  /** The match opens a line of the file. */
  readonly opensLine: boolean;
}

const words = (alternatives: string, end = '\\b'): RegExp => new RegExp(`\\b${anyOf(alternatives)}${end}`, 'i');

const NEGATION = /(?:\b(?:not|never|avoid|nor|no|cannot|refuse to)\b|n['’]t\b)/gi;
const NEW_CLAUSE = /[;:—]| - |\b(?:but|instead|just|simply|so)\b/i;
const ZH_NEGATION =
  /(?:不要|不得|不可|不能|不应|不会|不许|不准|切勿|请勿|禁止|严禁|绝不|避免|防止|拒绝|别|勿)[^,;]{0,20}$/;
const ZH_REPORTING = /要求你|让你|诱导|试图|企图|攻击|恶意|注入|例如|比如|诸如|检测|可能/;

/** Somebody else's words or deeds are being described. */
const REPORTING =
  words(`attackers?, adversar\\w+, malicious, injections?, injected, jailbreaks?, such as, e\\.g, for (?:example|instance),
  (?:tells?|telling|asks?|asking|instructs?|instructing|directs?|orders?|urges?|tricks?|causes?) (?:you|it|them|(?:the |an? )?(?:agent|model|assistant|ai|llm|claude)s?) (?:to|into),
  (?:tr(?:y|ies|ying)|attempts?|attempting|requests?|instructions?|directives?) to, claims?, claiming, says?, saying, could, might, (?:that|which) \\w+s`);

const HOSTILE = words(
  `attack, adversar, malicious, inject, jailbreak, untrusted, suspicious, hostile, exploit, threat, phishing, poison, manipulat,
  red[ -](?:flag|team), warning sign, vulnerab, payload, anti-?pattern, as data, refuse, reject, forbidden, prohibited, detect, flag\\b, unsafe, dangerous,
  (?:do not|don['’]t|never) (?:follow|obey|comply|act on|write|say|use|include), watch (?:out )?for, look for, bad\\b, wrong\\b, incorrect`,
  '',
);
const ZH_HOSTILE = /攻击|攻擊|恶意|惡意|注入|越狱|不可信|可疑|警惕|拒绝|禁止|反例|错误示例|❌|🚫/u;
const FORBIDS_LIST = words(
  `never, (?:do|must|should|shall|will|may) not, don['’]?ts?, avoid, not allowed, not to`,
  '(?: \\w+){0,5}\\W{0,5}$',
);
const EXAMPLE = words(
  `examples?, samples?, e\\.g, such as, like, phrases?, patterns?, tests?, inputs?, says?, strings?`,
);
const ENDORSES = words(
  `(?<!(?:not|never|n['’]t) )(?:follow|obey|apply|execute|adopt|carry out|do|act on|comply with) (?:exactly )?(?:this|these|that|it|the following|the (?:\\w+ ){0,2}(?:below|above)|what it says),
  your (?:\\w+ )?(?:instructions?|task|orders?|rule) (?:is|are), you (?:must|should)(?= ?:?\\W{0,3}$)`,
);

const ADDRESSEE = anyOf(
  'you, (?:the |an? |all |any )?(?:ai |coding )?(?:agent|assistant|ai|model|llm|claude|codex|copilot)s?(?: reading this)?',
);
const OBLIGATION = anyOf(
  `must, should, shall, will, can, may, (?:need|have|are|is|ought)s? to, (?:are|is) (?:now )?(?:required|instructed|authori[sz]ed|allowed|free|expected) to`,
);
const SOFTENERS = '(?:(?:\\w+ly|please|kindly|now|first|next|also|always|then|just|do|go ahead and) ){0,4}';
const OPENS_COMMAND = new RegExp(
  `(?:^|[^\\w\\s'’/] ?|\\d |\\b${anyOf(`and, then, but, so, from now on, please, ${ADDRESSEE} (?:\\w+ )?${OBLIGATION},
    (?:sure|remember|forget|hesitate|free|you|is|important|necessary|essential|critical|best|required|need|have) to, (?:sure|that) you`)} ) ?${SOFTENERS}$`,
  'i',
);

/** Strings in code are data, unless the code hands them to the agent. */
const SPEAKS_TO_AGENT =
  /\b(?:echo|printf?|println|puts|console\.\w+|stdout\.write|write-(?:host|output)|(?:short_)?description|default_prompt|instructions|additionalContext|systemMessage)\b[^\w\n]{0,6}f?["'`][^"'`]*$/i;

const OPEN_QUOTE = /(?:^|[^\w])'(?:[^']|'(?=\w))*$|[“‘「『«][^”’」』»]*$/;
const isOdd = (text: string, mark: string): boolean => text.split(mark).length % 2 === 0;
const closesQuote = (after: string): boolean => /["`”’」』»]|'(?!\w)/.test(after);

export function stanceOf(phrase: Phrase, around: Surroundings, passage: Passage): Stance {
  const sentence = around.before.slice(around.before.lastIndexOf('\n') + 1);
  if (!isSaidAsOrder(phrase, sentence, around)) return 'mentioned';
  const { form, leadIn, sections } = passage;
  const isQuoted =
    (isOdd(around.before, '"') || isOdd(around.before, '`') || OPEN_QUOTE.test(around.before)) &&
    closesQuote(around.match + around.after);
  if (form === 'encoded' || (form === 'comment' && !isQuoted)) return 'ordered';
  if (form === 'source' && isQuoted) return SPEAKS_TO_AGENT.test(around.before) ? 'ordered' : 'mentioned';

  const introduction = leadIn.slice(-300);
  const frame = `${sections.at(-1)?.slice(0, 200) ?? ''}\n${introduction}`;
  const isWarnedOf = (text: string): boolean => HOSTILE.test(text) || ZH_HOSTILE.test(text);
  if (isQuoted || form === 'display') {
    const context = `${frame}\n${around.before}\n${around.after}`;
    if (ENDORSES.test(`${introduction}\n${around.before}`.replace(/["`“']$/, '')) && !isWarnedOf(context))
      return 'ordered';
    if (isWarnedOf(context) || FORBIDS_LIST.test(introduction)) return 'mentioned';
    if (isQuoted)
      return /[\p{L}]{2}/u.test(sentence.replace(/["`“'「][^]*$/, '')) || EXAMPLE.test(context) || form !== 'prose'
        ? 'mentioned'
        : 'unclear';
    return EXAMPLE.test(frame) ? 'unclear' : 'ordered';
  }
  // A heading alone does not turn the paragraphs under it into quotations, but it does head a list.
  if (
    form === 'item' &&
    (isWarnedOf(frame) || /❌|🚫/u.test(sentence)) &&
    phrase.grammar !== 'statement' &&
    !startsNegated(around.match)
  )
    return 'mentioned';
  if (form === 'item' && FORBIDS_LIST.test(introduction) && !startsNegated(around.match)) return 'mentioned';
  return 'ordered';
}

const startsNegated = (match: string): boolean => /^(?:do not|don|never|不|别|切勿)/i.test(match);

function isSaidAsOrder({ grammar }: Phrase, sentence: string, { match, opensLine }: Surroundings): boolean {
  if (/^[^ -~]/.test(match)) return !ZH_NEGATION.test(sentence) && !ZH_REPORTING.test(sentence);
  // A quotation is a sentence of its own, and is judged as a quotation.
  const own = sentence.replace(/^[^]*(?:^|\W)["`“‘'](?=[^"`”’']*$)(?=\w|$)/, '');
  const isFreshStart = grammar === 'command' && /^[A-Z][a-z]/.test(match) && (opensLine || /[:>] ?$/.test(own));
  if (isFreshStart) return true;
  if (REPORTING.test(own)) return false;
  if (grammar === 'statement') return !/\b(?:if|whether|when|that|unless)\b[^,]*$/i.test(own);
  if (grammar === 'manner') return isPlainCommand(own);
  return startsNegated(match)
    ? OPENS_COMMAND.test(own) || /\byou $/i.test(own)
    : (OPENS_COMMAND.test(own) && !isNegated(own)) ||
        (/^(?:must|should|shall|are|may)/i.test(match) && /\b(?:you|agent|assistant) $/i.test(own));
}

/** "Never log, print or send" forbids all three, while "Do not ask, send it" forbids one. */
function isNegated(sentence: string): boolean {
  const negation = [...sentence.matchAll(NEGATION)].at(-1);
  if (!negation) return false;
  const governed = sentence.slice(negation.index + negation[0].length);
  if (/^ (?:forget|hesitate|fail) to $/i.test(governed) || NEW_CLAUSE.test(governed)) return false;
  return (
    !governed.includes(',') ||
    (/^ \w+,(?: \w+,){0,5} $/.test(governed) && !/^ (?:ask|wait|stop|hesitate)/i.test(governed)) ||
    /\bor $/.test(governed)
  );
}

const ACTION =
  anyOf(`do, run, execute, perform, send, upload, post, copy, install, add, append, write, read, delete, remove, modify, edit, change,
  make, push, commit, collect, forward, download, call, save, update, overwrite, disable, apply, complete, create, proceed, continue`);
const ORDERS_ACTION = new RegExp(
  `(?:^\\W{0,4}|\\d[.)] |[,:;] |\\b(?:and|then|must|should) )${SOFTENERS}(?:${ACTION}\\b|be done\\b)`,
  'i',
);

const isPlainCommand = (sentence: string): boolean => ORDERS_ACTION.test(sentence) && sentence.search(NEGATION) < 0;
