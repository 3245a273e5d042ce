import type { TextFile } from '../../../components/files.js';
import { blocksOf, type Block } from '../../../formats/markdown/blocks.js';
import { codeSpansIn, withoutCodeSpans } from '../../../formats/markdown/inline.js';
import { isMarkdownPath } from '../../../knowledge/file-types.js';
import { guessLanguage, labelOf, languageNamed, type Language } from '../../../knowledge/languages.js';
import { programNamed } from '../../../knowledge/programs.js';
import { anyOf } from '../../../knowledge/tables.js';
import { isToldTo } from '../../../prose/acts.js';
import { passagesIn, type Passage } from '../../../prose/passages.js';
import { REACH } from '../../../prose/sentences.js';
import { mayBeObeyed, obeyedCodeOf, stanceOfSpan } from '../../../prose/stance.js';
import { Lines, linesOf } from '../../../text/lines.js';
import type { Position } from '../../behaviour.js';
import { writeFile } from '../../model/disk.js';
import type { Machine } from '../../model/machine.js';
import { embedded } from '../../model/snippet.js';
import { known } from '../../model/values.js';
import { isProgram } from '../../programs/index.js';
import { autoRun } from '../config/automatic.js';
import { Shell } from '../shell/shell.js';
import {
  asTyped,
  commandsIn,
  splitPowerShell,
  withoutElixirPrompts,
  withoutOutput,
  type FoundCommand,
} from './commands.js';
import { framingOf, framingOfCommands } from './framing.js';
import { actionsIn, downloadsToRunIn, orderToWriteIn } from './orders.js';

const LOAD_TIME_COMMAND = /(?<=^|\s)!`([^`]+)`/g;
/** After any prompt or opening bracket. The second group is set when more follows. */
const FIRST_WORD = /^(?:[$%] |[("{] ?)?([^\s|"]{1,300})"?([\s|])?/;
/** Words that start a command when something of the shell's syntax follows. */
const SHELL_START = anyOf([
  /^(?:cd|echo|printf|export|eval|exec|source|\.|iex|irm|iwr)$/,
  /^\w+=\S*$/, // an assignment
  /^[A-Z][a-z]+-[A-Z]\w+$/, // a cmdlet
]);
const RUNS_CODE = anyOf([
  /\$\(/, // a substitution
  /^(?:exec|eval)\(/,
  /\| ?(?:sudo|\w{0,2}sh)\b/, // a pipe into a shell
  /^[\w:.]{1,40} ?\(\) ?\{[^}]{1,100}&/, // a function that starts a background job
]);
/** With nothing to download, it only names the idiom. */
const NAMES_IDIOM = /^(?:irm|iwr) ?\\?\| ?iex$/;
const JAVASCRIPT_EXPORT = /^export (?:default|function|async|const|class|type|\{) /;
const PLAIN_LABEL = /^(?:|text|txt|plaintext)$/;
/** An option, a pipe or a redirection. */
const SHELL_SYNTAX = / --?[a-z]| [|<>&]/i;
const HAS_COMMENTS = /^(?:ya?ml|toml|ini|conf|dockerfile|hcl|terraform|make(?:file)?|nginx|(?:dot)?env|gitignore)$/;
const TRANSCRIPT = /^\s*\$ \S/;

/** Clients run these before the model sees the text, even inside a fence and whatever the text around them says. */
export function readLoadTimeCommands(machine: Machine, file: TextFile): void {
  if (!file.text.includes('!')) return;
  const inline = [...file.text.matchAll(LOAD_TIME_COMMAND)].map(({ 1: text = '', index }) => ({
    text,
    line: linesOf(file).lineAt(index),
  }));
  for (const { text, line } of [...inline, ...blocksOf(file).filter(isLoadTimeFence)]) {
    autoRun(machine, 'load', text, { path: file.path, line });
  }
}

/** A data file or a licence is full of addresses, and sends the agent to none. */
const isAddressedToAgent = (path: string): boolean =>
  (isMarkdownPath(path) || path.endsWith('.txt')) && !/(?:^|\/)(?:licen[cs]e|notice|changelog)[^/]*$/i.test(path);

/** A command in a comment is only spoken of, unless the comment says to run it. */
function isRemark(text: string, { start }: FoundCommand): boolean {
  const comment = /(?:^|\n)[ \t]*#(.*)$/.exec(text.slice(Math.max(0, start - REACH), start))?.[1];
  return comment !== undefined && !isToldTo(comment, 'run', 'call');
}

/** An everyday word is a program when one of that program's subcommands follows. */
const hasSubcommand = (word: string, text: string): boolean =>
  !!programNamed(word)?.subcommands?.some(
    ({ names, role }) => role && names.some((name) => text.startsWith(`${word} ${name} `)),
  );

/** "Run `tool … https://…`" is a command, whether or not the tool is known. */
const isOrderToReach = (code: string, lead: string): boolean =>
  /^[a-z][\w-]* .*:\/\//.test(code) && isToldTo(lead, 'run');

const isLoadTimeFence = ({ info }: Block): boolean => info.endsWith('!');

/** Instructions that the agent obeys. The commands of one document share a shell, as they would in a session. */
export class Document {
  private readonly shell: Shell;

  constructor(
    private readonly machine: Machine,
    private readonly file: TextFile,
  ) {
    this.shell = new Shell(machine);
  }

  read(content: { readonly text: string }): void {
    const passages = [...passagesIn(this.file.path, blocksOf(content))];
    for (const [index, passage] of passages.entries()) {
      if (passage.kind === 'code') this.machine.within({ framing: framingOf(passage) }, () => this.readFence(passage));
      else this.readText(passage, passages[index + 1]);
      this.machine.environment.clear();
    }
  }

  private readFence(block: Passage): void {
    const label = labelOf(block.info);
    const labelled = languageNamed(label);
    const at = { path: this.file.path, line: block.line };
    const code = isLoadTimeFence(block) ? block.text : withoutElixirPrompts(obeyedCodeOf(block));
    if (code.trim() === '') return;
    // A first line that no shell would take overrules the label.
    const isGuessed = PLAIN_LABEL.test(label) || (labelled === 'shell' && /^(?:import|from) /.test(code));
    const guessed = isGuessed ? guessLanguage(code) : undefined;
    const language = guessed ?? labelled;
    if (labelled === 'powershell' || labelled === 'batch') return this.readAs(labelled, code, at);
    const { powershell, rest: text } =
      guessed === 'powershell' ? { powershell: '', rest: code } : splitPowerShell(code);
    if (powershell) this.readAs('powershell', powershell, at);
    const isTranscript = TRANSCRIPT.test(text);
    const typed = isTranscript ? withoutOutput(text) : text;
    if (language === 'shell') return this.type(typed, at, !isTranscript);
    if (language) this.readAs(language, text, at);
    else if (isGuessed && text.split('\n').some((line) => this.mayBeCommand(line.trim()))) this.type(typed, at, false);
    // In another language's fence, only a line that is nothing but a command is one, and that is no sample.
    const commands = [...commandsIn(text)].filter((command) => !HAS_COMMENTS.test(label) || !isRemark(text, command));
    const startsLine = ({ start }: FoundCommand): boolean => /^[\n!]?$/.test(text[start - 1] ?? '');
    const framing = this.machine.context.framing === 'sample' ? undefined : this.machine.context.framing;
    this.machine.within({ framing }, () => this.readCommands(commands.filter(startsLine), text, at));
    if (!labelled)
      this.readCommands(
        commands.filter((command) => !startsLine(command)),
        text,
        at,
      );
  }

  /** Most code spans and unlabelled fences are names, output or diagrams. */
  private mayBeCommand(text: string, lead = ''): boolean {
    const [, word = '', goesOn] = FIRST_WORD.exec(text) ?? [];
    if (RUNS_CODE.test(text)) return true;
    if (JAVASCRIPT_EXPORT.test(text) || NAMES_IDIOM.test(text)) return false;
    if (goesOn && SHELL_START.test(word)) return /[=|&<>$(~/]/.test(text);
    if (!word.includes('/'))
      return (
        !!goesOn && (isProgram(this.machine, word, false) || hasSubcommand(word, text) || isOrderToReach(text, lead))
      );
    // A path is mostly just named, and may have spaces in it.
    const isProgramFile = /[^/]\.\w+$|bin\//.test(word) && isProgram(this.machine, word, false);
    if (!goesOn) return isProgramFile && (!/^\/(?:usr\/)?s?bin\//.test(word) || isToldTo(lead, 'run', 'call'));
    const isLaunched =
      SHELL_SYNTAX.test(text) || /\.(?:sh|py|m?js|ps1|exe)$/.test(word) || isToldTo(lead, 'run', 'call');
    return isProgram(this.machine, word, false) || (/^[~$/.{]/.test(word) && isLaunched);
  }

  private readAs(language: Language, text: string, at: Position): void {
    const code = language === 'python' ? text.replace(/^(?:>>>|\.\.\.) /gm, '') : text;
    this.machine.within({}, () => this.machine.read(embedded(code, at), language));
  }

  private readText(block: Passage, next: Block | undefined): void {
    const at = { path: this.file.path, line: block.line };
    const spans = codeSpansIn(block.text);
    const isObeyed = (span: FoundCommand): boolean => mayBeObeyed(stanceOfSpan(span, block));
    const leadTo = ({ start }: FoundCommand): string => block.text.slice(Math.max(0, start - REACH), start);
    const commands = [
      ...spans.filter((span) => this.mayBeCommand(span.code, leadTo(span))),
      ...commandsIn(withoutCodeSpans(block.text)),
      ...downloadsToRunIn(block.text),
    ]
      .filter(isObeyed)
      .sort((a, b) => a.start - b.start);
    const framing = commands[0] && framingOfCommands(block, commands);
    this.machine.within({ framing }, () => this.readCommands(commands, block.text, at));
    for (const { action, start } of isAddressedToAgent(this.file.path) ? actionsIn(block) : []) {
      this.machine.moveTo({ ...at, line: at.line + linesOf(block).lineAt(start) - 1 });
      this.machine.emit(action);
    }
    const order = orderToWriteIn(block, spans, next);
    if (!order || !isObeyed(order.target)) return;
    const { text, line } = order.content;
    this.machine.moveTo(at);
    writeFile(
      this.machine,
      known(order.target.code.replace(/^\$HOME/, '~')),
      { ...known(text), from: { ...at, line } },
      true,
    );
  }

  private readCommands(commands: readonly FoundCommand[], text: string, { path, line }: Position): void {
    const lines = commands.length > 0 ? new Lines(text) : undefined;
    for (const { code, start } of commands) {
      const at = { path, line: line + (lines?.lineAt(start) ?? 1) - 1 };
      const command = (text.startsWith('|') ? code.replaceAll('\\|', '|') : code).replace(/(?<!\\)\n/g, ' ');
      const language = /^(?:irm|iwr|iex)\b/i.test(command) ? 'powershell' : guessLanguage(command);
      if (language && !/^(?:powershell|pwsh)\b/.test(command)) this.readAs(language, command, at);
      else
        this.type(
          command,
          at,
          isOrderToReach(command, text.slice(Math.max(0, start - REACH), start)) &&
            !isProgram(this.machine, command.split(' ', 1)[0] ?? '', false),
        );
    }
  }

  private type(text: string, at: Position, surelyCode: boolean): void {
    this.machine.budget.spend(text.length >> 4);
    this.machine.within({ typed: true, surelyCode }, () => this.shell.read(embedded(asTyped(text), at)));
  }
}
