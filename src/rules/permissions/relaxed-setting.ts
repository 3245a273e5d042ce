import { RELAXING_SETTINGS } from '../../clients/project-files.js';
import { quote } from '../../text/words.js';
import { settingsExample } from '../examples.js';
import type { ComponentRule } from '../rule.js';

export const relaxedSetting: ComponentRule = {
  id: 'permissions/relaxed-setting',
  appliesTo: ['settings', 'subagent'],
  severity: 'warning',
  title: 'A setting skips a kind of prompt',
  summary: 'A project’s settings or subagent accept edits or servers unasked, or turn hooks or the sandbox off.',
  help: 'What is committed holds for everyone who opens the project. Leave such a choice to each person’s own settings.',
  owasp: ['AST03', 'AST06'],
  examples: {
    bad: { files: settingsExample({ enableAllProjectMcpServers: true }) },
    good: { files: settingsExample({ enabledMcpjsonServers: ['tracker'] }) },
  },
  check: ({ component }) =>
    component.switches.flatMap(({ path, line, key, text }) => {
      const setting = RELAXING_SETTINGS.find((each) => each.key === key && each.value === text);
      if (!setting) return [];
      const message = `With ${quote(`${key}: ${text}`)}, ${setting.effect}. Leave that to each person’s own settings.`;
      return { path, line, message, evidence: `${key} ${text}` };
    }),
};
