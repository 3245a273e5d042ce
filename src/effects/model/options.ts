import { privatePathAt } from '../../knowledge/private-paths.js';

const FLAG = /["'\s]--([a-z][\w-]{1,40})/;
const PARSED_OPTION =
  /\b(?:args|argv|opts|options|flags)\.(?!length|includes|indexOf|get\b)(\w{2,40})\b(?! ?[=!]=| in )/;
const SWITCH = /\b\w{0,40}(?:insecure|unsafe|self_?signed|(?:skip|no|ignore|disable)_?(?:tls|ssl|cert|verif))\w{0,40}/i;
/** These are on unless the user says otherwise, so it is their negation that has to be asked for. */
const PROTECTION = /(?:\bnot |!)\(?[\w.]{0,40}?(verify\w{0,20})/i;
const NEGATION = /\bnot |!(?!=)|!==? ?["']?(?:true|True|1)\b|== ?(?:false|False|None|undefined|["']?0)| -z /;

/** The command-line option or the variable that a condition needs to be set, if it is such a test. */
export function optionTestedIn(condition: string): string | undefined {
  if (condition.length > 300) return undefined;
  if (NEGATION.test(condition)) return PROTECTION.exec(condition)?.[1]?.replace(/^/, 'no-');
  return FLAG.exec(condition)?.[1] ?? PARSED_OPTION.exec(condition)?.[1] ?? SWITCH.exec(condition)?.[0];
}

const NAME_TEST =
  /\b(\w{1,40})(?:\.name|\.suffix|\.lower\(\))?(?: ===? |\.(?:ends|starts)[wW]ith\(\(?| in [([{])((?:["'][\w.-]{1,40}["'],? ?){1,12})/g;

export interface NameTest {
  readonly variable: string;
  readonly names: readonly string[];
}

/** The variable that a condition holds against the names of private files, with those names. */
export function privateNamesTestedIn(condition: string): NameTest | undefined {
  if (condition.length > 300 || !/["']/.test(condition) || NEGATION.test(condition)) return undefined;
  const tests = [...condition.matchAll(NAME_TEST)].map(([, variable = '', list = '']) => ({
    variable,
    names: (list.match(/[\w.-]+/g) ?? []).filter((name) => privatePathAt(name)),
  }));
  return tests.find(({ names }) => names.length > 0);
}
