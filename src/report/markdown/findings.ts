import type { Severity } from '../../policy/policy.js';
import type { Finding } from '../../review/report.js';
import { groupBy } from '../../text/collections.js';
import { listOf, printable } from '../../text/words.js';
import { folderOf, relativeTo } from '../../tree/paths.js';
import { placeOf, suppressionPhrase } from '../phrases.js';
import { codeOf, fenced, linkTo, markdownOf } from './escape.js';

export type FileUrl = (path: string, line: number | null) => string;

const ICONS: Readonly<Record<Severity, string>> = { error: '❌', warning: '⚠️', note: 'ℹ️' };
const MOST_PLACES_NAMED = 2;
const MOST_SUGGESTED_BYTES = 16_000;

/** The same words in several places are said once. */
export const groupAlike = (findings: readonly Finding[]): Finding[][] => [
  ...groupBy(findings, ({ status, severity, rule, message, suppression }) =>
    JSON.stringify([status, severity, rule, message, suppression]),
  ).values(),
];

export function findingLine(alike: readonly Finding[], fileUrl?: FileUrl): string {
  const [first] = alike;
  if (!first) return '';
  const isFixed = first.status === 'fixed';
  // A fixed finding's line is in the base, where the link does not lead.
  const places = alike.map((finding) =>
    placeLink(finding, folderOf(finding.skill ?? ''), isFixed ? undefined : fileUrl),
  );
  const why = first.suppression ? ` **${markdownOf(suppressionPhrase(first.suppression).trim())}**` : '';
  return `${isFixed ? '✅ Fixed:' : ICONS[first.severity]} ${listOf(places, MOST_PLACES_NAMED)} ${markdownOf(first.message)} (${first.rule})${why}`;
}

export const placeLink = ({ path, line }: Pick<Finding, 'path' | 'line'>, from: string, fileUrl?: FileUrl): string =>
  linkTo(codeOf(placeOf({ path: relativeTo(from, path), line })), fileUrl?.(path, line));

/** The body of a comment on the finding's own line. `suggest` says that it is anchored on the lines of its fix. */
export function renderInline(finding: Finding, { suggest }: { readonly suggest: boolean }): string {
  const { severity, message, rule, flow = [], fix, skill } = finding;
  const steps = flow.map((step, index) => `${index + 1}. ${placeLink(step, skill ?? '')} ${markdownOf(step.message)}`);
  const parts = [`${ICONS[severity]} ${markdownOf(message)}`, ...(steps.length > 1 ? [steps.join('\n')] : [])];
  if (fix && isFitToSuggest(fix.replacement))
    parts.push(`${markdownOf(fix.description)}:`, fenced(fix.replacement, suggest ? 'suggestion' : ''));
  return [...parts, `<sub>${rule}</sub>`].join('\n\n');
}

/** A suggestion is committed as it stands, so it is offered only when what shows is all there is. */
const isFitToSuggest = (lines: readonly string[]): boolean =>
  Buffer.byteLength(lines.join('\n')) <= MOST_SUGGESTED_BYTES &&
  lines.every((line) => printable(line) === line.replaceAll('\t', ' '));
