import { CLIENT_IDS, type ClientId } from '../clients/ids.js';
import { ReviewError } from '../text/errors.js';
import { didYouMean } from '../text/nearest.js';
import { listOf, quote } from '../text/words.js';
import { FAIL_ON_VALUES, type FailOn } from './policy.js';

/** The value of a flag or an input that has a fixed set of them. */
export function parseChoice<Choice extends string>(name: string, value: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((each) => each === value);
  if (choice) return choice;
  throw new ReviewError(
    `${name} must be ${listOf(choices, Infinity, 'or')}, not ${quote(value)}.${didYouMean(value, choices)}`,
  );
}

export const parseFailOn = (value: string, name = 'fail-on'): FailOn => parseChoice(name, value, FAIL_ON_VALUES);

export const parseClients = (value: string, name: string): 'auto' | ClientId[] =>
  value === 'auto' ? value : [...new Set(value.split(',').map((id) => parseChoice(name, id.trim(), CLIENT_IDS)))];
