import { extensionOf } from '../tree/paths.js';
import { SCRIPT_TYPES, type Language } from './file-types.js';
import { programKey, programNamed } from './programs.js';
import { anyOf } from './tables.js';

export type { Language };

/** What files and fences call a language, besides the extensions of its scripts and the names of its interpreters. */
const LABELS: readonly (readonly [Language, readonly string[]])[] = [
  ['shell', ['shell', 'shellscript', 'console', 'terminal', 'shell-session', 'bats', 'envrc']],
  ['python', ['pth', 'py3', 'pycon']],
  ['javascript', ['javascript', 'typescript']],
  ['powershell', ['ps', 'posh']],
  ['batch', ['batch', 'dos']],
  ['other', ['pm', 'go', 'rs', 'rust', 'kt', 'kotlin', 'cs', 'csharp', 'c', 'exs']],
];

/** By a file's extension, a fence's label or an interpreter's name. */
export function languageNamed(name: string): Language | undefined {
  const program = programNamed(name);
  if (program?.role === 'interpreter' && program.is !== 'builtin') return program.language;
  return LABELS.find(([language, labels]) => labels.includes(name) || SCRIPT_TYPES[language].includes(name))?.[0];
}

/** The word that names a fence's language, from all that follows its opener. */
export const labelOf = (info: string): string => /\w[\w-]*/.exec(info.slice(0, 100))?.[0].toLowerCase() ?? '';

export function languageOfShebang(text: string): Language | undefined {
  const words = /^#!(.{1,200})/.exec(text)?.[1]?.trim().split(/\s+/);
  if (!words) return undefined;
  const named = words.map((word) => languageNamed(programKey(word))).find(Boolean);
  return named ?? (words.includes('uv') ? 'python' : 'other');
}

const SIGNS: readonly (readonly [Language, RegExp])[] = [
  ['python', /^(?:import [\w.]+(?: as \w+|, ?[\w.]+){0,9} *(?:;|$)|from [\w.]+ import |def \w+\(|exec\()/m],
  ['javascript', /^(?:(?:const|let|var) [\w{[].{0,200}=|import .{1,200} from ['"]|await |fetch\(|require\()/m],
  [
    'powershell',
    anyOf([/\b(?:Invoke|New|Set|Get|Remove|Start|Add|Register)-[A-Z][a-z]+/, /\$env:\w|\| ?iex\b|\biex ?\(/]),
  ],
  ['batch', /^@echo off/im],
];

/** What unlabelled code looks like, if it looks like anything but shell. */
export const guessLanguage = (text: string): Language | undefined => SIGNS.find(([, sign]) => sign.test(text))?.[0];

const BUILD_SCRIPT = /(?:^|\/)(?:Rake|Fast|Gem|Pod|Brew)file$|\.(?:rake|gemspec|gradle|kts)$/;

export const languageOfFile = (file: { readonly path: string; readonly text: string }): Language | undefined =>
  languageOfShebang(file.text) ??
  languageNamed(extensionOf(file.path)) ??
  (BUILD_SCRIPT.test(file.path) ? 'other' : undefined);
