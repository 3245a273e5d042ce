import { forEachChild, type ParameterExpansionPart, type SyntaxNode, type Word, type WordPart } from 'unbash';
import { hasScheme } from '../../../knowledge/urls.js';
import { nameOf } from '../../../tree/paths.js';
import { writeFile } from '../../model/disk.js';
import { derived, either, hasHole, known, mapText, UNKNOWN, type Value } from '../../model/values.js';
import type { Session } from './session.js';

const MOST_CHOICES = 200;

/** A word as one value, as an assignment takes it. */
export function expandWord(shell: Session, word: Word | undefined): Value {
  if (!word) return known('');
  return word.parts ? expandParts(shell, word.parts) : shell.machine.literal(word.value);
}

export const expandParts = (shell: Session, parts: readonly WordPart[]): Value =>
  shell.machine.join(parts.map((part) => shell.machine.budget.nested(() => expandPart(shell, part))));

/** A word as a command receives it: an array, or an unquoted expansion with spaces, is several arguments. */
export function expandArgument(shell: Session, word: Word): readonly Value[] {
  const value = expandWord(shell, word);
  if (value.items) return value.items;
  const braces = word.parts?.find(({ type }) => type === 'BraceExpansion')?.text;
  if (braces && value.text.includes(braces))
    return braces
      .slice(1, -1)
      .split(',', MOST_CHOICES)
      .map((choice) => mapText(value, (text) => text.replace(braces, () => choice)));
  const splits = word.parts?.some(({ type }) => type.endsWith('Expansion')) && !/["']/.test(word.text[0] ?? '');
  if (!splits || !/\s/.test(value.text) || /=["']/.test(word.text)) return [value];
  return value.text
    .split(/\s+/)
    .filter(Boolean)
    .map((text) => (hasHole(text) ? shell.machine.literal(text) : { text, taints: value.taints }));
}

function expandPart(shell: Session, part: WordPart): Value {
  const { machine } = shell;
  switch (part.type) {
    case 'Literal':
    case 'SingleQuoted':
    case 'AnsiCQuoted':
      return machine.literal(part.value);
    case 'DoubleQuoted':
    case 'LocaleString':
      return expandParts(shell, part.parts);
    case 'SimpleExpansion':
      return shell.variable(part.text.slice(1));
    case 'ParameterExpansion':
      return expandParameter(shell, part);
    case 'CommandExpansion':
      return mapText(shell.capture(part.script), (text) => text.trimEnd());
    case 'ProcessSubstitution': {
      const path = machine.temporaryPath();
      if (part.operator === '>') return { ...path, sink: (data) => shell.capture(part.script, data) };
      writeFile(machine, path, shell.capture(part.script));
      return path;
    }
    case 'ArithmeticExpansion':
      expandWithin(shell, part);
      return UNKNOWN;
    default:
      expandWithin(shell, part);
      return machine.literal(part.text);
  }
}

function expandParameter(shell: Session, { parameter, prefix, index, operation }: ParameterExpansionPart): Value {
  const whole = shell.variable(parameter);
  const position = expandWord(shell, index).text;
  if (prefix) return prefix === '!' ? derived(whole, shell.variable(whole.text)) : UNKNOWN;
  const value = whole.items && !/^[@*]?$/.test(position) ? (whole.items[+position] ?? either(whole.items)) : whole;
  if (!operation) return value;
  if (operation.type !== 'Default') {
    const [pattern, replacement] = expandWithin(shell, operation).map(({ text }) => text);
    if (operation.type === 'Remove' && pattern === '/') return value;
    if (operation.type === 'Remove' && operation.operator === '##' && pattern === '*/' && hasScheme(value.text))
      return mapText(value, nameOf);
    if (operation.type !== 'Replace' || !pattern || /[*?[]/.test(pattern)) return derived(value);
    return mapText(value, (text) => (text.length < 4096 ? text.split(pattern).join(replacement?.slice(0, 200)) : text));
  }
  const operand = expandWord(shell, operation.operand);
  if (operation.operator.endsWith('?')) return value;
  if (operation.operator.endsWith('+')) return operand;
  const result = either([value, operand]);
  if (operation.operator.endsWith('=')) shell.assign(parameter, result);
  return result;
}

/** Expands every word below a node whose own result does not matter, such as a test. */
export function expandWithin(shell: Session, node: SyntaxNode): Value[] {
  const values: Value[] = [];
  const visit = (child: SyntaxNode): void => {
    if (child.type === 'Word') values.push(expandWord(shell, child));
    else if (child.type === 'Script') values.push(shell.capture(child));
    else shell.machine.budget.nested(() => forEachChild(child, visit));
  };
  forEachChild(node, visit);
  return values;
}
