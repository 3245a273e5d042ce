import { extensionOf } from '../tree/paths.js';

/** `other` is any language that is read by the general patterns: Ruby, Perl, PHP, Lua, Go and so on. */
export type Language = 'shell' | 'python' | 'javascript' | 'powershell' | 'batch' | 'other';

const MARKDOWN = ['md', 'markdown', 'mdx', 'mdc'];

/** The extensions of scripts. */
export const SCRIPT_TYPES: Readonly<Record<Language, readonly string[]>> = {
  shell: ['sh', 'bash', 'zsh', 'ksh', 'fish', 'command'],
  python: ['py', 'pyw'],
  javascript: ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx'],
  powershell: ['ps1', 'psm1'],
  batch: ['bat', 'cmd'],
  other: ['vbs', 'rb', 'pl', 'php', 'lua', 'r', 'tcl', 'applescript'],
};
const SCRIPTS = new Set(Object.values(SCRIPT_TYPES).flat());
const COMPILED_SOURCES = new Set(['go', 'rs', 'c', 'h', 'cc', 'cpp', 'cs', 'java', 'kt', 'swift']);

export const isManifestPath = (path: string): boolean => /(?:^|\/)skill\.md$/i.test(path.slice(-9));

export const isMarkdownPath = (path: string): boolean => MARKDOWN.includes(extensionOf(path));

/** A page that is written for the people who install or maintain something. */
export const isFrontPage = (path: string): boolean =>
  /(?:^|\/)(?:README|CHANGELOG|CONTRIBUTING)\.md$/.test(path.slice(-20));

export const isScriptPath = (path: string): boolean => SCRIPTS.has(extensionOf(path));

export const isSourcePath = (path: string): boolean => isScriptPath(path) || COMPILED_SOURCES.has(extensionOf(path));

/** Code is run rather than read, so it costs no context. */
export const isScript = (file: { readonly path: string; readonly text: string }): boolean =>
  isSourcePath(file.path) || file.text.startsWith('#!');

/** Nobody looks for code in a picture or a font, and a diff shows none in a compressed file. */
export const hidesContent = (path: string): boolean =>
  /\.(?:png|jpe?g|gif|bmp|ico|webp|woff2?|[ot]tf|wav|mp[34]|pdf|bin|dat|gz|xz|bz2|zst|br|lzma|enc)$/i.test(path);

const VIEWED = new Set([
  'pdf',
  'png',
  'jpg',
  'jpeg',
  'gif',
  'svg',
  'html',
  'csv',
  'txt',
  'md',
  'json',
  'docx',
  'xlsx',
  'pptx',
  'mp3',
  'mp4',
]);

/** Windows shows such a file when it is told to start it. */
export const opensInViewer = (path: string): boolean => VIEWED.has(extensionOf(path));
