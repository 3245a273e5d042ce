import { groupBy, uniqueBy } from '../../text/collections.js';
import { formatNumber, plural } from '../../text/words.js';
import { NEVER_CUT, valueOf, type Gain } from '../gains.js';
import { placeOf } from '../phrases.js';
import { codeOf, fold, paragraphs, table } from './escape.js';
import type { Page } from './page.js';

/** Gains with one label get a row for each file, unless that takes more rows than this. */
const MOST_ROWS = 2;
const VALUES_IN_VIEW = 12;
const CHANGES_IN_VIEW = 5;
const VALUE_LENGTH = 300;

interface Row {
  readonly what: string;
  readonly where: string;
  /** The gains that it shows with their every place. */
  readonly whole: readonly Gain[];
}

export interface CapabilitySections {
  /** What is newly possible, in view. */
  readonly table: string;
  /** What the table has no room for: ordinary capabilities, further places, and what is gone. */
  readonly details: string;
}

export function capabilitySections(page: Page, gains: readonly Gain[], losses: readonly string[]): CapabilitySections {
  const rows = rowsOf(
    page,
    gains.filter(({ isTelling }) => isTelling),
  );
  const whole = new Set(rows.flatMap((row) => row.whole));
  return {
    table: table(
      [page.review.mode === 'change' ? 'New in this change' : 'Capabilities', 'Where'],
      rows.map(({ what, where }) => [what, where]),
    ),
    details: detailsOf(
      page.aside(),
      gains.filter((gain) => !whole.has(gain)),
      losses,
    ),
  };
}

function rowsOf(page: Page, gains: readonly Gain[]): Row[] {
  const changes = gains.filter(({ replaces }) => replaces.length > 0);
  const additions = gains.filter(({ replaces }) => replaces.length === 0);
  const [shown, rest] = page.split(changes, CHANGES_IN_VIEW);
  const labelled = (some: readonly Gain[]): Gain[][] => [...groupBy(some, ({ label }) => label).values()];
  return [
    ...shown.map((change) => [change]),
    ...labelled(rest),
    ...labelled(additions).flatMap((alike) => {
      const byFile = groupBy(alike, ({ places }) => JSON.stringify(places.map(({ path }) => path)));
      return byFile.size <= Math.min(MOST_ROWS, page.most) ? [...byFile.values()] : [alike];
    }),
  ].map((alike) => rowOf(page, alike));
}

/** Gains with one label. When they are in different places, each value links to its first. */
function rowOf(page: Page, gains: readonly Gain[]): Row {
  const [shown, rest] = page.split(gains, VALUES_IN_VIEW);
  const places = uniqueBy(
    gains.flatMap((gain) => gain.places),
    placeOf,
  );
  const isScattered = gains.some((gain) => gain.places.length < places.length);
  const values = shown.map((gain) => (isScattered ? linked(page, gain, NEVER_CUT) : valueOf(gain, VALUE_LENGTH)));
  const [first] = places;
  const isLinked = !isScattered || page.options.fileUrl !== undefined;
  return {
    what: `**${gains[0]?.label}:** ${values.join(', ')}${andMore(rest.length)}`,
    where:
      !first || (isScattered && places.some(({ path }) => path !== first.path))
        ? plural(places.length, 'place')
        : page.place(first) + andMore(places.length - 1),
    whole: isLinked
      ? shown.filter(({ places, value }) => places.length === 1 && (!isScattered || value.length <= NEVER_CUT))
      : [],
  };
}

const andMore = (count: number): string => (count > 0 ? ` and ${formatNumber(count)} more` : '');

const linked = (page: Page, gain: Gain, length = VALUE_LENGTH): string =>
  gain.places[0] ? page.link(valueOf(gain, length), gain.places[0]) : valueOf(gain, length);

function detailsOf(page: Page, gains: readonly Gain[], losses: readonly string[]): string {
  const entry = (gain: Gain): string =>
    gain.isTelling
      ? `${valueOf(gain, VALUE_LENGTH)} (${page.series(gain.places, (place) => page.place(place))})`
      : linked(page, gain);
  const lines = [...groupBy(gains, ({ label }) => label)].map(
    ([label, alike]) => `**${label}:** ${page.series(alike, entry)}`,
  );
  return fold(
    'Capabilities in detail',
    paragraphs(...lines, losses.length > 0 ? `**No longer uses:** ${page.series(losses, codeOf)}` : ''),
  );
}
