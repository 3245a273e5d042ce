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
  /** What the search that held each pattern found. */
  private readonly found = new Map<string, readonly string[]>();
  private readonly texts = new Map<string, string>();
  private searches = 0;

  constructor(private readonly snapshot: Snapshot) {}

  /** The text of each file that may have the name of one of these. Null when git is no help. */
  async textsNaming(paths: readonly string[]): Promise<ReadonlyMap<string, string> | null> {
    const patterns = [...new Set(paths.map(patternFor))];
    const unsought = patterns.filter((pattern) => !this.found.has(pattern));
    if (unsought.length > 0) {
      if (++this.searches > MOST_SEARCHES || unsought.length > MOST_NAMES) return null;
      const found = await this.snapshot.tree.search?.(unsought.join('|'));
      if (!found) return null;
      for (const pattern of unsought) this.found.set(pattern, found);
    }
    const files = new Set(patterns.flatMap((pattern) => this.found.get(pattern) ?? []));
    return new Map(await Promise.all([...files].map(async (path) => [path, await this.textAt(path)] as const)));
  }

  private async textAt(path: string): Promise<string> {
    const text = this.texts.get(path) ?? (await textIfReadable(path, this.snapshot)) ?? '';
    this.texts.set(path, text);
    return text;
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
