import { found } from '../http.js';

const MOST_COMPARED_COMMITS = 250;

const route = (answer) => ({ needs: 'contents:read', answer });

export const CONTENTS_ROUTES = {
  'git/get-ref': route(({ repository, params: { ref } }) => {
    const sha = found(ref.startsWith('heads/') ? repository.origin.tip(ref.slice('heads/'.length)) : null);
    return { ref: `refs/${ref}`, object: { type: 'commit', sha } };
  }),

  'repos/get-branch': route(({ repository, params: { branch } }) => ({
    name: branch,
    commit: { sha: found(repository.origin.tip(branch)) },
  })),

  'git/get-tree': route(({ github, repository, params, query }) => {
    const isRecursive = 'recursive' in query;
    const tree = found(repository.origin.list(params.tree_sha, isRecursive));
    const most = isRecursive ? github.mostTreeEntries : Infinity;
    return { sha: params.tree_sha, tree: tree.slice(0, most), truncated: tree.length > most };
  }),

  'git/get-blob': route(({ repository, params }) => {
    const bytes = found(repository.origin.blobs([params.file_sha])[0]);
    const content = bytes.toString('base64').replace(/.{60}/g, '$&\n');
    return { sha: params.file_sha, size: bytes.length, encoding: 'base64', content };
  }),

  'repos/compare-commits-with-basehead': route(({ repository: { origin }, params, query }) => {
    const [base, head] = params.basehead.split('...');
    const mergeBase = found(origin.mergeBase(base, head));
    const commits = origin
      .commitsBetween(base, head)
      .map((sha) => ({ sha, commit: { message: origin.messageOf(sha) } }));
    return {
      merge_base_commit: { sha: mergeBase },
      total_commits: commits.length,
      commits: query.per_page ? commits.slice(0, query.per_page) : commits.slice(-MOST_COMPARED_COMMITS),
    };
  }),
};
