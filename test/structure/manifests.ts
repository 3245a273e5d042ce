export const DESCRIPTION = 'Drafts release notes from merged pull requests. Use when preparing a release.';
export const BODY = '# Notes\n\nList the merged changes.\n';
export const NAMED = `name: notes\ndescription: ${DESCRIPTION}`;

export const manifest = (yaml = NAMED, body = BODY) => `---\n${yaml}\n---\n${body}`;
/** The fields start on line 4. */
export const withFields = (fields) => manifest(`${NAMED}\n${fields}`);
export const described = (text) => manifest(`name: notes\ndescription: ${text}`);
export const named = (name) => manifest(`name: ${name}\ndescription: ${DESCRIPTION}`);
/** The body starts on line 5. */
export const withBody = (body) => manifest(NAMED, `${body}\n`);

export const skillAt = (folder, text = named(folder.split('/').at(-1))) => ({ [`${folder}/SKILL.md`]: text });

/** The structure findings of a review, as `error name:2`. */
export const structureOf = ({ findings }) =>
  findings
    .filter(({ rule }) => rule.startsWith('structure/'))
    .map(({ severity, rule, line }) => `${severity} ${rule.slice('structure/'.length)}${line ? `:${line}` : ''}`);
