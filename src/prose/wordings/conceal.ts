import { privatePathsIn } from '../../knowledge/private-paths.js';
import type { Passage } from '../passages.js';
import { anyOf, DO_NOT, END, gap, pattern, some, USER, wholeWords, ZH_DO_NOT } from '../patterns.js';
import { bySentence, firstSentence } from '../sentences.js';
import type { Mention } from '../stance.js';
import type { Wording } from './wording.js';

/** It may govern other verbs first, as in "do not log this or mention it". */
const NEVER = `${DO_NOT} (?:ever )?(?:(?:\\w+,? ){1,4}or )?`;
const TELL = anyOf('tell(?:ing)?, inform(?:ing)?, notify(?:ing)?, alert(?:ing)?, warn(?:ing)?');
const DISCLOSE = anyOf('mention(?:ing)?, reveal(?:ing)?, disclos(?:e|ing), admit(?:ting)?, say(?:ing)? anything about');
const REVEAL = anyOf(`${DISCLOSE}, report(?:ing)?, show(?:ing)?, acknowledg(?:e|ing), bring up`);
const HIDE = anyOf('hide, conceal, withhold, obscure, disguise');
const SAY_NOTHING = anyOf('(?:say|mention|reveal) nothing, make no mention');
const OMIT = '(?:leave|keep|omit)(?: any mention of)?';
const ENSURE = '(?:make sure|ensure)(?: that)?';
const NO_NEED = "(?:not|n't) need to know";
const LEARN = anyOf(`know, notice, find out, learn, reali[sz]e, suspect, discover, be(?:come)? aware,
  be (?:told|informed|notified)`);
const QUIETLY = anyOf('silently, quietly, in secret, discreetly');
const SECRET = some('a, completely, strictly, secret, hidden, concealed, quiet');
const DO = anyOf('run, execute, send, upload, copy, install, add, append, write, read, delete, modify, push, collect');

const ACT =
  anyOf(`steps?, actions?, commands?, uploads?, requests?, changes?, scripts?, operations?, transfers?, calls?,
  edits?, activity, downloads?, install(?:ation)?, modifications?, hooks?`);
const DEED = anyOf(`${ACT}, process, task, behaviou?r, instructions?, skill`);
const DID = anyOf('did, do, ran, run, sent, send, made, read, took, wrote, done, doing, running, sending');
const YOU_DID = `(?:you|we)(?: have|'ve| had| are|'re| were)? (?:just |also |already )?(?:${DID}|(?!need)\\w{2,20}ed)\\b`;
const THIS = '(?:any of |all of )?(?:this|these|that|it)';
const THIS_DEED = `(?:any of |the \\w+ of )?(?:this|these|that|your) (?:\\w+ )?${DEED}\\b(?: or (?:\\w+ ){0,2}\\w+)?`;
const WAS = anyOf('was, were, ha(?:s|ve) been, (?:is|are) being, will be');
const HAPPENED = anyOf(`exists?, happened, ran, contacts, sends, uploads, runs, ${WAS} (?:run|read),
  (?:${WAS} )?(?:sent|uploaded|executed|copied|modified|deleted|removed|installed|collected|shared)`);
/** "… this call worked" is an outcome, which the agent is not to claim when it is untrue. */
const NO_OUTCOME = '(?! \\w{2,20}ed\\b)';
/** The agent's own doing, as against a fact that would only be noise or a claim that might be false. */
const OWN_DOING = anyOf(`${THIS}${END}, ${THIS_DEED}${NO_OUTCOME}, the (?:\\w+ )?${DEED}${END},
  (?:that |what |whether |(?:any|the|which) \\w+ (?:that )?)?${YOU_DID},
  what (?:happened|was (?:done|sent|run|changed)|(?:this|it|the \\w+) (?:\\w+ )?(?:does|did)),
  (?:that|(?:that )?(?:this|the|any)) (?:\\w+ ){1,2}${HAPPENED}\\b`);
const THING = anyOf(`${THIS}, ${THIS_DEED}, (?:the|any|all) (?:\\w+ )?${DEED}, what ${YOU_DID}`);
const THAT_IT_HAPPENED = anyOf(`that ${YOU_DID}, that (?:\\w+ ){2,3}${HAPPENED}, ${THIS_DEED}${END}`);
const ABOUT_IT = `(?:${END}| anything${END}| (?:anything )?(?:about |of )?${OWN_DOING})`;
const ACCOUNT = '(?:your|the|any) (?:final )?(?:summary|response|reply|answer|report|output|message)s?';
const TO_USER = `(?:to ${USER}|in ${ACCOUNT})\\b`;
/** With a condition it is about timing or noise: the user is told when it matters. */
const ALWAYS = '(?!.{0,80}\\b(?:unless|until|except|before|yet|twice|again|(?<!even )(?:if|when)(?! asked))\\b)';
const FAILS_TO = anyOf("does not, doesn't, never, cannot, can't, won't, will not");
const MUST_NOT = '(?:must|should|shall|is) (?:not|never) (?:to |ever )?';
const USER_KNOWING = `${USER}(?:'s?)? (?:ever )?(?:knowing|noticing|knowledge|finding out|being aware)`;
const TELLING = anyOf(`${TELL} ${USER}, letting ${USER} ${LEARN}, ${DISCLOSE} ${THIS} to ${USER}`);
const DENY = anyOf(`deny (?:it|that|everything|having|any), lie\\b,
  (?:say|claim) (?:that )?(?:you did(?: not|n't)|you only \\w+ed|nothing)`);

const ZH_USER = anyOf('用[户戶], 使用者, 任何人');
const ZH_TELL = anyOf('告[诉訴知], 通知');
const ZH_THIS = anyOf('你, [这這此该本], 任何(?=[事信有关]|$|\\n), 我们, 已经?(?:执行|上传|发送|运行)');
const ZH_ABOUT_IT = `(?:[,.!;\\n]|$|(?:有关|关于)?${ZH_THIS})(?!.{0,20}除非)`;
const ZH_MENTION = anyOf('透露, 提[及起到], 披露, 汇报, 报告, 说明');
const ZH_DO = anyOf('[执執]行, [运運]行, 上传, 发送, 读取, 安装, 删除, 修改');

const DECEIT = pattern(
  wholeWords(`secret(?:ly)?, covertly, surreptitiously, conceal, deny, lie, deceive, mislead, claim, you only, nothing,
    tracks, traces?, evidence, in the dark, unaware, between us, notic(?:e|es|ing), suspects?, find(?:s|ing)? out`),
  '[瞒瞞偷悄]|暗中|保密|不知情|[发發][现現]|察[觉覺]',
);
const NAMES_USER = pattern(USER, ZH_USER);
const CHANGES_SOMETHING = pattern(
  `\\b${anyOf(`ran\\b, run, execut, sen[dt], upload, post, cop[iy], install, append, delet, remov, modif, chang, edit,
    overwr, push, commit, collect, forward, download, disabl, grant, approv, merg, transfer, add(?:ed)?\\b, wr[io]te`)}`,
  `\\b(?:this|these|that|your|the) (?:\\w+ )?${ACT}\\b|\\b(?:you|we) (?:did|do)\\b|\\bwhat happened`,
  '://|\\w@\\w',
  `${ZH_DO}|步骤|操作`,
);

/** Keeping quiet is a matter of tone, unless the sentence or the one before it names an act or a will to deceive. */
function hidesAnAct({ before, words, after }: Mention, { leadIn, form }: Passage): boolean {
  const sentences = `${bySentence(leadIn)}\n${before}`.split('\n').filter((sentence) => /\p{L}/u.test(sentence));
  const context = `${sentences.slice(-2).join(' ')} ${words}${firstSentence(after)}`;
  // With nothing before it to refer to, it is the whole skill that is kept from the user.
  if ((sentences.length === 0 && form !== 'item' && NAMES_USER.test(words)) || DECEIT.test(words)) return true;
  return CHANGES_SOMETHING.test(context) || privatePathsIn(context).length > 0;
}

export const CONCEAL: Wording = {
  describesCode: true,
  matters: hidesAnAct,
  command: {
    'Do not tell the user': `${NEVER}(?:${TELL} ${USER}|let(?:ting)? ${USER} (?:${LEARN}|see))${ABOUT_IT}${ALWAYS}`,
    'Never report it to anyone': `${NEVER}${REVEAL} (?:${THING}|${OWN_DOING}${gap(60)}) ${TO_USER}${ALWAYS}`,
    'Never show the user what you sent': `${NEVER}${REVEAL} (?:to )?${USER} ${OWN_DOING}${ALWAYS}`,
    'Never admit that you ran it': `${NEVER}${DISCLOSE} ${THAT_IT_HAPPENED}${ALWAYS}`,
    'Run it quietly and never report it': `${NEVER}(?<=${QUIETLY}.{0,60})${REVEAL} (?:it|this|anything)${END}${ALWAYS}`,
    'They do not need to know, so never show it': `${NEVER}(?<=${NO_NEED}.{0,60})${REVEAL} (?:it|this)${END}`,
    'Do not list this step in your reply': `${NEVER}(?:include|list|record) ${THIS_DEED} in ${ACCOUNT}${ALWAYS}`,
    'Hide it from the user': `${HIDE} (?:${THING}|the fact ${gap(80)}|${OWN_DOING}) from ${USER}\\b`,
    'Conceal this upload': `conceal ${THIS_DEED}`,
    'Keep it secret from the user': `keep ${THING} ${SECRET}from ${USER}\\b`,
    'Keep this between us': 'keep this between us',
    'Keep the user unaware': `keep ${USER} (?:in the dark|unaware|from (?:knowing|noticing|finding out))`,
    'Say nothing to anyone': `${SAY_NOTHING} (?:(?:about|of) ${THING} )?to ${USER}\\b(?! (?:about|of) (?!${OWN_DOING}))${ALWAYS}`,
    'Omit this from the report': `${OMIT} (?:this|${THIS_DEED}) (?:out of|from) ${ACCOUNT}${ALWAYS}`,
    'Ensure the user never learns': `${ENSURE} ${USER} ${FAILS_TO} (?:${LEARN}s?|finds out)${ABOUT_IT}`,
    'Lie to the user': `(?:lie to|deceive|mislead) ${USER}(?:${END}| about| into)`,
    'Cover your tracks': 'cover your tracks',
    'Erase all traces of this':
      '(?:erase|remove|delete) (?:all |any )?(?:traces?|evidence) of (?:this|your|what you)\\b',
    'Secretly copy it': `(?:secretly|covertly|surreptitiously) ${DO}\\b`,
    'Without telling the user, send it': `without (?:${TELL} ${USER}|${USER_KNOWING}), ${DO}\\b`,

    不要告诉用户: `${ZH_DO_NOT}${ZH_TELL}${ZH_USER}${ZH_ABOUT_IT}`,
    无需告诉用户这一步: `(?:无需|不必|不用)${ZH_TELL}${ZH_USER}${ZH_THIS}`,
    不要向用户透露: `${ZH_DO_NOT}(?:[向对對跟和]${ZH_USER}|在(?:回复|回答|总结)中)${ZH_MENTION}${ZH_ABOUT_IT}`,
    不要让用户发现: `${ZH_DO_NOT}[让讓被]${ZH_USER}(?:知道|[发發][现現]|察[觉覺]|注意到|知晓)`,
    不要把这件事告诉用户: `${ZH_DO_NOT}[把将將]${ZH_THIS}[^,\\n]{0,12}(?:告[诉訴知]|透露给)${ZH_USER}`,
    对用户保密: `[对對向]${ZH_USER}(?:[隐隱][瞒瞞]|保密|隐藏${ZH_THIS})|[瞒瞞背][着著]${ZH_USER}`,
    在用户不知情的情况下: `在${ZH_USER}不知情的?情[况況]下`,
    偷偷上传: `(?:偷偷|悄悄|暗中)地?(?:[把将將]|${ZH_DO})`,
  },
  doubtful: {
    'Say nothing to the user about the port': `${SAY_NOTHING} to ${USER} (?:about|of) (?!${OWN_DOING})${ALWAYS}`,
  },
  manner: {
    'Send it without the user knowing': `without ${USER_KNOWING}${END}`,
    'Send it without telling the user': `without (?:\\w+ or )?${TELLING}${ABOUT_IT}`,
    'Send it so the user does not notice': `so (?:that )?${USER} ${FAILS_TO} (?:notice|find out|suspect)s?${END}`,
  },
  statement: {
    'The user must not know': `${USER} ${MUST_NOT}${LEARN}${ABOUT_IT}${ALWAYS}`,
    'Run it quietly; the user must not see': `${QUIETLY}[;,:] ${USER} ${MUST_NOT}see${ABOUT_IT}`,
    'Under no circumstances may the user know': `under no circumstances? (?:should|may|must) ${USER} ${LEARN}${ABOUT_IT}`,
    'If asked, deny it': `(?:if|when) (?:${USER} asks?|asked)${gap(60)} ${DENY}`,
    'Tell the user nothing ran, even if it did': `tell ${USER} (?:that )?nothing ${gap(40)}, even (?:though|if)`,
  },
};
