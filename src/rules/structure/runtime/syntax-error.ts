import { effectsOf } from '../../../effects/behaviour.js';
import { syntaxErrorIn } from '../../../effects/syntax-errors.js';
import { linesOf } from '../../../text/lines.js';
import { quote } from '../../../text/words.js';
import { relativeTo } from '../../../tree/paths.js';
import { example } from '../../examples.js';
import type { Problem } from '../../rule.js';
import { scriptRule } from './runtime-rule.js';
import { scriptsOf } from './scripts.js';

/** The agent fills it in before the script is run: `from <package> import x`. */
const PLACEHOLDER = /(?<![\w<])<[a-z][\w-]{0,40}>/i;

export const syntaxError = scriptRule({
  id: 'structure/syntax-error',
  severity: 'warning',
  title: 'A script does not parse',
  summary: 'A shell, Python or JavaScript script has a syntax error.',
  help: 'The script fails as soon as it is run. Templates, samples, JSX and minified code are left alone.',
  examples: {
    bad: example({ files: { 'scripts/list.sh': 'for tag in v1 v2; do\n  git log "$tag"\n' } }),
    good: example({ files: { 'scripts/list.sh': 'for tag in v1 v2; do\n  git log "$tag"\ndone\n' } }),
  },
  async check(context) {
    const tooComplex = new Set(effectsOf(context.behaviour, 'give-up').map(({ path }) => path));
    const problems: Problem[] = [];
    for (const script of scriptsOf(context).filter(({ path }) => !tooComplex.has(path))) {
      const line = await syntaxErrorIn(script);
      if (line === undefined || PLACEHOLDER.test(linesOf(script).textOf(line))) continue;
      const name = relativeTo(context.component.folder, script.path);
      const message = `${quote(name)} has a syntax error at or near this line, and fails when it is run. Correct it.`;
      problems.push({ path: script.path, line, message, evidence: name });
    }
    return problems;
  },
});
