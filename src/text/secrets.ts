const ISSUER_FORMATS: readonly RegExp[] = [/\bgh[pousr]_[A-Za-z0-9]{36,255}/g, /\bAKIA[A-Z2-7]{16}\b/g];

/** Keeps enough of each literal key to recognise it, and too little to use it. */
export const maskSecrets = (text: string): string =>
  ISSUER_FORMATS.reduce((masked, format) => masked.replace(format, (key) => `${key.slice(0, 4)}…[masked]`), text);
