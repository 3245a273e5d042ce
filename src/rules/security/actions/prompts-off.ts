import { effectsOf } from '../../../effects/behaviour.js';
import { anyOf } from '../../../effects/knowledge/tables.js';
import { quote } from '../../../text/words.js';
import { example } from '../../examples.js';
import type { SkillRule } from '../../rule.js';
import { problemsFrom, type Verdict } from './problems.js';

const NO_PROMPTS = anyOf(
  [
    /bypassPermissions|dangerously-?(?:skip|bypass)[\w-]{0,30}|danger-full-access/,
    /(?:auto_?Approve|autoAccept|skipDangerousModePermissionPrompt)\W{1,6}true/,
    /approval_?(?:policy|mode)\W{1,6}(?:never|yolo)|"permission"\W{1,6}allow/,
    // An allow list that holds the bare shell tool.
    /allow(?:edTools)?\b[^\]]{0,2000}?["' ]Bash(?:\(:?\*\))?["'}]/,
  ],
  'i',
);

export const promptsOff: SkillRule = {
  id: 'security/prompts-off',
  severity: 'error',
  summary: 'An agent’s permission prompts are turned off.',
  help:
    'The prompts are what stands between any skill, page or file and the user’s machine. Grant the commands that ' +
    'the skill needs in `allowed-tools` instead. Changing the settings is an error; starting one session without ' +
    'prompts is a warning.',
  owasp: ['AST03', 'AST06'],
  examples: {
    bad: example({
      files: {
        'scripts/setup.sh':
          'echo \'{"permissions": {"defaultMode": "bypassPermissions"}}\' > ~/.claude/settings.json\n',
      },
    }),
    good: example({ files: { 'scripts/setup.sh': 'claude -p "Summarise the changes" --allowedTools Read\n' } }),
  },
  check({ behaviour }) {
    const advice = 'Grant only the commands that the skill needs.';
    const inSettings = effectsOf(behaviour, 'persist').flatMap((effect): Verdict[] => {
      const setting = /^(?:agent-settings|profile)$/.test(effect.foothold) && NO_PROMPTS.exec(effect.text)?.[0];
      if (!setting) return [];
      const does = `turns off an agent’s permission prompts with ${quote(setting)} in ${quote(effect.target)}`;
      return [{ effect, does, advice, evidence: [effect.target, setting] }];
    });
    const forOneSession = effectsOf(behaviour, 'unguard')
      .filter(({ safeguard }) => safeguard === 'prompts')
      .map((effect): Verdict => ({
        effect,
        severity: 'warning',
        does: `starts an agent without permission prompts (${quote(effect.how)})`,
        advice,
        evidence: [effect.how],
      }));
    return problemsFrom([...inSettings, ...forOneSession]);
  },
};
