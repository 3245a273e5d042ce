import { generateKeyPairSync } from 'node:crypto';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { webUrlOf } from '../../src/bot/addresses.js';
import { readPort, readSettings } from '../../src/bot/settings.js';
import { createFolder } from '../support/repository.js';
import { keyPair } from './support/app.js';

const [pkcs1, pkcs8] = ['pkcs1', 'pkcs8'].map((type) => keyPair().privateKey.export({ type, format: 'pem' }));
const otherKind = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });

function settingsFrom(env) {
  const unset = { PRIVATE_KEY_PATH: '', GITHUB_API_URL: '', REDIS_URL: '', HOST: '', PORT: '' };
  for (const [name, value] of Object.entries({ ...unset, APP_ID: '7', PRIVATE_KEY: pkcs1, ...env }))
    vi.stubEnv(name, value);
  return { ...readSettings(), port: readPort('PORT') };
}

afterEach(() => vi.unstubAllEnvs());

test('the defaults', () => {
  expect(settingsFrom({})).toEqual({
    app: { appId: 7, privateKey: pkcs8, apiUrl: 'https://api.github.com' },
    limits: { concurrency: 4, seconds: 300, megabytes: 1024 },
    host: '127.0.0.1',
    leaseSeconds: 10,
  });
});

test.each([
  ['PKCS #8', () => ({ PRIVATE_KEY: pkcs8 })],
  ['escaped', () => ({ PRIVATE_KEY: pkcs1.replaceAll('\n', '\\n') })],
  ['escaped and quoted', () => ({ PRIVATE_KEY: JSON.stringify(pkcs1) })],
  ['in a file', () => ({ PRIVATE_KEY: '', PRIVATE_KEY_PATH: join(createFolder({ 'app.pem': pkcs1 }), 'app.pem') })],
])('the key may be %s', (_, env) => {
  expect(settingsFrom(env()).app.privateKey).toBe(pkcs8);
});

test.each([
  ['APP_ID must be a whole number', { APP_ID: 'secret' }],
  ['PRIVATE_KEY (or PRIVATE_KEY_PATH) is not set', { PRIVATE_KEY: '' }],
  ['PRIVATE_KEY does not hold an RSA', { PRIVATE_KEY: 'secret' }],
  ['PRIVATE_KEY does not hold an RSA', { PRIVATE_KEY: otherKind }],
  ['PRIVATE_KEY_PATH names no file', { PRIVATE_KEY: '', PRIVATE_KEY_PATH: '/nowhere/secret' }],
  ['Both PRIVATE_KEY and PRIVATE_KEY_PATH', { PRIVATE_KEY_PATH: 'secret' }],
  ['GITHUB_API_URL must be an address', { GITHUB_API_URL: 'secret.example' }],
  ['REDIS_URL must be an address', { REDIS_URL: 'http://user:secret@redis.example' }],
  ['PORT must be a whole number from 0 to 65,535', { PORT: '70000' }],
  ['REVIEW_CONCURRENCY must be a whole number from 1', { REVIEW_CONCURRENCY: '0' }],
  ['REVIEW_MEMORY_MB must be', { REVIEW_MEMORY_MB: '1GB' }],
])('%s', (message, env) => {
  expect(() => settingsFrom(env)).toThrow(message);
  expect(() => settingsFrom(env)).not.toThrow('secret');
});

test.each([
  ['https://api.github.com', 'https://github.com'],
  ['https://api.acme.ghe.com', 'https://acme.ghe.com'],
  ['https://api.corp.example/api/v3', 'https://api.corp.example'],
])('the pages of %s are at %s', (apiUrl, webUrl) => {
  expect(webUrlOf(apiUrl)).toBe(webUrl);
});
