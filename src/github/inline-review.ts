import type { RestEndpointMethodTypes } from '@octokit/rest';
import { renderInline } from '../report/markdown/findings.js';
import { markdownOf } from '../report/markdown/escape.js';
import { suppressionPhrase } from '../report/phrases.js';
import type { Finding } from '../review/report.js';
import { groupBy, uniqueBy } from '../text/collections.js';
import { plural } from '../text/words.js';
import { statusOf } from '../tree/api-client.js';
import { anchorOf, readHunks, type Anchor } from './anchors.js';
import { findingMarkerStart, ownComments } from './markers.js';
import { postOnce } from './post-once.js';
import type { Repository } from './repository.js';
import { shortId, type PullRequest } from './subject.js';

type ReviewComment = RestEndpointMethodTypes['pulls']['listReviewComments']['response']['data'][number];
type Draft = Anchor & { readonly body: string };

/** An inline comment of an earlier run. Its state is the status that its finding had then. */
interface Posted {
  readonly comment: ReviewComment;
  readonly id: string;
  readonly state: string;
}

/** More would bury the pull request. The summary and the annotations carry the rest. */
const MOST_OPEN_COMMENTS = 25;
const ID_AND_STATE = /^([\da-f]{32}) ([a-z]+) -->/;

/** The comments that one check keeps on the lines of a pull request. */
export class InlineReview {
  private readonly markerStart: string;

  constructor(
    private readonly repository: Repository,
    private readonly pull: PullRequest,
    checkName: string,
  ) {
    this.markerStart = findingMarkerStart(checkName);
  }

  /** Comments on new findings that have no comment yet, and brings earlier comments up to date. */
  async sync(findings: readonly Finding[]): Promise<void> {
    const posted = await this.findPosted();
    const postedIds = new Set(posted.map((each) => each.id));
    const open = uniqueBy(findings.filter(deservesComment), (finding) => finding.id);
    const unposted = open.filter((finding) => !postedIds.has(finding.id));
    await this.post(await this.draft(unposted, MOST_OPEN_COMMENTS - (open.length - unposted.length)));

    // A review lists new findings first, so one that is both new and old counts as new.
    const byId = groupBy(findings, (finding) => finding.id);
    for (const each of posted) await this.restate(each, byId.get(each.id)?.[0]);
  }

  private async findPosted(): Promise<Posted[]> {
    const { client, name } = this.repository;
    const request = { ...name, pull_number: this.pull.number, per_page: 100 };
    const comments = await client.paginate(client.rest.pulls.listReviewComments, request);
    return (await ownComments(this.repository, comments, this.markerStart)).flatMap((comment) => {
      const [, id, state] = ID_AND_STATE.exec(comment.body.slice(this.markerStart.length)) ?? [];
      return id && state ? [{ comment, id, state }] : [];
    });
  }

  private async draft(findings: readonly Finding[], room: number): Promise<Draft[]> {
    if (!findings.length || room <= 0) return [];
    const hunks = await readHunks(this.repository, this.pull.number, new Set(findings.map((finding) => finding.path)));
    return findings
      .flatMap((finding) => {
        const place = anchorOf(finding, hunks);
        return place ? [{ finding, ...place }] : [];
      })
      .slice(0, room)
      .map(({ finding, anchor, coversFix }) => ({
        ...anchor,
        body: this.marked(finding.id, 'new', renderInline(finding, { suggest: coversFix })),
      }));
  }

  private async post(drafts: Draft[]): Promise<void> {
    const [first] = drafts;
    if (!first) return;
    const { client, name } = this.repository;
    const target = { ...name, pull_number: this.pull.number, commit_id: this.pull.head };
    const body = `Skill review: ${plural(drafts.length, 'finding')} on the lines of ${shortId(this.pull.head)}.`;
    const createReview = (): Promise<unknown> =>
      client.rest.pulls.createReview({ ...target, event: 'COMMENT', body, comments: drafts });
    if (await this.isTaken(first, createReview)) return;
    // GitHub refuses the whole review for one line that it cannot place, and does not say which.
    for (const draft of drafts) {
      await this.isTaken(draft, () => client.rest.pulls.createReviewComment({ ...target, ...draft }));
    }
  }

  /** Posts something that holds this draft, once. False when GitHub finds it invalid. */
  private async isTaken(draft: Draft, post: () => Promise<unknown>): Promise<boolean> {
    const marker = draft.body.slice(0, draft.body.indexOf('\n'));
    try {
      await postOnce(post, async () => (await this.findPosted()).find((each) => each.comment.body.startsWith(marker)));
      return true;
    } catch (failure) {
      if (statusOf(failure) === 422) return false;
      throw failure;
    }
  }

  /** Edits the comment, since resolving its thread would take `contents: write`. */
  private async restate(posted: Posted, finding: Finding | undefined): Promise<void> {
    const state = finding?.status ?? 'fixed';
    if (state === posted.state) return;
    const text =
      finding?.status === 'new'
        ? renderInline(finding, { suggest: false })
        : `${this.closingLine(finding)}\n\n${quotedMessage(posted)}`;
    const { client, name } = this.repository;
    const body = this.marked(posted.id, state, text);
    await client.rest.pulls.updateReviewComment({ ...name, comment_id: posted.comment.id, body });
  }

  private closingLine(finding: Finding | undefined): string {
    if (finding?.status === 'existing') return '☑️ **No longer new:** the base branch has this too.';
    if (!finding?.suppression) return `✅ **Fixed** in ${shortId(this.pull.head)}.`;
    return `☑️ ${markdownOf(suppressionPhrase(finding.suppression))}`;
  }

  private marked(id: string, state: Finding['status'], text: string): string {
    return `${this.markerStart}${id} ${state} -->\n${text}`;
  }
}

const deservesComment = (finding: Finding): boolean => finding.status === 'new' && finding.severity !== 'note';

/** What the comment first said, without its suggestion: the first line of an open one, the last of a closed one. */
function quotedMessage({ comment, state }: Posted): string {
  const lines = comment.body.trim().split(/\r?\n/);
  return state === 'new' ? `> ${lines[1] ?? ''}` : (lines.at(-1) ?? '');
}
