import { CLIENTS } from '../../../clients/clients.js';
import { manifestsIn, type Manifest } from '../../../components/manifests.js';
import { pluginsIn, type Plugin } from '../../../components/plugins.js';
import { textAt } from '../../../formats/frontmatter/frontmatter.js';
import { itemsAt } from '../../../formats/values.js';
import { groupBy } from '../../../text/collections.js';
import { quote } from '../../../text/words.js';
import { folderOf, joinPath, nameOf } from '../../../tree/paths.js';
import { marketplaceExample, pluginExample } from '../../examples.js';
import type { RepositoryContext, RepositoryProblem, RepositoryRule } from '../../rule.js';
import { componentOf, isJudged, isTestData } from './judged.js';

const SAMPLE = /(?:^|[._-])(?:example|sample|template)s?(?:$|[._-])|^[._]/i;

const triage = pluginExample({}, 'plugins/triage');

export const unlisted: RepositoryRule = {
  id: 'structure/unlisted',
  severity: 'warning',
  title: 'A plugin or skill is not listed',
  summary: 'A marketplace or manifest lists the plugins or skills of a folder one by one, and leaves one out.',
  help: 'Nobody can install what is not listed. If that is meant, move it to another folder, or `ignore` this rule for its path. Where the base branch already leaves out two skills, one more is a note. An entry whose files are missing is `structure/plugin-manifest`.',
  examples: {
    bad: { files: { ...marketplaceExample().files, ...triage } },
    good: { files: { ...marketplaceExample({ name: 'triage', source: './plugins/triage' }).files, ...triage } },
  },
  async *checkRepository(context) {
    const { snapshot } = context;
    const manifests = (await manifestsIn(snapshot)).filter((each) => isJudged(each, context) && !isTestData(each));
    const judged = new Set(manifests);
    const plugins = (await pluginsIn(snapshot)).filter(({ manifest }) => judged.has(manifest));
    for (const [, ofVendor] of groupBy(plugins, ({ manifest }) => manifest.format)) {
      yield* unlistedPlugins(ofVendor, context);
      yield* unlistedSkills(ofVendor, context);
    }
  },
};

function* unlistedPlugins(plugins: readonly Plugin[], { snapshot }: RepositoryContext): Generator<RepositoryProblem> {
  const entries = plugins.filter(({ manifest }) => manifest.kind === 'marketplace');
  const realPathOf = (root: string): string => {
    const destination = snapshot.resolve(root);
    return destination.kind === 'folder' ? destination.path : root;
  };
  const listed = new Set(entries.map(({ root }) => realPathOf(root)));
  const marketplaceByFolder = new Map(
    entries
      .filter(({ root, manifest }) => root !== manifest.root)
      .map(({ root, manifest }) => [folderOf(root), manifest]),
  );
  const names = new Set([...new Set(marketplaceByFolder.values())].flatMap(namesIn));
  for (const { root, manifest, definition } of plugins) {
    const marketplace = marketplaceByFolder.get(folderOf(root));
    const name = textAt(definition, 'name') ?? nameOf(root);
    if (!marketplace || listed.has(root) || root === marketplace.root || names.has(name) || SAMPLE.test(nameOf(root)))
      continue;
    yield {
      skill: null,
      component: componentOf(manifest),
      path: manifest.path,
      line: null,
      message: `${quote(marketplace.path)} does not list the plugin ${quote(name)}, so nobody can install it from there. Add an entry.`,
      evidence: `${manifest.format.client} ${name}`,
    };
  }
}

const namesIn = ({ value }: Manifest): string[] =>
  itemsAt(value, 'plugins').flatMap((entry) => textAt(entry, 'name') ?? []);

function* unlistedSkills(plugins: readonly Plugin[], { layout }: RepositoryContext): Generator<RepositoryProblem> {
  const picked = plugins.flatMap(({ root, manifest, skillPaths }) =>
    skillPaths
      .filter((path) => path !== root && path !== joinPath(root, 'skills') && layout.isManifest(`${path}/SKILL.md`))
      .map((path) => [folderOf(path), manifest] as const),
  );
  const manifestByFolder = new Map(picked);
  for (const { path, folder, form, manifestPath, places } of layout.skills) {
    const manifest = form === 'folder' ? manifestByFolder.get(folderOf(folder)) : undefined;
    if (
      !manifest ||
      SAMPLE.test(nameOf(folder)) ||
      places.some(({ vendors }) => vendors.includes(manifest.format.client))
    )
      continue;
    yield {
      skill: path,
      path: manifestPath,
      line: null,
      message: `${quote(manifest.path)} lists the skills beside this one and leaves it out, so no plugin brings it to ${CLIENTS[manifest.format.client].name}. Add it under \`skills\`.`,
      evidence: manifest.format.client,
      precedent: { kind: 'habit', severity: 'note' },
    };
  }
}
