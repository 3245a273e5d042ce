import type { Plugin } from 'esbuild';

/** Large, needed by few reviews, and called where nothing can wait for an `import()`. Each gets a file of its own. */
export const ON_DEMAND_LIBRARIES = ['js-yaml', 'minimatch', 'smol-toml', 'tldts', 'yaml'];

/** From a chunk. */
const fileOf = (name: string): string => (name.startsWith('node:') ? name : `../libraries/${name}.cjs`);

/**
 * Loads those libraries, and Node's own modules, when one of their exports is first used. An `import` would load them
 * at the start, and with them the parts that Node itself puts off, such as Web Crypto.
 */
export const loadOnDemand: Plugin = {
  name: 'load-on-demand',
  setup(build) {
    const filter = new RegExp(`^(?:node:.+|${ON_DEMAND_LIBRARIES.join('|')})$`);
    build.onResolve({ filter }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'on-demand' } : undefined,
    );
    build.onResolve({ filter: /./, namespace: 'on-demand' }, ({ path }) => ({ path, external: true }));
    // The bundler copies a module's own properties as it starts, and leaves inherited ones alone.
    build.onLoad({ filter: /./, namespace: 'on-demand' }, ({ path }) => ({
      contents: `let loaded;
        const get = (_, name) => (loaded ??= require('${fileOf(path)}'))[name];
        module.exports = Object.create(new Proxy({}, { get }));`,
    }));
  },
};
