import { posix } from 'node:path';
import { SIDECAR_PATH } from '../../../clients/codex-sidecar.js';
import { readingOf } from '../../../clients/parsers.js';
import { textFilesOf, type TextFile } from '../../../components/files.js';
import type { Skill } from '../../../components/skill.js';
import { textsAt } from '../../../formats/values.js';
import { isMarkdownPath } from '../../../knowledge/file-types.js';
import { groupBy, uniqueBy } from '../../../text/collections.js';
import { linesOf } from '../../../text/lines.js';
import { listOf, quote } from '../../../text/words.js';
import { folderOf, isWithin, joinPath, relativeTo } from '../../../tree/paths.js';
import type { Snapshot } from '../../../tree/snapshot.js';
import type { Fix } from '../../annotations.js';
import { example } from '../../examples.js';
import type { Problem } from '../../rule.js';
import { allowsAbsence, couldBeInRepository, isMeantToExist } from './intended-paths.js';
import { pointersIn, type Pointer } from './pointers.js';
import { runtimeRule } from './runtime-rule.js';
import { basesOf, newPlaceOf, otherCaseOf } from './whereabouts.js';

interface Broken extends Problem {
  readonly written: string;
  /** The path that would lead to the file, where it has moved. */
  readonly moved?: string;
  /** The same for paths that one move has broken. */
  readonly cause?: string;
}

const MOST_JUDGED = 2000;

export const brokenReference = runtimeRule({
  id: 'structure/broken-reference',
  severity: 'warning',
  title: 'A file that it names is missing',
  summary: 'A link, a path or an icon leads to no file, or to one in another letter case.',
  help: 'The agent is sent to a file that is not there, and carries on without it. A wrong letter case works on macOS and Windows, and fails on Linux. Examples, outputs and files that the text tests for are left alone. Paths that one move has broken are one finding.',
  examples: {
    bad: example({ body: 'Follow [the style guide](references/style.md).' }),
    good: example({
      body: 'Follow [the style guide](references/style.md).',
      files: { 'references/style.md': 'Be brief.\n' },
    }),
  },
  check({ skill, snapshot }) {
    const broken = [...pointersByFile(skill, snapshot)].flatMap(([file, pointers]) => {
      const judged = pointers.slice(0, MOST_JUDGED).filter(({ path }) => couldBeInRepository(path));
      return [...groupBy(judged, ({ path }) => path).values()].flatMap((same) => {
        const [first] = same.flatMap((pointer) => judge(pointer, file, skill, snapshot) ?? []);
        return first && (first.fix || !same.some(allowsAbsence)) ? first : [];
      });
    });
    const distinct = uniqueBy(broken, ({ evidence }) => evidence);
    return [...groupBy(distinct, (each) => each.cause ?? each).values()].flatMap(asOneProblem);
  },
});

function asOneProblem(paths: readonly Broken[]): Problem[] {
  const [first] = paths;
  if (!first) return [];
  const subject = { kind: 'group', evidence: paths.map(({ evidence }) => evidence) } as const;
  if (paths.length === 1) return [{ ...first, subject }];
  const listed = listOf(
    paths.map(({ written }) => quote(written)),
    3,
  );
  const remedy = first.moved ? `The first is at ${quote(first.moved)}. Correct` : 'Add the files, or correct';
  return [{ ...first, subject, message: `${listed} do not exist. ${remedy} the paths.` }];
}

/** In the manifest, the documents that it points at, and the sidecar. A template's links are for where it is copied. */
function* pointersByFile(skill: Skill, snapshot: Snapshot): Generator<[TextFile, readonly Pointer[]]> {
  const inManifest = pointersIn(skill, skill.manifest);
  yield [skill.manifest, inManifest];
  const destinations = inManifest.map(({ path }) => snapshot.resolve(path, skill.folder));
  const reached = new Set(destinations.flatMap((destination) => ('path' in destination ? destination.path : [])));
  for (const file of textFilesOf(skill).filter((each) => each.holding === 'own' && each !== skill.manifest)) {
    const isTemplate = /template|assets\/|example/i.test(relativeTo(skill.folder, file.path));
    if (file.path === joinPath(skill.folder, SIDECAR_PATH)) yield [file, iconsIn(file)];
    else if (isMarkdownPath(file.path) && reached.has(file.path) && !isTemplate) yield [file, pointersIn(skill, file)];
  }
}

function iconsIn({ text }: TextFile): Pointer[] {
  const reading = readingOf(text);
  return ['icon_small', 'icon_large']
    .flatMap((key) => (reading ? textsAt(reading, 'interface', key) : []))
    .filter((icon) => icon.text.includes('assets/') && !icon.text.includes(':'))
    .map(({ text: path, line }) => ({ line, written: path, path, form: 'in-skill', lead: '', tail: '' }));
}

function judge(pointer: Pointer, file: TextFile, skill: Skill, snapshot: Snapshot): Broken | undefined {
  const { line, written, form } = pointer;
  const path = pointer.path.replaceAll('\\', '/');
  const bases = basesOf(pointer, file, skill);
  const [start] = bases;
  if (start === undefined) return undefined;
  const at = { path: file.path, line, written, evidence: pointer.path };
  // What lies beyond the repository cannot be checked, but a path that climbs out only from the root is not found there.
  const exists = bases.some((base) => {
    const { kind } = snapshot.resolve(path, base);
    return kind !== 'missing' && (kind !== 'outside' || base === start);
  });
  const actual = exists ? path : otherCaseOf(path, bases, snapshot);
  if (actual === pointer.path || (actual === path && form !== 'link')) return undefined;
  if (actual !== undefined) {
    const message = `${quote(written)} works only on some systems: the file is ${quote(actual)}. Write it that way.`;
    return { ...at, message, fix: respelling(file, pointer, actual) };
  }
  if (!isMeantToExist(pointer, file, skill, snapshot)) return undefined;
  const place = newPlaceOf(path, skill, snapshot);
  if (place === undefined) {
    const message = `${quote(written)} does not exist. Add the file, or correct the path.`;
    if (!isLostWithFolder(posix.join(start, path), skill, snapshot)) return { ...at, message };
    // Packing a skill always leaves its neighbours behind.
    return { ...at, message, cause: 'copied', severity: skill.isPackaged ? 'note' : undefined };
  }
  const moved = posix.relative(`/${start}`, `/${place}`);
  const cause = isWithin(place, skill.folder) ? `moved from ${folderOf(path)}` : 'moved outside';
  return {
    ...at,
    moved,
    cause,
    message: `${quote(written)} does not exist, but ${quote(moved)} does. Correct the path.`,
  };
}

/** A skill that was copied from another repository has lost whole folders around it. */
const isLostWithFolder = (path: string, skill: Skill, snapshot: Snapshot): boolean =>
  !isWithin(path, skill.folder) && !snapshot.isFolder(folderOf(path));

function respelling(file: TextFile, { line, path }: Pointer, actual: string): Fix | undefined {
  const [before, after, ...others] = linesOf(file).textOf(line).split(path);
  if (after === undefined || others.length > 0 || file.encoding !== 'utf-8') return undefined;
  return {
    description: 'Spell the path as the file is named',
    line,
    endLine: line,
    replacement: [`${before}${actual}${after}`],
  };
}
