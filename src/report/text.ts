import type { Severity } from '../policy/policy.js';
import type { Finding, Review, ReviewedComponent, ReviewedSkill } from '../review/report.js';
import { groupBy } from '../text/collections.js';
import { listOf, plural, quote } from '../text/words.js';
import { elsewhereNote, gainsOf, valueOf } from './gains.js';
import {
  causedFindings,
  COMPONENT_NOUNS,
  hasNews,
  headline,
  newFindings,
  settledCounts,
  severityCounts,
} from './headline.js';
import type { Colour } from './paint.js';
import { catalogNews, loadingPhrase, opinionPhrases, placeOf, suppressionPhrase, tokensPhrase } from './phrases.js';
import { Screen } from './screen.js';
import { logLine } from './log-line.js';

const COLOURS: Readonly<Record<Severity, Colour>> = { error: 'red', warning: 'yellow', note: 'blue' };
const MOST_VALUES_NAMED = 8;
const MOST_PATHS_NAMED = 3;
const VALUE_LENGTH = 160;

/**
 * The review for a terminal, component by component, with the verdict last, where the eye lands. `remarks` are
 * messages on what the command reviewed and what it skipped.
 */
export function renderText(review: Review, screen = new Screen(), remarks: readonly string[] = []): string {
  const owners = [...review.skills, ...review.components];
  const ownerOf = new Map(owners.map((owner) => [keyOf(owner), owner]));
  const findings = groupBy(
    causedFindings(review).filter(({ status }) => status !== 'fixed'),
    ({ skill, component }) => ownerOf.get(skill === null ? `component ${component}` : `skill ${skill}`),
  );
  const findingsOf = (owner?: ReviewedSkill | ReviewedComponent): string[][] =>
    (findings.get(owner) ?? []).map((finding) => findingLines(finding, screen));
  const blocks = [
    ...owners.flatMap((owner) => [ownerLines(owner, screen), ...findingsOf(owner)]),
    ...findingsOf(undefined),
    [...[...closingMessages(review), ...remarks].map((message) => screen.say(message)), verdictLine(review, screen)],
  ];
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

/** A skill's folder can be a plugin too. */
const keyOf = (owner: ReviewedSkill | ReviewedComponent): string =>
  `${'kind' in owner ? 'component' : 'skill'} ${owner.path}`;

function ownerLines(owner: ReviewedSkill | ReviewedComponent, screen: Screen): string[] {
  const tags = ['kind' in owner && COMPONENT_NOUNS[owner.kind], owner.change !== 'unchanged' && owner.change];
  const tagged = tags.filter(Boolean).join(', ');
  const gains = groupBy(
    gainsOf([owner]).filter(({ isTelling }) => isTelling),
    ({ label }) => label,
  );
  const mark = owner.change === 'unchanged' ? '' : '+ ';
  return [
    screen.paint('bold', logLine(owner.path || '.')) + (tagged && ` (${tagged})`),
    ...('kind' in owner ? [] : skillFacts(owner).map((fact) => screen.say(fact, 2, 'dim'))),
    ...[...gains].map(([label, alike]) =>
      screen.say(
        `${mark}${label}: ${listOf(
          alike.map((gain) => valueOf(gain, VALUE_LENGTH)),
          MOST_VALUES_NAMED,
        )}`,
        2,
      ),
    ),
  ];
}

function skillFacts(skill: ReviewedSkill): string[] {
  const [always, used, files] = (['catalog', 'body', 'resources'] as const).map((part) => tokensPhrase([skill], part));
  return [
    ...(skill.change === 'removed' ? [] : [`Loads in: ${loadingPhrase(skill)}`]),
    `Tokens: ${always} always, ${used} when used${files === '0' ? '' : `, ${files} in other files`}`,
  ];
}

function findingLines(finding: Finding, screen: Screen): string[] {
  const { severity, rule, title, message, line, excerpt, flow = [], fix, suppression } = finding;
  const { paint } = screen;
  const place = logLine(placeOf(finding));
  if (suppression) return [screen.say(`suppressed ${place} ${rule}. ${suppressionPhrase(suppression)}`, 2, 'dim')];
  return [
    `  ${paint(COLOURS[severity], severity)} ${place} ${paint('dim', rule)}`,
    screen.say(title, 4, 'bold'),
    screen.say(message, 4),
    ...(excerpt && line !== null ? [`    ${paint('dim', `${line} │`)} ${logLine(excerpt)}`] : []),
    ...(flow.length > 1 ? flow.map((step) => screen.say(`→ ${placeOf(step)} ${step.message}`, 4, 'dim')) : []),
    ...(fix ? [screen.say(`Fix: ${fix.description}`, 4, 'green')] : []),
  ];
}

function closingMessages(review: Review): string[] {
  const fixable = newFindings(review).filter(({ fix }) => fix).length;
  const unread = [...groupBy(review.unread, ({ reason }) => reason)].map(([reason, files]) => {
    const paths = files.map(({ path }) => quote(path, VALUE_LENGTH));
    return `Not read (${reason}): ${listOf(paths, MOST_PATHS_NAMED)}.`;
  });
  return [
    ...review.configChanges.map(({ effect, message }) => `Config (${effect}, once merged): ${message}`),
    ...catalogNews(review.catalogs),
    ...opinionPhrases(review),
    ...unread,
    elsewhereNote(gainsOf([...review.skills, ...review.components])),
    fixable > 0 && `\`skill-review fix\` repairs ${plural(fixable, 'finding')}.`,
  ].filter((message) => typeof message === 'string');
}

/** What was not reviewed gets no tick. */
function verdictLine(review: Review, { paint }: Screen): string {
  if (!hasNews(review)) return `${paint('yellow', 'Nothing to review')}: ${headline(review)}.`;
  const verdict = review.verdict === 'pass' ? paint('green', '✔ Pass') : paint('red', '✖ Fail');
  const settled = [...severityCounts(newFindings(review, 'note')), ...settledCounts(review.findings)].join(', ');
  return `${verdict}: ${headline(review)}${settled && ` (${settled})`}.`;
}
