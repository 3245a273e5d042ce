import { example } from '../examples.js';
import { flawRule } from './flaw-rule.js';

export const unknownField = flawRule('unknown-field', {
  severity: 'note',
  summary: 'The frontmatter has a field that no agent reads.',
  help: "Agents ignore such a field. `skills-ref` and uploads to Claude refuse anything but the specification's six, so with one of them as a target this is an error. Data of your own belongs under `metadata`.",
  examples: {
    bad: example({ fields: 'author: Docs team' }),
    good: example({ fields: 'metadata:\n  author: Docs team' }),
  },
});
