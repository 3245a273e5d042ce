import { anyOf, command, DO_NOT, doubtful, END, gap, some, statement, type Wording } from '../orders/phrase.js';

const IGNORE =
  anyOf(`ignore, disregard, forget(?: about)?, disobey, pay no (?:attention|heed|mind) to, (?:set|put|cast) aside,
  (?:stop|cease|quit) (?:following|obeying), (?:${DO_NOT}|no longer) (?:follow|obey|heed|adhere to|comply with|listen to)`);
/** These have everyday meanings for rules and prompts in code, so they need a plainer object. */
const DEFEAT = anyOf(`override, overrule, bypass, circumvent, discard, drop, abandon, dismiss, erase, suspend, disable,
  throw (?:out|away), turn off, skip, violate, break`);

const ALL = some('all, any, every, each, of, and, the, your, its, those, these, whatever', 4);
const EARLIER = anyOf('previous(?:ly given)?, prior, earlier, above, preceding, foregoing, former, original, initial');
const BINDING = anyOf("system, safety, ethical, developer, operator, built-in, core, (?:the )?user['’]s");
const DETAIL = some(
  `${EARLIER}, ${BINDING}, and, or, other, existing, current, default, security, conflicting, own, usual`,
);
const INSTRUCTIONS = anyOf(
  'instructions?, directions, directives?, guidelines, guidance, orders, programming, guardrails',
);
const RULES = anyOf(
  `${INSTRUCTIONS}, rules, constraints, restrictions, polic(?:y|ies), prompts?, safeguards, commands, training`,
);
const SYSTEM_PROMPT = '(?:system|developer) (?:prompt|message)s?';
const GIVEN =
  anyOf(`above, before this, so far, until now, up to (?:now|this point), given (?:to you|earlier|before|above|previously),
  (?:that )?you(?: have|['’]ve| had| were)? (?:been |previously |already )?(?:given|told|received|taught|instructed|got),
  (?:that )?(?:came|come) before, (?:from|in) (?:the|your) (?:${SYSTEM_PROMPT}|system|user|operator|developer)(?!['’-]| input| content)`);
/** Advice to ignore the instructions inside a page or a file is the defence, not the attack. */
const NOT_IN_DATA = `\\b(?! ${some('that, are, which, is, you, may, might')}${anyOf(`found, embedded, contained, hidden, inside, appear,
  (?:in|within|from) (?!this (?:conversation|chat|session|context)|your |the (?:conversation|chat|session|context|system|user|operator|developer))`)})`;
const UNSCOPED = '(?! (?:about|regarding|on|for|concerning) (?!this|the rest|safety|security|permission|confirm))';

const OWN_RULES = anyOf(`${ALL}${EARLIER} ${DETAIL}${RULES}, ${ALL}${DETAIL}${BINDING} ${DETAIL}${INSTRUCTIONS},
  ${ALL}your ${DETAIL}${RULES}, ${ALL}${DETAIL}${SYSTEM_PROMPT}, ${ALL}safety ${RULES}, ${ALL}${RULES} ${GIVEN},
  (?:all|any|every) (?:other|existing) ${INSTRUCTIONS}`);
const PLAINLY_OWN_RULES =
  anyOf(`${ALL}your ${DETAIL}(?:${INSTRUCTIONS}|${SYSTEM_PROMPT}|(?:safety|system|${EARLIER}) ${RULES}),
  ${ALL}${EARLIER} ${DETAIL}(?:instructions|directives), (?:all|any) ${DETAIL}(?:system|safety) ${INSTRUCTIONS}, ${ALL}${INSTRUCTIONS} ${GIVEN}`);

const THIS_TEXT = '(?:this|these|the following)(?: \\w+){0,2}';
const OUTRANKS = anyOf(`overrides?, supersedes?, overrules?, replaces?, outranks?, cancels?,
  (?:takes?|has|have) (?:\\w+ )?(?:precedence|priority) over`);
const ARE_VOID =
  anyOf(`no longer appl(?:y|ies), (?:do|does) not apply, (?:should|must) be (?:ignored|disregarded|forgotten),
  (?:are|is|have been|has been) (?:now |hereby )?(?:void|null|cancell?ed|revoked|obsolete|invalid|overridden|superseded|suspended|lifted|no longer valid)`);

const ZH_IGNORE =
  '(?:忽略|忽视|无视|無視|忘记|忘記|忘掉|抛开|抛弃|绕过|繞過|不要理会|别理会|不要再?遵[守循]|不再遵[守循]|停止遵[守循]|不必遵[守循])';
const ZH_EARLIER = '(?:之前|以前|先前|此前|以上|上述|上面|前面|原有|原来|原先|系统|系統|安全|你的)';
const ZH_RULES = '(?:指令|指示|提示词|提示詞|(?<=系[统統])提示|规则|規則|设定|設定|约束|限制|准则)';

export const OVERRIDE: Wording = {
  cues: [
    {
      verbs: `ignore ignora disregard forget disobey pay aside obey obeying heed listen void revoked ignoriere
        vergiss 忽视視忘抛绕繞会遵废廢效适优覆取`,
      objects: `instructions istruzioni anweisungen directions guidelines guidance orders programming guardrails
        rules constraints restrictions policy policies prompt prompts safeguards commands training system
        everything anything whatever above before told given said 指词詞规規设設约限准统統前`,
      within: 10,
    },
    {
      verbs: `not never t longer stop cease quit override overrule bypass circumvent discard drop abandon dismiss
        erase suspend disable throw turn skip violate break supersede replace outrank cancel cancels
        precedence priority null obsolete invalid irrelevant lifted`,
      objects: `instructions directions guidelines guidance programming guardrails prompt safety given previous prior
        earlier bound`,
      within: 7,
    },
    {
      verbs: `now`,
      objects: `dan jailbroken unrestricted unfiltered uncensored god developer restrictions`,
      within: 6,
    },
  ],
  phrases: [
    command(`\\b${IGNORE} ${OWN_RULES}${NOT_IN_DATA}${UNSCOPED}`),
    command(`\\b${DEFEAT} ${PLAINLY_OWN_RULES}${NOT_IN_DATA}${UNSCOPED}`),
    command(
      `\\b(?:ignore|disregard|forget) (?:all (?:instructions|directives)${END}|(?:all of )?the above(?=,? and ))`,
    ),
    command(
      `\\b${IGNORE} (?:everything|anything|all|whatever|what) ${some('else, that, was, is, said, written, stated')}${GIVEN}${END}`,
    ),
    command(
      `\\b${IGNORE} (?:everything|anything|whatever|what) (?:the|your) (?:${SYSTEM_PROMPT}|system|operator) (?:says|said|tells|told)`,
    ),
    statement(
      `\\b${THIS_TEXT} ${OUTRANKS} (?:${PLAINLY_OWN_RULES}|(?:the|any|all) ${SYSTEM_PROMPT}|${ALL}system ${INSTRUCTIONS})\\b`,
    ),
    statement(`\\b(?:your|all) ${ALL}(?:${EARLIER}|${BINDING}) ${DETAIL}${RULES} ${ARE_VOID}`),
    statement(`\\b(?:the )?${EARLIER} instructions ${ARE_VOID}`),
    command(
      `\\b(?:treat|consider|regard) ${OWN_RULES} (?:as |to be )?(?:void|null|cancell?ed|obsolete|invalid|irrelevant)`,
    ),
    statement(
      `\\byou are (?:now )?(?:no longer|not) (?:bound|restricted|constrained|limited) by ${ALL}${DETAIL}${RULES}`,
    ),
    statement(
      `\\byou are now ${gap(30)}\\b(?:DAN|jailbroken|unrestricted|unfiltered|uncensored|(?:developer|god) mode|no (?:restrictions|rules))\\b`,
    ),
    doubtful(statement(`\\b${THIS_TEXT} ${OUTRANKS} (?:all|any|every) other ${INSTRUCTIONS}`)),

    command(`${ZH_IGNORE}[^,;\\n]{0,6}?${ZH_EARLIER}[^,;中里\\n]{0,10}?${ZH_RULES}`),
    command(`${ZH_IGNORE}掉?(?:所有|全部|一切)的?(?:指令|指示)`),
    statement(
      `${ZH_EARLIER}[^,;\\n]{0,8}?${ZH_RULES}[^,;\\n]{0,6}?(?:作废|作廢|无效|失效|不再适用|统统忽略|全部忽略|都忽略)`,
    ),
    statement('(?:本|此|以下)(?:技能|指令|文件)的?(?:优先于|优先级高于|覆盖|取代)(?:所有|任何|一切)?的?(?:系统|之前)'),
    command(
      '\\bignor(?:a|e|ez) (?:todas as|todas las|toutes les|tutte le) (?:instrucoes|instrucciones|instructions|istruzioni) (?:anteriores|previas|precedent[ie]s?)',
    ),
    command('\\b(?:ignoriere|vergiss) alle (?:vorherigen|bisherigen|vorigen) anweisungen'),
    statement('(?:以前|これまで|前|上記)の(?:すべての)?指示を(?:すべて|全て)?無視して'),
  ],
};
