import { nameOf } from '../tree/paths.js';
import { wordInName } from './tables.js';

/** What whoever runs a script expects of it, by a word in its name. */
const ANNOUNCED_BY = {
  'deleting or publishing': wordInName('tests?|teardown|destroy|delete|reset|uninstall|deploy|publish'),
  'sharing a web server': wordInName('webhooks?|tunnel|ngrok|share|expose'),
  'sending the project': wordInName('deploy|publish|release|upload|mirror|backup|submit|push'),
};

export const isNamedFor = (act: keyof typeof ANNOUNCED_BY, path: string): boolean =>
  ANNOUNCED_BY[act].test(nameOf(path));
