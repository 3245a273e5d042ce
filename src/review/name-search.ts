import { textIfReadable } from '../components/manifests.js';
import { folderOf, nameOf } from '../tree/paths.js';
import type { Snapshot } from '../tree/snapshot.js';

/** Past either of these, it is quicker to read every skill. */
const MOST_SEARCHES = 4;
const MOST_NAMES = 24;

const MODULE = /^(?<name>.+?)(?<extension>\.py|\.tsx?|\.[cm]?js)$/;
const STANDS_FOR_FOLDER = /^(?:index|__init__|__main__)$/;
const ODD_CHARACTER = /[^\w.-]/;
/** `from . import x` runs a package without naming it. */
const FROM_A_DOT = String.raw`f\x00?r\x00?o\x00?m\x00? \x00?\.[.\x00]* `;
/** Or the quotation mark of a string that is joined to others. */
const SLASH = String.raw`[/\\"']\x00?`;

/** Has git find the files of a revision that could name some others. */
export class NameSearch {
  private readonly patterns = new Set<string>();
  private readonly texts = new Map<string, string>();
  private searches = 0;

  constructor(private readonly snapshot: Snapshot) {}

  /** The text of each file that has the name of one of these, or of one added before. Null when git is no help. */
  async add(paths: readonly string[]): Promise<ReadonlyMap<string, string> | null> {
    const patterns = [...new Set(paths.map(patternFor))].filter((each) => !this.patterns.has(each));
    if (patterns.length === 0) return this.texts;
    if (++this.searches > MOST_SEARCHES || patterns.length > MOST_NAMES) return null;
    const found = await this.snapshot.tree.search?.(patterns.join('|'));
    if (!found) return null;
    for (const pattern of patterns) this.patterns.add(pattern);
    const unread = found.filter((path) => !this.texts.has(path));
    const texts = await Promise.all(unread.map((path) => textIfReadable(path, this.snapshot)));
    for (const [index, path] of unread.entries()) this.texts.set(path, texts[index] ?? '');
    return this.texts;
  }
}

/** A reference has the file's name in it, or the name that it is imported by. */
function patternFor(path: string): string {
  const { name = '', extension } = MODULE.exec(nameOf(path))?.groups ?? {};
  if (!extension) return spelled(nameOf(path));
  const lead =
    extension === '.py' ? String.raw`(?:${['from', 'import', '-m'].map(spelled).join('|')}).{0,600}?` : SLASH;
  const modules = STANDS_FOR_FOLDER.test(name) ? [name, nameOf(folderOf(path))] : [name];
  // Only a part of an odd name is looked for, and that part may not follow the slash.
  const imports = modules.map((each) => (ODD_CHARACTER.test(each) ? '' : lead) + spelled(each));
  return [spelled(nameOf(path)), ...imports, ...(name.startsWith('__') ? [FROM_A_DOT] : [])].join('|');
}

/** Matches a name in any encoding, by its longest plain part: as it is, in UTF-16, or with a link's percent escapes. */
function spelled(name: string): string {
  const [plain = ''] = name.split(ODD_CHARACTER).sort((a, b) => b.length - a.length);
  return [...Buffer.from(plain)]
    .map((byte) => byte.toString(16))
    .map((hex) => String.raw`(?:\x${hex}|%\x00?${hex[0]}\x00?(?i:${hex[1]}))\x00?`)
    .join('');
}
