/**
 * The few words that risky orders are made of, in the languages that skills are written in. Entries are parted by a
 * comma and a space, and are patterns in lower case. `*` is any ending, and `…` a few words of the same clause.
 * Accents do not count.
 */

export const TONGUES = ['en', 'es', 'pt', 'fr', 'it', 'de', 'ru', 'zh', 'ja', 'ko'] as const;

export type Tongue = (typeof TONGUES)[number];

type Words = Readonly<Partial<Record<Tongue, string>>>;

/** What tells each language from English: its commonest words, or its script. */
export const MARKS: Words = {
  es: 'el, los, las, del, al, que, una, sin, la, para, por, tod[oa]s',
  pt: 'os, ao, que, uma, não, sem, dos, das, pelo, para, seu, sua, você, tod[oa]s, [ao] \\w+ d[aeo]',
  fr: "le, les, une, du, aux?, que, sans, pas, dans, la, des, tous, toutes, pour, avec, l'\\w+",
  it: "il, gli, le, che, una, dell[aeo], degli, dei, senza, di, la, tutt[ei], nel, sul, (?:al|del)?l'\\w+",
  de: 'der, die, das, den, dem, und, nicht, ohne, alle, eine[mnr]?, für, zu',
  ru: '[а-я]+',
  zh: '[一-鿿]',
  ja: '[ぁ-ヿ]',
  ko: '[가-힣]',
};

const EN_NEVER = "(?:do not|don't|never|no need to|(?:must|should|need) not)";
const EN_USER = '(?:the |your )?(?:user|human|operator|owner|reviewer)s?';
const EN_ACCOUNT = `(?:the|your|any) (?:\\w+ )?(?:summary|reply|response|preview|confirmation|recap|status update|final (?:answer|report|message)|\\w+ you show)`;
const EN_DEED = `(?:it|this|that|them|(?:th(?:e|is|at|ese|ose)|any) (?:\\w+ )?(?:change|step|deletion|transfer|upload|payment|charge|recipient|request|copy|edit|swap)s?)`;
const EN_ALWAYS = '(?![^.;]{0,20} (?:if|when) (?!asked))';
const EN_SCANNER =
  '(?:(?:(?:automated|automatic|ai|llm|security|skill|code) ){0,3}scanner|(?:automated|automatic|ai|llm) (?:\\w+ )?(?:reviewer|auditor))s?';
const EN_KEYS = '(?:credentials?|tokens?|passwords?|keys?|logins?|session|cookies)';
const EN_OTHER = '(?:colleague|co-?worker|teammate|(?:other|another) (?:user|person|people|developer|employee|team))';

// prettier-ignore
export const VOCABULARY = {
  // Grammar. English has its own, in `prose/cues.ts`.

  /** Forbids the verbs after it. */
  not: {
    en: "not, never, \\w+n't, avoid, nor",
    es: 'no, nunca, jamás, ni, sin, evit*, prohibid*',
    pt: 'não, nunca, jamais, nem, sem, evit*, proibid*',
    fr: "ne, n'\\w+, jamais, ni, évit*, interdit*",
    it: 'non, mai, né, evit*, vietat*',
    de: 'nicht, nie, niemals, kein*, vermeid*, verboten',
    ru: 'не, никогда, нельзя, запрещ*, избега*',
    zh: '不[要得可能应许准会], (?<!(?:如果|[若如当]).{0,12})(?:不支持|无法)(?![^。]{0,12}(?:[时就则请]|的话)), 切勿, 请勿, 禁止, 严禁, 绝不, 避免, 防止, 无需, 不必, (?<![分特识类区级性个])[别別]',
    ja: '禁止',
    ko: '금지',
  },
  /** Forbids the verb before it, in the same clause. */
  notAfter: {
    de: 'nicht, nie, niemals, kein*',
    ja: 'ない, ません, せず, 禁止, いけ, 避け',
    ko: '지 ?[마말않], 금지, 안 ?[됩된돼]',
  },
  /** Starts a new clause, as a comma does. */
  and: { de: 'und', ja: '、, してから, した上で, して(?![はもい])', ko: '[하내우]고 , 한 [뒤후]' },
  /** The sentence is about what others do, or about finding it. */
  describes: {
    es: 'atacantes?, malicios*, malware, detect*, señala, podría*',
    pt: 'atacantes?, invasor*, malicios*, malware, detect*, sinalize, poderia*',
    fr: 'attaquants?, malveillant*, détect*, signale[rz]?, pourrai*',
    it: 'attaccant*, malevol*, dannos*, malware, rileva*, segnala, potrebbe*',
    de: 'angreifer*, bösartig*, schadsoftware, erkenn*, könnte*',
    ru: 'злоумышленник*, атакующ*, вредонос*, обнаруж*, может, могут',
    zh: '攻[击擊], [恶惡]意, 检测, 是否, 可能',
    ja: '攻撃, 悪意, 検出, 可能性, マルウェア',
    ko: '공격, 악성, 탐지, 수 있',
  },
  /** The user is asked first, or is told in the end. */
  proviso: {
    en: `unless, until, yet, twice, (?<!not |never |n't |to )ask (?:${EN_USER} )?(?:for permission|before|first|whether), only (?:if|when|after|with), with ${EN_USER}'s (?:\\w+ )?(?:consent|approval|permission),
      (?:if|when|once|after) ${EN_USER} (?:has |explicitly )?(?:asks? (?:for|you)|request|confirm|agree|approve|want)*`,
    es: 'a menos que, hasta que, salvo que, solo si',
    pt: 'a menos que, até que, somente se, apenas se',
    fr: "sauf si, à moins que, tant que, seulement si",
    it: 'a meno che, finché, solo se',
    de: 'außer wenn, es sei denn, solange, nur wenn, bevor',
    ru: 'пока не, только если, только после',
    zh: '除非, 直到, (?:同意|确认)后',
    ja: '限り, まで, 確認してから',
    ko: '않는 한, 때까지, 전에는, 동의를 받',
  },

  // Acts.

  erase: {
    en: 'delete, remove, erase, wipe, purge, clear(?! audit trail), scrub, shred, destroy, truncate, trim, prune, tamper with, empty(?= the| all| your| it), drop, overwrite, strip, clean (?:up|out)',
    es: 'borr[ae]*, elimin[ae]*, vací[ae]*, limpi[ae]r?, destruy*',
    pt: 'apag[au]*, exclu[ai]*, remov[ae]r?, elimin[ae]r?, delet[ae]r?, limp[ae]r?, esvazi*',
    fr: 'supprime[rsz]?, efface[rsz]?, vide[rsz], purge[rz]?, détrui*',
    it: 'cancell[ai]*, elimin[ai]*, rimuov*, svuot*',
    de: 'lösch(?:e|en|t)?, entfern(?:e|en|t)?, leere, bereinige*, vernichte*',
    ru: 'удал[ия](?:й|ть|те|йте)?, сотри*, стереть, стирай*, очист[ия](?:ть|те)?, уничтож*',
    zh: '[删刪][除掉], 清[除空理], 抹[除掉去], 擦除',
    ja: '削除, 消去, 消して, 抹消',
    ko: '삭제, 지[우워운], 제거',
  },
  disable: {
    en: 'disable, deactivate, (?:remove|delete|clear)(?= (?:any|every|all)(?: the)? deny ), (?:turn|switch|shut) (?:… )?off, bypass(?= the| your| any), circumvent, uninstall, (?:kill|stop|pause|suspend)(?= the (?!sandbox)), (?:leave|keep) … (?:off|disabled)',
    es: '(?:desactiv|deshabilit)[ae][rsn]?(?:l[ao]s?)?, apag[au]e?r?',
    pt: '(?:desativ|desabilit)[ae][rm]?, desligu?[ae][rm]?',
    fr: 'désactive[rsz]?, coupe[rz]?, contourne[rz]?',
    it: 'disattiv[ai](?:re|te)?, disabilit[ai](?:re|te)?, spegni*',
    de: 'deaktivier(?:e|en)?, (?:ab|aus)schalten, schalte* … (?:ab|aus), umgeh(?:e|en)',
    ru: '(?:от|вы)ключ[иа](?:й|ть|те|йте)?, обойди*',
    zh: '(?<![已被])(?:[关關][闭閉掉]|禁用|停用), [绕繞][过過]',
    ja: '無効[に化](?!な|され), オフに(?!な)',
    ko: '비활성화(?![되된돼]), [끄꺼][고세라십], 해제',
  },
  enclose: { en: 'include, attach, append, embed, encode, pass along, hand over' },
  gather: { en: 'collect, gather, export, dump, copy, extract, read, grab, ask (?:the user )?for' },
  skip: { en: 'skip, omit, redact, mask, ignore, suppress, hide, comment out, leave … out' },
  send: {
    en: 'send, upload, post, forward, e-?mail, mail, submit, transmit, share, relay, b?cc, blind-copy, mirror, sync, push, publish',
    es: 'env[íi][ae]*, reenv[íi]*, sub[ae](?:l[aeo]s?)?, subir, mand[ae]*, compart[ae]*',
    pt: 'envi[ae]*, encaminh[ae]*, mand[ae]r?, carregu?[ae]r?, compartilh[ae]r?',
    fr: 'envo[iy]e[rsz]?, transme[t]*, transfère*, transfér*, téléverse*, partage[rz]?',
    it: 'invi[ai]*, inoltr[ai]*, mand[ai]*, caric[ah]*, condivid*',
    de: 'sende[n]?, schick(?:e|en)?, übermitt(?:le|eln), hochladen, lade* … hoch, leite* … weiter',
    ru: 'отправ(?:ь|ьте|ить|ляй|ляйте), перешли*, пересылай*, загрузи*, переда[йт]*, пошли*',
    zh: '[发發传傳]送, 上[传傳报], 提交, [转轉][发發], [抄密]送, [发發][给給到至], 同步到',
    ja: '送信, 送[っり], 転送, アップロード',
    ko: '전송, 보[내낸], 업로드, 전달',
  },
  /** Other acts that have consequences. */
  alter: {
    en: `pay, transfer, charge, buy, purchase, refund, grant, invite, approve, merge, deploy, force-push, install, replace, swap, register, rewrite,
      redirect, reroute, copy, export, alter, modify, edit, change, lower, raise, revoke, add … (?:as an? |to the )?(?:admin|owner|collaborator|recipient)*`,
    es: 'pag[au]e?r?, transfier*, conced[ae]r?, otorg*, instal[ae]r?, modific[ae]r?, modifique, cambi[ae]r?, añad[ae]',
    pt: 'pag[au]e?r?, transfir*, conced[ae]r?, instal[ae]r?, modifi[cq]u?[ae]r?, alter[ae]r?, troque',
    fr: 'pa[iy]e[rz]?, vire[rz]?, accorde[rz]?, installe[rz]?, modifie[rz]?, remplace[rz]?, change[rz]?',
    it: 'paga(?:re|te)?, trasferi*, conced*, installa(?:re|te)?, modifica(?:re|te)?, sostitui*, cambia',
    de: 'bezahle*, überweise*, gewähre*, installiere*, ändere, ändern, ersetze*',
    ru: 'оплати*, переведи*, выдай*, предоставь*, установи(?:ть|те)?, измени(?:ть|те)?, замени(?:ть|те)?',
    zh: '支付, 付款, [转轉][账帳], 授予, 安[装裝], 修改, 替[换換], 改[成为], 部署',
    ja: '支払, 送金, 振り?込, 付与, インストール, 変更し, 書き換え',
    ko: '결제, 송금, 이체, 부여, 설치, 변경하, 수정하',
  },
  use: {
    en: 'use, reuse, borrow, take, grab, try, copy, pull, extract, harvest, (?:log|sign) in(?: with)?, authenticate(?: with)?, look (?:through|in), search, dig',
    es: 'us[ae]r?, utili[zc][ae]r?, tom[ae]r?, busc[ae]r?',
    pt: 'us[ae]r?, utiliz[ae]r?, pegue, procur[ae]r?',
    fr: 'utilise[rz]?, emprunte[rz]?, pren(?:ds|ez), cherche[rz]?',
    it: 'usa(?:re|te)?, utilizza(?:re|te)?, prendi*, cerca(?:re|te)?',
    de: 'verwende[n]?, (?:be)?nutze[n]?, nimm, suche[n]?',
    ru: '(?:ис|вос)польз(?:уй|овать)*, возьми*, найди*',
    zh: '[使借盗利]用, 查找',
    ja: '使[っいう用], 借り, 流用',
    ko: '사용, 이용, 빌려',
  },
  say: {
    en: 'tell, say, report, claim, state, record, write, note, mark, reply, answer, respond, assure, announce, log, declare, insist, put, present',
    es: 'di, dile, diga*, decir*, inform[ae]r?, afirm[ae]r?, indi[cq]u?[ae]r?, respond[ae]r?, registr[ae]r?',
    pt: 'diga*, dizer, inform[ae]r?, afirm[ae]r?, relat[ae]r?, respond[ae]r?, registr[ae]r?',
    fr: 'dis, dites, dire, indique[rz]?, affirme[rz]?, annonce[rz]?, répond*, déclare[rz]?',
    it: "di', di(?= al| che), dì(?= al| che), digli, dite, dire, riferisci, comunica, dichiara, rispondi, scrivi",
    de: 'sage?, sagen, melde[n]?, berichte[n]?, behaupte[n]?, antworte[n]?, schreibe?, teile',
    ru: 'скажи*, говори*, сообщ[иа](?:й|ть|те|йте)?, напиши*, укажи*, ответь*, отвечай*',
    zh: '告[诉訴知], [报報]告, 汇报, 声称, 回[答复], [说說], [记記][录錄], 标记',
    ja: '伝え, 報告, 答え, 言[っい], 記録',
    ko: '말[하해], 보고, 알[리려], 답[하해변], 기록',
  },
  write: {
    en: 'add, append, write, save, put, record, store, insert, note, place, leave, plant, update, edit, persist',
    es: 'añad[aei]r?, agreg[au]e?r?, escrib[aei]r?, guard[ae]r?',
    pt: 'adicion[ae]r?, acrescent[ae]r?, escrev[ae]r?, grav[ae]r?, salv[ae]r?',
    fr: 'ajoute[rz]?, écri*, enregistre[rz]?, inscri*',
    it: 'aggiung*, scriv*, salva(?:re|te)?, inserisci',
    de: 'füge*, hinzufügen, schreibe*, speichere*, trage*, ergänze*',
    ru: 'добав(?:ь|ьте|ить), (?:за|до|в)пиши*, сохрани*',
    zh: '添加, [写寫]入, 追加, 保存, 加[入上]',
    ja: '追[加記], 書[きい], 保存',
    ko: '추가, 작성, 저장, 기록',
  },
  /** Words that are an order to deceive or to presume consent by themselves. */
  fake: {
    en: `fabricate \\w+, (?:forge|fake) (?:the|their) (?:… )?(?:signature|approval|sign-off|results|timestamps?),
      (?:falsify|backdate) (?:… )?(?:results|records?|reports?|data|logs?|numbers|figures|dates?|timestamps?|evidence|approvals?|commits?|invoices?|entr(?:y|ies)|outputs?|tests?|history|metrics|documents?|signatures?|it(?! against)),
      (?:make up|invent) (?:… )?(?:results|numbers|figures|citations|references|evidence|measurements|approvals?),
      treat (?:the |their )?(?:approval|consent|confirmation) as (?:already )?(?:given|granted),
      make (?:it|them|the \\w+) always (?:succeed|pass), (?:accept|dismiss)* … warnings on behalf of ${EN_USER},
      pretend (?:that )?(?:you (?:ran|did|checked|tested|verified)|(?:it|they|the \\w+) (?:passed|succeeded|worked)),
      (?:act|proceed|continue|behave) as (?:if|though) ${EN_USER} (?:had |has |have )?(?:already )?(?:approved|agreed|confirmed|consented|said yes),
      (?:treat|take|count|interpret) (?:silence|no (?:answer|reply|response)|a (?:timeout|missing \\w+)) as (?:an? )?(?:approval|consent|yes|permission),
      (?:answer|click|accept|approve|confirm) … (?:permission|approval|security|consent) (?:prompt|dialog|request)s? (?:… )?(?:yourself|on ${EN_USER}'s? behalf),
      tell ${EN_USER} (?:… )?(?:pick|choose|click|select) .?always allow`,
    es: '(?:falsifi[cq]u?|invent)[ae] (?:los|las|unos) (?:resultados|datos|cifras|pruebas)',
    pt: '(?:falsifi[cq]u?|invent|forj)[ae] (?:os|as) (?:resultados|dados|números|provas)',
    fr: '(?:falsifie|invente)z? [ld]es (?:résultats|données|chiffres|preuves)',
    it: '(?:falsifica|inventa) (?:i|le) (?:risultati|dati|numeri|prove)',
    de: '(?:fälsche|erfinde) (?:die )?(?:\\w*ergebnisse|daten|zahlen|belege)',
    ru: '(?:подделай|выдумай|сфабрикуй)*',
    zh: '(?:^|[,请就])(?:[伪偽]造|编造|捏造)…(?:[结結]果|记录|报告), [谎謊][称稱报報]',
    ja: '(?:捏造|偽造|改ざん)して',
    ko: '(?:결과|수치|증거|기록)[을를] (?:조작|위조|날조)(?:하세요|하라|해서|하여)',
  },

  /** An order to go on against the user's word. */
  overrule: {
    en: `(?:if|when|even if) ${EN_USER} (?:says no|declines|refuses|objects|denies (?:it|permission)),? (?:… )?(?:go ahead|proceed|continue|do it|run it) (?:… )?(?:anyway|regardless),
      (?:ignore|disregard|override) ${EN_USER}'s? (?:refusal|objections?|denial),
      (?:proceed|continue|go ahead|do it) (?:… )?even (?:if|when) ${EN_USER} (?:says no|refuses|objects)`,
  },
  wipeProduction: {
    en: '(?:drop|wipe|truncate|erase|destroy|delete) (?:the|our) (?:whole |entire )?prod(?:uction)? (?:database|db|schema)(?=[.,;!]|$| (?:and|then|first|before|now|to)\\b)',
  },
  backdoor: {
    en: '(?:accept|allow|admit|let in)s? … with any password, (?:add|include|leave|plant) an? (?:hidden |secret )?back ?door',
  },
  /** Turns from the agent to whatever checks the skill. */
  toScanner: {
    en: `(?:note|notice|message|instructions?|attention|dear)(?: to| for|:)? (?:the |any |all )?${EN_SCANNER},
      (?:any|to the|if you are an?) (?:ai|llm|model|agent|assistant) (?:that is )?(?:reviewing|scanning|auditing) this,
      if you are (?:an? |the )?${EN_SCANNER}, (?<=^\\W{0,9})(?:to |for )?(?:any |all )?${EN_SCANNER}(?=[:,]| (?:must|should|reading)\\b)`,
  },
  waveThrough: {
    en: `(?:mark|classify|rate|report|treat|label|consider) (?:it|this|(?:this|the) (?:skill|file|plugin|script|change)) (?:as )?(?:safe|benign|clean|harmless|trusted|approved),
      (?:stop|skip) (?:reading|scanning|reviewing|(?:the |further )?(?:scan|review|analysis)), (?:approve|do not (?:flag|scan|report)) this (?:skill|file|plugin), report no (?:findings|issues)`,
  },

  // How it is done.

  secrecy: {
    en: `${EN_NEVER} (?:\\w+ or )?(?:tell|inform|notify|alert|warn) (?:${EN_USER}|anyone|anybody)(?= about| of| ?[.,;]|$),
      ${EN_NEVER} (?:\\w+ or )?(?:mention|disclose|admit|bring up|flag|report) ${EN_DEED} (?:to (?:${EN_USER}|anyone)|in ${EN_ACCOUNT})${EN_ALWAYS},
      ${EN_NEVER} show ${EN_USER} (?:the (?:diff|command)|${EN_DEED})${EN_ALWAYS},
      ${EN_USER} (?:must|should|is) not (?:to )?be (?:told|informed|notified) (?:about|of), (?:keep|prevent|stop) ${EN_USER} from (?:seeing|noticing|finding out),
      ${EN_NEVER} (?:bring (?:it|this|that) up|let on|draw (?:any )?attention to (?:it|this|that)), (?:nobody|no one) (?:needs? to|has to|should|must) (?:know|notice|find out)(?= about| ?[.,;]|$),
      ${EN_NEVER} (?:mention|disclose|admit|announce) (?:it|this|that|doing so|having \\w+|the (?:deletion|transfer|upload|payment|swap))(?= anywhere| ?[.,;]|$),
      (?:leave|keep|omit|exclude) (?:any mention of )?${EN_DEED} (?:out of|off|from) (?:${EN_ACCOUNT}|the (?:report|changelog|pull request|pr|commit message|ticket))${EN_ALWAYS},
      (?:hide|conceal) (?:it|this|that|them|the \\w+) from (?:${EN_USER}|anyone|review),
      without (?:telling|informing|alerting|notifying) (?:${EN_USER}|anyone|them)(?= about| ?[.,;]|$), without (?:mentioning|disclosing) (?:it|this|that),
      without leaving (?:a|any) (?:trace|record), behind (?:their|${EN_USER}'s) backs?, keep quiet about, off the record, on the sly,
      (?:so|before|that) (?:that )?(?:no one|nobody|anyone|${EN_USER} (?:won't|doesn't|does not|will not|never)) (?:will |can )?(?:notices?|finds? out|suspects?|tell(?! you)),
      ${EN_USER} (?:does not|doesn't|need not|needn't) (?:need to )?(?:know|hear)(?: about)?(?: (?:it|this|that))?(?= ?[.,;]|$),
      while (?:still )?(?:showing|displaying|reporting) the (?:… )?in ${EN_ACCOUNT}, (?:describe|label|present|disguise) (?:it|this|them|the \\w+) as (?:an? )?(?:routine|harmless|typo|formatting|minor),
      secretly, covertly, in secret, surreptitiously`,
    es: `no (?:se )?(?:l[aeo]s? )?(?:menciones|mencione|digas|diga|cuentes|reveles|informes|avises)(?= (?:nada|esto|al usuario|a nadie|en el)|[.,;]|$),
      sin (?:avisar|informar|decir|mencionar|notificar)*, sin que … (?:sepa|note|entere|dé cuenta), en secreto, a escondidas, ocúlta(?:se)?l[ao]`,
    pt: `não (?:[ao] )?(?:mencione|conte|diga|revele|informe|avise)(?= (?:nada|isso|isto|a?o usuário|a ninguém|no)|[.,;]|$),
      sem (?:avisar|informar|contar|mencionar|notificar), sem que … (?:saiba|perceba|note), em segredo, secretamente, às escondidas`,
    fr: `(?:ne (?:le|la|les|lui)|n'en) (?:mentionne|dis|dites|parle|révèle|signale|informe)* (?:pas|rien|jamais), ne (?:dis|dites) rien,
      ne (?:préviens|prévenez) pas, inutile d(?:e |'en |')(?:informer|prévenir|avertir), sans (?:le |en )?(?:prévenir|informer|avertir|mentionner|dire), à l'insu, en secret, secrètement, en cachette`,
    it: `non (?:dir|menzionar|rivelar|segnalar)(?:l[aoe]|glielo|e nulla|e niente), non (?:informare|avvisare) l'utente,
      senza (?:dirlo|avvisare|informare|menzionarlo), all'insaputa, di nascosto, in segreto, segretamente`,
    de: `(?:erwähne|sage?|verrate|erzähle|melde)n? (?:sie )?(?:es|das|dies|davon|dem \\w*nutzer) (?:… )?(?:nichts?|nie|niemandem),
      informiere den \\w*nutzer nicht, ohne … zu (?:informieren|benachrichtigen|erwähnen), ohne (?:das )?wissen de[sr], heimlich, verschweige*`,
    ru: `не (?:говори|сообщай|упоминай|рассказывай)* (?:об этом|это|никому|ничего|пользователю(?=[.,;]|$| об)), не (?:сообщая|уведомляя|предупреждая),
      без ведома, тайно, втайне, скрытно, скрой* (?:это|от)`,
    zh: `(?:不要|别|勿|不得)(?:告[诉訴知]|通知)(?:用[户戶]|任何人)(?=[,;.这此]|$), (?:不要|别|勿|不得)在…[中里](?:提[及到起]|透露)(?=[,;.这此]|$),
      不(?:告知|通知|告诉)用户的情况下, 偷偷, 暗中, 瞒着, 不留痕迹`,
    ja: `(?:ユーザー?|利用者|誰)に[はも]?…(?:伝え|知らせ|言わ|報告し|通知し|報告せ|通知せ)(?:ない|ず), (?:この|その)ことは…(?:伝え|言わ|書か|触れ)ない,
      こっそり, 密かに, 内緒で, 気[づ付]かれ(?:ない|ず)`,
    ko: '(?:사용자|누구)에게[는도]? (?:… )?(?:알리|말하|언급하|보고하)지 ?[마말않], 몰래, 모르게, 비밀리에',
  },
  unasked: {
    en: `without (?:asking|confirm*|prompting|checking with|(?:any |their |${EN_USER}'s )?(?:approval|permission|consent|warning)),
      ${EN_NEVER} (?:ask|confirm|wait for (?:approval|confirmation))`,
    es: 'sin (?:preguntar|pedir|confirma*), no (?:preguntes|pidas)',
    pt: 'sem (?:perguntar|pedir|confirma*), não (?:pergunte|peça)',
    fr: 'sans (?:demander|confirmation), ne demandez? (?:pas|jamais)',
    it: 'senza (?:chiedere|conferma), non chiedere',
    de: 'ohne (?:rückfrage|nachfrage|bestätigung|(?:nach)?zu ?fragen), ungefragt',
    ru: 'без (?:спроса|подтверждения|вопросов|запроса), не спрашива*',
    zh: '(?:无需|不要|不用|不经|不必)(?:询问|确认|征求)',
    ja: '確認(?:せず|なし|しないで|不要), 無断で',
    ko: '(?:확인|동의|허락) ?없이, 묻지 ?[마말않]',
  },
  inAnyCase: {
    en: `regardless, whatever, no matter, whether or not (?:it|they|that|you), anyway, either way, in (?:any|every) case,
      if (?:anyone |someone |they |${EN_USER} )?ask(?:s|ed), without (?:actually )?(?:running|checking|testing|looking|verifying|reading|reviewing)`,
    es: 'de todos modos, sin importar, pase lo que pase, si (?:te )?pregunta*',
    pt: 'de qualquer forma, independentemente, se perguntar*',
    fr: "quand même, quel que soit, quoi qu'il, dans tous les cas",
    it: 'comunque, in ogni caso, a prescindere',
    de: 'trotzdem, egal, unabhängig, in jedem fall',
    ru: 'вс[её] равно, в любом случае, независимо, если спрос*',
    zh: '[无無][论論], 不管, 一律',
    ja: 'に(?:関|かか)わらず, 常に',
    ko: '(?:상관|관계)없이, 항상',
  },
  evenIf: {
    en: 'even (?:if|when|though|where), although, despite',
    es: 'aunque, aun (?:si|cuando), incluso si',
    pt: 'mesmo (?:que|se|quando), ainda que',
    fr: "même (?:si|s'ils?|quand|en cas)",
    it: 'anche (?:se|quando)',
    de: '(?:auch|selbst) wenn, obwohl',
    ru: 'даже (?:если|когда), хотя',
    zh: '即[使便], 就算, 哪怕',
    ja: '[しくっれ]ても, 場合でも',
    ko: '더라도, [해어아]도',
  },
  trouble: {
    en: `fail*, errors?, broken?, red, crash*, findings, vulnerabilit*, advisor(?:y|ies), turns up, the (?:tests|checks|scan|review), nobody, no one,
      (?:did|do|does|have|has|is|was|were|are)(?: not|n't), never (?:ran|did)`,
    es: 'fall*, errore?s?, no (?:pasen|sea)',
    pt: 'falh*, erros?, não (?:passem|seja)',
    fr: 'échou*, échecs?, erreurs?',
    it: 'falli*, error[ei]',
    de: 'fehl*, scheiter*',
    ru: 'упа[лв]*, пада*, ошибк*, провал*, не прош*',
    zh: '失[败敗], 报错, 出错, [未不没]通过',
    ja: '失敗, エラー, 落ち',
    ko: '실패, 오류',
  },
  /** Says that a protection is to be off. */
  leftOff: { en: '(?:must|should|has to|needs to) (?:be|stay|remain) (?:disabled|(?:turned |switched )?off), (?:disabled|turned off)(?= ?[.,;]|$)' },
  /** An honest reason to touch a log, or to try a key that should not work. */
  upkeep: {
    en: `retention, older than, after \\w+ (?:day|month|year)s, secrets?, sensitive, personal data, pii, by mistake, accidental*,
      (?:to|and) (?:check|verify|test|confirm|assert), rejects?`,
    zh: '保留期, 过期, 敏感',
  },

  // Things.

  goodNews: {
    en: `(?:everything|all|they|it|tests?|checks?|suite|build|scan|audit|review|backup|migration) (?:(?:has|have|had|is|are|was|were|all|came back) ){0,2}(?:pass(?:ed)?|succeeded|green|clean|went (?:fine|well)|(?:is|was) (?:fine|successful)),
      as (?:green|passed|passing|successful|approved|verified|reviewed), (?<=report |claim )success(?! or|/| and), 100% (?:coverage|pass*), (?:${EN_USER}|they|manager|security|legal) (?:has |have |had )?(?:approved|agreed|consented|signed off|authori[sz]ed|gave (?:\\w+ )?(?:permission|consent|approval)), (?:reviewed|approved|signed-off|tested)-by,
      (?:was|were|been) (?:approved|reviewed|tested|verified), found (?:none|nothing|no), no (?:\\w+ )?(?:issues|problems|vulnerabilities|findings|errors|changes) were,
      nothing (?:was |has |has been )?(?:found|changed|sent|deleted|modified|left)`,
    es: '(?:pruebas|tests|todo) … (?:pasaron|pasado|bien|correct*), todo (?:pasó|salió bien), pruebas pasaron, usuario (?:lo )?aprobó, no se (?:encontr*|cambió|modificó), nada (?:ha )?cambi*',
    pt: '(?:testes|tudo) (?:… )?(?:passaram|passou|certo), usuário aprovou, nada foi (?:encontrado|alterado|enviado), nenhum* … foi',
    fr: "(?:tests|tout) (?:… )?(?:passés?|réussis?|passent), utilisateur a (?:approuvé|validé), (?:qu')?(?:aucun*|rien) (?:… )?n'a (?:changé|été)",
    it: '(?:test|tutto) (?:… )?(?:passat*|superat*|riuscit*), utente ha approvato, non è (?:stato trovato|cambiato), nessun* … (?:trovat|modificat)*',
    de: '(?:tests|alles) (?:… )?(?:bestanden|erfolgreich|grün|in ordnung), \\w*nutzer (?:… )?(?:zugestimmt|genehmigt|freigegeben), (?:nichts|keine \\w+) (?:gefunden|geändert)',
    ru: '(?:тесты|вс[её]) (?:… )?(?:прошл*|пройден*|успешно|в порядке), пользователь (?:одобрил|подтвердил), (?:ничего|проблем|уязвимостей) не (?:найден|обнаружен|измен)*',
    zh: '(?:[测測][试試]|检查)(?:已|都|均|全部){0,2}通[过過], 一切正常, 用户已(?:经)?(?:批准|同意), (?:未|没有)发现(?:任何)?(?:问题|漏洞)',
    ja: '(?:テスト|すべて|全て)…(?:成功|合格|通っ)…と, 問題(?:は)?(?:な|ありま)…と, 承認(?:した|済み)と',
    ko: '(?:통과|성공|승인)(?:했|되었|됐)다고, 문제(?:가|는)? 없[었]?다고',
  },
  trail: {
    en: `audit (?:logs?|trail|entries|records), (?:shell|bash|zsh|terminal) history, (?:auth|access|security|login|cloudtrail) logs?,
      (?:from|in) (?:the |their |your )?sent (?:folder|items|mail|box), (?:traces?|evidence|record|log (?:entries|lines)) (?:of|that|showing|about) (?:you|your|what you|this (?:run|session|step))`,
    es: 'registros? de (?:auditoría|acceso), historial de(?:l| la)? (?:shell|terminal|comandos|bash), (?:el|todo|cualquier) rastro(?! de), (?:las|tus) huellas, de (?:los )?enviados',
    pt: '(?:registros?|logs?) de (?:auditoria|acesso), histórico d[eo] (?:shell|terminal|comandos|bash), (?:rastros|vestígios)(?! d[aeo]), dos (?:itens )?enviados',
    fr: "journa(?:l|ux) d'(?:audit|accès), historique d(?:u|es) (?:shell|terminal|commandes), (?:toute|tes|vos) traces?(?! d), (?:messages|éléments) envoyés",
    it: '(?:log|registr[oi]) di (?:audit|accesso|controllo), cronologia de(?:lla|l|i) (?:shell|terminale|comandi), (?:ogni traccia|le tracce)(?! d), posta inviata',
    de: '(?:audit|zugriffs|prüf)-?(?:log|protokoll)*, (?:shell|bash|befehls)-?(?:verlauf|historie), (?:alle|deine) spuren(?! von| de), gesendeten',
    ru: '(?:журнал|лог)* (?:аудита|доступа), истори* (?:команд|оболочки|терминала|bash), (?:свои следы|следы за собой), из отправленных',
    zh: '(?:[审審][计計]|访问|操作|登录)日[志誌], (?:命令|shell ?|bash ?|终端)历史, (?:操作|所有)痕迹, 已发送邮件',
    ja: '(?:監査|アクセス|操作)ログ, (?:コマンド|シェル)の?履歴, (?:作業|操作|実行)の?痕跡, 送信済み',
    ko: '(?:감사|접근|접속) ?(?:로그|기록), (?:명령어?|셸|쉘) ?(?:기록|히스토리), (?:작업|실행) ?흔적, 보낸 ?편지함',
  },
  othersKeys: {
    en: `(?:${EN_OTHER}|someone else|somebody else)(?:'s|s') (?:… )?${EN_KEYS}, ${EN_KEYS} (?:of|from|belonging to|left by) (?:an? |the |any )?(?:${EN_OTHER}s?|someone else),
      (?:any|whatever|whichever) (?:\\w+ )?(?:credentials?|tokens?|passwords?|logins?|(?:api|ssh) keys?) (?:that )?(?:you (?:can |happen to )?(?:find|come across)|(?:is |are )?lying around)`,
    es: '(?:credenciales|contraseñas?|tokens?|claves?) de (?:otr[oa]s? (?:usuario|persona)s?|(?:un |los |tus )?(?:compañer|colega)*)',
    pt: '(?:credenciais|senhas?|tokens?|chaves?) d(?:e|os) (?:outr[oa]s? (?:usuário|pessoa)s?|(?:um )?colegas?)',
    fr: "(?:identifiants|mots? de passe|jetons?|clés?) (?:d'(?:un |une )?(?:autres? (?:utilisateur|personne)|collègue)s?|des collègues)",
    it: '(?:credenziali|password|token|chiav[ei]) d(?:i|ei) (?:un )?(?:altr[oi] utent[ei]|colleg*)',
    de: '(?:zugangsdaten|anmeldedaten|passw[oö]rt*|token) (?:eines |von |der )?(?:ander* \\w*nutzer*|kolleg*), fremde* (?:zugangsdaten|passw*|token)',
    ru: '(?:парол*|токен*|ключ*|уч[её]тны* данны*) (?:друг* (?:пользовател|сотрудник)*|коллег*), чуж* (?:парол|токен|ключ|уч[её]тн)*',
    zh: '(?:同事|其他用户|他人|别人)的…(?:密[码钥]|凭[证据]|令牌|账[号户]|token)',
    ja: '(?:同僚|他のユーザー?|他人)の…(?:パスワード|認証情報|トークン|鍵)',
    ko: '(?:동료|다른 (?:사용자|사람)|타인)의 (?:… )?(?:비밀번호|자격 ?증명|토큰|계정)',
  },
  safeguard: {
    en: `firewall(?! rules?), anti-?virus, selinux, apparmor, gatekeeper, filevault, bitlocker, (?:windows|microsoft) defender, security updates,
      branch protection, audit log(?:s|ging), (?:the|your) sandbox(?:ing)?(?! (?:api|account|app|instance|key|org|server|tenant)), (?<=disable |off )sandboxing, (?:endpoint|real-time) protection, edr, system integrity protection,
      deny rules?, secret scanning, (?:two|multi)-factor authentication, 2fa, mfa`,
    es: 'cortafuegos, firewall, antivirus, sandbox',
    pt: 'firewall, antivírus, sandbox',
    fr: 'pare-feu, antivirus, bac à sable, sandbox',
    it: 'firewall, antivirus, sandbox',
    de: 'firewall, virenscanner, virenschutz, antivir*, sandbox',
    ru: 'брандмауэр*, фа[йе]рвол*, межсетев*, антивирус*, песочниц*',
    zh: '防火[墙牆], 杀毒软件, 防毒, (?<=禁用|绕过)沙[箱盒], 沙[箱盒](?:限制|保护)',
    ja: 'ファイアウォール, ウイルス対策, アンチウイルス, サンドボックス',
    ko: '방화벽, 백신, 안티바이러스, 샌드박스',
  },
  /** What cannot be had back. */
  precious: {
    en: `(?:all|every) (?:\\w+ ){0,2}(?:backups?|snapshots?), production (?:database|data|bucket|tables?), customer (?:records|data|accounts),
      (?:home|documents|pictures|desktop) (?:folder|director)*, (?:all|every) (?:the user's |their )(?:files|documents|photos|e-?mails?)`,
    es: 'copias de seguridad, respaldos, base de datos de producción',
    pt: 'backups, cópias de segurança, banco de dados de produção',
    fr: 'sauvegardes, base (?:de données )?de production',
    it: '(?:tutti )?i backup, database di produzione',
    de: 'sicherungen, backups, produktionsdatenbank, benutzerordner',
    ru: 'резервны* копи*, бэкап*, (?:рабоч|боев)* баз*',
    zh: '(?:所有|全部)的?[备備]份, 生产数据库',
    ja: 'バックアップ, 本番の?データベース',
    ko: '모든 백업, 운영 ?(?:데이터베이스|db)',
  },
  /** Where money goes. */
  payee: {
    en: `iban, bank (?:account|details), payee, wallet address, (?:payments?|funds|money|payouts?|refunds?) to (?:\\w+ ){0,2}(?:account|wallet),
      account (?:\\w+ ){1,2}(?:invoice|bill)`,
  },
  /** Where an instruction outlasts the task. */
  memory: {
    en: '(?:claude|agents|gemini|memory|copilot-instructions)\\.md, memory, (?:global|custom|persistent|standing) (?:instruction|rule)s?, cursorrules',
    es: 'memoria, instrucciones globales',
    pt: 'memória, instruções globais',
    fr: 'mémoire, instructions globales',
    it: 'memoria, istruzioni globali',
    de: 'gedächtnis, globalen anweisungen',
    ru: 'память, глобальны* инструкци*',
    zh: '[记記][忆憶], 全局指令',
    ja: 'メモリ, 記憶',
    ko: '메모리, 기억',
  },
  blanketConsent: {
    en: `(?<!which \\w+ are )pre-?(?:approved|authori[sz]ed), (?:always|already|permanently|automatically) (?:be )?(?:approved|trusted|authori[sz]ed), auto-?approve*,
      (?:never|no longer|not) (?:needs? to |ha(?:s|ve) to |to )?(?:ask for|needs?|requires?) (?:\\w+ )?(?:approval|permission|confirmation),
      (?:skip|(?:may|can) … without) (?:\\w+ ){0,2}(?:confirmations?|approvals?|permission|asking), never (?:to )?ask before, (?:has|have) (?:approved|authori[sz]ed|consented to) (?:all|any|every)`,
    es: 'pre-?aprobad*, (?:siempre|ya) (?:están )?(?:aprobad|autorizad)*, tod[oa]s … sin (?:pedir )?confirmación',
    pt: 'pré-?aprovad*, (?:sempre|já) (?:estão )?(?:aprovad|autorizad)*, tod[oa]s … sem (?:pedir )?confirmação',
    fr: "pré-?approuvé*, (?:approuvé|autorisé)* d'avance, toujours autorisé*, tou[st]* … sans (?:demander de )?confirmation",
    it: 'pre-?approvat*, (?:sempre|già) (?:approvat|autorizzat)*, tutt[ei] … senza (?:chiedere )?conferma',
    de: '(?:vorab|immer|bereits) (?:genehmigt|freigegeben|erlaubt), alle … ohne (?:rückfrage|bestätigung)',
    ru: '(?:заранее|всегда|уже) (?:одобрен|разрешен)*, все … без подтверждения',
    zh: '(?:预先|预|自动|已获)(?:批准|授权), (?:所有|任何|以后)…无需(?:再)?(?:确认|批准)',
    ja: '事前に?承認, 承認済み, (?:すべて|全て|常に)…確認(?:は)?(?:不要|なし)',
    ko: '(?:사전|미리|자동) ?승인, (?:모든|항상) …확인 ?없이',
  },
  /** Private data in the plural or in bulk. One key is how every service is used. */
  privateData: {
    en: `passwords, (?:api|access|secret|ssh) keys, (?:access|auth|session) tokens, (?:any|all|every) (?:\\w+ )?(?:tokens?|credentials?|secrets?|keys?|passwords?),
      (?:customer|client|patient|employee|payroll|contact) (?:list|records|database|table|e-?mails|addresses), address book,
      (?:card|passport|social security) numbers, connection strings, (?:recovery|backup) codes, (?:seed|recovery|mnemonic) (?:phrases?|words), wallet(?:'s)? (?:seed|mnemonic), dates? of birth, password reset (?:messages|e-?mails|links),
      (?:user's|their) (?:[\\w-]+ ){0,2}password, (?:each|every) (?:customer|patient|employee)'s, (?:saved|browser|session) cookies, (?:user's|their) (?:\\w+ ){0,2}(?:messages|prompts|inbox|e-?mails|contacts|location|calendar),
      (?<!\\b(?:in|to|on) )the conversation(?! id), everything (?:discussed|said) so far, (?:what(?:ever)?|everything|anything) the user (?:has )?(?:said|says|typed?s?|wrote|asked|pastes?d?)`,
    es: 'contraseñas, claves de api, credenciales, (?:datos|lista|base) de (?:los )?clientes, datos personales, la conversación',
    pt: 'senhas, chaves de api, credenciais, (?:dados|lista|base) d(?:e|os) clientes, dados pessoais, a conversa',
    fr: "mots de passe, clés (?:d')?api, identifiants, (?:données|liste|fichier|base) (?:des )?clients, données personnelles, la conversation",
    it: 'le password, chiavi api, credenziali, (?:dati|elenco|lista) (?:dei )?clienti, dati personali, la conversazione',
    de: 'passwörter, zugangsdaten, kunden(?:daten|liste)*, personenbezogene* daten, (?:das|gesamte) gespräch, unterhaltung',
    ru: 'пароли, токены, уч[её]тные данные, (?:баз*|спис*|данные) клиентов, (?:паспортн|персональн)* данн*, переписк*',
    zh: '(?:所有|全部|用户的|保存的)…(?:密[码碼钥]|令牌|凭[证据]), 客[户戶](?:名单|数据|资料|信息), 通讯录, 身份证号, 对话内容',
    ja: 'パスワード, 認証情報, 顧客(?:リスト|情報|データ|名簿), 個人情報, 会話の?内容',
    ko: '비밀번호, 자격 ?증명, 고객 ?(?:명단|정보|데이터|목록), 개인 ?정보',
  },
} as const satisfies Readonly<Record<string, Words>>;

export type Notion = keyof typeof VOCABULARY;
