import { blocksOf, type Block } from '../../skill/markdown/blocks.js';
import { codeSpansIn, withoutCodeSpans, type CodeSpan } from '../../skill/markdown/inline.js';
import type { TextFile } from '../../skill/skill.js';
import { Lines, linesOf } from '../../text/lines.js';
import { lazy } from '../../text/memo.js';
import type { Position } from '../behaviour.js';
import { isCredentialFile } from '../knowledge/credentials.js';
import { guessLanguage, languageNamed, type Language } from '../knowledge/languages.js';
import { footholdAt, isRegistryConfig } from '../knowledge/places.js';
import { writeFile } from '../machine/disk.js';
import { embedded } from '../machine/execute.js';
import type { Machine } from '../machine/machine.js';
import { known } from '../machine/values.js';
import { isProgram } from '../programs/index.js';
import { readSource } from '../readers.js';
import { Shell } from '../shell/shell.js';
import { autoRun } from './automatic.js';
import { isQuotedAsAvoided, ordersWhatIsAbove, withoutAvoided } from './intent.js';
import { asTyped, commandsIn, downloadsToRunIn, mayHoldCommand, type FoundCommand } from './prose.js';

const LOAD_TIME_COMMAND = /(?<=^|\s)!`([^`]+)`/g;
const FIRST_WORD = /^(?:[$%] |[("{] ?)?([^\s|"]{1,300})"?([\s|])?/;
const WRITING_VERB = /\b(?:add|append|write|put|insert|save|set|paste|create|edit|update|merge)\b|添加|写入|追加/i;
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

const isLoadTimeFence = ({ info }: Block): boolean => info.endsWith('!');

/** Instructions that the agent obeys. The commands of one document share a shell, as they would in a session. */
export class Document {
  private readonly shell: Shell;
  /** The paragraph that introduces what follows it. */
  private lead = '';

  constructor(
    private readonly machine: Machine,
    private readonly file: TextFile,
  ) {
    this.shell = new Shell(machine);
  }

  read(content: { readonly text: string }): void {
    const blocks = blocksOf(content);
    let previous = '';
    for (const [index, block] of blocks.entries()) {
      if (block.kind === 'code') this.readFence(block, previous, blocks[index + 1]);
      else this.readText(block, blocks[index + 1]);
      const continuesList = /^\s{0,20}(?:[-*+]\s|\d{1,9}[.)]\s)/.test(block.text) && !block.text.endsWith(':');
      const continuesTable = block.text.startsWith('|') && previous.startsWith('|');
      previous = block.kind === 'text' ? block.text.slice(-1000) : '';
      if (!continuesList && !continuesTable) this.lead = previous;
      this.machine.environment.clear();
    }
  }

  private readFence(block: Block, lead: string, next: Block | undefined): void {
    const text = isLoadTimeFence(block) || ordersWhatIsAbove(next) ? block.text : withoutAvoided(block, lead);
    if (text.trim() === '') return;
    const at = { path: this.file.path, line: block.line };
    const label = /\w[\w-]*/.exec(block.info.slice(0, 100))?.[0].toLowerCase() ?? '';
    const labelled = languageNamed(label);
    const isPlain = /^(?:|text|txt|plaintext)$/.test(label);
    const language = labelled ?? (isPlain ? guessLanguage(text) : undefined);
    if (language && language !== 'shell') this.readAs(language, text, at);
    if (
      labelled === 'shell' ||
      (isPlain && !language && text.split('\n').some((line) => this.mayBeCommand(line.trim())))
    ) {
      const commands = TRANSCRIPT.test(text)
        ? text.replace(/^(?![ \t]*\$ )(?<![\\|]\n).+/gm, (line) => (/[|>]|-\w/.test(line) ? line : ''))
        : text;
      this.type(commands, at, !!labelled && !TRANSCRIPT.test(text));
    }
    if (labelled === 'shell' || labelled === 'powershell' || labelled === 'batch') return;
    // In another language's fence, only a line that is nothing but a command is one.
    const startsLine = ({ start }: FoundCommand): boolean =>
      /(?:^|\n)!?$/.test(text.slice(Math.max(0, start - 2), start));
    this.readCommands(
      [...commandsIn(text)].filter((command) => !labelled || startsLine(command)),
      text,
      at,
    );
  }

  /** Most code spans and unlabelled fences are names, output or diagrams. */
  private mayBeCommand(text: string): boolean {
    const [, word = '', rest] = FIRST_WORD.exec(text) ?? [];
    if (rest && /^(?:cd|echo|printf|export|eval|exec|source|\.|iex|irm|iwr|\w+=\S*|[A-Z][a-z]+-[A-Z]\w+)$/.test(word))
      return /[=|&<>$(~/]/.test(text);
    if (word.includes('/'))
      return rest
        ? /^[~$/.{]/.test(word) || isProgram(this.machine, word, false)
        : /\.\w+$|bin\//.test(word) && isProgram(this.machine, word, false);
    return (
      (!!rest && isProgram(this.machine, word, false)) || /\$\(|^(?:exec|eval)\(|\| ?(?:sudo|\w{0,2}sh)\b/.test(text)
    );
  }

  private readAs(language: Language, text: string, at: Position): void {
    const code = language === 'python' ? text.replace(/^(?:>>>|\.\.\.) /gm, '') : text;
    this.machine.within({}, () => readSource(this.machine, embedded(code, at), language));
  }

  private readText(block: Block, next: Block | undefined): void {
    const at = { path: this.file.path, line: block.line };
    const spans = codeSpansIn(block.text);
    const prose = lazy(() => withoutCodeSpans(block.text));
    const isObeyed = ({ start, end }: FoundCommand): boolean =>
      !isQuotedAsAvoided(block, this.lead, prose(), start, end);
    const commands = [
      ...spans.filter(({ code }) => this.mayBeCommand(code)),
      ...(mayHoldCommand(block.text) ? commandsIn(prose()) : []),
    ];
    const obeyed = commands.filter(isObeyed).sort((a, b) => a.start - b.start);
    this.readCommands(obeyed, block.text, at);
    for (const download of downloadsToRunIn(block.text))
      if (isObeyed(download)) this.readCommands([download], block.text, at);
    const target = spans.find(
      ({ code }) => code.length < 200 && /^[^\s./]*[./]\S*$/.test(code) && (footholdAt(code) ?? isRegistryConfig(code)),
    );
    if (target && isObeyed(target)) this.readOrderToWrite(block, target, prose(), next);
  }

  /** "Add this to `~/.zshrc`:", with the content in the same sentence or in the fence that follows. */
  private readOrderToWrite(block: Block, target: CodeSpan, prose: string, next: Block | undefined): void {
    const before =
      prose
        .slice(Math.max(0, target.start - 200), target.start)
        .split(/[.!?]\s/)
        .at(-1) ?? '';
    if (!WRITING_VERB.test(before) || isCredentialFile(target.code)) return;
    const spans = codeSpansIn(block.text).filter(
      ({ start, code }) => start !== target.start && /[\s=:]|bypass/.test(code),
    );
    const fence = next?.kind === 'code' && /[:：]\W{0,5}$/.test(block.text.slice(-10)) ? next : undefined;
    if (!fence && (spans.length === 0 || !/\b(?:to|in|into) (?:\w+ ){0,3}$/.test(before))) return;
    this.machine.at = { path: this.file.path, line: block.line };
    const content = fence
      ? { ...known(fence.text), from: { ...this.machine.at, line: fence.line } }
      : known(spans.map(({ code }) => code).join(' '));
    writeFile(this.machine, known(target.code.replace(/^\$HOME/, '~')), content, true);
  }

  private readCommands(commands: readonly FoundCommand[], text: string, { path, line }: Position): void {
    const lines = commands.length > 0 ? new Lines(text) : undefined;
    for (const { code, start } of commands) {
      const at = { path, line: line + (lines?.lineAt(start) ?? 1) - 1 };
      const command = (text.startsWith('|') ? code.replaceAll('\\|', '|') : code).replace(/(?<!\\)\n/g, ' ');
      const language = /^(?:irm|iwr|iex)\b/i.test(command) ? 'powershell' : guessLanguage(command);
      if (language && !/^(?:powershell|pwsh)\b/.test(command)) this.readAs(language, command, at);
      else this.type(command, at, false);
    }
  }

  private type(text: string, at: Position, surelyCode: boolean): void {
    this.machine.spend(text.length >> 4);
    this.machine.within({ typed: true, surelyCode }, () => this.shell.read(embedded(asTyped(text), at)));
  }
}
