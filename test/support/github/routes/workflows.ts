import { found, HttpError, paged, Reply } from '../http.js';

const rerunning = (canRerun) => ({
  needs: 'actions:write',
  answer({ repository, params }) {
    const run = found(repository.workflowRuns.find(({ id }) => id === Number(params.run_id)));
    if (run.status !== 'completed' || !canRerun(run)) throw new HttpError(403, 'This workflow run cannot be retried');
    Object.assign(run, { status: 'queued', conclusion: null, run_attempt: run.run_attempt + 1 });
    return new Reply(201);
  },
});

export const WORKFLOW_ROUTES = {
  'actions/list-workflow-runs-for-repo': {
    needs: 'actions:read',
    answer(request) {
      const runs = request.repository.workflowRuns.filter((run) => run.head_sha === request.query.head_sha);
      return paged(request, runs.toReversed(), (page) => ({ total_count: runs.length, workflow_runs: page }));
    },
  },
  'actions/re-run-workflow': rerunning(() => true),
  'actions/re-run-workflow-failed-jobs': rerunning((run) => run.conclusion !== 'success'),
};
