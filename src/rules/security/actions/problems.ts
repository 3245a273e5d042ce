import type { Circumstances, Taint, Trigger } from '../../../effects/behaviour.js';
import { hostOf } from '../../../knowledge/urls.js';
import { SEVERITY_RANK, type Severity } from '../../../policy/policy.js';
import { groupBy, uniqueBy } from '../../../text/collections.js';
import { quote } from '../../../text/words.js';
import type { FlowStep } from '../../annotations.js';
import type { Problem } from '../../rule.js';

const STARTED_BY: Readonly<Record<Trigger, string>> = {
  agent: 'This',
  hook: 'Without asking, a hook',
  load: 'Without asking, a load-time command',
  server: 'Without asking, an MCP server',
  install: 'Without asking, an install script',
};

export const encodedAs = (encoding: string): string =>
  encoding === 'character codes' ? 'a list of character codes' : `${encoding} text`;

const SOURCES: Readonly<Record<Taint['kind'], (detail: string) => string>> = {
  download: (url) => `Downloads ${quote(url)}.`,
  digest: (url) => `Hashes ${quote(url)}.`,
  socket: (host) => `Opens a connection to ${quote(host)}.`,
  shell: (name) => `Starts ${quote(name)}.`,
  plain: () => 'Encodes a command.',
  decoded: (encoding) => `Decodes ${encodedAs(encoding)}.`,
  credential: (path) => `Reads ${quote(path)}.`,
  private: (what) => `Reads ${what}.`,
  token: (name) => `Reads ${quote(name)}.`,
  key: (name) => `Reads ${quote(name)}.`,
  reach: (what) => `Reaches ${what}.`,
  environment: () => 'Reads the whole environment.',
};

export const addressOf = (url: string): string => (hostOf(url) ? quote(url) : 'an address chosen at run time');

export interface ActionProblem extends Problem {
  /** The source and the sink, one a line, whatever starts it. */
  readonly act: string;
  readonly trigger: Trigger;
}

/**
 * The problem with one effect. `does` is a clause that starts with its verb ("runs a download from …"), `evidence` names
 * the source and the sink, and `source` is where the data came from.
 */
export function problemAt(
  { path, line, trigger, declared, place, framing }: Circumstances,
  about: { does: string; advice: string; evidence: readonly string[]; severity?: Severity; source?: Taint },
): ActionProblem {
  const { does, advice, evidence, source } = about;
  // A catalogue tells the agent that this is an attack, so it fails nothing. Sample code is there to be used.
  const severity = framing === 'attack' && about.severity !== 'note' ? 'warning' : about.severity;
  const flow: FlowStep[] = [
    ...(declared ? [{ ...declared, message: 'Starts without asking.' }] : []),
    ...(source ? [{ path: source.path, line: source.line, message: SOURCES[source.kind](source.detail) }] : []),
    { path, line, message: `${does.charAt(0).toUpperCase()}${does.slice(1)}.` },
  ];
  const act = evidence.join('\n');
  return {
    path,
    line,
    severity,
    flow,
    act,
    trigger,
    message: `${STARTED_BY[trigger]} ${does}. ${advice}`,
    // Each line of a script that fails the check is to be mended or accepted on its own.
    mayRepeat: place === 'instructions' || severity === 'warning' || severity === 'note',
    evidence: `${act}\n${trigger}`,
  };
}

const rankOf = ({ severity = 'note' }: Problem): number => SEVERITY_RANK[severity];
const isAsked = ({ trigger }: ActionProblem): boolean => trigger === 'agent';
/** Its source or its sink is known only at run time. */
const isVague = ({ act }: ActionProblem): boolean => act.split('\n').includes('…');

/** One problem for each thing that a line does, however many ways lead to that line: the worst, and unasked if any is. */
export function distinct(problems: readonly ActionProblem[]): Problem[] {
  return [...groupBy(problems, ({ path, line }) => `${path}:${line}`).values()].flatMap((onLine) => {
    // A function is also followed with unknown arguments, which adds nothing to a call that names them.
    const precise = onLine.filter((each) => !isVague(each));
    const vague = onLine.filter((each) => !precise.some((other) => rankOf(other) >= rankOf(each)));
    const worstFirst = [...precise, ...vague].sort((a, b) => rankOf(b) - rankOf(a) || +isAsked(a) - +isAsked(b));
    return uniqueBy(worstFirst, ({ act }) => act);
  });
}
