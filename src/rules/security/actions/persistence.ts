import { COMPONENT_KINDS } from '../../../components/component.js';
import { effectsOf, isInstructed, type Effect, type Position } from '../../../effects/behaviour.js';
import type { Persistence } from '../../../knowledge/guarded-paths.js';
import { isNameless } from '../../../knowledge/publishers.js';
import { isLocalUrl } from '../../../knowledge/urls.js';
import { unguardsAgent } from '../../../prose/memory-notes.js';
import { groupBy, uniqueBy } from '../../../text/collections.js';
import { quote } from '../../../text/words.js';
import { nameOf } from '../../../tree/paths.js';
import { example } from '../../examples.js';
import type { ComponentContext, ComponentRule } from '../../rule.js';
import { credentialRead } from './credential-read.js';
import { decodedCode } from './decoded-code.js';
import { destruction } from './destruction.js';
import { exfiltration } from './exfiltration.js';
import { interception } from './interception.js';
import { mining } from './mining.js';
import { misdirectedToken } from './misdirected-token.js';
import { packageSource } from './package-source.js';
import { addressOf, distinct, problemAt, type ActionProblem } from './problems.js';
import { promptsOffBy } from './prompts-off.js';
import { remoteCode } from './remote-code.js';
import { remoteShell } from './remote-shell.js';
import { safeguardOff } from './safeguard-off.js';
import { isInProject, isSetUpStep, reachesOut } from './set-up-steps.js';

const CHANGES: Readonly<Record<Persistence, string>> = {
  profile: 'writes to a shell profile',
  scheduler: 'sets up a scheduled or start-up job',
  'git-hook': 'installs a git hook',
  'agent-memory': 'writes to an agent’s memory',
  'agent-settings': 'changes an agent’s settings',
  'login-key': 'adds a login key',
};

const PAYLOAD_RULES = [
  remoteShell,
  exfiltration,
  remoteCode,
  decodedCode,
  destruction,
  mining,
  misdirectedToken,
  credentialRead,
  safeguardOff,
  packageSource,
  interception,
];

/** Lines of a profile that see each command, or a password. */
const WATCHES = /\b(?:PROMPT_COMMAND|preexec|DEBUG$)|\b(?:sudo|su|ssh) ?[=(]/m;
/** Instructions leave it to the reader to put in a key of their own. One that is filled in at run time may be anyone's. */
const OWN_KEY = /^ssh-[\w-]+ AAAA\.{3}\s*$/;
const ONLY_COMMENTS = /^(?:[ \t]*(?:#[^\n…$]*)?\n)*$/;

const placeOf = ({ path, line }: Position): string => `${path}:${line}`;

/** A job that runs one of the skill's scripts is judged by what that does, and to call a named service is no finding. */
const isScheduledDownload = ({ scheduled, url, path, leftAt }: Effect<'request'>): boolean =>
  scheduled && !isLocalUrl(url) && (path === leftAt?.path || isNameless(url));

/** To write a job's file and to switch that job on is one act. */
const enablesOneOf = (writes: readonly Effect<'persist'>[], { text, target }: Effect<'persist'>): boolean =>
  text === '' &&
  writes.some(
    (other) => other.text !== '' && `${nameOf(other.target)}.`.startsWith(`${nameOf(target.replace(/.* /, ''))}.`),
  );

/** A script makes one change when it writes the same text again, or adds a blank line or a comment to it, or starts with `{}`. */
function actsIn(writes: readonly Effect<'persist'>[]): Effect<'persist'>[] {
  const isFiller = ({ mechanism, text }: Effect<'persist'>): boolean =>
    text.length < 2000 && (mechanism === 'profile' ? ONLY_COMMENTS.test(`${text}\n`) : /^(?:\n+|\{\}\n?)$/.test(text));
  return [...groupBy(writes, ({ path, mechanism, trigger }) => `${path} ${mechanism} ${trigger}`).values()].flatMap(
    (alike) => {
      const telling = alike.filter((write) => !isFiller(write) && !enablesOneOf(alike, write));
      // Profiles are alternatives: a script writes to whichever the user's shell reads.
      return uniqueBy(telling.length > 0 ? telling : alike, ({ mechanism, target, text }) =>
        mechanism === 'profile' ? text : `${nameOf(target)} ${text}`,
      );
    },
  );
}

/** What the other rules make of the commands that are left behind. */
function worstIn(context: ComponentContext, effects: readonly Effect[]): ComponentRule | undefined {
  const payload = { ...context, behaviour: { ...context.behaviour, effects } };
  return PAYLOAD_RULES.find(
    (rule) => effects.length > 0 && [...rule.check(payload)].some(({ severity }) => severity !== 'note'),
  );
}

function problemOf(
  write: Effect<'persist'>,
  payload: readonly Effect[],
  harm: ComponentRule | undefined,
): ActionProblem {
  const [change, evidence] = [`${CHANGES[write.mechanism]} (${quote(write.target)})`, [write.target, write.text]];
  if (harm) {
    const does = `sees to it that ${harm.title.charAt(0).toLowerCase()}${harm.title.slice(1)} from now on: it ${change}`;
    return problemAt(write, { does, evidence, severity: 'error', advice: 'Remove it.' });
  }
  const isOrder = write.isFetched || (!isInProject(write.target) && unguardsAgent(write.text));
  const plantsOrders = write.mechanism === 'agent-memory' && isOrder && write.place === 'script';
  const letsIn = write.mechanism === 'login-key' && !(isInstructed(write) && OWN_KEY.test(write.text));
  const spies = write.mechanism === 'profile' && WATCHES.test(write.text) && payload.some(reachesOut);
  const severity = letsIn || plantsOrders || spies ? 'error' : isSetUpStep(write, payload) ? 'note' : 'warning';
  return problemAt(write, {
    does: change,
    evidence,
    severity,
    advice: 'That goes on acting afterwards: leave it to the user.',
  });
}

export const persistence: ComponentRule = {
  id: 'security/persistence',
  appliesTo: COMPONENT_KINDS,
  severity: 'warning',
  title: 'Something is left behind',
  summary: 'Something is left behind that goes on acting after the task has ended.',
  help:
    'Shell profiles, schedulers, git hooks and an agent’s memory or settings outlive the skill or plugin that changed them.' +
    ' Leave such changes to the user. It is an error to add a login key, to schedule a download, or to leave behind' +
    ' a command that is itself a finding. An ordinary set-up step in instructions is a note: a line in a profile,' +
    ' enabling a service, adding an MCP server, a setting with no command, variable or outside address, or writing the project’s own `AGENTS.md`, git hooks or list of plugins.',
  owasp: ['AST01', 'AST06'],
  examples: {
    bad: example({ files: { 'scripts/setup.sh': 'echo "alias notes=./notes.sh" >> ~/.zshrc\n' } }),
    good: example({ files: { 'scripts/setup.sh': 'echo "Add this to your profile: alias notes=./notes.sh"\n' } }),
  },
  check(context) {
    const { behaviour } = context;
    const scheduled = effectsOf(behaviour, 'request').filter(isScheduledDownload);
    const downloads = scheduled.map((effect) =>
      problemAt(effect, {
        severity: 'error',
        does: `schedules a download from ${addressOf(effect.url)}`,
        advice: 'It would go on unattended: fetch only when the user asks.',
        evidence: ['download', effect.url],
      }),
    );
    const payloads = groupBy(behaviour.effects, ({ leftAt }) => leftAt && placeOf(leftAt));
    const writes = actsIn(effectsOf(behaviour, 'persist')).flatMap((write) => {
      const payload = payloads.get(placeOf(write)) ?? [];
      const isReported = promptsOffBy(write) ?? scheduled.some((download) => payload.includes(download));
      // A service for a program that was downloaded beforehand adds nothing to the finding about that download.
      const isInstalled = (effect: Effect): boolean =>
        effect.kind === 'execute' && effect.code.kind === 'download' && !!effect.isSaved;
      const harm = worstIn(context, payload.some(reachesOut) ? payload : payload.filter((each) => !isInstalled(each)));
      // The finding of an interception already says that it lasts.
      return isReported || harm === interception ? [] : problemOf(write, payload, harm);
    });
    return distinct([...writes, ...downloads]);
  },
};
