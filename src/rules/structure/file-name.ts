import { outcomesOf } from '../../clients/outcomes.js';
import { quote } from '../../text/words.js';
import { nameOf } from '../../tree/paths.js';
import { example, EXAMPLE_DESCRIPTION } from '../examples.js';
import { advise, formRule } from './form-rule.js';

export const fileName = formRule({
  id: 'structure/file-name',
  severity: 'error',
  title: 'The file is not named SKILL.md',
  summary: 'The manifest is not named exactly `SKILL.md`.',
  help: 'Another letter case may work on macOS and Windows, and fails on Linux. Rename the file with `git mv`, since git does not notice a change of case on those systems. In a packaged skill it is a warning.',
  examples: {
    bad: {
      files: {
        'skills/notes/skill.md': `---\nname: notes\ndescription: ${EXAMPLE_DESCRIPTION}\n---\nList the changes.\n`,
      },
    },
    good: example(),
  },
  *inspect({ manifestPath: path, form, isPackaged }) {
    const name = nameOf(path);
    if (form === 'command' || name === 'SKILL.md') return;
    const found = `The file is named ${quote(name)}, and agents look for \`SKILL.md\` in exactly that letter case`;
    yield {
      path,
      line: 1,
      ...advise(found, 'Rename it with `git mv`'),
      evidence: name,
      // An archive is made to be uploaded, and the upload services take another letter case.
      milderThan: isPackaged ? 'error' : undefined,
      outcomes: outcomesOf('file-name-case'),
    };
  },
});
