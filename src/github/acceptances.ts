import type { Acceptance, AcceptingRole, Policy } from '../policy/policy.js';
import { quote } from '../text/words.js';
import { unlessRefused } from '../tree/api-client.js';
import { isAcceptCommand, parseAcceptCommand } from './accept-command.js';
import { listComments, type IssueComment } from './comments.js';
import type { Repository } from './repository.js';
import type { PullRequest } from './subject.js';

export interface Acceptances {
  readonly accepted: Acceptance[];
  /** For each command that does not count, a sentence that says why. */
  readonly refusals: string[];
}

const ROLE_RANK: Readonly<Record<AcceptingRole, number>> = { write: 1, maintain: 2, admin: 3, nobody: Infinity };

/** Reads the commands on a pull request afresh and checks each, so nothing that a comment stores is believed. */
export async function readAcceptances(
  repository: Repository,
  pull: PullRequest,
  required: Policy['accept'],
): Promise<Acceptances> {
  const ranks = new Map<string, number | null>();

  async function objectionTo(login: string): Promise<string | null> {
    if (required.by === 'nobody') return 'the config lets nobody accept findings';
    const isAuthor = login === pull.author;
    const role = isAuthor && ROLE_RANK[required.author] > ROLE_RANK[required.by] ? required.author : required.by;
    if (role === 'nobody') return 'the config lets no author accept findings on their own pull request';
    if (!ranks.has(login)) ranks.set(login, await rankOf(repository, login));
    const rank = ranks.get(login) ?? null;
    if (rank === null) return 'GitHub did not confirm their access to this repository';
    if (rank >= ROLE_RANK[role]) return null;
    return `${isAuthor ? "the pull request's author needs" : 'it takes'} the ${role} role`;
  }

  const result: Acceptances = { accepted: [], refusals: [] };
  for (const comment of await listComments(repository, pull.number)) {
    if (!comment.user || !isAcceptCommand(comment.body)) continue;
    const by = comment.user.login;
    const { ids, reason } = parseAcceptCommand(comment.body ?? '');
    const objection = flawIn(comment) ?? missingPart(ids, reason) ?? (await objectionTo(by));
    if (objection) result.refusals.push(`An acceptance by ${quote(by)} does not count: ${objection}.`);
    else for (const id of ids) result.accepted.push({ id, by, reason });
  }
  return result;
}

function flawIn(comment: IssueComment): string | null {
  // An App can post under a person's name, as coding agents do.
  if (comment.user?.type !== 'User' || comment.performed_via_github_app) return 'a bot or an App posted it';
  // Anyone with write access can edit another's comment.
  return comment.updated_at === comment.created_at ? null : 'the comment was edited, so post it again';
}

function missingPart(ids: readonly string[], reason: string): string | null {
  if (!ids.length) return "it names no finding's id";
  return reason ? null : 'it gives no reason after the ids';
}

/** Null when GitHub will not say. */
async function rankOf({ client, name }: Repository, username: string): Promise<number | null> {
  const answer = await unlessRefused(client.rest.repos.getCollaboratorPermissionLevel({ ...name, username }));
  if (!answer) return null;
  // `permission` folds maintain into write, and `role_name` may be any custom role.
  const { permission, role_name: role } = answer.data;
  if (permission === 'admin') return ROLE_RANK.admin;
  if (role === 'maintain') return ROLE_RANK.maintain;
  return permission === 'write' ? ROLE_RANK.write : 0;
}
