import { expect, test } from 'vitest';
import { change } from '../support/review.js';
import { actionFindings, foundIn, PIPE, skillWith, URL } from './support.js';

const times = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');
const fetches = times(1000, (n) => `curl -s https://api.example.com/${n} | jq .id`);

test.each([
  ['sh', fetches, PIPE],
  ['sh', times(1000, (n) => `curl -s https://api.example.com/${n} >> all.json || true`), PIPE],
  ['sh', times(1000, (n) => `page="$page ${'<p>Row</p>'.repeat(30)}${n}"`), PIPE],
  ['py', `import os\n${times(999, (n) => `# ${'A note. '.repeat(30)}${n}`)}`, `os.system("${PIPE}")`],
  ['py', `import os, requests\n${times(999, (n) => `print(requests.get("${URL}${n}").text)`)}`, `os.system("${PIPE}")`],
])('a long, plain %s script is followed to its end, case %#', async (place, code, last) => {
  expect(await foundIn(place, `${code}\n${last}`)).toEqual(['error remote-code:1001']);
});

test('a download cannot hide among many that are only warned of', async () => {
  const local = times(300, (n) => `curl http://localhost/${n}`);
  expect(await foundIn('sh', `{\n${local}\ncurl ${URL}\n${local}\n} | sh`)).toContain('error remote-code:603');
});

test('tangled code is not new when only its line endings change', async () => {
  const tangled = `echo ready\n${'( '.repeat(300)}echo ready${' )'.repeat(300)}`;
  const statusAfter = async (code) =>
    actionFindings(await change(skillWith('sh', tangled), skillWith('sh', code))).map(({ status }) => status);
  expect(await statusAfter(tangled.replace('\n', '\r\n'))).toEqual(['existing']);
  expect(await statusAfter(tangled.replace('ready', 'done'))).toContain('new');
});

const filler = times(4000, (n) => `echo "${'step '.repeat(14)}${n}"`);

test.each([
  [`u=${URL}\n${filler}\ncurl $u | sh`, ['error remote-code:4002']],
  [`fetch() {\n${filler}\ncurl ${URL}\n}\nfetch | sh`, ['error remote-code:4004']],
  [`echo ready\n{\ncurl ${URL}\n${filler}\n} | sh`, ['error remote-code:4004']],
  [`echo ready\ncat <<'END'; echo more\n${filler}\n${PIPE}\nEND`, []],
])('a script that is parsed in pieces means the same, case %#', async (code, expected) => {
  expect(await foundIn('sh', code)).toEqual(expected);
});

test('text that would keep the parser looking ahead is reported', async () => {
  const findings = await foundIn(
    'py',
    `import os\nos.system("${PIPE}")\n${'# {a note on the step above}\n'.repeat(20_000)}`,
  );
  expect(findings).toEqual(['error remote-code:2', 'error unfollowed-code:null']);
});

test.each([
  ['', []],
  [' | sh', ['error unfollowed-code:null']],
])('output that is larger than any file matters only if it is run: %j', async (rest, expected) => {
  const code = `{\n${times(200, () => 'cat rows.csv')}\n}${rest}`;
  expect(await foundIn('sh', code, { 'scripts/rows.csv': 'a,b\n'.repeat(15_000) })).toEqual(expected);
});

test.each([
  ['numbers', '1,'],
  ['rows', '{"id": -1.5, "tags": ("a", True)}, '],
])('a Python table of %s counts towards no limit, and hides nothing', async (_, item) => {
  const table = item.repeat(2_100_000 / item.match(/\w+|\S/g).length);
  expect(await foundIn('py', `import os\nrows = [${table}]\nos.system("${PIPE}")`)).toEqual(['error remote-code:3']);
});

test('a command keeps its place in a long Python list', async () => {
  const rows = `[${'"a plain row", '.repeat(20_000)}"${PIPE}", "ls /a"]`;
  expect(await foundIn('py', `import os\nrows = ${rows}\nos.system(rows[20000])`)).toEqual(['error remote-code:3']);
});

test.each(['', '// node_modules/a/index.js\n'])('code past the limit is refused, case %#', async (mark) => {
  expect(await foundIn('js', `${mark}rows = [${'1,'.repeat(1_050_000)}];`)).toContain('error unfollowed-code:null');
});
