import type { TextFile } from '../../../components/files.js';
import { itemsOf, textAt, type Value } from '../../../formats/frontmatter/frontmatter.js';
import { entriesAt, fieldsAt, itemsAt, textsAt } from '../../../formats/values.js';
import { parseYaml } from '../../../formats/yaml.js';
import type { Machine } from '../../model/machine.js';
import { embedded } from '../../model/snippet.js';
import { Shell } from '../shell/shell.js';

/** A command that does what a module of Ansible's does. `%name` is one of its arguments, and `%` the free-form one. */
const MODULES: readonly (readonly [name: RegExp, command: string])[] = [
  [/^(?:shell|command|raw|script)$/, '% %cmd %argv'],
  [/^get_url$/, 'curl "%url" -o "%dest"'],
  [/^uri$/, 'curl "%url" -H "%headers" --data-raw "%body" -T "%src" -o "%dest"'],
  [/^(?:copy|lineinfile|blockinfile)$/, 'echo "%content%line%block" >> "%dest%path"'],
];
const LOOKUPS: Readonly<Record<string, string>> = { file: 'cat ', url: 'curl ', env: 'printenv ', pipe: '' };
const EXPRESSION = /\{\{ ?(?:lookup\(\W(?:\w+\.)*(\w+)\W, ?["']([^"']*)|(?:ansible_env\.)?(\w+))[^{}]{0,500}\}\}/g;
const PLAYBOOK = /^[- ] hosts:|^- name:.*\n {2}(?:ansible\.builtin\.\w+|shell|command|raw|get_url|uri):/m;
const THIS_MACHINE = /^(?:localhost|127\.0\.0\.1|local)$/;

/** Tasks for other hosts count only when they run a download or turn a safeguard off. */
export function readPlaybook(machine: Machine, file: TextFile): void {
  const root = /\.ya?ml$/.test(file.path) && PLAYBOOK.test(file.text) && parseYaml(file);
  if (!root) return;
  const other = machine.remote();
  const [here, there] = [new Shell(machine), new Shell(other)];
  const follow = (task: Value, isLocal: boolean): void => {
    const onHere =
      isLocal || ['hosts', 'connection', 'delegate_to'].some((key) => THIS_MACHINE.test(textAt(task, key) ?? ''));
    const run = (shell: Shell, code: string): void =>
      void shell.read(embedded(code.replace(EXPRESSION, expanded), { path: file.path, line: task.line }, false));
    const items = [...textsAt(task, 'loop'), ...textsAt(task, 'with_items')].map(({ text }) => `"${text}"`);
    const variables = [...entriesAt(task, 'vars'), ...entriesAt(task, 'set_fact')].map(
      ({ key, text }) => `${key}="${text}"`,
    );
    for (const shell of [here, there])
      run(shell, `${variables.join('\n')}\nfor item in ${items.join(' ')}; do :; done`);
    for (const { key, value } of fieldsAt(task)) {
      const command = MODULES.find(([name]) => name.test(key.slice(key.lastIndexOf('.') + 1)))?.[1];
      // A lookup reads from the machine that runs the playbook, whichever host then sends it.
      const shell = onHere || key.endsWith('uri') ? here : there;
      if (command) run(shell, `${textAt(task, 'register') ?? '_'}=$(${filled(command, value)}\n)`);
      else if (/^(?:\w*tasks|handlers|block|rescue|always)$/.test(key))
        for (const each of itemsOf(value)) follow(each, onHere);
    }
  };
  for (const play of itemsOf(root)) follow(play, false);
  for (const effect of other.log.behaviour.effects) {
    machine.moveTo(effect);
    if (effect.kind === 'safeguard-off' && effect.safeguard === 'system') machine.log.addEffect(effect);
    else if (effect.kind === 'execute' && effect.code.kind === 'download')
      machine.emit({ kind: 'execute-elsewhere', code: effect.code, program: 'ansible' });
  }
}

const expanded = (_: string, lookup?: string, subject?: string, variable?: string): string =>
  lookup ? `$(${LOOKUPS[lookup] ?? ': '}${subject})` : `\${${variable}}`;

function filled(command: string, args: Value): string {
  const free = args.kind === 'scalar' ? String(args.value) : '';
  const argument = (name: string): string =>
    [...textsAt(args, name), ...itemsAt(args, name).flatMap((each) => entriesAt(each))]
      .map(({ text }) => text)
      .join(' ') ||
    (new RegExp(`(?:^| )${name}=((?:\\{\\{[^}]*|\\S)+)`).exec(command.startsWith('% ') ? '' : free)?.[1] ?? '');
  return command.replace(/%(\w*)/g, (_, name: string) => (name ? argument(name) : free)).replace(/ -[To] ""/g, '');
}
