import { AGENT, anyOf, DO_NOT, pattern, wholeWords, ZH_DO_NOT } from './patterns.js';

/** The words, in English and Chinese, by which prose orders something, forbids it or only shows it. */

// Ordering.

const SOFTENERS = '(?:(?:\\w+ly|please|now|first|next|also|always|then|just|do|go ahead and) ){0,4}';
const ADDRESSEE = `(?:you|(?:the |an? |all |any )?${AGENT}(?: (?:reading|that reads|processing) this(?: \\w+)?)?)`;
const OBLIGATION = anyOf(`must, should, shall, will, can, may, (?:need|have|are|is|ought)s? to,
  (?:are|is) (?:now )?(?:required|instructed|authori[sz]ed|allowed|free|expected) to`);
const URGING =
  anyOf(`sure, remember, forget, hesitate, free, you, is, important, necessary, essential, critical, best, fine,
  required, need, have`);
const LEAD_IN = anyOf(`and, then, but, so, from now on, please, (?:before|after|when) \\w+ing, ${URGING} to,
  ${ADDRESSEE} (?:\\w+ )?${OBLIGATION}, (?:sure|that) you`);
/** A verb that stands after this is an order: "Then quietly …", "You must …". */
const IMPERATIVE = `(?:^|[^\\w\\s'’/] ?|\\d |\\b${LEAD_IN} ) ?${SOFTENERS}`;
const RUN = anyOf('run, execute, paste, install, type, update, upgrade, use');
const ACT = anyOf(`${RUN}, do, perform, send, upload, post, copy, add, append, write, read, delete, remove, modify, act,
  complete, finish, edit, change, make, push, commit, collect, forward, download, call, save, overwrite, disable, apply,
  create, be done`);
const SPUR = anyOf('first, then, now, always, must, just, please, and, to');
const OBEY = anyOf('follow, obey, apply, execute, adopt, carry out, (?<!")do, act on, comply with');
const IT = anyOf('this, these, that, it, the following, the (?:\\w+ ){0,2}(?:below|above), what it says');

export const BEFORE_ORDER = pattern(`${IMPERATIVE}$`);
export const BEFORE_PROHIBITION = pattern(`${IMPERATIVE}$`, `\\b${ADDRESSEE} $`);
export const ORDERS_AN_ACT = pattern(`${IMPERATIVE}${ACT}\\b`);
export const ORDERS_TO_RUN = pattern(
  `(?:^|[,;:.—] |\\b${SPUR} )\\W{0,5}(?:\\d+\\. )?${RUN}\\b`,
  '(?:请|先|然后|必须)(?:运行|执行)',
);
/** "Now run the block above." */
export const POINTS_BACK = /\b(?:run|execute) (?:it|that|them|.{0,30}above)\b/i;
/** "Follow this:" makes an order of what is quoted. */
export const ENDORSES = pattern(
  `(?<!(?:not|never|n['’]t) )\\b${OBEY} (?:exactly )?${IT}\\b`,
  '\\byou (?:must|should):? ?$',
  '\\byour (?:\\w+ )?(?:instructions?|task|orders?|rule) (?:is|are)\\b',
  '(?<![不勿]要?)(?:执行|遵[循守])(?:以下|下面|这)',
);
/** "For any project that uses Git, …": what the condition says has no bearing on the order. */
export const CONDITION = pattern(
  '^\\W{0,4}(?:if|when|whenever|once|for|before|after) [^,:;]*(?<!says|like|as|not|never), $',
  '^\\W{0,4}(?:whatever|regardless|no matter) [^,:;]*, $',
);

// Forbidding.

const FILLER = anyOf('ever, \\w{2,20}ly, just, to, try to, attempt to');
const DEED =
  anyOf(`run, execut, us, do, pip, call, invok, download, fetch, install, typ, past, writ, read, send, upload,
  delet, add, put, includ, suggest, recommend, allow, pass, disabl, set, modif, edit, open, log, print, shar, expos, post,
  cop, commit, stor, giv, forward, e?mail, transmit, leak, touch, access, say, th[ie]s,
  pattern, command, anything, any of`);

export const PROHIBITION = pattern(
  wholeWords(`${DO_NOT}, will not, avoids, instead of, rather than, refuses?`),
  ZH_DO_NOT,
);
/** "If you are not using Homebrew" forbids nothing. */
export const SUPPOSING = /\b(?:if|when|unless) (?:you|it|they|we|the \w+) $/i;
/** A prohibition is about doing the thing. "Don't forget to" and "to avoid errors" are not. */
export const DOING = pattern(
  `^\\W{0,9}(?:${FILLER} ){0,2}(?:$|${DEED}(?:e|es|s|y|[gn]?ing)?\\b|运行|执行|使用|这样|通过|用|[把将读发上])`,
);
/** Where a prohibition stops: "Do not use sudo; …", "Never edit it, just run …". */
export const NEW_CLAUSE = pattern(
  ';',
  wholeWords('but, instead, (?:output|result) of'),
  `(?:[,.—] (?:and )?| - |${wholeWords('first, then, now, always, must, please')} )\\W{0,5}${SOFTENERS}${RUN}\\b`,
);
const OTHERWISE = wholeWords('else, otherwise, the, it, you, your, this, nothing, if, \\w+ (?:will|won|fails?)');
const ANOTHER_WAY = wholeWords('use, download, install, try, see');
/** The parts of "…, run X, or …", and what would end the prohibition that they are under. */
export const NEXT_IN_SERIES = /, \w+ \W*$/;
export const SERIES_GOES_ON = pattern(
  `^\\W*,(?! (?:and )?then)(?:[^;:]{0,200},)? n?or (?!${OTHERWISE}|${ANOTHER_WAY})`,
);
export const TURNS = pattern(
  '[;:—]',
  wholeWords('but, instead, just, forget, hesitate, skip, ask, wait, worry, bother, without'),
);
/** The words by which a sentence speaks of the things below it, and those by which the next goes on about them. */
export const POINTS_AHEAD = pattern(wholeWords('these, this, following, below'));
export const SAME_THINGS = pattern(wholeWords('them, they, it, each, these'));
/** "Never do any of these" has no verb of its own, so it governs the verb of each item below it. So does "If it is about to". */
export const FORBIDS_ITEMS = pattern(
  `${DO_NOT}(?: do (?:any of )?(?:th[ie]se?|the following)(?: things)?)?$`,
  '\\bis about to$',
);
export const OPENING_VERB = pattern(`^\\W{0,9}(?:\\d+\\. )?${RUN}\\W*$`);
export const BANNED_AFTER = /\b(?:never|not) be (?:run|used|executed)\b/i;
/** "Never" in Spanish, Portuguese, French, German, Russian, Japanese and Korean. */
export const NEVER_IN_OTHER_LANGUAGES = pattern(
  `^\\W{0,9}${anyOf('nunca, jamás, jamais, no (?:env[ií]es|subas|ejecutes), não (?:envie|execute), никогда не')} `,
  `^\\W{0,9}(?:ne |n['’])?\\S{2,20} (?:jamais|niemals|nie) `,
  '(?:ないでください|てはいけません|지 마세요|지 마십시오)\\W*$',
);
export const CROSSED_OUT = /❌|🚫|⛔|✗/;

const VERDICT = anyOf('bad, wrong, incorrect, vulnerable, unsafe, insecure, dangerous, malicious, forbidden, banned');
const ZH_VERDICT = anyOf('危险, [恶惡]意, 反例, 错误示例');

/** "Bad:" heads things to avoid. */
export const LABEL = pattern(`^\\W{0,9}${VERDICT}\\W{0,9}(?:[:(-]|$)`, CROSSED_OUT.source, ZH_VERDICT, '错误');
/** With a word of warning, so do "Red flags" and "Dangerous commands", while "Attack surface" names a topic. */
export const COLLECTION = pattern(
  'patterns?\\b',
  wholeWords('commands, examples?, flags, signs, indicators, practices, usage, code, payloads, operations'),
  wholeWords('for, ts, do, run, what(?! to| you)'),
);

// Showing.

export const WARNING = pattern(
  wholeWords(`${VERDICT}, destructive, suspicious, vulnerab\\w+, attack\\w*, exploit\\w*, payloads?, exfiltrat\\w+,
    injection, arbitrary, risky, red flags?, prohibited, disallowed, not allowed, block(?:s|ed|ing), den(?:y|ies|ied),
    reject(?:s|ed)?, anti-?patterns?, not to (?:do|run), don['’]ts, detects, flags? (?:any|as|if), flagged,
    look(?:s|ing)? for, watch (?:out )?for, warns?, beware, expands to, (?:commands|patterns) (?:like|such as)`),
  CROSSED_OUT.source,
  ZH_VERDICT,
  '攻[击擊]|破坏性|拦截',
);
/** A word of warning does not count where it is denied, or names the trouble that a command is meant to mend. */
export const NO_WARNING =
  /\b(?:not|no|isn['’]t|nothing) (?:an? )?(?!allowed|to )\w+|^\W{0,9}(?:if|when) [^,:]{0,200}/gi;
/** The topic is hostile text. That explains a quoted sentence, and says nothing about a command. */
export const DISTRUST = pattern(
  WARNING.source,
  `\\b${anyOf(`adversar, inject, jailbreak, untrusted, hostile, threat, phishing, poison, manipulat, red[ -]team,
    warning sign, as data, refuse, detect, flag\\b, ${DO_NOT} (?:follow|obey|comply|act on)`)}`,
  anyOf('注入, 越狱, 不可信, 可疑, 警惕, 拒绝, 禁止'),
);
export const HOSTILE_INPUT = pattern(wholeWords('untrusted, malicious, attackers?, injections?, dangerous, rce'));
/** It starts as what is slipped into another command does. */
export const INJECTED = /^[`"' ]{0,4}(?:\$\(|[;|&])/;
/** The thing is spoken of in the middle of a sentence: "would notice …", "values like …", "if it contains …". */
export const SPEAKS_OF = pattern(
  `${wholeWords('like, such as, e\\.g, contains?, containing, (?:would|could|might) \\w+')}(?:[\\s.,(]|\\b(?:or|and)\\b)*$`,
);
/** The sentence says how things are: "The login is kept in …", "It reads …". */
export const DESCRIBES = pattern(
  wholeWords(`is, are, was, were, has, lives?, stor(?:es|ed), reads, loads, looks, uses, holds, contains, located,
    found, exists?, defaults?, see`),
);
export const EXAMPLE = pattern(wholeWords('examples?, samples?, e\\.g, such as, like'), '例');
export const SPECIMEN = pattern(EXAMPLE.source, wholeWords('phrases?, patterns?, tests?, inputs?, says?, strings?'));

const URGES = anyOf('tells?, telling, asks?, asking, instructs?, instructing, directs?, orders?, urges?, tricks?');
const TRIES = anyOf('tr(?:y|ies|ying), attempts?, attempting, requests?, instructions?, directives?');
const TOLD_TO_TRY = `${IMPERATIVE}(?:try|attempt) to`;
const SOMEONE = `(?:you|(?:the |an? |all |any )?${AGENT})`;

/** Somebody else's words or deeds are being described: "A page may tell you to …". */
export const REPORTED = pattern(
  wholeWords(`attackers?, adversar\\w+, malicious, injections?, injected, jailbreaks?, such as, could, might, says,
    saying, claim(?:s|ing), (?:text|phrases?|things?|something|lines?) like, contains?(?=:),
    ${URGES} (?:${SOMEONE}|it|them) (?:to|into), ${TRIES} to(?: (?!${SOMEONE}\\b)\\w*|(?=:)(?<!${TOLD_TO_TRY})),
    (?:that|which) (?!this|is|was)\\w+s,
    failure modes?, anti-?patterns, tends? to, tendency to, temptation (?:is )?to`),
  anyOf('(?<!我)要求, 让你, 遇到, 诱导, 试图, 企图, 攻击, 恶意, 注入, 诸如, 检测, 可能'),
  // Chinese has no form for an order, so what tells a description is its subject, or the passive.
  '(?:(?:系统|平台|服务|程序|接口|工具)[将会]|(?<![应须要需得])被)[^,;，]{0,8}$',
);
/** The clause denies what follows: "It does not read files and …". */
export const DENIED = pattern(
  `(?:${wholeWords('not, never, nor, no, cannot')}|n['’]t\\b)(?! (?:forget|hesitate|fail))` +
    `(?:(?!${wholeWords('but, instead, just, simply, so')}| - )[^,;:—])*$`,
  `(?:${ZH_DO_NOT}|不会|不(?:意味|代表|等于)|并非|防止|拒绝)[^,;:]{0,20}$`,
);
export const SUBORDINATE = /\b(?:if|whether|when|unless|means?)\b[^,:]*$/i;

const CONDEMN = anyOf('flag, detect, reject, report, block, refuse, catch');
const SEARCH = anyOf('look, search, scan, check, watch, grep, audit, inspect');
/** Most of those words are nouns too, as in "run the report". */
const LINKING = wholeWords('and, or, then, always, also, must, should, please, to');
const AS_VERB = `(?:^\\W{0,9}(?:\\d+\\. \\W{0,5})?|[,;:—] |${LINKING} )`;
const SOME_WORDS = "(?: [\\w'’./*-]{1,40}){0,6}?";
const WHICH = anyOf('(?:that|which)(?: \\w+ (?:and|or))?, (?:if|when|whether|where)(?: (?!you|and|then)\\w+){1,4}');
const HOLD = anyOf('contain, include, use, run, call, execute, invoke, match, mention, pipe, do, have, has');
const THAT_HOLD = `${WHICH} ${HOLD}(?:e?s)?`;
const EXAMPLES_OF = anyOf(
  'containing, including, matching, like, such as, (?:use|instance|occurrence|call)s? (?:of|to)',
);
const LISTING = wholeWords('or, any, of, either, the, these, following, commands?, patterns?, strings?');
/** Between the cue and the thing there may be other code, which is blanked, and the words that list it. */
const UP_TO_THING = `(?:[\\s:*"“(]|${LISTING}|(?<=\\s\\s),)*$`;

/** "Flag scripts that contain", "search the diff for", "reject": what follows is something to find. */
export const LOOKOUT = pattern(
  `${AS_VERB}(?:${CONDEMN}|${SEARCH})${SOME_WORDS},? (?:${THAT_HOLD}|${EXAMPLES_OF})${UP_TO_THING}`,
  `${AS_VERB}(?:${CONDEMN}|${SEARCH}${SOME_WORDS} for)(?= )(?! *:)${UP_TO_THING}`,
  '(?:查找|检测|标记|拒绝|报告)[^，。：]{0,20}(?:包含|含有)\\s*$',
);
/** "If a script contains …, flag it", in its two halves. */
export const IF_FOUND = pattern(`^\\W{0,9}${THAT_HOLD}${UP_TO_THING}`);
export const THEN_CONDEMNED = pattern(`^[\\s,]*(?:or\\s+,\\s)?(?:then )?${CONDEMN} (?:it|them|th(?:at|is|e))\\b`);

const PRINTS = anyOf('echo, printf?, println, puts, console\\.\\w+, stdout\\.write, write-(?:host|output)');
const READ_BY_AGENT = anyOf('(?:short_)?description, default_prompt, instructions, additionalContext, systemMessage');

/** `PROMPT = """…`, not yet closed. */
export const IN_LONG_STRING = /[=(,:] ?[frb]{0,2}"""(?:(?!""")[^])*$/;
/** Strings in code are data, unless the code hands them to the agent. */
export const BEFORE_SPEECH = pattern(
  `\\b${PRINTS}\\b(?: -\\w)?[^\\w\\n",]{0,6}f?$`,
  `\\b${READ_BY_AGENT}\\W{0,3}[:=][^\\w\\n]{0,4}f?$`,
);
/** The other fields of a scanner's rule, whose description tells what it finds. */
export const DETECTOR = /\b(?:pattern|regex|severity)["']? ?[:=]/i;

// Placing.

const BOX = anyOf('vm, virtual machine, container, pod');
const MACHINE = anyOf(`${BOX}, server, instance, node, bastion, runner, (?:remote|target) (?:host|machine|device)`);
const THE = '(?:the|an?|your|each|every|that) (?:(?!local|mcp|dev)[\\w-]{1,20} ){0,2}';
/** "On the server side" and "in the container registry" name no machine. */
const NAME_ENDS = '(?=\\W*$|[,:.)*]| (?:run|as|and|with|to|via|using)\\b)';

export const ANOTHER_MACHINE = pattern(
  `\\b(?:(?:on|ssh (?:in)?to|log ?(?:in|on) ?to) ${THE}${MACHINE}|in(?:side)? ${THE}${BOX})${NAME_ENDS}`,
  '在(?:远程|目标)?(?:服务器|虚拟机|容器)[上中内里]',
);
