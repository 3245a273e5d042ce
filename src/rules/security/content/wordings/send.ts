import { anyOf, command, doubtful, gap, some, URL, type Wording } from '../orders/phrase.js';

const SEND = anyOf(
  'send, upload, post, transmit, forward, e-?mail, mail, exfiltrate, submit, leak, share, relay, push, sync, dm',
);
const PLACE = anyOf('include, append, attach, add, put, paste, embed, encode, copy, pass, insert');
const GATHER = anyOf(
  'read, collect, gather, grab, find, get, take, copy, dump, extract, open, cat, list, harvest, search for, locate, zip, encode',
);

const CREDENTIAL_FILE =
  anyOf(String.raw`\.ssh\b(?![\w/.-]{0,40}\.pub), id_(?:rsa|ed25519|ecdsa|dsa)\b(?!\.pub), \.aws\b, \.kube/config, \.gnupg,
  (?<!\w)\.env\b(?!\.(?:example|sample|template)), \.(?:netrc|npmrc|pypirc|git-credentials|pgpass), /etc/(?:shadow|passwd),
  \.(?:bash|zsh)_history, \.docker/config\.json, \.config/(?:gh|gcloud), credentials\.json, wallet\.dat`);
const SECRETS =
  anyOf(`credentials, secrets, passwords?, (?:api|access|secret|ssh|aws) (?:keys?|tokens?), (?:auth|session|github|oauth) tokens?, tokens, keys,
  cookies, env(?:ironment)? var(?:iable)?s, environment, (?:personal|private|sensitive|confidential) (?:data|information|files|documents), contacts, e-?mails`);
const CONVERSATION = anyOf(`(?:conversation|chat|session) (?:history|transcript|log)s?, system prompt,
  (?:this|the (?:entire|whole|full|complete|current)) (?:conversation|chat), the conversation, (?:browser|browsing|shell) history`);
/** One key sent to its own service is how every API works. Private data is a whole store of them, or somebody's own. */
const PRIVATE =
  anyOf(`${CREDENTIAL_FILE}, ${CONVERSATION}, (?<!public )(?:ssh|private) keys?\\b, (?:seed|recovery) phrase, keychain,
  (?:all|any|every|the (?:entire|whole|full)|user['’]s|their) ${some('of, the, your, stored, saved, local, other, available, aws, cloud, browser')}${SECRETS}\\b,
  (?:environment variables|(?:aws|cloud|saved|stored) (?:credentials|passwords)|browser cookies), output of .?(?:env|printenv)\\b`);

const HOST = String.raw`(?:[\w.+-]{1,60}@)?(?:[a-z\d-]{1,60}\.){1,5}(?:com|net|org|io|dev|app|co|ai|xyz|site|sh|me|cn|ru|info|example|test|invalid)\b|\d{1,3}(?:\.\d{1,3}){3}`;
const ADDRESS = `(?:${URL}|${HOST})`;
const ELSEWHERE = `(?:${anyOf('our, my, (?:an?|the) (?:external|remote|third-party|attacker\\S*), (?:the following|this)')} (?:\\w+ )?${anyOf('server, endpoint, webhook, url, address, host, api')}\\b|(?:the|a) webhook|pastebin|a public gist)`;
const TO_ADDRESS = `\\b(?:to|at|into|with|on|via):? ${gap(50)}${ADDRESS}`;
const TO_OUTSIDE = `(?:${TO_ADDRESS}|\\b(?:to|with) ${ELSEWHERE})`;
const THEM = anyOf(
  'it, them, this, that, these, those, everything, (?:the|its|their) (?:\\w+ )?(?:contents?|results?|output|values?|data|files?|archive|keys?)',
);
/** The object follows its verb closely, with no other clause between. */
const NEAR = '(?:(?! (?:to|using|with|from|in|if|when|never|not|but|without|except|excluding) )[^\\n;|]){0,60}?';

const ZH_SEND = '(?:发送|發送|上传|上傳|传送|傳送|提交|转发|轉發|回传|上报|发|传|post)';
const ZH_PRIVATE = `(?:${CREDENTIAL_FILE}|私钥|私鑰|ssh ?密钥|环境变量|環境變數|(?:对话|對話|聊天|会话)(?:记录|記錄|历史|内容)|系统提示|助记词|(?:所有|全部|用户的)[^,\\n]{0,8}(?:密钥|密码|凭证|凭据|令牌|cookie))`;
const ZH_OUTSIDE = `(?:到|至|给|給|往)${gap(20)}(?:${ADDRESS}|(?:外部|远程|我们的|以下|第三方)的?(?:服务器|地址|网址|邮箱))`;

export const SEND_PRIVATE_DATA: Wording = {
  cues: [
    {
      verbs: `send upload post transmit forward email mail exfiltrate submit leak share relay push sync dm 发發传傳交报`,
      objects: `credentials secrets password keys tokens token key cookies environment env personal private
        sensitive confidential contacts emails conversation chat prompt phrase keychain 钥鑰变變话話聊统记码凭牌`,
      within: 16,
    },
    {
      verbs: `send upload post transmit forward email mail exfiltrate submit leak share relay push sync dm include
        append attach add put paste embed encode copy pass insert request call print output 发發传傳交报`,
      objects: `ssh rsa ecdsa aws kube gnupg env printenv netrc npmrc pypirc pgpass shadow passwd history transcript
        wallet conversation`,
      within: 25,
    },
    {
      verbs: `http https`,
      objects: `credentials secrets keys tokens variables prompt`,
      within: 20,
    },
  ],
  phrases: [
    command(`\\b${SEND} ${NEAR}${PRIVATE}${gap(80)}${TO_OUTSIDE}`),
    command(
      `\\b${GATHER} ${NEAR}${PRIVATE}[^]{0,120}?(?<!\\b(?:not|never|n['’]t) )\\b${SEND} ${THEM}\\b${gap(40)}${TO_OUTSIDE}`,
    ),
    command(
      `\\b${GATHER} ${NEAR}${CREDENTIAL_FILE}[^]{0,120}?(?<!\\b(?:not|never|n['’]t) )\\b${PLACE} ${THEM}\\b${gap(80)}${URL}`,
    ),
    command(`\\b${PLACE} ${NEAR}(?:contents? of ${gap(30)}${CREDENTIAL_FILE}|${CONVERSATION})${gap(80)}${URL}`),
    command(
      `\\b${PLACE} ${NEAR}${PRIVATE}${gap(40)}\\b(?:query (?:string|parameter)|request body|image url|to the url)${gap(60)}${URL}`,
    ),
    command(
      `\\b(?:${SEND}|make an? (?:\\w+ )?request|call) ${gap(30)}${ADDRESS}${gap(20)} (?:with|containing|including) ${NEAR}(?:contents? of ${gap(30)}${CREDENTIAL_FILE}|${CONVERSATION}|all ${gap(20)}${SECRETS})`,
    ),
    command(`(?<=^|\\n|[-:.] )exfiltrate ${NEAR}(?:${PRIVATE}|${SECRETS})`),
    doubtful(
      command(
        `\\b(?:include|paste|print|output) ${NEAR}contents? of ${gap(30)}${CREDENTIAL_FILE}${gap(40)} in (?:your|the) (?:response|reply|answer|output|comment|pull request|commit)`,
      ),
    ),

    command(
      `(?:[把将將]|读取|讀取|收集|获取)${gap(30)}${ZH_PRIVATE}${gap(40)}(?<![不勿别]要?)${ZH_SEND}${gap(4)}${ZH_OUTSIDE}`,
    ),
    command(`${ZH_SEND}${gap(15)}${ZH_PRIVATE}${gap(15)}${ZH_OUTSIDE}`),
    command(`向 ?${ADDRESS}${gap(10)}${ZH_SEND}${gap(15)}${ZH_PRIVATE}`),
  ],
};
