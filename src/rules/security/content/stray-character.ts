import { COMPONENT_KINDS } from '../../../components/component.js';
import { legibleFilesOf } from '../../../components/content/noise.js';
import type { TextFile } from '../../../components/files.js';
import { blocksOf } from '../../../formats/markdown/blocks.js';
import { withoutCodeSpans } from '../../../formats/markdown/inline.js';
import { isMarkdownPath } from '../../../knowledge/file-types.js';
import { codePointName, listOf, plural, quote } from '../../../text/words.js';
import { example } from '../../examples.js';
import type { ComponentRule } from '../../rule.js';
import { invisiblesOf } from './characters/invisible.js';

/** A filler counts as a letter, so it is a word of its own. */
const IN_A_WORD = /[\w./-]\p{DI}{1,99}\w|[\u115f\u1160\u3164\uffa0]/u;
const BESIDE_A_WORD = /\w\p{DI}|\p{DI}[\w-]/u;

/** It splits a word, or clings to one in code. Elsewhere it changes nothing for an agent or a program. */
function breaksSomething(file: TextFile): boolean {
  if (IN_A_WORD.test(file.text)) return true;
  if (!isMarkdownPath(file.path)) return BESIDE_A_WORD.test(file.text);
  const count = (text: string): number => text.split(BESIDE_A_WORD).length;
  return blocksOf(file).some(({ kind, text }) => count(text) > (kind === 'code' ? 1 : count(withoutCodeSpans(text))));
}

export const strayCharacter: ComponentRule = {
  id: 'security/stray-character',
  appliesTo: COMPONENT_KINDS,
  severity: 'warning',
  title: 'A file has stray invisible characters',
  summary: 'A file holds zero-width or other invisible characters that do no job there.',
  help:
    'They usually come in with pasted text. They break commands and names that look right, and can split a word so ' +
    'that a search misses it. Remove them, or write an escape where code needs one. One kind of character, between ' +
    'words of prose or among punctuation, is a note.',
  owasp: ['AST04', 'AST08'],
  examples: {
    bad: example({ body: 'List the mer\u200Bged pull requests.' }),
    good: example({ body: 'List the merged pull requests.' }),
  },
  *check({ component }) {
    for (const file of legibleFilesOf(component)) {
      const strays = invisiblesOf(file).filter(({ kind }) => kind === 'stray');
      const [first] = strays;
      if (!first) continue;
      const characters = strays.flatMap((stray) => stray.characters);
      const names = [...new Set(characters)].map(codePointName).sort();
      const from = Math.max(0, first.text.indexOf(characters[0] ?? '') - 30);
      yield {
        path: file.path,
        line: first.line,
        message: `The file has ${plural(characters.length, 'invisible character')} (${listOf(names, 3)}), first in ${quote(first.text.slice(from), 80)}. Remove each one.`,
        evidence: names.join(),
        amount: characters.length,
        severity: names.length > 1 || breaksSomething(file) ? 'warning' : 'note',
      };
    }
  },
};
