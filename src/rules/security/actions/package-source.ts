import { COMPONENT_KINDS } from '../../../components/component.js';
import { effectsOf, type Effect } from '../../../effects/behaviour.js';
import { isOfficialRegistry, isPlaceholderRepository } from '../../../knowledge/sources.js';
import { hostOf, isBareAddress, isLocalUrl, remoteHostOf } from '../../../knowledge/urls.js';
import { allowsHost } from '../../../policy/policy.js';
import { quote } from '../../../text/words.js';
import { example } from '../../examples.js';
import type { ComponentRule } from '../../rule.js';
import { isInstallStep, precedentFor } from './install-steps.js';
import { distinct, problemAt, type ActionProblem } from './problems.js';

const canBeImpersonated = (url: string): boolean =>
  isBareAddress(url) || (/^(?:git\+)?http:/i.test(url) && !!remoteHostOf(url));

const isSample = ({ framing }: Effect): boolean => framing === 'sample' || framing === 'attack';

/** The registry stands in sample code, or the reader is to fill in a source of their own. */
const isOnlyShown = (effect: Effect, url: string): boolean =>
  effect.place === 'instructions' &&
  (effect.kind === 'registry'
    ? isSample(effect) || !remoteHostOf(url)
    : isPlaceholderRepository(url) || /^\w+:…$/.test(url));

export const packageSource: ComponentRule = {
  id: 'security/package-source',
  appliesTo: COMPONENT_KINDS,
  severity: 'warning',
  title: 'Packages come from an unusual source',
  summary: 'Packages come from a redirected registry or straight from a URL.',
  help:
    'Installing a package runs its code, and these skip whatever vetting the usual registry does: a familiar name' +
    ' may be anything. Install from the default registry, or list a registry of your own in `allow.hosts`.' +
    ' It is an error when the source is an IP address or is reached over plain HTTP, except in sample code, and a note for an install step with a [precedent](review.md#precedent).',
  owasp: ['AST02', 'AST07'],
  examples: {
    bad: example({ files: { 'scripts/setup.sh': 'npm config set registry https://npm.tools.example\n' } }),
    good: example({ files: { 'scripts/setup.sh': 'npm install prettier@3.3.3\n' } }),
  },
  check({ behaviour, policy }) {
    const redirects = effectsOf(behaviour, 'registry').map((effect) => ({
      effect,
      url: effect.url,
      does: 'points a package manager at',
    }));
    const installs = effectsOf(behaviour, 'install')
      .filter(({ name }) => name.includes(':'))
      .map((effect) => ({ effect, url: effect.name, does: 'installs a package straight from' }));
    return distinct(
      [...redirects, ...installs]
        .filter(({ url }) => !isOfficialRegistry(url) && !isLocalUrl(url) && !allowsHost(policy, hostOf(url) ?? ''))
        .map(({ effect, url, does }): ActionProblem => ({
          ...problemAt(effect, {
            does: `${does} ${quote(url)}`,
            evidence: [url],
            ...(canBeImpersonated(url)
              ? {
                  severity: isSample(effect) ? 'warning' : 'error',
                  advice: 'Nothing proves who answers there: use HTTPS and a host name.',
                }
              : {
                  severity: isOnlyShown(effect, url) ? 'note' : 'warning',
                  advice: 'Use the default registry, or list the host in `allow.hosts`.',
                }),
          }),
          subject: {
            kind: 'download',
            url,
            trigger: `${effect.trigger} ${effect.kind}`,
            isInstallStep: isInstallStep(effect, url),
            isVerified: false,
          },
          // A registry answers for every package, whoever runs it.
          precedent: effect.kind === 'install' ? precedentFor(effect, url, 'note') : undefined,
        })),
    );
  },
};
