import type { Review } from '../review/report.js';

/** JSON escapes only the C0 controls. These could also steer a terminal, or be taken for a runner's command. */
const UNSAFE_IN_A_LOG = /[\u007F-\u009F\p{Cf}\p{Zl}\p{Zp}]|#(?=#\[)/gu;

const escaped = (text: string): string =>
  text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const toJson = (data: unknown): string => `${JSON.stringify(data, null, 2).replace(UNSAFE_IN_A_LOG, escaped)}\n`;

export const renderJson = (review: Review): string => toJson(review);
