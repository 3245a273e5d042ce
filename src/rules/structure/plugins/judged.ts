import type { Manifest } from '../../../components/manifests.js';
import { isFixture } from '../../../components/standing.js';
import type { Severity } from '../../../policy/policy.js';
import { isWithin } from '../../../tree/paths.js';
import type { RepositoryContext } from '../../rule.js';

/** The path of the component that a manifest describes. */
export const componentOf = ({ kind, path, root }: Manifest): string => (kind === 'plugin' ? root || '.' : path);

/** A manifest is judged when its component is reviewed, or a skill that depends on it is. */
export function isJudged(manifest: Manifest, { layout, policy }: RepositoryContext): boolean {
  const { kind, root } = manifest;
  if (!policy.components.includes(kind)) return false;
  return !!layout.find({ kind, path: componentOf(manifest) }) || layout.skills.some(({ path }) => isWithin(path, root));
}

export const isTestData = ({ path, root }: Manifest): boolean =>
  isFixture({ places: [{ manifestPath: path, plugin: root, vendors: [] }] });

/** What keeps something from loading is an error, when the config does not leave that client out. */
export function severityFor(
  manifest: Manifest,
  failsToLoad: boolean,
  { policy: { clients } }: RepositoryContext,
): Severity {
  if (isTestData(manifest)) return 'note';
  return failsToLoad && (clients === 'auto' || clients.includes(manifest.format.client)) ? 'error' : 'warning';
}
