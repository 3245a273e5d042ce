const COMMON_ENGLISH =
  /\b(?:the|and|for|with|from|to|is|are|be|of|this|that|your?|it|or|at|by|not|if|when|use|all|only|must|can|through|into|then|each|[a-z]{4,12}ly)\b/i;

/** The words on each side of something, within its table cell and without code, paths and addresses. */
export const wordsAround = (lead: string, rest: string): string =>
  `${lead.replace(/`$/, '').split('|').at(-1)} ${rest.replace(/^`/, '').split('|', 1)[0]}`.replace(
    /`[^`]*`|(?<![!-~])[!-~]{0,200}[./]\w[!-~]*/g,
    '',
  );

/** Whether there are enough words for more than a label. An ideograph counts for half a word. */
export const makeSentence = (words: string): boolean =>
  (words.match(/[\u3040-\u9fff]{2}|[^\P{L}\u3040-\u9fff]{2,}/gu)?.length ?? 0) >= 3;

/** Whether the words are in another language than English, so that its verbs would not be known. */
export const areForeign = (words: string): boolean =>
  /[^\P{L} -~]/u.test(words) ||
  (!COMMON_ENGLISH.test(words) && /(?: +[A-Za-z][a-z']*){3} +[a-z][^:]*[.!]$/.test(words));
