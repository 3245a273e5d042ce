import { setFailed } from '@actions/core';
import { describeFailure, describeOutcome } from '../github/describe.js';
import { subjectOf } from '../github/events.js';
import { apiHistory } from '../github/history.js';
import { publish } from '../github/publish.js';
import type { Repository } from '../github/repository.js';
import { reviewSubject, type Reviewed } from '../github/review-subject.js';
import type { Subject } from '../github/subject.js';
import { hasNews, headline } from '../report/headline.js';
import { logLine } from '../report/workflow-commands.js';
import { messageOf } from '../text/errors.js';
import { withCheckout } from './checkout.js';
import { readInputs, type Inputs } from './inputs.js';
import { log, logFindings, logNotice, logPublication, permissionAdvice } from './log.js';
import { MOST_JOB_SUMMARY_BYTES, setOutputs, writeJobSummary, writeReports } from './outputs.js';
import { rerunRequiredJob } from './rerun.js';
import { readRunner } from './runner.js';

/** The job fails when the verdict is `fail`, and when there is no verdict. */
export async function runAction(): Promise<void> {
  try {
    await reviewEvent(readInputs());
  } catch (failure) {
    setFailed(logLine(messageOf(failure)));
    setOutputs('fail');
    await writeJobSummary(describeFailure(messageOf(failure)));
  }
}

async function reviewEvent(inputs: Inputs): Promise<void> {
  const { repository, event } = await readRunner(inputs.token);
  const subject = await subjectOf(repository, event);
  if (subject.kind === 'nothing') {
    log(`Nothing to review. ${subject.reason}`);
    return setOutputs('pass');
  }

  const outcome = await reviewOrRetract(repository, subject, inputs);
  const { review } = outcome;
  const publication = await publish(repository, subject, outcome, inputs.publish);
  logFindings(review, publication);
  outcome.notes.forEach(log);
  logPublication(publication);
  const advice = hasNews(review) ? permissionAdvice(publication) : null;
  if (advice) logNotice(advice);

  if (event.name === 'issue_comment' && subject.kind === 'pull-request' && !publication.stale) {
    const workflow = { name: process.env.GITHUB_WORKFLOW, ref: process.env.GITHUB_WORKFLOW_REF };
    logNotice(await rerunRequiredJob(repository, subject, review, workflow));
  }

  const room = { mostBytes: MOST_JOB_SUMMARY_BYTES, footnotes: advice ? [advice] : [] };
  await writeJobSummary(describeOutcome(repository, subject, outcome, room));
  setOutputs(review.verdict, review);
  if (review.verdict === 'fail') setFailed(`Found ${headline(review)}. The job summary says what to do.`);
}

/** When the review cannot finish, the pull request is told so, lest an earlier verdict be taken for this one. */
async function reviewOrRetract(repository: Repository, subject: Subject, inputs: Inputs): Promise<Reviewed> {
  const workspace = process.env.GITHUB_WORKSPACE ?? process.cwd();
  try {
    const outcome = await withCheckout(workspace, apiHistory(repository), (history) =>
      reviewSubject(repository, subject, { ...inputs.review, history }),
    );
    await writeReports(outcome.review, inputs, workspace);
    return outcome;
  } catch (failure) {
    await publish(repository, subject, { failure: messageOf(failure) }, inputs.publish);
    throw failure;
  }
}
