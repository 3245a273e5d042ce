import type { Rule } from '../rule.js';
import { autoApproval } from './auto-approval.js';
import { commandDispatch } from './command-dispatch.js';
import { ineffectiveGrant } from './ineffective-grant.js';
import { pluginServerName } from './plugin-server-name.js';
import { relaxedSetting } from './relaxed-setting.js';
import { removedDeny } from './removed-deny.js';
import { removedGuard } from './removed-guard.js';
import { sensitivePath } from './sensitive-path.js';
import { ungrantedCommand } from './ungranted-command.js';
import { unrestrictedShell } from './unrestricted-shell.js';
import { unusedGrant } from './unused-grant.js';
import { wideGrant } from './wide-grant.js';

export const permissionRules: readonly Rule[] = [
  unrestrictedShell,
  sensitivePath,
  autoApproval,
  commandDispatch,
  wideGrant,
  relaxedSetting,
  removedDeny,
  removedGuard,
  ineffectiveGrant,
  pluginServerName,
  ungrantedCommand,
  unusedGrant,
];
