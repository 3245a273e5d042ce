import { chmodSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { applyFixes, withoutOverlaps } from '../../src/cli/fix-text.js';
import { runCli } from '../support/cli.js';
import { createFolder } from '../support/repository.js';
import { audit } from '../support/review.js';
import { BODY, described, DESCRIPTION, manifest, named, NAMED, skillAt, withBody, withFields } from './manifests.js';

const findingsIn = async (text) =>
  (await audit({ ...skillAt('skills/notes', text), 'skills/notes/terms.md': 'Terms.\n' })).findings;

async function fixOnce(text) {
  const fixable = (await findingsIn(text)).filter(({ fix }) => fix);
  return applyFixes(
    text,
    withoutOverlaps(fixable).map(({ fix }) => fix),
  );
}

test.each([
  [`\uFEFF${manifest()}`, manifest()],
  [`\n\n${manifest()}`, manifest()],
  [manifest().slice(4), manifest()],
  [`${NAMED}\n${BODY}`, manifest()],
  [`\u2014\n${NAMED}\n\u2014\n${BODY}`, manifest()],
  [`---\n${NAMED}\n${BODY}`, manifest()],
  [manifest(`description: ${DESCRIPTION}`), manifest()],
  [named('"Notes" # shown'), named('"notes" # shown')],
  [named('“notes”'), manifest()],
  [withFields('name: notes'), manifest()],
  [withFields('User_Invocable: false # why'), withFields('user-invocable: false # why')],
  [withFields('argument-hint: [tag]'), withFields('argument-hint: "[tag]"')],
  [withFields('metadata:\n  version: 1.10'), withFields('metadata:\n  version: "1.10"')],
  [described('Drafts notes: all "fixes". # why'), described('\'Drafts notes: all "fixes".\' # why')],
  [described("'Drafts the team's notes.'"), described('"Drafts the team\'s notes."')],
  [withBody('Read [the terms](Terms.md).'), withBody('Read [the terms](terms.md).')],
])('fixes %j', async (broken, fixed) => {
  expect(await fixOnce(broken)).toBe(fixed);
});

test.each([
  named('other'),
  withFields('name: other'),
  withFields('allowed_tools: Read'),
  described('"Drafts release notes.'),
  described('Drafts release notes.\nlicense MIT'),
  described('Drafts release notes.\n  allowed-tools: Read'),
  `# Notes\n${manifest()}`,
])('offers no fix where there is doubt: %j', async (text) => {
  const findings = (await findingsIn(text)).filter(({ rule }) => rule.startsWith('structure/'));
  expect(findings.map(({ fix }) => fix)).toEqual([undefined]);
});

test('a fix removes its finding, changes no other value, and leaves nothing to do again', async () => {
  const word = fc.constantFrom('fixes', 'tags:', '#ship', '"all"', "team's", 'a\\b', '[x]', 'é', '50%');
  const wording = fc.record({
    opening: fc.constantFrom('Drafts', '[Beta] drafts', '`git` drafts', '@team drafts'),
    words: fc.array(word, { maxLength: 4 }),
    wrap: fc.constantFrom(' ', '\n', '\n  '),
  });
  const layout = fc.record({
    above: fc.constantFrom('', '\uFEFF', '\n'),
    closer: fc.constantFrom('---', '--- ', '--'),
    name: fc.constantFrom('name: notes', 'name:notes', 'name: Notes', 'name:\u00A0notes', 'Name: notes'),
    hint: fc.constantFrom('[tag]', '[from] [to]'),
    indent: fc.constantFrom('  ', '\t'),
    ending: fc.constantFrom('\n', '\r\n'),
  });
  await fc.assert(
    fc.asyncProperty(
      wording,
      layout,
      async ({ opening, words, wrap }, { above, closer, name, hint, indent, ending }) => {
        const description = [opening, 'release', ...words, 'notes'].join(' ');
        const untouched = "# Reviewed\nlicense: 'MIT'  # why";
        const yaml = `${name}\ndescription: ${description}${wrap}weekly.\n${untouched}\nargument-hint: ${hint}\nmetadata:\n${indent}team: docs`;
        let text = `${above}---\n${yaml}\n${closer}\n${BODY}`.replaceAll('\n', ending);
        for (let round = 0; round < 3; round++) text = await fixOnce(text);

        expect(await findingsIn(text)).toEqual([]);
        const [before, fields, body] = text.split(`---${ending}`);
        expect(parse(fields)).toEqual({
          name: 'notes',
          description: `${description} weekly.`,
          license: 'MIT',
          'argument-hint': hint,
          metadata: { team: 'docs' },
        });
        expect([before, body]).toEqual(['', BODY.replaceAll('\n', ending)]);
        expect(fields).toContain(untouched.replaceAll('\n', ending));
        expect(text.replaceAll(ending, '')).not.toMatch(/[\r\n]/);
      },
    ),
    { numRuns: 150 },
  );
});

describe('the command', () => {
  const broken = described('Drafts notes: fixes and features.');
  const fixed = described('"Drafts notes: fixes and features."');

  test('mends the skills under its paths, keeps the mode, and leaves no draft', () => {
    const root = createFolder({ ...skillAt('a/notes', `\n${broken}`), ...skillAt('b/notes', broken) });
    const file = join(root, 'a/notes/SKILL.md');
    chmodSync(file, 0o640);
    expect(runCli(root, ['fix', 'a'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Made 2 fixes.') });
    expect(readFileSync(file, 'utf8')).toBe(fixed);
    expect(statSync(file).mode & 0o777).toBe(0o640);
    expect(readdirSync(join(root, 'a/notes'))).toEqual(['SKILL.md']);
    expect(readFileSync(join(root, 'b/notes/SKILL.md'), 'utf8')).toBe(broken);
  });

  test('reports what is left, and fails as a check would', () => {
    const { status, stdout } = runCli(createFolder(skillAt('skills/notes', named('other'))), [
      'fix',
      '--format',
      'json',
    ]);
    expect([status, JSON.parse(stdout).findings[0].rule]).toEqual([1, 'structure/name']);
  });

  test('writes to the file behind a link in the tree, and never to one outside', () => {
    const outside = createFolder({ 'SKILL.md': broken });
    const root = createFolder({
      'shared.md': broken,
      'a/notes/SKILL.md': { link: '../../shared.md' },
      'b/notes/SKILL.md': { link: join(outside, 'SKILL.md') },
      'c/notes': { link: outside },
    });
    runCli(root, ['fix']);
    expect(readFileSync(join(root, 'shared.md'), 'utf8')).toBe(fixed);
    expect(lstatSync(join(root, 'a/notes/SKILL.md')).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(outside, 'SKILL.md'), 'utf8')).toBe(broken);
  });
});
