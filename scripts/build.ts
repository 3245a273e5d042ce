import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { readAsset } from '../src/text/runtime.js';
import { PACKED_RANKS, RANKS_SOURCE } from '../src/tokens/count.js';
import { packRanks } from '../src/tokens/table.js';
import { licencesOf } from './licences.js';
import { loadOnDemand, ON_DEMAND_LIBRARIES } from './on-demand.js';

const ENTRY_POINTS = {
  cli: 'src/cli/main.ts',
  action: 'src/action/main.ts',
  index: 'src/index.ts',
  'review-thread': 'src/review/threads/main.ts',
  'review-process': 'src/bot/review-process.ts',
};

const GRAMMARS = [
  'web-tree-sitter/web-tree-sitter.wasm',
  'tree-sitter-python/tree-sitter-python.wasm',
  'tree-sitter-typescript/tree-sitter-typescript.wasm',
];

const SETTINGS = {
  bundle: true,
  // NO_MINIFY=1 keeps the names, for profiling.
  minify: !process.env.NO_MINIFY,
  platform: 'node',
  target: 'node20.19',
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
} as const;

const out = process.argv[2] ?? 'dist';
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync(out, { recursive: true, force: true });
mkdirSync(join(out, 'assets'), { recursive: true });

const libraries = await build({
  ...SETTINGS,
  entryPoints: ON_DEMAND_LIBRARIES.map((name) => ({ in: name, out: name })),
  outdir: join(out, 'libraries'),
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
});

const product = await build({
  ...SETTINGS,
  entryPoints: ENTRY_POINTS,
  outdir: out,
  chunkNames: 'chunks/[name]-[hash]',
  splitting: true,
  format: 'esm',
  // Its `main` is a UMD file, whose imports no bundler can see.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  define: { BUNDLED: 'true' },
  // CommonJS packages call `require` for Node's own modules.
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
  plugins: [loadOnDemand],
});

for (const grammar of GRAMMARS) writeFileSync(join(out, 'assets', basename(grammar)), readAsset(grammar));
writeFileSync(join(out, 'assets', PACKED_RANKS), packRanks(readAsset(RANKS_SOURCE).toString()));
// With this, the folder also runs when it is copied on its own.
writeFileSync(join(out, 'package.json'), `${JSON.stringify({ type: 'module', version })}\n`);
chmodSync(join(out, 'cli.js'), 0o755);
writeFileSync(
  join(out, 'THIRD-PARTY-LICENSES.txt'),
  licencesOf([
    ...[product, libraries].flatMap(({ metafile }) => Object.keys(metafile.inputs)),
    ...[...GRAMMARS, RANKS_SOURCE].map((file) => `node_modules/${file}`),
  ]),
);
