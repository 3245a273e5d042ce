/** Median ratios to o200k_base on real skills in English. docs/tokens.md gives their spread and method. */
const MODEL_FAMILIES = {
  claude: 1.65,
  gemini: 1.08,
} as const;

export type ModelFamily = keyof typeof MODEL_FAMILIES;

/** Rounded to two figures, which is all the precision there is. */
export const estimateTokens = (tokens: number, family: ModelFamily): number =>
  Number((tokens * MODEL_FAMILIES[family]).toPrecision(2));
