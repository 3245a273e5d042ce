import type { Finding } from '../review/report.js';
import { groupBy, uniqueBy } from '../text/collections.js';
import { placeOf } from './phrases.js';

/** Findings of one rule that are told together, so that nothing is said twice. */
export interface FindingGroup {
  /** The first finding, which speaks for the rule, the severity and the status of all. */
  readonly lead: Finding;
  readonly findings: readonly Finding[];
  /** The first finding at each place. */
  readonly places: readonly Finding[];
  readonly cases: readonly Case[];
  /** The sentences that all the cases share. Empty when there is only one case. */
  readonly advice: string;
}

/** One message of a group, less the group's advice. */
export interface Case {
  readonly text: string;
  readonly places: readonly Finding[];
}

/** A code span, which is passed over, or the space after a sentence. */
const SPAN_OR_BREAK = /`[^`]+`|(?<=[.!?]) (?=[`\p{Lu}])/gu;

/** The findings of a rule make one group. Across files, each piece of advice that several messages end with makes one. */
export function groupFindings(findings: readonly Finding[]): FindingGroup[] {
  const byRule = groupBy(findings, ({ status, severity, rule, suppression }) =>
    JSON.stringify([status, severity, rule, suppression]),
  );
  return [...byRule.values()].flatMap((alike) => {
    if (alike.every(({ path }) => path === alike[0]?.path)) return groupOf(alike);
    const endingOf = ({ message }: Finding): string | undefined => sentencesOf(message).slice(1).at(-1);
    const endings = groupBy(
      uniqueBy(alike, ({ message }) => message),
      endingOf,
    );
    const sharedEndingOf = (finding: Finding): string | undefined =>
      endings.get(endingOf(finding))?.length === 1 ? undefined : endingOf(finding);
    return [...groupBy(alike, sharedEndingOf).values()].flatMap(groupOf);
  });
}

function groupOf(findings: readonly Finding[]): FindingGroup | [] {
  const [lead] = findings;
  if (!lead) return [];
  const cases = [...groupBy(findings, ({ message }) => message)].map(([message, saying]) => ({
    sentences: sentencesOf(message),
    places: uniqueBy(saying, placeOf),
  }));
  // The first sentence says what was found, and stays with its places.
  const shared = sentencesOf(lead.message).filter(
    (sentence) => cases.length > 1 && cases.every(({ sentences }) => sentences.indexOf(sentence) > 0),
  );
  return {
    lead,
    findings,
    places: uniqueBy(findings, placeOf),
    cases: cases.map(({ sentences, places }, index) => {
      // Neighbours that end alike say so once, after the last of them.
      const untold = [...shared, cases[index + 1]?.sentences.at(-1)];
      return { text: sentences.filter((sentence, at) => at === 0 || !untold.includes(sentence)).join(' '), places };
    }),
    advice: shared.join(' '),
  };
}

/** A message is one line, so a line break is free to mark where its sentences end. */
const sentencesOf = (message: string): string[] =>
  message.replace(SPAN_OR_BREAK, (match) => (match === ' ' ? '\n' : match)).split('\n');
