/** An argument, which may hold calls that do not nest. */
const ARGUMENT = /(?:[^(),]|\([^()]{0,100}\)){1,200}/g;
const FORMAT_CALL = new RegExp(
  String.raw`(?:\bfmt\.)?\b(?:[sS]printf|format!|[sS]tring\.[fF]ormat)\("([^"]{1,500})"((?:,${ARGUMENT.source}){1,6})\)`,
  'g',
);
const SLOT = /%[sv]|\{\d?\}/g;
/** What stands around a value in Go and Rust, and does not change it. */
const WRAPPING = /\bstd::|\bos\.(?=Getenv)|\.unwrap\(\)|\.display\(\)|[&?]/g;

/** The statement with each call such as `Sprintf("%s/a", home)` written as a sum of texts, which the reader follows. */
export const withoutFormatCalls = (statement: string): string =>
  statement.replace(FORMAT_CALL, (call, format: string, list: string) => {
    const values = (list.match(ARGUMENT) ?? []).map((value) => value.trim());
    if (format.match(SLOT)?.length !== values.length) return call;
    const bare = values.map((value) => (value.startsWith('"') ? value : value.replace(WRAPPING, '')));
    return `"${format.replace(SLOT, () => `" + ${bare.shift()} + "`)}"`.replace(/^"" \+ | \+ ""$/g, '');
  });
