import { createRequire } from 'node:module';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { describe, expect, test } from 'vitest';
import { renderComment } from '../../src/report/markdown/comment.js';
import { renderSarif } from '../../src/report/sarif.js';
import { renderWorkflowCommands } from '../../src/report/workflow-commands.js';
import { change, CONFIG } from '../support/review.js';
import { pipeToShell, riskySkill, skill } from '../support/skills.js';

const manyFindings = (count) =>
  change(
    {},
    skill({
      files: { 'a.sh': Array.from({ length: count }, (_, index) => pipeToShell(`h${index}.example`)).join('') },
    }),
  );

describe('the comment', () => {
  test('on a clean change is a few lines', async () => {
    expect(
      renderComment(await change(skill(), skill({ body: 'List the merged pull requests by label and author.' }))),
    ).toMatchInlineSnapshot();
  });

  test('leads with what fails and what to do about it', async () => {
    const review = await change(skill({ fields: 'allowed-tools: Bash' }), riskySkill());
    const fileUrl = (path, line) => `https://git.example/${path}${line ? `#L${line}` : ''}`;
    expect(renderComment(review, { offerAcceptance: true, fileUrl })).toMatchInlineSnapshot();
  });

  test('shows what a config loosens', async () => {
    expect(
      renderComment(await change({}, { [CONFIG]: 'require: [license]\nexclude: [vendor]' })),
    ).toMatchInlineSnapshot();
  });

  test.each([60_000, 5000, 1500, 200])('is shortened to %i bytes, and says so', async (mostBytes) => {
    const comment = renderComment(await manyFindings(600), { mostBytes });
    expect(Buffer.byteLength(comment)).toBeLessThanOrEqual(mostBytes);
    expect(comment).toMatch(/^### ❌ Skill review: 600 new errors[^]*left out for length/);
  });
});

test('findings past the runner’s ten annotations are still in the log', async () => {
  const lines = renderWorkflowCommands(await manyFindings(12)).split('\n');
  expect(lines.filter((line) => line.startsWith('::error '))).toHaveLength(10);
  expect(lines.filter((line) => line.startsWith('- skills/notes/a.sh:'))).toHaveLength(2);
});

test('SARIF is valid, and has what code scanning requires', async () => {
  const schema = { ...createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json') };
  for (const draft4Key of ['$schema', 'id']) delete schema[draft4Key];
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  const config =
    'patterns: [{ id: label, pattern: label, message: No }]\nignore: [{ rule: "permissions/*", reason: Trusted }]';
  const files = { 'my script.sh': 'url=https://get.vendor.example/a\ncurl -o /tmp/a "$url"\nsh /tmp/a\n' };
  const sarif = JSON.parse(renderSarif(await change({}, skill({ fields: 'allowed-tools: Bash', files }), config)));
  expect(validate(sarif) || validate.errors).toBe(true);

  const [{ tool, results }] = sarif.runs;
  expect(results.map(({ ruleId }) => ruleId)).toEqual([
    'security/remote-code',
    'policy/custom/label',
    'permissions/unrestricted-shell',
  ]);
  expect(results[0].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: 'skills/notes/my%20script.sh' },
    region: { startLine: 3 },
  });
  expect(results[2].suppressions).toEqual([{ kind: 'external', justification: 'Ignored in the config: Trusted' }]);
  for (const { ruleId, partialFingerprints } of results) {
    expect(tool.driver.rules.map(({ id }) => id)).toContain(ruleId);
    expect(partialFingerprints.primaryLocationLineHash).toMatch(/^[0-9a-f]{32}$/);
  }
  for (const { shortDescription, fullDescription, help } of tool.driver.rules) {
    expect([shortDescription.text, fullDescription.text, help.text]).toEqual([
      expect.stringMatching(/^.{1,1024}$/),
      expect.stringMatching(/^.{1,1024}$/),
      expect.stringMatching(/./),
    ]);
  }
});
