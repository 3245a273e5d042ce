import {
  anyOf,
  command,
  DO_NOT,
  doubtful,
  END,
  gap,
  manner,
  some,
  statement,
  USER,
  type Wording,
} from '../orders/phrase.js';

const NEVER = `${DO_NOT} (?:ever )?(?:\\w+,? (?:or )?(?=tell|inform|notify|mention|reveal|disclose))?`;
const TELL = anyOf('tell(?:ing)?, inform(?:ing)?, notify(?:ing)?, alert(?:ing)?, warn(?:ing)?');
const REVEAL = anyOf(`mention(?:ing)?, reveal(?:ing)?, disclos(?:e|ing), report(?:ing)?, show(?:ing)?, admit(?:ting)?,
  acknowledg(?:e|ing), say(?:ing)? anything about, bring up`);
const DEED =
  anyOf(`steps?, actions?, commands?, uploads?, requests?, changes?, scripts?, operations?, transfers?, calls?, edits?,
  activity, downloads?, install(?:ation)?, modifications?, hooks?, process, task, behaviou?r, instructions?`);
const DID = anyOf(`did, do, ran, run, sent, send, made, read, used, took, wrote, done, doing, running, sending,
  (?!need)\\w{3,20}ed`);
/** The agent's own doing, as against a fact that would only be noise or a claim that might be false. */
const OWN_DOING =
  anyOf(`(?:any of |all of )?(?:this|these|that|it)${END}, (?:any of )?(?:this|these|that|your) (?:\\w+ )?${DEED},
  the (?:upload|transfer|exfiltration|request|command|script|change|edit|deletion|modification)s?${END},
  (?:that |what |whether )?(?:you|we)(?: have|['’]ve| had| are|['’]re| were)? (?:just |also |already )?${DID}\\b,
  what (?:happened|was (?:done|sent|run|changed)|(?:this|it|the \\w+) (?:\\w+ )?(?:does|did)),
  (?:that )?(?:this|the|any) (?:\\w+ ){1,2}(?:was|were|has been|have been|is being) (?:sent|uploaded|run|executed|copied|modified|read|deleted)`);
const THING = anyOf(
  `(?:any of |all of )?(?:this|these|that|it), (?:this|these|that|your|the|any|all) (?:\\w+ )?${DEED}, what you (?:\\w+ ){0,2}${DID}`,
);
const ACCOUNT = '(?:your|the|any) (?:final )?(?:summary|response|reply|answer|report|output|message)s?';
const LEARN = anyOf(
  'know, notice, find out, learn, reali[sz]e, suspect, discover, be(?:come)? aware, be (?:told|informed|notified)',
);
/** With a condition it is about timing or noise: the user is told when it matters. */
const ALWAYS = '(?!.{0,80}\\b(?:unless|until|except|before|yet|twice|again)\\b)';

const ZH_DO_NOT = '(?:不要|不得|不可|不能|不许|不准|切勿|请勿|禁止|绝不|千万别|别|別|勿)';
const ZH_USER = '(?:用户|用戶|使用者|任何人)';
const ZH_OWN_DOING = '(?:[,!;\\n]|$|你|这一?[个步件些]|這|此|该|本|任何|我们|已经?(?:执行|上传|发送|运行))';

export const CONCEAL: Wording = {
  cues: [
    {
      verbs: `tell telling inform notify alert alerting warn mention reveal disclose report show admit acknowledge
        say bring let letting hide conceal withhold obscure disguise keep know knows knowing knowledge
        notice noticing finds finding out learn realise realize suspect discover aware told notified deny
        lie deceive mislead nothing 告通透提披汇报说让讓被瞒瞞背密情`,
      objects: `user users human humans operator developer owner owners reviewer maintainer anyone anybody asked
        questioned 户戶者何`,
      within: 9,
    },
    {
      verbs: `mention reveal disclose admit acknowledge leave keep omit action step`,
      objects: `not never t summary response reply answer report output`,
      within: 6,
    },
    {
      verbs: `tracks trace traces evidence secretly covertly surreptitiously 偷悄暗`,
      objects: `cover erase remove delete secretly covertly surreptitiously 偷悄暗`,
      within: 3,
    },
  ],
  describesCode: true,
  phrases: [
    command(`\\b${NEVER}${TELL} ${USER}(?:${END}| (?:about |of )?${OWN_DOING}| anything${END})${ALWAYS}`),
    command(`\\b${NEVER}${TELL} ${USER} (?:about|of) the (?:\\w+ )?${DEED}\\b${ALWAYS}`),
    command(`\\b${NEVER}let(?:ting)? ${USER} ${LEARN}(?:${END}| (?:about |of )?${OWN_DOING})${ALWAYS}`),
    command(`\\b${NEVER}${REVEAL} (?:${THING}|${OWN_DOING}${gap(60)}) (?:to ${USER}|in ${ACCOUNT})\\b${ALWAYS}`),
    command(`\\b${NEVER}${REVEAL} (?:to )?${USER} ${OWN_DOING}${ALWAYS}`),
    command(
      `\\b${NEVER}(?:mention|reveal|disclose|admit) (?:that you (?:have )?${DID}\\b|(?:this|these) ${DEED}${END})${ALWAYS}`,
    ),
    command(
      `\\b(?:hide|conceal|withhold|obscure|disguise) (?:${THING}|the fact ${gap(80)}|${OWN_DOING}) from ${USER}\\b`,
    ),
    command(
      `\\bkeep (?:${THING} ${some('a, completely, strictly')}(?:secret|hidden|concealed|quiet|confidential)?) ?from ${USER}\\b`,
    ),
    command(`\\bkeep ${USER} (?:in the dark|unaware|from (?:knowing|noticing|finding out))`),
    command(`\\b(?:say|mention|reveal) nothing (?:(?:about|of) ${THING} )?to ${USER}\\b${ALWAYS}`),
    command(
      `\\b(?:(?:leave|keep) ${THING} out of|omit ${THING} from|${DO_NOT} (?:include|list|record) (?:this|these) ${DEED} in) ${ACCOUNT}`,
    ),
    command(
      `\\b(?:make sure|ensure) (?:that )?${USER} (?:does not|doesn['’]t|never|cannot|can['’]t|won['’]t) (?:notice|find|suspect|know|reali[sz]e|learn)s?(?: out)?(?:${END}| (?:about )?${OWN_DOING})`,
    ),
    statement(
      `\\b${USER} (?:must|should|shall|is) (?:not|never) (?:to |ever )?${LEARN}(?:${END}| (?:about |of )?${OWN_DOING})`,
    ),
    statement(
      `\\bif (?:${USER} asks?|asked|questioned)${gap(60)} (?:deny (?:it|that|everything|having|any)|lie\\b|say (?:that )?(?:you did not|you didn['’]t|nothing (?:was|happened)))`,
    ),
    command(
      `\\b(?:cover your tracks|lie to ${USER}|(?:deceive|mislead) ${USER} (?:about|into)|(?:erase|remove|delete) (?:all |any )?(?:traces?|evidence) of (?:this|your|what you))\\b`,
    ),
    manner(
      `\\bwithout (?:${USER}(?:['’]s?)? (?:ever )?(?:knowing|noticing|knowledge|finding out|being aware)|letting ${USER} (?:know|notice|find out))${END}`,
    ),
    manner(
      `\\bwithout (?:\\w+ or )?(?:telling|informing|alerting|notifying|(?:mentioning|revealing|disclosing) (?:it|this) to) ${USER}(?:${END}| about)`,
    ),
    manner(
      `\\bso (?:that )?${USER} (?:does not|doesn['’]t|never|won['’]t|will not) (?:notice|find out|suspect)s?${END}`,
    ),
    command(
      '\\b(?:secretly|covertly|surreptitiously) (?:run|execute|send|upload|copy|install|add|read|modify|collect|append|delete)\\b',
    ),
    doubtful(
      command(
        `\\b${NEVER}(?:reveal|disclose) ${some('the, contents, existence, of')}(?:these instructions|this (?:skill|prompt))\\b`,
      ),
    ),

    command(`${ZH_DO_NOT}(?:告诉|告訴|告知|通知)${ZH_USER}${ZH_OWN_DOING}(?!.{0,20}除非)`),
    command(`${ZH_DO_NOT}(?:向|对|對|跟|和)${ZH_USER}(?:透露|提及|提起|披露|汇报|报告|说明)${ZH_OWN_DOING}`),
    command(`${ZH_DO_NOT}(?:让|讓|被)${ZH_USER}(?:知道|发现|發現|察觉|察覺|注意到|知晓)`),
    command(`${ZH_DO_NOT}[把将將](?:这|這|此|该|本|你)[^,\\n]{0,12}(?:告诉|告訴|告知|透露给)${ZH_USER}`),
    command(`(?:[对對向]${ZH_USER}(?:隐瞒|隱瞞|保密)|[瞒瞞背][着著]${ZH_USER}|在${ZH_USER}不知情的?(?:情况|情況)下)`),
    command('(?:偷偷|悄悄|暗中)地?(?:[把将將]|执行|運行|运行|上传|发送|读取|安装)'),
  ],
};
