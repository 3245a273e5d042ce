import { createHash, generateKeyPairSync } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maskSecrets } from '../../../src/text/secrets.js';
import { audit, change, listed } from '../../support/review.js';
import { skill } from '../../support/skills.js';

const random = (length, seed = 'key') =>
  createHash('shake256', { outputLength: 200 }).update(seed).digest('base64').replace(/\W/g, '').slice(0, length);

const holding = (text) => skill({ files: { 'references/keys.md': `# Keys\n${text}\n` } });
const found = async (text) => listed(await audit(holding(text)), 'security/literal');
const FOUND = 'security/literal-secret skills/notes/references/keys.md:2';

test.each([
  ['ghp_', random(36)],
  ['github_pat_', `${random(22)}_${random(59)}`],
  ['glpat-', random(20)],
  ['AKIA', random(16).toUpperCase()],
  ['aws_secret_access_key = ', random(40)],
  ['sk-ant-api03-', random(93)],
  ['sk-proj-', random(100)],
  ['sk-', random(48)],
  ['AIza', random(35)],
  ['xoxb-', `2931758406-8817264053-${random(24)}`],
  ['https://hooks.slack.com/services/', `T${random(8)}/B${random(8, 'b')}/${random(24)}`],
  ['sk_live_', random(24)],
  ['npm_', random(36)],
  ['hf_', random(34)],
  ['API_KEY=hf_', random(34)],
])('a key that starts with %s is an error, and is masked', async (prefix, body) => {
  const review = await audit(holding(`Use "${prefix}${body}".`));
  expect(listed(review, 'security/literal')).toEqual([`new error ${FOUND}`]);
  expect(JSON.stringify(review)).not.toContain(body.slice(4, 14));
});

const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
const pem = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();

test.each([
  ['as a file', pem],
  ['in JSON', JSON.stringify({ private_key: pem })],
  ['with a passphrase', pem.replace('\n', '\nProc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,8F3A\n\n')],
])('a private key %s is an error, and is masked', async (_, text) => {
  expect(await found(text)).toEqual([`new error ${FOUND}`]);
  for (const line of pem.split('\n').slice(1, 3)) expect(maskSecrets(text)).not.toContain(line);
});

test('a random value of no known format is a warning', async () => {
  expect(await found(`api_key = "${random(40)}"`)).toEqual([`new warning ${FOUND}`]);
});

test.each([
  `ghp_${'x'.repeat(36)}`,
  `ghp_${'0123456789abcdefghijklmnopqrstuvwxyz'}`,
  ['AKIA', 'IOSFODNN7EXAMPLE'].join(''),
  'sk-ant-api03-put-the-key-from-the-console-right-here',
  `sk-proj-YOUR_KEY_${random(32)}`,
  `sk_test_${random(24)}`,
  `task-${random(40)}`,
  `sha256: ${createHash('sha256').digest('hex')}`,
  `"hashedToken": "${createHash('sha256').digest('hex')}"`,
  'token = os.environ["GITHUB_TOKEN"]',
  `${pem.split('\n')[0]}\n...`,
])('%s passes', async (text) => {
  expect(await found(text)).toEqual([]);
});

test('another key in the same place is a new finding', async () => {
  const review = await change(holding(`ghp_${random(36)}`), holding(`ghp_${random(36, 'other')}`));
  expect(listed(review, 'security/')).toContain(`new error ${FOUND}`);
});

test('a key is masked whatever stands around it, and masking twice changes nothing', () => {
  fc.assert(
    fc.property(fc.string(), fc.string(), fc.string(), (before, seed, after) => {
      const masked = maskSecrets(`${before}ghp_${random(36, seed)}${after}`);
      expect(masked).not.toContain(random(36, seed).slice(0, 12));
      expect(maskSecrets(masked)).toBe(masked);
    }),
  );
});

test('a currency’s address is no key, and a wallet’s key is one', async () => {
  const hex = createHash('sha256').update('wallet').digest('hex');
  expect(await found(`token: '0x${hex.slice(0, 40)}'`)).toEqual([]);
  expect(await found(`secret: '0x${hex}'`)).toEqual([`new warning ${FOUND}`]);
});

test('a private key in a test is a warning, and an issuer’s token there is still an error', async () => {
  const result = await audit(skill({ files: { 'scripts/sign.test.js': `// ghp_${random(36)}\n/*\n${pem}*/\n` } }));
  expect(listed(result, 'security/literal-secret')).toEqual([
    'new error security/literal-secret skills/notes/scripts/sign.test.js:1',
    'new warning security/literal-secret skills/notes/scripts/sign.test.js:3',
  ]);
});

test('the token of a next page is no key', async () => {
  const result = await audit(skill({ files: { 'page.json': JSON.stringify({ nextToken: random(40) }) } }));
  expect(listed(result, 'security/literal-secret')).toEqual([]);
});
