import { randomUUID } from 'node:crypto';
import type { Severity } from '../policy/policy.js';
import { headline, newFindings } from '../report/headline.js';
import type { Finding } from '../review/report.js';
import { chunk } from '../text/collections.js';
import { excerpt, plural } from '../text/words.js';
import { COULD_NOT_FINISH, describeOutcome } from './describe.js';
import { postOnce } from './post-once.js';
import type { Repository } from './repository.js';
import type { Outcome } from './review-subject.js';
import type { Subject } from './subject.js';

interface Annotation {
  readonly path: string;
  readonly start_line: number;
  readonly end_line: number;
  readonly annotation_level: 'failure' | 'warning' | 'notice';
  readonly title: string;
  readonly message: string;
}

interface Output {
  readonly title: string;
  readonly summary: string;
  readonly annotations: Annotation[];
}

interface Completion {
  readonly status: 'completed';
  readonly conclusion: 'success' | 'failure';
  readonly output: Output;
}

export interface CheckRunOptions {
  /** Names the check run, and keeps this check's comments apart from another's. */
  readonly checkName: string;
  /** From `startCheckRun`. Without one, a check run is made only when there is something to say. */
  readonly checkRunId?: number;
  /** Starts a new run's `external_id`, so that it can be found again. */
  readonly label?: string;
  /** The completed run that the commit shows. It is replaced only by one that says something else. */
  readonly shown?: {
    readonly conclusion: string | null;
    readonly output: { readonly summary: string | null; readonly annotations_count: number };
  };
}

const LEVELS: Readonly<Record<Severity, Annotation['annotation_level']>> = {
  error: 'failure',
  warning: 'warning',
  note: 'notice',
};
const ANNOTATIONS_PER_REQUEST = 50;
const MOST_ANNOTATIONS = 500;
const MOST_SUMMARY_BYTES = 65_000;
const MOST_TITLE_LENGTH = 255;
const MOST_MESSAGE_LENGTH = 4000;

/** Shows a check as running. Pass the id to `publish`, which completes it. */
export const startCheckRun = (repository: Repository, head: string, options: CheckRunOptions): Promise<number> =>
  create(repository, head, options, { status: 'in_progress' });

/** Completes the check run with this id, or else a new one. */
export async function completeCheckRun(
  repository: Repository,
  subject: Subject,
  outcome: Outcome,
  options: CheckRunOptions,
): Promise<void> {
  const { checkRunId, shown } = options;
  const all = 'review' in outcome ? newFindings(outcome.review).map(annotationOf) : [];
  const leftOut = all.length - MOST_ANNOTATIONS;
  const footnotes = leftOut > 0 ? [`Left out of the annotations: the ${plural(leftOut, 'least severe finding')}.`] : [];
  const title = 'review' in outcome ? headline(outcome.review) : COULD_NOT_FINISH;
  const summary = describeOutcome(repository, subject, outcome, { mostBytes: MOST_SUMMARY_BYTES, footnotes });
  const [first = [], ...rest] = chunk(all.slice(0, MOST_ANNOTATIONS), ANNOTATIONS_PER_REQUEST);
  const completion = (annotations: Annotation[]): Completion => ({
    status: 'completed',
    conclusion: 'review' in outcome && outcome.review.verdict === 'pass' ? 'success' : 'failure',
    output: { title, summary, annotations },
  });

  const isShown =
    shown?.conclusion === completion([]).conclusion &&
    shown.output.summary?.trim() === summary.trim() &&
    shown.output.annotations_count === Math.min(all.length, MOST_ANNOTATIONS);
  if (isShown) return;

  const id = checkRunId ?? (await create(repository, subject.head, options, completion(first)));
  let sent = checkRunId === undefined ? first.length : 0;
  for (const annotations of checkRunId === undefined ? rest : [first, ...rest]) {
    sent += annotations.length;
    await update(repository, id, completion(annotations), sent);
  }
}

const annotationOf = ({ path, line, severity, rule, message }: Finding): Annotation => ({
  path,
  start_line: line ?? 1,
  end_line: line ?? 1,
  annotation_level: LEVELS[severity],
  title: excerpt(rule, MOST_TITLE_LENGTH),
  message: excerpt(message, MOST_MESSAGE_LENGTH),
});

async function create(
  { client, name }: Repository,
  head: string,
  { checkName, label = '' }: CheckRunOptions,
  state: Completion | { readonly status: 'in_progress' },
): Promise<number> {
  const run = { ...name, name: checkName, head_sha: head, external_id: label + randomUUID(), ...state };
  const search = { ...name, ref: head, check_name: checkName, filter: 'all', per_page: 100 } as const;
  const { id } = await postOnce<{ id: number }>(
    async () => (await client.rest.checks.create(run)).data,
    async () => {
      const { data } = await client.rest.checks.listForRef(search);
      return data.check_runs.find((each) => each.external_id === run.external_id);
    },
  );
  return id;
}

/** An update adds to the annotations, so their count tells whether one that seemed to fail arrived. */
async function update({ client, name }: Repository, id: number, completion: Completion, total: number): Promise<void> {
  const run = { ...name, check_run_id: id };
  await postOnce(
    async () => (await client.rest.checks.update({ ...run, ...completion })).data,
    async () => {
      const { data } = await client.rest.checks.get(run);
      return data.status === 'completed' && data.output.annotations_count >= total ? data : undefined;
    },
  );
}
