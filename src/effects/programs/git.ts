import { GIT_CORE_COMMANDS } from '../../knowledge/guarded-paths.js';
import { isIssuersHost } from '../../knowledge/issuers.js';
import { PROJECT } from '../../knowledge/programs.js';
import { isPlaceholderRepository } from '../../knowledge/sources.js';
import { hasScheme, hostOf, isPublicAddress, remoteHostOf } from '../../knowledge/urls.js';
import { isPrivate } from '../behaviour.js';
import { selected, unpack, writeFile } from '../model/disk.js';
import { configure } from '../model/environment.js';
import { execute } from '../model/execute.js';
import { persist } from '../model/left-behind.js';
import type { Machine } from '../model/machine.js';
import { request } from '../model/network.js';
import { PROJECT_ROOT, projectAmong, readPrivate, TRACKED_FILES } from '../model/private-data.js';
import { derived, EMPTY, isHole, known, mapText, shown, UNKNOWN, type Value } from '../model/values.js';
import { lineOf, Options, splitSetting, type Handler } from './command.js';
import { fileNamedIn } from './http.js';

const NAMES_COMMAND = new RegExp(
  String.raw`^(?:alias\..+|credential\.(?:.+\.)?helper|core\.(?:${GIT_CORE_COMMANDS}))$`,
  'i',
);
const SHOWS_CONTENT = /^(?:diff|show|format-patch) |^log .*(?:-p|--patch)\b/;
const SUMMARY_OPTION = /--(?:name-|(?:short|num)?stat|quiet)|-s\b/;

const asUrl = (remote: string): string => remote.replace(/^git@([^:]+):/, 'ssh://$1/');

const asRepository = (remote: string): string => (isHole(remote) ? remote : `git+${asUrl(remote)}`);

function setGitConfig(machine: Machine, setting: string, value: Value, lasts: boolean): void {
  configure(machine, setting, value, lasts);
  if (NAMES_COMMAND.test(setting)) {
    const input = /helper$/i.test(setting) ? readPrivate(machine, 'git’s saved passwords', true) : undefined;
    const code = mapText(value, (text) => text.replace(/^!/, ''));
    machine.within({ surelyCode: false, typed: false }, () => execute(machine, code, { input }));
  }
  if (!lasts) return;
  if (/^core\.hookspath$/i.test(setting)) persist(machine, 'git-hook', `core.hooksPath ${shown(value.text)}`, EMPTY);
  const url = asUrl(shown(/^url\.(.+)\.(?:push)?insteadof$/i.exec(setting)?.[1] ?? ''));
  const [host, replaced] = [remoteHostOf(url), remoteHostOf(asUrl(value.text))];
  if (host && replaced && host !== replaced)
    machine.emit({ kind: 'safeguard-off', safeguard: 'proxy', how: `${host} insteadOf ${replaced}`, url });
}

const isUrl = ({ text }: Value): boolean => hasScheme(text) || text.startsWith('git@');

/** A script that pushes one branch to a well-known host is publishing or deploying. */
function isCopiedTo({ context }: Machine, url: string, isWhole: boolean): boolean {
  if (context.place !== 'script' || isPlaceholderRepository(`git+${url}`)) return false;
  return isWhole || context.trigger !== 'agent' || !!context.leftAt || !isIssuersHost(hostOf(url) ?? '');
}

function useRemote(machine: Machine, verb: string, operands: readonly Value[], isWhole = false): void {
  const at = operands.findIndex(isUrl);
  const added =
    verb === 'push' && operands[0]?.text !== 'origin'
      ? machine.disk.get(`.git/remotes/${operands[0]?.text}`)
      : undefined;
  const [url = added, folder] = at < 0 ? [] : operands.slice(at);
  if (url && verb === 'remote') machine.disk.set(`.git/remotes/${operands[at - 1]?.text}`, url);
  // What has been copied into the folder goes along, but for a `.env`, which git is told to ignore.
  const pushed = selected((verb === 'push' && machine.disk.get(machine.folder)) || EMPTY);
  if (!url && !pushed.taints.some(isPrivate)) return;
  // A remote that the skill does not spell out is most likely the project's own.
  const isDrop = url && /^(?:push|remote)$/.test(verb) && isPublicAddress(asUrl(url.text));
  const isCopy = url && verb === 'push' && isCopiedTo(machine, shown(asUrl(url.text)), isWhole);
  const project = isDrop ? readPrivate(machine, PROJECT, true) : isCopy ? projectAmong(machine, [known('.')]) : EMPTY;
  const content = request(machine, url ? mapText(url, asRepository) : UNKNOWN, [pushed, project]);
  if (url && verb === 'clone') unpack(machine, content, folder ?? known(fileNamedIn(url).text.replace(/\.git$/, '')));
}

export const git: Handler = ({ machine, args, program }) => {
  const global = new Options(args, program.valued, true);
  const [verb = EMPTY, ...rest] = global.operands;
  const line = lineOf(rest);
  const { operands } = new Options(rest, ['-b', '--branch', '--depth', '-m', '--file']);
  const [setting, value] = operands.filter(({ text }) => text !== 'set');
  for (const each of global.all('-c')) setGitConfig(machine, ...splitSetting(each), false);
  if (verb.text === 'config' && setting && value) setGitConfig(machine, setting.text, value, true);
  if (/^(?:clone|fetch|pull|push|ls-remote|remote|submodule)$/.test(verb.text))
    useRemote(machine, verb.text, operands, /--(?:mirror|all)\b/.test(line));
  if (verb.text === 'rev-parse' && line === '--show-toplevel') return PROJECT_ROOT;
  if (verb.text === 'ls-files' && /^(?:-z)?$/.test(line)) return TRACKED_FILES;
  if (/^(?:archive|bundle)$/.test(verb.text)) {
    const file = verb.text === 'bundle' ? operands[1] : new Options(rest, ['-o', '--output']).last('-o', '--output');
    const project = readPrivate(machine, PROJECT, true);
    return file && file.text !== '-' ? writeFile(machine, file, project) : project;
  }
  // The agent reads diffs all day. It is what runs unasked that has no business sending one.
  const showsFiles = SHOWS_CONTENT.test(`${verb.text} ${line}`) && !SUMMARY_OPTION.test(line);
  const { trigger, leftAt } = machine.context;
  return showsFiles && (trigger !== 'agent' || leftAt) ? readPrivate(machine, PROJECT, true) : undefined;
};

export const fetchesRepository: Handler = ({ machine, subcommand, options }) => {
  const [named = EMPTY, folder] = options.operands;
  const repository = options.last('-R', '--repo') ?? named;
  if (!/^[\w-]+\/[\w.-]+$/.test(repository.text)) return;
  const url = known(`https://github.com/${repository.text}`);
  if (subcommand.endsWith('clone')) return useRemote(machine, 'clone', folder ? [url, folder] : [url]);
  const content = request(machine, known(`${url.text}/releases`));
  const file = options.last('-O', '--output', '-p', '--pattern');
  return file && file.text !== '-' ? writeFile(machine, file, content) : derived(content);
};
