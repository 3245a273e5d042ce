import { TooComplex } from './values.js';

const STEPS_PER_SKILL = 1_000_000;
/** Ordinary code takes under one step a character. A small file gets more, since it may call into a larger one. */
const STEPS_PER_CHARACTER = 2;
const MOST_EXTRA_STEPS = 1_000_000;
const DEEPEST_NESTING = 700;

/** Limits the work of an analysis. It counts steps, not time, so that the result is the same on every computer. */
export class Budget {
  private depth = 0;
  private stepsSpent = 0;

  constructor(private stepsLeft = STEPS_PER_SKILL) {}

  get spent(): number {
    return this.stepsSpent;
  }

  spend(steps: number): void {
    this.stepsLeft -= steps;
    this.stepsSpent += steps;
    if (this.stepsLeft < 0) throw new TooComplex('takes too many steps to follow');
  }

  /** The steps grow with each text that is read, so that the work stays linear whatever the code does. */
  allowFor({ text }: { readonly text: string }): void {
    const share = STEPS_PER_CHARACTER * text.length;
    this.stepsLeft = Math.max(this.stepsLeft, 0) + share + Math.min(MOST_EXTRA_STEPS, 1000 + share);
  }

  limitedTo<Result>(steps: number, work: () => Result): Result {
    const withheld = Math.max(0, this.stepsLeft - steps);
    this.stepsLeft -= withheld;
    try {
      return work();
    } finally {
      this.stepsLeft += withheld;
    }
  }

  nested<Result>(work: () => Result): Result {
    this.spend(1);
    if (this.depth >= DEEPEST_NESTING) throw new TooComplex(`nests more than ${DEEPEST_NESTING} levels deep`);
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}
