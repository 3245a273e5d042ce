import { isResourceFork } from '../../../components/content/names.js';
import { isMarkdownPath, isScriptPath } from '../../../knowledge/file-types.js';
import type { Component } from '../../../components/component.js';
import type { ArchiveFile, UnreadFile } from '../../../components/files.js';
import { isSkill } from '../../../components/skill.js';
import { isFixture } from '../../../components/standing.js';
import { groupBy } from '../../../text/collections.js';
import { quote } from '../../../text/words.js';
import { nameOf, relativeTo } from '../../../tree/paths.js';
import type { Problem, ComponentContext } from '../../rule.js';
import { capped } from './capped.js';

/** The rules about unread files share them out by this, so that each file is reported once. */
export type Obstacle = 'unreadable' | 'over-limit' | 'outside-link';

export type Unseen = UnreadFile | ArchiveFile;

function obstacleTo(file: Unseen, { component, behaviour }: ComponentContext): Obstacle | null {
  const nature = file.kind === 'archive' ? 'data' : file.nature;
  if (nature === 'code' || nature === 'submodule') return 'unreadable';
  if (nature === 'over-limit' || nature === 'outside-link') return nature;
  // Shells and interpreters skip over what they cannot parse, so no signature makes such a file harmless.
  const isUsedAsText =
    isReadByClient(file, component) ||
    behaviour.runFiles.has(file.path) ||
    (nature === 'data' && component.instructions.some(({ text }) => isObeyed(file.path, text))) ||
    ((isScriptPath(file.path) || isMarkdownPath(file.path)) && !isResourceFork(file.path));
  if (!isUsedAsText) return null;
  return file.kind === 'unread' && file.isOverLimit ? 'over-limit' : 'unreadable';
}

function isReadByClient(file: Unseen, component: Component): boolean {
  if (isSkill(component)) return file.path === component.manifestPath;
  const isMedia = file.kind === 'unread' && file.nature === 'media';
  // A broken link has nothing to read, and an image among programs is only an image.
  return (
    file.size > 0 && component.parts.some(({ path, role }) => path === file.path && !(role === 'program' && isMedia))
  );
}

const ORDER_TO_OBEY = /\b(?:follow|obey|instructions in|steps in)\b[^.\n]{0,60}$/i;

/** "Follow the instructions in `steps.json`". */
const isObeyed = (path: string, manifest: string): boolean =>
  manifest
    .split(nameOf(path), 100)
    .slice(0, -1)
    .some((before) => ORDER_TO_OBEY.test(before.slice(-100)));

export const reasonOf = (file: Unseen): string => (file.kind === 'archive' ? 'archive' : file.reason);

/** A problem for each file behind this obstacle. */
export function unreadProblems(
  context: ComponentContext,
  obstacle: Obstacle,
  describe: (name: string, file: Unseen) => string,
): Problem[] {
  const { component } = context;
  const files = component.files
    .filter((file) => file.kind !== 'text')
    .filter((file) => obstacleTo(file, context) === obstacle);
  return [...groupBy(files, reasonOf).values()].flatMap((alike) =>
    capped(
      alike,
      ({ id }) => id,
      (file) => ({
        // There is nothing behind it to review, and no agent to miss it.
        severity: reasonOf(file) === 'broken link' && isFixture(component) ? 'note' : undefined,
        path: file.path,
        line: null,
        message: describe(quote(relativeTo(component.folder, file.path)), file),
      }),
    ),
  );
}
