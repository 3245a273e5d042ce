import type { Rule } from '../../rule.js';
import { credentialRead } from './credential-read.js';
import { decodedCode } from './decoded-code.js';
import { destruction } from './destruction.js';
import { exfiltration } from './exfiltration.js';
import { interception } from './interception.js';
import { mining } from './mining.js';
import { misdirectedToken } from './misdirected-token.js';
import { openAccess } from './open-access.js';
import { packageSource } from './package-source.js';
import { persistence } from './persistence.js';
import { promptsOff } from './prompts-off.js';
import { remoteCode } from './remote-code.js';
import { remoteShell } from './remote-shell.js';
import { safeguardOff } from './safeguard-off.js';
import { unfollowedCode } from './unfollowed-code.js';

export const actionRules: readonly Rule[] = [
  remoteCode,
  decodedCode,
  remoteShell,
  exfiltration,
  misdirectedToken,
  credentialRead,
  destruction,
  mining,
  openAccess,
  persistence,
  promptsOff,
  interception,
  safeguardOff,
  packageSource,
  unfollowedCode,
];
