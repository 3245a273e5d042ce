interface AcceptCommand {
  readonly ids: readonly string[];
  readonly reason: string;
}

/** Only at the very start of a comment: a command that is quoted or shown as code is not given. */
const COMMAND = /^\s*\/skill-review[ \t]+accept(?:\s|$)/;
const FINDING_ID = /^`?([\da-f]{32})`?[,:]?$/i;
const PLACEHOLDER = /^<[^<>]*>$/;

export const isAcceptCommand = (comment: string | null | undefined): boolean => COMMAND.test(comment ?? '');

/** Reads `/skill-review accept <id>... <reason>`. Either part may come back empty. */
export function parseAcceptCommand(comment: string): AcceptCommand {
  const words = comment.replace(COMMAND, '').trim().split(/\s+/);
  const ids: string[] = [];
  for (const word of words) {
    const id = FINDING_ID.exec(word)?.[1];
    if (!id) break;
    ids.push(id.toLowerCase());
  }
  const reason = words.slice(ids.length).join(' ');
  return { ids, reason: PLACEHOLDER.test(reason) ? '' : reason };
}
