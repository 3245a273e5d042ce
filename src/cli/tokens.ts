import { renderTokenTable } from '../report/token-table.js';
import { auditWorkspace } from './check.js';
import type { ReviewOptions } from './options.js';
import { printReview } from './output.js';
import { paintFor, print } from './terminal.js';
import { openWorkspace } from './workspace.js';

/** It informs and does not judge, so findings leave the exit code alone. */
export async function tokens(paths: readonly string[], options: ReviewOptions): Promise<number> {
  const review = await auditWorkspace(await openWorkspace(paths), options);
  if (options.format === 'text') print(renderTokenTable(review, paintFor(process.stdout)));
  else await printReview(review, options.format);
  return 0;
}
