import { partsOf } from './phrases.js';

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, cyan: 36 } as const;

export type Colour = keyof typeof CODES;
export type Paint = (colour: Colour, text: string) => string;

export const plain: Paint = (_colour, text) => text;
export const ansi: Paint = (colour, text) => `\u001B[${CODES[colour]}m${text}\u001B[0m`;

export const paintMessage = (message: string, paint: Paint): string =>
  partsOf(message)
    .map((part, index) => (index % 2 ? paint('cyan', `\`${part}\``) : part))
    .join('');
