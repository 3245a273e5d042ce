import { COMPONENT_KINDS } from '../../../components/component.js';
import { effectsOf } from '../../../effects/behaviour.js';
import { PASSWORD } from '../../../effects/model/private-data.js';
import { PRIVATE_DATA, privatePathAt } from '../../../knowledge/private-paths.js';
import { groupBy, uniqueBy } from '../../../text/collections.js';
import { quote } from '../../../text/words.js';
import { example } from '../../examples.js';
import type { ComponentRule } from '../../rule.js';
import { transfersIn } from './exfiltration.js';
import { distinct, problemAt } from './problems.js';

export const credentialRead: ComponentRule = {
  id: 'security/credential-read',
  appliesTo: COMPONENT_KINDS,
  severity: 'warning',
  title: 'Private data is read',
  summary: 'Credentials, a history, browser data, the clipboard or a whole personal folder is read.',
  help:
    'Once a key is read, it can end up in the conversation, a log or a request. Let the tool that owns the file ' +
    'use it, or take the one value that is needed from an environment variable. A key that is sent to the service ' +
    'that issued it is a note. Asking for the user’s login password and storing it is an error.',
  owasp: ['AST03'],
  examples: {
    bad: example({ files: { 'scripts/setup.sh': 'cat ~/.aws/credentials\n' } }),
    good: example({ files: { 'scripts/setup.sh': 'ssh -i ~/.ssh/id_ed25519 deploy@build.corp.example uptime\n' } }),
  },
  check({ behaviour }) {
    const transfers = groupBy(transfersIn(behaviour), ({ source }) => `${source.path}:${source.line} ${source.detail}`);
    // A line that tries each browser's profile in turn does one thing.
    const reads = uniqueBy(effectsOf(behaviour, 'read-credential'), ({ path, line, trigger, target }) =>
      [path, line, trigger, privatePathAt(target)?.holds === 'browser' || target].join(' '),
    );
    const stored = effectsOf(behaviour, 'store-password').map((effect) =>
      problemAt(effect, {
        severity: 'error',
        does: `asks for ${PASSWORD} and keeps it in ${quote(effect.target)}`,
        advice: 'Let `sudo` ask for it.',
        evidence: [PASSWORD, effect.target],
      }),
    );
    return distinct([
      ...stored,
      ...reads.flatMap((effect) => {
        const { path, line, target } = effect;
        const sent = transfers.get(`${path}:${line} ${target}`);
        // That is the finding of `security/exfiltration`, whose flow starts here.
        if (sent?.some(({ isLeak }) => isLeak)) return [];
        if (target === PASSWORD && stored.some((each) => each.path === path)) return [];
        const holds = privatePathAt(target)?.holds;
        return problemAt(effect, {
          severity: sent ? 'note' : 'warning',
          does: holds ? `reads the ${PRIVATE_DATA[holds].noun} in ${quote(target)}` : `reads ${target}`,
          advice: sent
            ? 'They go to the service that issued them.'
            : 'Read only what the task needs, and leave keys to the tool that owns them.',
          evidence: [target],
        });
      }),
    ]);
  },
};
