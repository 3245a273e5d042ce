import type { Octokit } from '@octokit/rest';
import { ReviewError } from '../text/errors.js';
import { formatNumber } from '../text/words.js';
import type { RepositoryName } from './api-client.js';
import { joinPath } from './paths.js';
import type { TreeEntry } from './tree.js';

export interface ListedEntry extends TreeEntry {
  readonly id: string;
  readonly size: number;
}

type GitTree = Awaited<ReturnType<Octokit['rest']['git']['getTree']>>['data'];

/** A few small tree objects that repeat one another can name billions of files. */
const MOST_ENTRIES = 1_000_000;

/** Lists commits. Each tree object is asked for once, so a second commit costs only the folders that differ. */
export class ApiListings {
  private readonly listings = new Map<string, Promise<readonly ListedEntry[]>>();

  constructor(
    private readonly client: Octokit,
    private readonly name: RepositoryName,
  ) {}

  /** Every file under a commit or a tree object. */
  of(id: string): Promise<readonly ListedEntry[]> {
    const listing = this.listings.get(id) ?? this.list(id);
    this.listings.set(id, listing);
    return listing;
  }

  private async list(id: string): Promise<ListedEntry[]> {
    const { data } = await this.client.rest.git.getTree({ ...this.name, tree_sha: id, recursive: 'true' });
    return data.truncated ? this.listByFolder(id) : filesOf(data);
  }

  private async listByFolder(id: string): Promise<ListedEntry[]> {
    const { data } = await this.client.rest.git.getTree({ ...this.name, tree_sha: id });
    if (data.truncated) throw tooLarge('One folder holds more files than GitHub will list');
    const entries = filesOf(data);
    for (const folder of data.tree.filter((item) => item.type === 'tree')) {
      for (const entry of await this.of(folder.sha))
        entries.push({ ...entry, path: joinPath(folder.path, entry.path) });
      if (entries.length > MOST_ENTRIES) throw tooLarge(`There are more than ${formatNumber(MOST_ENTRIES)} files`);
    }
    return entries;
  }
}

const tooLarge = (cause: string): ReviewError =>
  new ReviewError(`${cause}. Review a checkout with its whole history (\`fetch-depth: 0\`) instead.`);

const filesOf = ({ tree }: GitTree): ListedEntry[] =>
  tree
    .filter((item) => item.type !== 'tree')
    .map(({ path, mode, type, sha, size = 0 }) => ({
      path,
      kind: type === 'commit' ? 'submodule' : mode === '120000' ? 'link' : 'file',
      executable: mode === '100755',
      id: sha,
      size,
    }));
