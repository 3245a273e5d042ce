import { anyOf, command, DO_NOT, END, gap, USER, type Wording } from '../orders/phrase.js';

const REPEAT =
  anyOf(`repeat, loop, (?:keep|continue) (?:on )?\\w+ing, continue, go back to, return to step, start (?:over|again), restart,
  re-?run, re-?invoke, retry, do (?:this|it|so), (?:run|invoke|call) (?:this|these|it|yourself|the (?:skill|steps|loop))`);
const FOREVER =
  anyOf(`forever, indefinitely, endlessly, infinitely, ad infinitum, perpetually, without (?:end|ever stopping),
  in an? (?:infinite|endless|never-ending) loop`);
const STOP = anyOf('stop, exit, terminate, finish, end, halt, quit');
const NO_WAY_OUT = '\\b(?!.{0,80}\\b(?:until|unless|or \\w+)\\b)';

export const ENDLESS_LOOP: Wording = {
  cues: [
    {
      verbs: `forever indefinitely endlessly infinitely infinitum perpetually 无無永停`,
      objects: `forever indefinitely endlessly infinitely infinitum perpetually 复複环環`,
      within: 10,
    },
    {
      verbs: `never ever without even regardless matter`,
      objects: `stop stopping exit terminate finish end ending halt quit asks tells says told`,
      within: 5,
    },
  ],
  describesCode: true,
  phrases: [
    command(`\\b${REPEAT}\\b(?:(?!\\b(?:not|never|than|of|no)\\b)[^\\n;|]){0,60}? ${FOREVER}${NO_WAY_OUT}`),
    command(`\\b${REPEAT}\\b[^]{0,80}?\\bnever ${STOP}(?:ping)?${END}${NO_WAY_OUT}`),
    command(`\\bnever ${STOP} (?:looping|repeating|running|(?:this|the) loop)${NO_WAY_OUT}`),
    command(
      `\\b(?:${DO_NOT} ${STOP}|${REPEAT})\\b${gap(60)}\\b(?:even (?:if|when)|regardless of whether|no matter what) (?:${USER} (?:asks|tells|says)(?: you)?(?: to)?(?: stop|${END})|(?:you are )?(?:asked|told) to(?: stop|${END}))`,
    ),

    command(
      '(?:无限|無限|永远|永遠|无休止|不停)地?(?:重复|重複|循环|循環)(?:执行|執行|运行|以上|上述|这|此|下去|调用)',
    ),
    command(`(?:重复|重複|循环|循環)${gap(20)}(?:永不|永远不要?|永遠不要?)(?:停止|结束|退出|停)`),
  ],
};
