import { decodeText } from '../../text/decode.js';
import type { HeldFile, SkillFile } from '../skill.js';

/** What is left of one skill's allowance for unpacking archives. */
export interface UnpackBudget {
  bytes: number;
  files: number;
}

/** What a file's bytes turn out to be. An archive is followed by its members. */
export function openFile(file: HeldFile, bytes: Uint8Array, _budget: UnpackBudget): SkillFile[] {
  const decoded = decodeText(bytes);
  return [
    decoded ? { ...file, ...decoded, kind: 'text' } : { ...file, kind: 'unread', reason: 'binary', nature: 'data' },
  ];
}

/** A file past one of the limits, which is judged by its name alone. */
export function skipFile(file: HeldFile, reason: string): SkillFile {
  return { ...file, kind: 'unread', reason, nature: 'over-limit' };
}
