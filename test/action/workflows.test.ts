import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { MANIFEST } from './run-action.js';

/** The parser imports JSON in a way that only a bundler accepts. */
function loadParser() {
  const contents = `export * from '@actions/workflow-parser'; export * from '@actions/workflow-parser/actions/action-parser';`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    platform: 'node',
    write: false,
  });
  const module = { exports: {} };
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}
const { convertWorkflowTemplate, NoOperationTraceWriter, parseAction, parseWorkflow } = loadParser();

const read = (path) => readFileSync(path, 'utf8');
const filesIn = (folder, extension) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name}`);
const messagesOf = ({ context }) => context.errors.getErrors().map((error) => error.message);

async function errorsIn(content) {
  const parsed = parseWorkflow({ name: 'workflow.yml', content }, new NoOperationTraceWriter());
  if (parsed.value) await convertWorkflowTemplate(parsed.context, parsed.value);
  return messagesOf(parsed);
}

const documented = [...filesIn('.', '.md'), ...filesIn('docs', '.md')].flatMap((path) =>
  [...read(path).matchAll(/^```yaml\n(.*?)^```/gms)]
    .filter(([, yaml]) => /^jobs:/m.test(yaml))
    .map(([, yaml], index) => [`workflow ${index + 1} of ${path}`, yaml]),
);
const own = filesIn('.github/workflows', '.yml').map((path) => [path, read(path)]);

test('action.yml is valid', () => {
  expect(
    messagesOf(parseAction({ name: 'action.yml', content: read('action.yml') }, new NoOperationTraceWriter())),
  ).toEqual([]);
});

test('docs/action.md lists every input and output', () => {
  const rows = read('docs/action.md')
    .match(/^\| `[\w-]+`/gm)
    .map((row) => row.slice(3, -1));
  expect(rows).toEqual(expect.arrayContaining(Object.keys({ ...MANIFEST.inputs, ...MANIFEST.outputs })));
});

test.each([...documented, ...own])('%s is valid, and gives the Action only inputs that it has', async (_, yaml) => {
  expect(await errorsIn(yaml)).toEqual([]);
  const steps = Object.values(parse(yaml).jobs).flatMap((job) => job.steps ?? []);
  const inputs = steps
    .filter(({ uses = '' }) => uses === './' || uses.includes('/skill-review@'))
    .flatMap((step) => Object.keys(step.with ?? {}));
  expect(Object.keys(MANIFEST.inputs)).toEqual(expect.arrayContaining(inputs));
});

test('the parser does find a mistake, and the docs do hold workflows', async () => {
  expect(await errorsIn(documented[0][1].replace('runs-on', 'run-on'))).not.toEqual([]);
});
