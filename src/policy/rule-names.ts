import { didYouMean } from '../text/nearest.js';
import { nameOf } from '../tree/paths.js';

/** A sentence to append for a name that is no rule's id: it may be misspelt, or lack its group. */
export const adviceOnRule = (name: string, ids: readonly string[]): string =>
  didYouMean(ids.find((id) => nameOf(id) === nameOf(name)) ?? name, ids) || ' `skill-review rules` lists them.';
