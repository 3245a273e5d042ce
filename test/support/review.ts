import { review } from '../../src/review/review.js';
import { memoryTree } from '../../src/tree/memory.js';

export const CONFIG = '.github/skill-review.yml';

const withConfig = (files, config) => memoryTree(config === undefined ? files : { ...files, [CONFIG]: config });

/** Reviews every skill in `files`, under the config file's text if one is given. */
export const audit = (files, config?) => review({ head: withConfig(files, config) });

/** Reviews the change from one set of files to another, with the same config on both sides if one is given. */
export const change = (base, head, config?) =>
  review({ base: withConfig(base, config), head: withConfig(head, config) });

/** The findings whose rule starts with the prefix, as `new error security/remote-code skills/notes/a.sh:2`. */
export const listed = ({ findings }, prefix = '') =>
  findings
    .filter(({ rule }) => rule.startsWith(prefix))
    .map(({ status, severity, rule, path, line }) => `${status} ${severity} ${rule} ${path}${line ? `:${line}` : ''}`);
