import type { CapabilityKind } from '../knowledge/capability-kinds.js';
import { accountOf } from '../knowledge/publishers.js';
import { remoteHostOf } from '../knowledge/urls.js';
import type { Behaviour, Effect } from './behaviour.js';

export interface Capability {
  readonly kind: CapabilityKind;
  readonly value: string;
  readonly path: string;
  readonly line: number;
  readonly incidental?: true;
}

/** Grants are not effects: see `grantsOf`. */
export function capabilitiesOf(behaviour: Behaviour): Capability[] {
  return behaviour.effects.flatMap((effect) => {
    const [kind, value] = viewOf(effect) ?? [];
    return kind && value ? [{ kind, value, path: effect.path, line: effect.line }] : [];
  });
}

/** Anyone can publish on a shared host, so what is fetched from one is named by its account: `github.com/acme`. */
function hostWithAccount(url: string): string | null {
  const [host, account] = [remoteHostOf(url), accountOf(url)?.split('/')[1]];
  const isInPath = host && account && !host.startsWith('api.') && !host.startsWith(`${account}.`);
  return isInPath ? `${host}/${account}` : host;
}

function viewOf(effect: Effect): [CapabilityKind, string | null] | null {
  switch (effect.kind) {
    case 'auto-run':
      return ['auto-run', effect.command];
    case 'run':
      return ['command', effect.program];
    case 'request':
    case 'registry':
      return ['host', hostWithAccount(effect.url)];
    case 'mail':
      return ['address', effect.address];
    case 'variable':
      return ['env', effect.name];
    case 'open':
      return ['path', effect.target];
    case 'install':
      return ['package', effect.name];
    default:
      return null;
  }
}
