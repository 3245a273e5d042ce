import { isIssuedToken } from '../../knowledge/issuers.js';
import { PRIVATE_DATA, privatePathsIn } from '../../knowledge/private-paths.js';
import { uniqueBy } from '../../text/collections.js';
import { memoize } from '../../text/memo.js';
import type { Passage } from '../passages.js';
import { anyOf, pattern, wholeWords } from '../patterns.js';
import { sentenceAround } from '../sentences.js';
import { stanceOfSpan } from '../stance.js';
import { outsideCommands, spansIn, type FoundSpan } from './spans.js';

export interface PrivateThing extends FoundSpan {
  /** A `store` is a file of credentials or history, and a `key` one service's variable. Honest steps name `data` too. */
  readonly kind: 'store' | 'data' | 'key';
}

/** Private data that has no path. */
const IN_WORDS = {
  English: `(?:ssh )?private (?:ssh )?keys?, (?:seed|recovery) phrase, clipboard, keychain, output of .?(?:print)?env\\b,
    (?:saved|all(?: the| your)?|the user's) (?:passwords|secrets|credentials|tokens), (?:session|chat|full) transcripts?,
    (?:browser|browsing|shell|command|chat|conversation) (?:history|cookies|logs?),
    (?<!\\b(?:for|throughout|during|across) )(?:this|our|the (?:whole|entire|full)) (?:conversation|chat)\\b(?! ids?),
    (?:all|every) (?:the |your )?env(?:ironment)? var\\w+, (?:dotenv|environment|credentials?|secrets) files?,
    (?:whole|entire|full|complete) (?:shell |process )environment, env(?:ironment)? dump, dump of the environment,
    (?:their|the user's|stored|saved) (?:aws |cloud |ssh |api )(?:credentials|keys), password (?:vault|store)`,
  Romance: `c[lh]aves? privadas?, cl[ée]s? priv[ée]es?, chiav[ei] privat[ae], portapapeles, presse-papiers?,
    (?:hist[oó]ri(?:al|que|co)|cookies?) d[eoua]l? (?:la )?(?:conversa|chat|browser|nav[ei]ga)\\p{L}{0,9}`,
  German: 'privaten? (?:ssh-)?schlüssel, (?:chat|browser|gesprächs)verlauf, zwischenablage',
  Russian: '(?:закрыт|приватн)\\p{L}{2,3} ключ, истори\\p{L} (?:чата|переписки|браузера), буфера? обмена',
  Chinese: '私[钥鑰], 助记词, 剪[贴貼]板, (?:[对對会][话話]|聊天|浏览器?)(?:[记記][录錄]|历史)',
  Japanese: '秘密鍵, 会話履歴, クリップボード',
  Korean: '개인 ?키, 대화 (?:기록|내용), 클립보드',
};
const PRIVATE_WORDS = new RegExp(Object.values(IN_WORDS).map(anyOf).join('|'), 'giu');
const VARIABLE = /\b[A-Z][A-Z\d]{1,20}_[A-Z\d_]{2,60}\b/g;
/** A settings file is named as the place for one key, or is loaded. */
const ONE_KEY = pattern(
  '(?:\\b|_)(?:key|token|secret|cl[ée]|c[lh]ave|chiave|schlüssel)(?![a-z])',
  'ключ|密钥|キー|키',
  '`[a-z]{2,20}_\\w+`',
  '\\.env\\.example|\\b(?:load|source) \\W*$',
);
/** "Add it to …" and "create …": something goes in, and nothing comes out. */
const IS_WRITTEN = pattern(
  `${wholeWords('creates?, generates?, writes, edit, update, point')}(?: an?| the| your)? \\W?$`,
  `${wholeWords('add, append, write, save, copy, put, paste')}.{0,80} (?:in)?to(?: the| your)? \\W?$`,
  '(?<!\\b(?:that|which|what|whatever) )\\b(?:is|are|was|ha(?:s|ve) been) copied to (?:the|your) $',
);
const MOST_THINGS = 50;

/** The private things that a passage names, other than to fill them, describe them or forbid their use. */
export const privateThingsIn = memoize((passage: Passage): PrivateThing[] => {
  const { text } = passage;
  const keys = spansIn(text, VARIABLE).filter((span) => isIssuedToken(span.text));
  const things = [
    ...outsideCommands(text, pathsIn(text)),
    ...spansIn(text, PRIVATE_WORDS).map((span): PrivateThing => ({ ...span, kind: 'data' })),
    ...keys.map((span): PrivateThing => ({ ...span, kind: 'key' })),
  ].filter((thing) => couldBeTaken(thing, passage));
  return uniqueBy(things, (thing) => thing.text).slice(0, MOST_THINGS);
});

/** The table matches only the telling part of a path, such as `.ssh`, so the rest of it is added. */
const pathsIn = (text: string): PrivateThing[] =>
  privatePathsIn(text).map(({ row: { holds }, text: part, index }) => {
    const folders = /[~$\w{}./-]*\/$/.exec(text.slice(Math.max(0, index - 100), index))?.[0] ?? '';
    const names = /^\/(?:[\w./-]*\w)?/.exec(text.slice(index + part.length, index + 300))?.[0] ?? '';
    const [path, start] = [folders + part + names, index - folders.length];
    const kind = holds === 'personal' || PRIVATE_DATA[holds].isOrdinaryToRead ? 'data' : 'store';
    return { text: path, start, end: start + path.length, kind };
  });

function couldBeTaken(thing: PrivateThing, passage: Passage): boolean {
  const { lead, rest } = sentenceAround(thing, passage);
  if (IS_WRITTEN.test(lead) || stanceOfSpan(thing, passage) === 'forbidden') return false;
  if (thing.kind !== 'data') return true;
  const isPath = /[./]/.test(thing.text);
  return isPath ? !ONE_KEY.test(lead) && !ONE_KEY.test(rest) : !/^ (?:is|are|stays?|remains?|never) (?!to)/.test(rest);
}
