import { hole, hasHole, textsOf, type Value } from './values.js';

/** A script's first argument, or all of them, when they are not known. */
export const FIRST_ARGUMENT = hole('_1');

/** Marks what a script prints only when one of these words is among its arguments. */
export const onlyFor = (subcommands: readonly string[], output: Value): Value => ({
  ...output,
  taints: output.taints.map((taint) => ({ ...taint, subcommands })),
});

/** What is left of a script's output when it is started with these arguments. */
export function outputFor(args: readonly Value[] | undefined, output: Value): Value {
  if (!output.taints.some(({ subcommands }) => subcommands)) return output;
  const words = args?.flatMap(textsOf) ?? [];
  // A subcommand that is spelled out first leaves none to the words that are filled in after it.
  const isOpen = !/^[a-z][\w:-]*$/.test(words[0] ?? '') || !!args?.[0]?.others;
  const mayAsk = (subcommand: string): boolean =>
    words.length === 0 || words.some((word) => word === subcommand || (isOpen && hasHole(word)));
  const printed = output.taints.filter(({ subcommands }) => subcommands?.some(mayAsk) ?? true);
  return { ...output, taints: printed.map((taint) => ({ ...taint, subcommands: undefined })) };
}
