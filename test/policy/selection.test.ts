import { expect, test } from 'vitest';
import { DOWNLOAD, hooksFile, plugin } from '../components/support.js';
import { audit } from '../support/review.js';
import { pipeToShell, riskySkill } from '../support/skills.js';

const SUBJECTS = {
  skill: riskySkill(),
  command: { '.claude/commands/ship.md': `---\ndescription: Ships a release.\n---\n!\`${pipeToShell().trim()}\`\n` },
  plugin: plugin({ 'hooks/hooks.json': hooksFile(DOWNLOAD) }),
  settings: { '.claude/settings.json': hooksFile(DOWNLOAD) },
};

test.each([
  ['skill', 'exclude: ["**/*.md"]', 'fail'],
  ['skill', 'exclude: [skills/notes/SKILL.md]', 'pass'],
  ['skill', 'include: [.\\skills]', 'fail'],
  ['skill', 'include: [skills\\**]', 'fail'],
  ['skill', 'include: [“skills”]', 'fail'],
  ['skill', 'exclude: [skills\\notes\\SKILL.md]', 'pass'],
  ['skill', 'ignore: [{ rule: security/*, path: skills\\notes, reason: Ours }]', 'pass'],
  ['command', 'exclude: [.claude/commands/other.md]', 'fail'],
  ['command', 'exclude: [.claude/commands/ship.md]', 'pass'],
  ['plugin', 'include: [docs, tools/hooks]', 'fail'],
  ['plugin', 'include: [docs]', 'pass'],
  ['plugin', 'exclude: [tools/hooks]', 'fail'],
  ['plugin', 'exclude: [docs, tools]', 'pass'],
  ['plugin', 'components: [settings]', 'pass'],
  ['settings', 'include: [.]', 'fail'],
  ['settings', 'include: [docs, .claude]', 'fail'],
  ['settings', 'include: [docs]', 'pass'],
  ['settings', 'exclude: [docs, .claude/settings.json]', 'pass'],
  ['skill', 'ignore: [{ rule: security/*, reason: Ours }]', 'pass'],
  ['skill', 'ignore: [{ rule: structure/*, reason: Ours }]', 'fail'],
  ['skill', 'ignore: [{ rule: security/exfiltration, reason: Ours }]', 'fail'],
  ['skill', 'ignore: [{ rule: security/remote-code, path: docs, reason: Ours }]', 'fail'],
])('a risky %s under `%s` is a %s', async (subject, config, verdict) => {
  expect((await audit(SUBJECTS[subject], config)).verdict).toBe(verdict);
});

test.each([
  ['skill', { ...riskySkill({ folder: 'old/notes' }), '.claude/skills/notes': { link: '../../old/notes' } }],
  ['settings', { 'old/.claude/settings.json': hooksFile(DOWNLOAD), '.claude': { link: 'old/.claude' } }],
])('a link brings an excluded %s into the review', async (_, files) => {
  expect((await audit(files, 'exclude: [old]')).verdict).toBe('fail');
});
