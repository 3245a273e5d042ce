import { expect, test } from 'vitest';
import { createClient } from '../../src/tree/api-client.js';
import { FakeGitHub } from '../support/github/server.js';

// The Action's tests mean something only while the fake refuses what GitHub refuses.

async function attempt(send) {
  const github = await FakeGitHub.start();
  const repository = github.addRepository();
  repository.commit('main', { 'a.md': 'line\n'.repeat(40) });
  const head = repository.commit('topic', { 'a.md': `first\n${'line\n'.repeat(40)}last\n` });
  repository.openPull('topic');
  const client = createClient({ baseUrl: github.apiUrl, token: github.addToken() });
  const status = await send(client, { owner: 'acme', repo: 'skills' }, head).then(
    (response) => response.status,
    (failure) => failure.status ?? failure.name,
  );
  const violations = github.violations.splice(0).length;
  await github.close();
  return [status, violations];
}

const review = (comment) => (client, name, head) =>
  client.rest.pulls.createReview({
    ...name,
    pull_number: 1,
    commit_id: head,
    event: 'COMMENT',
    body: 'Review',
    comments: [{ path: 'a.md', side: 'RIGHT', body: 'Here', ...comment }],
  });
const check = (output) => (client, name, head) =>
  client.rest.checks.create({
    ...name,
    name: 'Check',
    head_sha: head,
    output: { title: 'Title', summary: 'Summary', ...output },
  });
const ANNOTATION = { path: 'a.md', start_line: 1, end_line: 1, annotation_level: 'notice', message: 'Here' };

test.each([
  ['a comment on a line of context', review({ line: 4 }), 200, 0],
  ['a comment outside the diff', review({ line: 5 }), 422, 0],
  ['a comment across two hunks', review({ start_line: 1, start_side: 'RIGHT', line: 42 }), 422, 0],
  ['a comment that is too long', review({ line: 1, body: 'x'.repeat(65_537) }), 422, 0],
  ['a misspelt key', review({ line: 1, startLine: 1 }), 400, 1],
  ['50 annotations', check({ annotations: Array(50).fill(ANNOTATION) }), 201, 0],
  ['51 annotations', check({ annotations: Array(51).fill(ANNOTATION) }), 400, 1],
  ['a summary of too many bytes', check({ summary: 'é'.repeat(40_000) }), 422, 0],
  ['a field that GraphQL lacks', (client) => client.graphql('{ viewer { nickname } }'), 'GraphqlResponseError', 1],
])('the fake is strict about %s', async (_, send, status, violations) => {
  expect(await attempt(send)).toEqual([status, violations]);
});
