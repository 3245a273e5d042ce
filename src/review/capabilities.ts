import type { Component } from '../components/component.js';
import { textFilesOf } from '../components/files.js';
import { isSkill, type Skill } from '../components/skill.js';
import type { Behaviour } from '../effects/behaviour.js';
import { capabilitiesOf, type Capability } from '../effects/capabilities.js';
import { booleanOf, fieldOf } from '../formats/frontmatter/frontmatter.js';
import { isFrontPage } from '../knowledge/file-types.js';
import { isToldTo } from '../prose/acts.js';
import { uniqueBy } from '../text/collections.js';
import { lazy } from '../text/memo.js';
import { joinPath, nameOf, relativeTo } from '../tree/paths.js';

/** What a component declares and what it does, each once. */
export function allCapabilitiesOf(component: Component, behaviour: Behaviour): Capability[] {
  const done = capabilitiesOf(behaviour);
  const isSentThere = lazy(() => leadsToFrontPage(component));
  const isIncidental = ({ kind, path }: Capability): boolean =>
    kind !== 'auto-run' &&
    (isFrontPage(path)
      ? !isSentThere()
      : kind === 'package' && SAMPLE_MANIFEST.test(relativeTo(component.folder, path)));
  const all: Capability[] = [
    ...component.grants.map(({ canonical, path, line }) => ({ kind: 'tool' as const, value: canonical, path, line })),
    ...component.servers
      .filter(({ protocol }) => protocol === 'mcp')
      .map(({ name, commands, written, path, line }) => {
        return { kind: 'server' as const, value: `${name}: ${commands[0]?.text ?? written}`, path, line };
      }),
    ...component.sources.map(({ address, path, line }) => ({ kind: 'source' as const, value: address, path, line })),
    ...(isSkill(component) ? invocationsOf(component) : []),
    ...done.filter((each) => !isIncidental(each)),
    ...done.filter(isIncidental).map((each) => ({ ...each, incidental: true as const })),
  ];
  return uniqueBy(all, ({ kind, value }) => `${kind} ${value}`);
}

const SAMPLE_MANIFEST =
  /(?:^|\/)(?:templates?|examples?|scaffold)\/(?:.*\/)?(?:package\.json|pyproject\.toml|requirements\.txt)$/;

/** Whether the agent is sent to a README or the like. Outside the folder, a bare name mostly means the user's own. */
function leadsToFrontPage(component: Component): boolean {
  const files = textFilesOf(component);
  const pages = files.filter(({ path }) => isFrontPage(path));
  if (pages.some((page) => component.instructions.includes(page))) return true;
  const text = files.flatMap((file) => (isFrontPage(file.path) ? [] : file.text)).join('\n');
  return uniqueBy(pages, ({ path, holding }) => holding + nameOf(path)).some(({ path, holding }) => {
    const leads = text.split(new RegExp(nameOf(path).slice(0, -'.md'.length), 'i')).slice(0, -1);
    return leads.some((lead) => holding !== 'linked' || lead.endsWith('../') || isToldTo(lead, 'follow', 'run'));
  });
}

/** Codex has a switch of its own, in a file beside the manifest. */
function invocationsOf(skill: Skill): Capability[] {
  const field = fieldOf(skill.frontmatter, 'disable-model-invocation');
  const sidecar = textFilesOf(skill).find(({ path }) => path === joinPath(skill.folder, 'agents/openai.yaml'));
  const isOffInCodex = /^[^#\n]{0,80}allow_implicit_invocation: ?false/im.test(sidecar?.text ?? '');
  return [
    ...(booleanOf(field?.value) ? [] : [{ value: 'by the model', path: skill.manifestPath, line: field?.line ?? 1 }]),
    ...(isOffInCodex ? [] : [{ value: 'by the model in Codex', path: sidecar?.path ?? skill.manifestPath, line: 1 }]),
  ].map((invocation) => ({ kind: 'invocation', ...invocation }));
}
