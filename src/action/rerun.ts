import type { Repository } from '../github/repository.js';
import type { PullRequest } from '../github/subject.js';
import type { Review } from '../review/report.js';
import { uniqueBy } from '../text/collections.js';
import { explainFailure, isRefusal } from '../tree/api-client.js';

/** How this job's workflow is known among the runs. */
export interface Workflow {
  readonly name: string | undefined;
  /** `OWNER/REPO/PATH@REF`. */
  readonly ref: string | undefined;
}

interface Run {
  readonly name?: string | null;
  readonly path: string;
  readonly conclusion: string | null;
}

const BY_HAND = "Re-run the pull request's job to bring the required check up to date";
const NAMED_AFTER_US = /skill.?review/i;

/**
 * A job that a comment starts does not count as the pull request's check. So when the verdict has changed, the job
 * that does count is run again, and reads the acceptances for itself. Resolves to a line for the log.
 */
export async function rerunRequiredJob(
  { client, name }: Repository,
  pull: PullRequest,
  review: Review,
  workflow: Workflow,
): Promise<string> {
  try {
    const { data } = await client.rest.actions.listWorkflowRunsForRepo({ ...name, head_sha: pull.head, per_page: 100 });
    const candidates = data.workflow_runs.filter((run) => run.event.startsWith('pull_request'));
    const newestFirst = runsOf(workflow, candidates).toSorted((a, b) => b.id - a.id);
    const runs = uniqueBy(newestFirst, (run) => run.path);
    if (!runs.length) return `${BY_HAND}: no run of this workflow was found for its commit.`;
    if (runs.some((run) => run.status !== 'completed')) return `${BY_HAND}, unless the run in progress does that.`;
    const outdated = runs.filter((run) => isOverturned(run, review));
    const { reRunWorkflow, reRunWorkflowFailedJobs } = client.rest.actions;
    const rerun = review.verdict === 'pass' ? reRunWorkflowFailedJobs : reRunWorkflow;
    for (const { id } of outdated) await rerun({ ...name, run_id: id });
    return outdated.length ? "The pull request's job is running again." : 'The command calls for no re-run.';
  } catch (failure) {
    if (isRefusal(failure)) return `${BY_HAND}, or grant \`actions: write\` to have that done for you.`;
    return `${BY_HAND}. ${explainFailure(failure)}`;
  }
}

/** Anyone can comment, so this must start no run that awaits approval, and none that failed for another reason. */
function isOverturned({ conclusion }: Run, { verdict, findings }: Review): boolean {
  if (verdict === 'fail') return conclusion === 'success';
  return conclusion === 'failure' && findings.some((finding) => finding.suppression?.by);
}

/** Comments may be handled by a workflow of their own, and then the reviewing one is known by its name. */
function runsOf<Each extends Run>({ name, ref }: Workflow, runs: readonly Each[]): Each[] {
  const own = runs.filter((run) => (ref && run.path ? ref.includes(`/${run.path}@`) : run.name === name));
  return own.length ? own : runs.filter((run) => NAMED_AFTER_US.test(`${run.name} ${run.path}`));
}
