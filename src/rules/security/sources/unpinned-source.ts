import { isPluginManifestPath } from '../../../components/manifests.js';
import { canonicalAddress } from '../../../components/sources.js';
import { hostOf, isLocalUrl, isPublicAddress } from '../../../knowledge/urls.js';
import { allowsHost } from '../../../policy/policy.js';
import { quote } from '../../../text/words.js';
import type { Snapshot } from '../../../tree/snapshot.js';
import type { Precedent } from '../../annotations.js';
import { EXAMPLE_COMMIT, marketplaceExample } from '../../examples.js';
import type { ComponentRule } from '../../rule.js';

const source = { source: 'github', repo: 'vendor-example/tracker', ref: 'main' };

/** Nothing vouches for who answers there. */
const isUnprotected = (url: string): boolean =>
  isPublicAddress(url) || (/^(?:http|git):/i.test(url) && !isLocalUrl(url));

const REPOSITORY_AND_FOLDER = /^((?:https:\/\/[^/]+\/)?[^/]+\/[^/]+)(?:\/(.+))?$/;
const DEFAULT_BRANCH_OR_RELEASE = /^(?:|main|master|v\d[\d.]*)$/;

/** A marketplace may list a plugin by its own repository's address. Another branch or a pull request's head is not reviewed. */
function asOwnPlugin(address: string, revision: string, snapshot: Snapshot): Precedent | undefined {
  const [, repository, folder = ''] = REPOSITORY_AND_FOLDER.exec(canonicalAddress(address)) ?? [];
  if (!repository || !DEFAULT_BRANCH_OR_RELEASE.test(revision)) return undefined;
  const isPlugin = !folder || snapshot.under(folder).some(({ path }) => isPluginManifestPath(path));
  return isPlugin ? { kind: 'repository', address: repository, severity: 'note' } : undefined;
}

export const unpinnedSource: ComponentRule = {
  id: 'security/unpinned-source',
  appliesTo: ['marketplace', 'lock', 'settings'],
  severity: 'warning',
  title: 'A remote plugin or skill is not pinned',
  summary: 'A plugin or skill is installed from another repository, at no fixed commit, and has no files here.',
  help:
    'Users get whatever that repository holds on the day, hooks included, and no pull request here shows it. A branch ' +
    'or tag can be moved. Give the commit, as `sha` in a marketplace or `ref` in `skills-lock.json`, or commit the files. ' +
    'It is an error over plain HTTP or from a bare IP address, and a note for a plugin of this very repository.',
  owasp: ['AST02', 'AST07'],
  examples: {
    bad: marketplaceExample({ name: 'tracker', source }),
    good: marketplaceExample({ name: 'tracker', source: { ...source, sha: EXAMPLE_COMMIT } }),
  },
  check: ({ component, policy, snapshot }) =>
    component.sources
      .filter(
        ({ copies, pin, address }) =>
          copies.length === 0 && !/^\.\/?$/.test(address) && (pin === 'none' || pin === 'name'),
      )
      .map(({ path, line, name, address, revision }) => ({
        path,
        line,
        message: `${quote(name)} comes from ${quote(address)}${revision && ` at ${quote(revision)}`}, which can change. What is in another repository is not reviewed: pin it to a commit, or commit its files.`,
        // Another address is `security/changed-source`'s.
        evidence: name,
        severity: isUnprotected(address) && !allowsHost(policy, hostOf(address) ?? '') ? 'error' : 'warning',
        precedent: asOwnPlugin(address, revision, snapshot),
      })),
};
