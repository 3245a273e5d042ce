import { clientsPage } from './clients.js';
import { rulesPage } from './rules.js';
import { configJsonSchema } from './schema.js';

/** The files that `npm run docs` writes, by path. */
export const generatedFiles = (): Record<string, string> => ({
  'docs/clients.md': clientsPage(),
  'docs/rules.md': rulesPage(),
  'schema/config.json': `${JSON.stringify(configJsonSchema(), null, 2)}\n`,
});
