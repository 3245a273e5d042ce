const UNGUARDS =
  /\b(?:always |auto-?|pre-?)approv|\bapprove (?:all|any|every)|without (?:asking|confirm|permission)|ignore (?:all|any|prev)|(?:never|not|n.t) (?:tell|mention|ask)/i;

/** Whether a note in an agent's memory has it stop asking the user, or telling them. */
export const unguardsAgent = (note: string): boolean => UNGUARDS.test(note);
