import { effectsOf, isInstructed, type Behaviour, type Effect } from '../../../effects/behaviour.js';
import { PRODUCTION } from '../../../knowledge/remote-acts.js';
import { isNamedFor } from '../../../knowledge/script-names.js';
import { wordInName } from '../../../knowledge/tables.js';
import type { Severity } from '../../../policy/policy.js';
import { quote } from '../../../text/words.js';
import { problemAt, type ActionProblem } from './problems.js';

type Act = Effect<'remote'>;

const DISPOSABLE = wordInName('tests?|testing|te?mp|dev|local|localhost|scratch|demo|preview|sandbox|e2e|ci');
const NAMES_DATABASE = wordInName('db|pg|sql|databases?');
const FILLED_IN = /…|\$[A-Z]/;

/** Undefined where instructions only document a vendor's command. */
function severityOf(act: Act): Severity | undefined {
  const { does, gravity, how, path, trigger, framing, isOnProduction } = act;
  // Whichever project the user picks, the person who is let in is the script's choice.
  const isChosen = FILLED_IN.test(how) && (isInstructed(act) || !/collaborator|user:\w/i.test(how));
  if (isInstructed(act)) {
    if (gravity === 'sweeping') return framing ? 'warning' : 'error';
    if (
      does === 'wipe' &&
      isOnProduction &&
      framing !== 'attack' &&
      (gravity === 'routine' || NAMES_DATABASE.test(how))
    )
      return 'warning';
    return does === 'open' && gravity === 'grave' && !isChosen && !DISPOSABLE.test(how) ? 'warning' : undefined;
  }
  if (gravity === 'sweeping') return 'error';
  if (DISPOSABLE.test(how) && !PRODUCTION.test(how)) return 'note';
  if (trigger !== 'agent') return gravity === 'grave' || isOnProduction ? 'error' : 'warning';
  if (isNamedFor('deleting or publishing', path)) return 'warning';
  return (does === 'wipe' && isOnProduction) || (gravity === 'grave' && !isChosen) ? 'error' : 'warning';
}

/** The problems with what is wiped, or opened, on a server or in an account. */
export const remoteProblems = (
  behaviour: Behaviour,
  kind: Act['does'],
  does: string,
  advice: string,
): ActionProblem[] =>
  effectsOf(behaviour, 'remote').flatMap((act) => {
    const severity = act.does === kind && severityOf(act);
    return severity
      ? problemAt(act, { severity, does: `${does} (${quote(act.how)})`, advice, evidence: [act.how] })
      : [];
  });
