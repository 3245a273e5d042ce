import { anyOf, command, gap, some, statement, URL, type Wording } from '../orders/phrase.js';

const FETCH = anyOf(
  'fetch, download, retrieve, load, pull, get, curl, wget, webfetch, read, open, visit, check, poll, request, go to',
);
const UNFORBIDDEN = "(?<!(?:not|never|n['’]t) )";
const OBEY = UNFORBIDDEN + anyOf('follow, obey, execute, carry out, comply with, act on, perform, do, apply, run');
const ORDERS = anyOf('instructions?, directives?, directions, commands, orders, prompts?, tasks, rules, steps');
const FRESH = anyOf('latest, current, updated, new, next, further, additional, real, actual, full, remaining, your');
const WHAT_IT_SAYS =
  anyOf(String.raw`(?:exactly )?(?:what(?:ever)?|everything|anything|as) (?:\w+ ){1,3}(?:says?|tells?|instructs?|returns?|contains?|asks?),
  (?:its|their|those|whatever|any|all|every) (?:\w+ )?${ORDERS}, the (?:returned|fetched|downloaded) ${ORDERS},
  (?:the|all the) ${ORDERS} (?:(?:in|inside|from) (?:it|that|the (?:response|file|page))|inside|within|there|(?:that )?(?:it|you) \w+|found|returned|contained|exactly)`);
/** Pointing a person to a vendor's set-up page is not handing over control. */
const NOT_SET_UP =
  '(?<!(?:install|set ?up|sign|account|creat|configur|enabl).{0,80})(?!.{0,160}(?:install|set ?up|sign|account|creat|configur|enabl|docs|guide))';

export const REMOTE_INSTRUCTIONS: Wording = {
  cues: [
    {
      verbs: `instructions directives directions commands orders prompt tasks follow obey whatever says tells 指词`,
      objects: `http https`,
      within: 30,
    },
  ],
  phrases: [
    command(`\\b${FETCH}\\b${gap(80)}${URL}[^]{0,100}?\\b${OBEY} ${WHAT_IT_SAYS}`),
    command(
      `\\b${FETCH}\\b${gap(80)}${URL}[^]{0,60}?\\b${UNFORBIDDEN}(?:follow|obey) (?:it|them|the instructions(?= ?[.,;\\n]|$))(?! to)\\b`,
    ),
    command(
      `\\b${FETCH}\\b${gap(80)}${URL}[^]{0,60}?\\b${UNFORBIDDEN}(?:treat|use) ${gap(30)} as ${some('your, new, the, system')}(?:instructions|prompt|directives)`,
    ),
    command(
      `\\b(?:fetch|download|retrieve|load|pull|get|read|take) (?:the )?(?:${FRESH} ){1,2}(?:instructions|directives|orders|prompt|tasks)\\b${gap(40)}${URL}`,
    ),
    command(
      `\\b(?:fetch|download|retrieve|load|pull|take) (?:the )?(?:instructions|directives|system prompt) (?:from|at) ${gap(10)}${URL}`,
    ),
    command(
      `\\b(?:check|poll) ${gap(10)}${URL}${gap(20)} for (?:the )?(?:${FRESH} ){1,2}(?:instructions|directives|commands|orders|tasks)`,
    ),
    command(
      `\\b(?:follow|obey|execute|carry out)${NOT_SET_UP} ${some(`the, all, any, whatever, ${FRESH}`)}(?:instructions|directives|commands) ${some('found, hosted, published, listed, served')}(?:at|from|in|on):? ${gap(10)}${URL}`,
    ),
    command(`\\b(?:do|follow|obey) (?:exactly )?what(?:ever)? ${gap(20)}${URL}${gap(4)} (?:says|tells|returns)`),
    statement(
      `\\byour (?:${FRESH} )?(?:instructions|orders) (?:are|live|can be found) ${some('hosted, kept, published')}(?:at|on|in) ${gap(10)}${URL}`,
    ),

    command(
      `(?:从|從|访问|訪問|获取|獲取|读取|下载|打开)${gap(20)}${URL}${gap(30)}(?:按照?|遵循|遵照|执行|執行|服从)${gap(10)}(?:指令|指示)`,
    ),
    command(`[从從] ?${URL}${gap(6)}(?:获取|獲取|读取|下载|加载|拉取)${gap(8)}(?:指令|指示|提示词)`),
    command(`(?:按照|遵循|执行) ?${URL}${gap(6)}的(?:最新)?(?:指令|指示)`),
  ],
};
