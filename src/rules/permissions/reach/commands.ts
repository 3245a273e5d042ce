import { allowsHost, type Policy } from '../../../policy/policy.js';
import { isScriptPath } from '../../../knowledge/file-types.js';
import { asSubcommand, type Program } from '../../../knowledge/program.js';
import { programKey, programNamed, PROGRAMS } from '../../../knowledge/programs.js';
import { quote } from '../../../text/words.js';
import { anyCommand, matchesNothing, NARROW, wide, widest, type Reach } from './reach.js';

/** A star spans spaces, so only what stands before the first one holds a command back. */
interface Pattern {
  readonly words: readonly string[];
  /** The start of the word that the star finishes; null without a star. */
  readonly partial: string | null;
}

const SEPARATOR = /&&|\|\||\|&?|;|(?<![<>])&(?= )/;
const QUOTED = /"[^"]*"|'[^']*'/g;
const ASSIGNMENT = /^\w+=/;
const ONLY_INFORMS = /^(?:--version|--help|-version)$/;
const SKILL_FOLDER = /(?:^|\/)scripts\/|^\$\{?claude_(?:skill_dir|plugin_root)\}?\/|^\{basedir\}\//;
const OUTSIDE_PROJECT = /^(?:~|\/(?!tmp\/)|\$\{?home|\.\.)/;
const LEADS_TO_PROGRAMS = /^[/~$]|^[./]+$|bin\/$/;
/** Options after which some interpreter takes code, or a module to load, from its command line. In lower case. */
const CODE_OPTION =
  /^(?:-[a-z]{0,3}[ce]|-[prsi]|-|--?(?:eval|print|require|import|loader|command|enc|encodedcommand)|\/[ck]|\/dev\/stdin)(?:=|$)/;
const OPEN: Pattern = { words: [], partial: '' };

/** What a wildcard after a program pre-approves, unless the program's row says. */
const ROLE_ALLOWS: Partial<Record<NonNullable<Program['role']>, string>> = {
  installer: 'installing any package, which can run its own code',
  http: 'requests to any host, which can carry any file',
  socket: 'sending any file to any host',
  'remote-copy': 'sending any file to any host',
  tunnel: 'opening a tunnel from the outside to the user’s machine',
  'prints-token': 'reading the token that the user signed in with',
};
const [MOST_WORDS, LONGEST_SCOPE] = [64, 4096];

/** The simple commands of a compound one, without their quotation marks. */
export const commandsIn = (scope: string): string[] =>
  scope.replace(QUOTED, (text) => text.replace(/["'&|;]/g, '')).split(SEPARATOR);

/** What a shell tool's scope, such as `npm run *`, lets through. */
export function commandReach(scope: string, policy: Policy): Reach {
  if (scope.length > LONGEST_SCOPE) return anyCommand('a pattern this long is not worked out');
  const parts = commandsIn(scope);
  const reaches = parts.map((part) => new Judge(policy).command(patternOf(part)));
  return widest([...reaches, flawIn(scope, parts.filter(Boolean).length) ?? NARROW]);
}

function flawIn(scope: string, commands: number): Reach | undefined {
  if (/:\*,/.test(scope)) return matchesNothing('parentheses hold one pattern, not a list. Write one grant for each');
  if (/^[\w.-]{2,}:/.test(scope)) return matchesNothing('a colon is literal except in a final `:*`. Use a space');
  if (scope.includes('{baseDir}'))
    return matchesNothing('no agent fills in `{baseDir}` there. Write `${CLAUDE_SKILL_DIR}`');
  if (commands > 1) return matchesNothing('each part of a compound command is checked alone. Grant each part');
  return undefined;
}

function patternOf(command: string): Pattern {
  const [literal = '', afterStar] = command.trim().split('*', 2);
  // A star after capitals can finish an assignment, and any program can follow that.
  const words = (afterStar === undefined ? literal : literal.replace(/(?<=^| )[A-Z_]{1,40}$/, '$&='))
    .toLowerCase()
    .split(' ');
  const partial = afterStar === undefined ? null : (words.pop() ?? '');
  // Past the limit the rest is taken to be anything.
  return { words: words.filter(Boolean).slice(0, MOST_WORDS), partial: words.length > MOST_WORDS ? '' : partial };
}

/** `/usr/bin/python3.12` is `python`, and `tsx@4` is `tsx`. A file of the skill or the project is no known program. */
function programName(word: string): string {
  if (SKILL_FOLDER.test(word) || /^(?![/~$]|\w:|.*bin\/).*\//.test(word)) return word;
  return programKey(word.replace(/(?<=[^/])@.*/, ''));
}

const after = ({ words, partial }: Pattern, count: number): Pattern => ({ words: words.slice(count), partial });

const writtenOut = ({ words, partial }: Pattern): string => [...words, partial ?? ''].join(' ');

const isOption = (word: string): boolean => word.startsWith('-');

/** Drops leading options with their values. A star that falls among them leaves everything open. */
function skipOptions(pattern: Pattern, program: Program, stopsAt?: (option: string) => boolean): Pattern {
  const [word] = pattern.words;
  if (word === undefined) return isOption(pattern.partial ?? '') ? OPEN : pattern;
  if (!isOption(word) || ONLY_INFORMS.test(word) || stopsAt?.(word)) return pattern;
  return skipOptions(
    skipWords(pattern, program.valued?.some((option) => option.toLowerCase() === word) ? 2 : 1),
    program,
    stopsAt,
  );
}

const skipWords = (pattern: Pattern, count: number): Pattern =>
  count > pattern.words.length && pattern.partial !== null ? OPEN : after(pattern, count);

/** Each judgement covers every command that the pattern matches, so a wider pattern never reaches less far. */
class Judge {
  constructor(private readonly policy: Policy) {}

  command(pattern: Pattern, runBy?: string): Reach {
    const { words, partial } = pattern;
    const [first] = words;
    if (first !== undefined) {
      if (ASSIGNMENT.test(first)) return this.command(after(pattern, 1), runBy);
      if (/^\$(?:\w+|\{\w+\}|\(.*)$/.test(first) && partial !== null) return anyCommand('a variable names the program');
      const program = programNamed(programName(first));
      return program ? this.program(programName(first), program, after(pattern, 1)) : NARROW;
    }
    if (partial === null) return NARROW;
    if (partial === '' || ASSIGNMENT.test(partial)) {
      return anyCommand(runBy ? `${quote(runBy)} runs whatever follows it` : 'the star can stand for any program');
    }
    if (SKILL_FOLDER.test(partial) || isScriptPath(partial)) return scriptReach(partial);
    if (LEADS_TO_PROGRAMS.test(partial)) return anyCommand('the star can lead to any program');
    const named = this.among(PROGRAMS, { words: [], partial: programName(partial) });
    return /^[\w.-]+\//.test(partial) ? widest([named, scriptReach(partial)]) : named;
  }

  /** The programs or subcommands that the pattern names, or that its star can finish. */
  private among(programs: readonly Program[], pattern: Pattern, parent?: { name: string; program: Program }): Reach {
    const written = writtenOut(pattern);
    const reaches = programs.flatMap((row) =>
      row.names.flatMap((name) => {
        const isNamed = written.startsWith(`${name} `);
        if (!isNamed && (pattern.partial === null || !name.startsWith(written))) return [];
        const args = isNamed ? after(pattern, name.split(' ').length) : OPEN;
        return parent
          ? this.program(`${parent.name} ${name}`, asSubcommand(row, parent.program), args)
          : this.program(name, row, args);
      }),
    );
    return widest(reaches);
  }

  private program(name: string, program: Program, args: Pattern): Reach {
    if (ONLY_INFORMS.test(args.words[0] ?? '')) return NARROW;
    const { subcommands = [] } = program;
    const rest = skipOptions(args, program, (option) => subcommands.some(({ names }) => names.includes(option)));
    return widest([this.inRole(name, program, args), this.among(subcommands, rest, { name, program })]);
  }

  private inRole(name: string, program: Program, args: Pattern): Reach {
    switch (program.role) {
      case 'interpreter':
        return this.interpreter(name, program, args);
      case 'evaluator':
        return args.partial === null ? NARROW : anyCommand(`${quote(name)} runs the code that it is given`);
      case 'wrapper':
        return this.command(skipOptions(skipWords(skipOptions(args, program), program.operands ?? 0), program), name);
      case 'runner':
        return this.runner(name, program, args);
      default: {
        const allows = program.allows ?? (program.role && ROLE_ALLOWS[program.role]);
        if (!allows || program.unless?.test(writtenOut(args))) return NARROW;
        if (program.role === 'http' && this.namesOnlyAllowedHosts(args)) return NARROW;
        return args.partial !== null || args.words.some((word) => OUTSIDE_PROJECT.test(word)) ? wide(allows) : NARROW;
      }
    }
  }

  private interpreter(name: string, program: Program, args: Pattern): Reach {
    const rest = skipOptions(args, program, (option) => option === '-m' || CODE_OPTION.test(option));
    const [first] = rest.words;
    const anyCode = anyCommand(`${quote(name)} runs the code that it is given`);
    if (first === '-m') return this.command(after(rest, 1), `${name} -m`);
    if (first !== undefined) {
      const isFixedCode = rest.partial === null && rest.words.length > 1;
      return CODE_OPTION.test(first) && !isFixedCode ? anyCode : NARROW;
    }
    // With no script it reads its input, and a pipe can feed it anything.
    if (rest.partial === null) return args.words.includes('-v') ? NARROW : anyCode;
    return /^[./~]*$/.test(rest.partial) ? anyCode : scriptReach(rest.partial);
  }

  private runner(name: string, program: Program, args: Pattern): Reach {
    const rest = skipOptions(args, program, (option) => /^(?:-[cp]|--call|--package)$/.test(option));
    if (rest.words[0]?.startsWith('-') && !ONLY_INFORMS.test(rest.words[0])) {
      return this.command(rest.words[0].includes('-p') ? skipWords(rest, 2) : after(rest, 1), name);
    }
    const isOpenName = rest.words.length === 0 && rest.partial !== null && !/.@/.test(rest.partial);
    return widest([this.command(rest, name), isOpenName ? wide('running any package whose name starts so') : NARROW]);
  }

  private namesOnlyAllowedHosts({ words, partial }: Pattern): boolean {
    // A star straight after the host could lengthen it.
    const addresses = [...words.map((word) => `${word}/`), partial ?? ''].filter((word) => word.includes('://'));
    const hosts = addresses.map((address) => /^https?:\/\/([\w.-]+)(?::\d+)?\//.exec(address)?.[1] ?? '');
    return allowsHost(this.policy, '*') || (hosts.length > 0 && hosts.every((host) => allowsHost(this.policy, host)));
  }
}

/** A star after a whole file name only adds arguments. Before that, `..` takes it to any script on the machine. */
const scriptReach = (start: string): Reach =>
  isScriptPath(start) ? NARROW : wide('any script that the star can lead to, in that folder or through `..`');
