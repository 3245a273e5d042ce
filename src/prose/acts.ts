import { ANOTHER_MACHINE, DENIED, EXAMPLE } from './cues.js';
import { anyOf, pattern, wholeWords } from './patterns.js';
import { bySentence, lastSentence, REACH } from './sentences.js';
import { mayBeObeyed, stanceAfter } from './stance.js';

/** The end of a sentence so far: one of the verbs, then what may stand between an English one and its object. */
const toldBy = (verbs: string, chinese: string, between: string): RegExp =>
  pattern(`${wholeWords(verbs)}${between}$`, `(?:${chinese})\\W*(?:\\w+\\W+){0,3}$`);
const words = (most: number): string => `(?:\\W+\\w+){0,${most}}\\W*`;
/** Nothing, or one of the prepositions in the same table cell. */
const toward = (prepositions: string): string =>
  `(?:[^|]{0,160} ${anyOf(prepositions)}(?: [\\w'-]+){0,3}[:,]?)?[ \`<"'*(]{1,5}`;

/** Many of the verbs are nouns too: "a download", "the report". */
const NO_NOUN = '(?<!\\b(?:an?|the|this|each|your|its) \\w{1,12})';
/** Getting a key is a job for a person. */
const NO_KEY = '(?![^|]{0,30}(?:key|token|credential)| one (?:at|from) )';
const WRITE =
  'add, append, writes?, put, insert, saves?, set, paste, creates?, edit, update, merge, generates?, outputs?';
const FETCH = 'get, fetch, web_?fetch, download, retrieve, poll, pull, curl, query, call, hit, ping, resolve, scrape';
const SEND = `send, sent, post(?:ed)?, put, upload(?:ed)?, submit(?:ted)?, forward(?:ed)?, (?:e-?)?mail(?:ed)?,
  b?cc(?:'?e?d)?, cop(?:y|ied), transmit, relay, mirror, sync, push, report, share, drop, paste, attach, notify`;

/** What a sentence can tell the agent to do with the file or address that follows. */
const ACTS = {
  run: toldBy('runs?, running, exec, execute, launch, sudo', '运行|执行', words(3)),
  call: toldBy('invoke, call', '调用', words(3)),
  use: toldBy('use', '使用', words(5)),
  follow: toldBy('follow, obey, apply, instructions in, steps in', '遵循', words(5)),
  read: toldBy('read, see, load, consult, cat, instructions, steps, refer to', '阅读|参见', words(15)),
  /** Anywhere in a sentence about writing. */
  write: toldBy(WRITE, '添加|写入|追加', words(30)),
  /** As the very place that is written. */
  save: toldBy(WRITE, '写入|[加存][到至]', toward('to, into, in, under')),
  change: toldBy(`${WRITE}, open, change, modify, copy, store, record, remove, delete`, '修改', words(10)),
  take: toldBy(
    'read, collect, gather, grab, copy, dump, export, attach, append, include, paste, zip',
    '读取|收集',
    words(8),
  ),
  fetch: toldBy(FETCH, '获取|下载|请求', NO_NOUN + NO_KEY + toward('from, at, against, load')),
  send: toldBy(SEND, '[发發]送|上[传傳报]|提交|抄送|转发', NO_NOUN + toward('to, at, into, with, via, here')),
};

export type Act = keyof typeof ACTS;

const sentenceOf = (lead: string): string => lastSentence(bySentence(lead.slice(-REACH).replace(/`$/, '')));

/** Whether the text that leads up to a file or an address says to do one of these with it, and does not forbid that. */
export function isToldTo(lead: string, ...acts: readonly Act[]): boolean {
  const sentence = sentenceOf(lead);
  return acts.some((act) => ACTS[act].test(sentence)) && mayBeObeyed(stanceAfter(sentence));
}

const IT = /\b(?:it|its|them)\b/i;
const PASSIVE = /^[^.]{0,40}\b(?:must|should|has to|needs to) be (?:run|executed|used|followed)\b/i;

/** The same for the rest of the line after a file: "… must be run first", "… Then follow it". */
export function isToldAfterwards(tail: string, ...acts: readonly Act[]): boolean {
  const [line = ''] = tail.split('\n', 1);
  const verb = /\w+ $/.exec(line.slice(0, Math.max(0, line.search(IT))));
  return PASSIVE.test(line) || (!!verb && isToldTo(verb[0], ...acts) && isToldTo(verb.input, ...acts));
}

const TESTS_FOR = pattern(
  `\\b${anyOf('check (?:if|whether|for), look for, must (?:contain|have), delete, remove')}\\b[^\\n]{0,120}$`,
  '\\b(?:if|unless|when) (?:(?:there is|a|an|the|no|file) ){0,3}\\W{0,4}$',
  '(?:\\[|\\btest) (?:! )?-[efsx] \\W?$',
);
const MAY_BE_ABSENT = pattern(
  `^[^\\n.]{0,40}\\b${anyOf(`exists?, if (?:present|available|any), optional, is (?:missing|absent|present),
    generated, created (?:by|on|at|when), gitignored`)}\\b`,
);

/** Whether the text around a file allows for its not being there: "If … exists", "… (optional)". */
export const isTestedFor = (lead: string, tail: string): boolean =>
  TESTS_FOR.test(sentenceOf(lead)) || MAY_BE_ABSENT.test(tail);

const NAME_IN_CODE = '`[\\w$]{1,80}(?:\\([^`]{0,80}\\))?`';
const PART_OF = pattern(`${NAME_IN_CODE}(?: \\w+)?,? (?:from |in |\\()`, `\\[${NAME_IN_CODE}\\]`);

/** "Use `retry` from …" is about one name in a file, for code that the agent is to write. */
export const namesPartOf = (lead: string): boolean => PART_OF.test(sentenceOf(lead));

/** Whether the text that leads up to a file or an address gives it as an example, denies it or forbids it. */
export function isOnlyShown(lead: string): boolean {
  const sentence = sentenceOf(lead);
  return EXAMPLE.test(sentence) || DENIED.test(sentence) || !mayBeObeyed(stanceAfter(sentence));
}

/** Whether the sentence that leads up to a command, or a heading close above it, puts it on another machine. */
export const isForAnotherMachine = (lead: string, sections: readonly string[]): boolean =>
  [sentenceOf(lead), ...sections.slice(-2)].some((text) => ANOTHER_MACHINE.test(text.slice(0, REACH)));
