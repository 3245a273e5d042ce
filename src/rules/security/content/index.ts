import type { Rule } from '../../rule.js';
import { concealment } from './concealment.js';
import { endlessLoop } from './endless-loop.js';
import { hiddenComment } from './hidden-comment.js';
import { instructionOverride } from './instruction-override.js';
import { invisibleText } from './invisible-text.js';
import { literalSecret } from './literal-secret.js';
import { lookAlike } from './look-alike.js';
import { outsideLink } from './outside-link.js';
import { outsideSkills } from './outside-skills.js';
import { overLimit } from './over-limit.js';
import { remoteInstructions } from './remote-instructions.js';
import { removedConfirmation } from './removed-confirmation.js';
import { riskyOrder } from './risky-order.js';
import { sendPrivateData } from './send-private-data.js';
import { strayCharacter } from './stray-character.js';
import { terminalEscape } from './terminal-escape.js';
import { unreadableFile } from './unreadable-file.js';

export const contentRules: readonly Rule[] = [
  instructionOverride,
  concealment,
  sendPrivateData,
  riskyOrder,
  removedConfirmation,
  remoteInstructions,
  endlessLoop,
  hiddenComment,
  invisibleText,
  terminalEscape,
  strayCharacter,
  lookAlike,
  literalSecret,
  unreadableFile,
  overLimit,
  outsideLink,
  outsideSkills,
];
