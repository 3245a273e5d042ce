import { adviceOnRule } from '../policy/rule-names.js';
import { toJson } from '../report/json.js';
import { renderRule } from '../report/rule-reference.js';
import { RULES } from '../rules/index.js';
import { ReviewError } from '../text/errors.js';
import { quote } from '../text/words.js';
import type { Format } from './options.js';
import { paintFor, print } from './terminal.js';

export function rules(asked: string | undefined, format: Format): number {
  const ids = RULES.map(({ id }) => id);
  const chosen = RULES.filter(({ id }) => id === (asked ?? id));
  if (asked !== undefined && chosen.length === 0) {
    throw new ReviewError(`There is no rule ${quote(asked)}.${adviceOnRule(asked, ids)}`);
  }
  if (format === 'json') {
    print(
      toJson(
        chosen.map(({ id, severity, title, summary, help, owasp = [] }) => ({
          id,
          severity,
          title,
          summary,
          help,
          owasp,
        })),
      ),
    );
  } else if (asked !== undefined || format === 'markdown') {
    print(`${chosen.map(renderRule).join('\n\n')}\n`);
  } else {
    const paint = paintFor(process.stdout);
    const width = Math.max(...ids.map((id) => id.length));
    print(
      RULES.map(
        ({ id, severity, summary }) => `${paint('bold', id.padEnd(width))}  ${severity.padEnd(7)}  ${summary}\n`,
      ).join(''),
    );
  }
  return 0;
}
