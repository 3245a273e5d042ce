import { posix } from 'node:path';
import type { FieldType, ManifestSchema } from '../../../clients/manifest-schemas.js';
import { CLAUDE_PLUGINS } from '../../../clients/plugin-formats.js';
import type { Manifest } from '../../../components/manifests.js';
import { localSourcesOf, sourceFolderOf, withoutGlob } from '../../../components/plugins.js';
import { fieldOf, isBlank, textAt, valuesAt, type Value } from '../../../formats/frontmatter/frontmatter.js';
import { fieldsAt, itemsAt, textsAt } from '../../../formats/values.js';
import { isManifestPath } from '../../../knowledge/file-types.js';
import { isBuilt } from '../../../knowledge/places.js';
import { groupBy } from '../../../text/collections.js';
import { nearest } from '../../../text/nearest.js';
import { listOf, quote } from '../../../text/words.js';
import { joinPath } from '../../../tree/paths.js';
import type { Snapshot } from '../../../tree/snapshot.js';

export interface Fault {
  readonly line: number | null;
  readonly found: string;
  /** What the client then does. Without it, everything still loads. */
  readonly loss?: string;
  readonly remedy: string;
  readonly evidence: string;
}

const NOTHING = 'loads nothing from it';
const NOT_INSTALLED = 'cannot install the plugin';

const isText = (value: Value): boolean => value.kind === 'scalar' && typeof value.value === 'string';

const TYPES: Readonly<Record<FieldType, { name: string; fits: (value: Value) => boolean }>> = {
  text: { name: 'a string', fits: isText },
  list: { name: 'a list', fits: ({ kind }) => kind === 'list' },
  object: { name: 'an object', fits: ({ kind }) => kind === 'map' },
  paths: {
    name: 'a path or a list of paths',
    fits: (value) => (value.kind === 'list' ? value.items : [value]).every(isText),
  },
};

export function* fieldFaults(manifest: Value, schema: ManifestSchema): Generator<Fault> {
  const { required, strictTypes, laxTypes, name, paths = [] } = schema;
  const absent = required.filter((key) => valuesAt(manifest, key).every(isBlank));
  if (absent.length > 0) {
    const found = `The manifest has no ${listOf(
      absent.map((key) => quote(key)),
      Infinity,
      'or',
    )}`;
    yield { line: manifest.line, found, loss: NOTHING, remedy: 'Add what is missing', evidence: 'required' };
  }
  for (const [key, type] of Object.entries({ ...laxTypes, ...strictTypes })) {
    const field = fieldOf(manifest, key);
    if (!field || isBlank(field.value) || TYPES[type].fits(field.value)) continue;
    const loss = key in strictTypes ? NOTHING : undefined;
    yield {
      line: field.line,
      found: `\`${key}\` is not ${TYPES[type].name}`,
      loss,
      remedy: 'Change its type',
      evidence: `type ${key}`,
    };
  }
  const written = textsAt(manifest, 'name').at(-1);
  if (name && written?.text.trim() && !name.pattern.test(written.text)) {
    const loss = name.isStrict ? NOTHING : undefined;
    yield {
      line: written.line,
      found: `The name ${quote(written.text)} is not valid`,
      loss,
      remedy: `Use ${name.allows}`,
      evidence: 'name',
    };
  }
  for (const { key, line } of fieldsAt(manifest)) {
    const meant = nearest(key, paths);
    if (meant === undefined || fieldOf(manifest, meant) || key === 'tags') continue;
    yield {
      line,
      found: `${quote(key)} is not a field, and is ignored`,
      remedy: `Write \`${meant}\``,
      evidence: `field ${key}`,
    };
  }
}

/** The paths that a plugin's manifest, or its entry in a marketplace, gives from the plugin's folder. */
export function pathFaults(definition: Value, folder: string, manifest: Manifest, snapshot: Snapshot): Fault[] {
  return (manifest.format.schemas.plugin.paths ?? []).flatMap((key) =>
    textsAt(definition, key).flatMap(({ text, line }) => {
      const fault = faultOfPath(key, text, folder, manifest, snapshot);
      if (!fault || isUnusedDefault(key, text, folder, manifest, snapshot)) return [];
      // Some repositories keep such files at their root, and copy them into each plugin when they publish it.
      const isMissing = !exists(text, folder, snapshot) && !leavesFolder(text);
      const mayBeAssembled = isMissing && (isBuilt(text) || folder.startsWith('src/') || exists(text, '', snapshot));
      return {
        line,
        found: `${quote(text)} under \`${key}\` ${fault}`,
        loss: mayBeAssembled ? undefined : NOTHING,
        remedy: mayBeAssembled ? 'Unless a build puts it there, correct the path' : 'Correct the path, or remove it',
        evidence: `${key} ${text}`,
      };
    }),
  );
}

/** `"skills": "./skills/"` in a plugin without any loses nothing. Only Claude Code's validator asks for the folder. */
function isUnusedDefault(
  key: string,
  written: string,
  folder: string,
  { format }: Manifest,
  snapshot: Snapshot,
): boolean {
  if (written !== `./${key}` && written !== `./${key}/`) return false;
  const { kind } = snapshot.resolve(key, folder);
  return kind === 'missing' ? format !== CLAUDE_PLUGINS : key === 'skills' && kind === 'folder';
}

function faultOfPath(
  key: string,
  written: string,
  folder: string,
  { kind, format }: Manifest,
  snapshot: Snapshot,
): string | null {
  // A server's bundle can be given by its URL.
  if (written.includes('://')) return null;
  if (leavesFolder(written)) return 'leaves the plugin';
  const destination = snapshot.resolve(withoutGlob(written), folder);
  if (destination.kind === 'missing') return 'does not exist';
  if (format.schemas.plugin.needsDot && !startsWithDot(written)) return 'does not start with `./`';
  if (format === CLAUDE_PLUGINS && key === 'agents' && destination.kind === 'folder')
    return 'is a folder, and not a Markdown file';
  if (key !== 'skills') return null;
  if (format === CLAUDE_PLUGINS && kind === 'plugin' && destination.kind === 'file')
    return 'is a file, and not a skill’s folder';
  if (destination.kind !== 'folder') return null;
  const mayBeSkill = snapshot.under(destination.path).some(({ kind, path }) => kind !== 'file' || isManifestPath(path));
  return mayBeSkill ? null : 'holds no `SKILL.md`';
}

const exists = (path: string, folder: string, snapshot: Snapshot): boolean =>
  snapshot.resolve(withoutGlob(path), folder).kind !== 'missing';

const leavesFolder = (path: string): boolean => posix.normalize(path).split('/')[0] === '..';

const startsWithDot = (path: string): boolean => path.startsWith('./') || path === '.';

export function* entryFaults(marketplace: Manifest, snapshot: Snapshot): Generator<Fault> {
  const entries = itemsAt(marketplace.value, 'plugins');
  if (fieldOf(marketplace.value, 'plugins')?.value.kind !== 'list') return;
  for (const entry of entries) {
    const name = textAt(entry, 'name') ?? '';
    for (const key of ['name', 'source'].filter((each) => !fieldOf(entry, each))) {
      const found = `${name ? `The entry ${quote(name)}` : 'An entry'} has no \`${key}\``;
      yield { line: entry.line, found, loss: NOT_INSTALLED, remedy: 'Add it', evidence: `entry ${name} no ${key}` };
    }
    for (const source of localSourcesOf(entry)) yield* sourceFaults(entry, source, marketplace, snapshot);
  }
  for (const [name, [, second]] of groupBy(entries, (entry) => textAt(entry, 'name'))) {
    if (name === undefined || !second) continue;
    yield {
      line: second.line,
      found: `${quote(name)} is listed twice`,
      remedy: 'Remove or rename one entry',
      evidence: `twice ${name}`,
    };
  }
}

const CONTENT_FIELDS = ['skills', 'commands', 'agents', 'hooks'];

function* sourceFaults(
  entry: Value,
  { text, line }: { text: string; line: number },
  marketplace: Manifest,
  snapshot: Snapshot,
): Generator<Fault> {
  const { format, value } = marketplace;
  const folder = snapshot.resolve(sourceFolderOf(marketplace, text));
  const needsDot = format.schemas.marketplace?.needsDot && textAt(value, 'metadata', 'pluginRoot') === undefined;
  const fault =
    leavesFolder(text) || folder.kind === 'outside'
      ? 'leaves the marketplace'
      : folder.kind === 'missing'
        ? 'does not exist'
        : needsDot && !startsWithDot(text) && 'does not start with `./`';
  if (fault) {
    const awaitsBuild = folder.kind === 'missing' && !leavesFolder(text) && isBuilt(text);
    yield {
      line,
      found: `${quote(text)} under \`source\` ${fault}`,
      loss: awaitsBuild ? undefined : NOT_INSTALLED,
      remedy: awaitsBuild ? 'Unless a build makes it, correct the path' : 'Correct the path, or remove the entry',
      evidence: `source ${text}`,
    };
  }
  if (folder.kind !== 'folder') return;
  yield* pathFaults(entry, folder.path, marketplace, snapshot);
  const hasManifest = format.manifests.some((path) => snapshot.get(joinPath(folder.path, path)));
  const content = CONTENT_FIELDS.find((key) => fieldOf(entry, key));
  if (format !== CLAUDE_PLUGINS || !hasManifest || !content || textAt(entry, 'strict') !== 'false') return;
  yield {
    line: fieldOf(entry, 'strict')?.line ?? line,
    found: `The entry has \`${content}\` and \`"strict": false\`, and its plugin has a \`plugin.json\` too`,
    loss: NOTHING,
    remedy: 'Remove `strict`, or that file',
    evidence: `strict ${textAt(entry, 'name')}`,
  };
}
