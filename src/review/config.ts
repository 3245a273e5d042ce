import type { ParsedConfig } from '../policy/parse.js';
import { DEFAULT_CONFIG_PATH, DEFAULT_POLICY, type Policy } from '../policy/policy.js';
import { ReviewError } from '../text/errors.js';
import { LIMITS } from '../text/limits.js';
import { printable, quote } from '../text/words.js';
import type { Snapshot } from '../tree/snapshot.js';
import type { ConfigFile, ReviewRequest } from './request.js';

export const DEFAULT_PATHS = [DEFAULT_CONFIG_PATH, DEFAULT_CONFIG_PATH.replace(/yml$/, 'yaml')];

/** A change's edit of the config file. Null is no file. */
export interface ConfigEdit {
  readonly before: ConfigFile | null;
  readonly after: ConfigFile | null;
}

export interface PolicyInForce {
  readonly policy: Policy;
  /** Why skills cannot be reviewed under it. It stands in the way of nothing else. */
  readonly fault: ReviewError | null;
}

export async function readConfigFile(snapshot: Snapshot, configPath: string | undefined): Promise<ConfigFile | null> {
  for (const path of configPath === undefined ? DEFAULT_PATHS : [configPath.replace(/^\.?\//, '')]) {
    const destination = snapshot.resolve(path);
    if (destination.kind === 'missing') continue;
    const isReadable = destination.kind === 'file' && (await snapshot.tree.size(destination.entry)) <= LIMITS.fileBytes;
    // A NUL is no text, so whatever else is at the path is reported as a broken config.
    return { path, bytes: isReadable ? await snapshot.tree.read(destination.entry) : Uint8Array.of(0) };
  }
  return null;
}

export async function configEditOf(
  base: Snapshot,
  head: Snapshot,
  configPath: string | undefined,
): Promise<ConfigEdit | null> {
  const [before, after] = await Promise.all([readConfigFile(base, configPath), readConfigFile(head, configPath)]);
  const isSame = before && after ? Buffer.compare(before.bytes, after.bytes) === 0 : before === after;
  return isSame ? null : { before, after };
}

export async function parseConfigFile(file: ConfigFile | null): Promise<ParsedConfig> {
  if (!file) return { policy: DEFAULT_POLICY, problems: [], lineOf: () => 1 };
  const [{ parseConfig }, { RULES }] = await Promise.all([import('../policy/parse.js'), import('../rules/index.js')]);
  return parseConfig(
    file.bytes,
    RULES.map(({ id }) => id),
  );
}

/** The base branch's config under the request's overrides. */
export async function policyInForce(
  request: ReviewRequest,
  source: Snapshot,
  edit: ConfigEdit | null,
): Promise<PolicyInForce> {
  const { configPath, overrides } = request;
  const file =
    request.config ?? (await readConfigFile(source, configPath)) ?? (await request.fallbackConfig?.()) ?? null;
  if (!file && configPath !== undefined && !edit?.after) {
    throw new ReviewError(
      `The config file ${quote(configPath)} is not on the base branch. Correct the path, or merge the file first.`,
    );
  }
  const { policy, problems } = await parseConfigFile(file);
  const [problem] = problems;
  const fault = file && problem ? new ReviewError(`${printable(file.path)}:${problem.line}: ${problem.message}`) : null;
  if (fault && request.config) throw fault;
  return {
    policy: {
      ...policy,
      'fail-on': overrides?.['fail-on'] ?? policy['fail-on'],
      clients: overrides?.clients ?? policy.clients,
    },
    // A change that edits the config may be its repair, so it is judged under the keys that are still sound.
    fault: edit ? null : fault,
  };
}
