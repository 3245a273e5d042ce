const MB = 1024 * 1024;

/** Each is well above what real skills hold. Passing one is always reported. */
export const LIMITS = {
  fileBytes: 10 * MB,
  /** Words and marks in one Python or JavaScript file. Its syntax tree takes some 400 bytes for each. */
  codeTokens: 2_000_000,
  frontmatterBytes: 64 * 1024,
  skillFiles: 5000,
  skillBytes: 100 * MB,
  archiveDepth: 2,
  unpackedBytes: 100 * MB,
} as const;

export const formatBytes = (bytes: number): string =>
  bytes >= MB ? `${Number((bytes / MB).toFixed(1))} MB` : `${Math.ceil(bytes / 1024)} KB`;
