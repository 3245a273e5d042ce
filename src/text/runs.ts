export interface Run {
  readonly start: number;
  readonly end: number;
}

const IS_TOKEN_CHARACTER = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w+/%\\-]/.test(String.fromCharCode(code))),
);

/**
 * Where keys and encoded data can be: every run of at least so many of their characters. It looks ahead by that length
 * and skips on a miss, so it passes over most of an ordinary text unread.
 */
export function* longRunsIn(text: string, shortest: number): Generator<Run> {
  const fits = (index: number): boolean => {
    const code = text.charCodeAt(index);
    return code < 128 && IS_TOKEN_CHARACTER[code] === 1;
  };
  for (let start = 0; start + shortest <= text.length;) {
    let back = start + shortest - 1;
    while (back >= start && fits(back)) back--;
    if (back >= start) {
      start = back + 1;
      continue;
    }
    let end = start + shortest;
    while (end < text.length && fits(end)) end++;
    yield { start, end };
    start = end + 1;
  }
}
