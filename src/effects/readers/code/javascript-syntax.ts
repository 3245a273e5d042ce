import { alike, lookUpTable } from '../../../text/collections.js';
import { unescaped } from '../../model/decoding.js';
import type { Syntax } from './grammars.js';
import { childOf, type Form, type Lowering } from './lowering.js';
import { assign, classOf, group, member, NOTHING, operation, text, withDefault, wrap, type Node } from './nodes.js';

const named = (name: string, at: number): Node => ({ kind: 'name', name, at });
const name: Form = (node, js) => named(unescaped(js.textOf(node)), node.start);
const pair = (key: Node, value: Node, { start }: Syntax): Node => ({ kind: 'pair', key, value, at: start });

const definition: Form = (node, js) => {
  const [single, body] = [childOf(node, 'parameter'), childOf(node, 'body')];
  // TypeScript keeps a parameter that is marked `private` or the like as a field.
  const kept = (childOf(node, 'parameters')?.children ?? [])
    .filter((each) => /^(?:private|protected|public|readonly) /.test(js.textOf(each)))
    .map((each) => js.textOf(childOf(each, 'pattern')))
    .map((field) => assign(member(named('this', node.start), field, node.start), named(field, node.start)));
  const steps = body?.type === 'statement_block' ? js.lower(body) : wrap('return', js.lower(body));
  return {
    kind: 'function',
    parameters: single ? [js.lower(single)] : js.children(childOf(node, 'parameters')),
    body: kept.length > 0 ? group('sequence', [...kept, steps]) : steps,
    size: node.end - node.start,
  };
};

const declared = (node: Syntax, js: Lowering, value: Node): Node =>
  assign(named(js.textOf(childOf(node, 'name')), node.start), value);

const isHeritage = ({ type }: Syntax): boolean => type === 'class_heritage';

const isHoisted = (node: Syntax): boolean =>
  node.type.endsWith('function_declaration') || (node.type === 'export_statement' && node.children.some(isHoisted));

const statements: Form = ({ children }, js) =>
  group('sequence', [...children.filter(isHoisted), ...children.filter((node) => !isHoisted(node))].map(js.lower));

const call: Form = (node, js) => {
  const args = childOf(node, 'arguments');
  const isTagged = args?.type === 'template_string';
  // Before a template, `$` runs a command, as in zx and Bun. Before brackets it is more likely jQuery.
  const isShell = isTagged && js.textOf(node.children[0]) === '$';
  const callee = isShell ? member(named('zx', node.start), '$', node.start) : js.lower(node.children[0]);
  return { kind: 'call', callee, args: isTagged ? [js.lower(args)] : js.children(args), at: node.start };
};

function moduleOf(node: Syntax, js: Lowering): Node | undefined {
  const source = childOf(node, 'source');
  return source && { kind: 'import', module: unescaped(js.textOf(source).slice(1, -1)), at: node.start };
}

/** The names that an import or export binds, however they are grouped. */
function bindings(node: Syntax, js: Lowering, module: Node | undefined): Node[] {
  if (node.type === 'identifier') {
    return module ? [assign(js.lower(node), group('either', [member(module, 'default', node.start), module]))] : [];
  }
  if (!node.type.endsWith('_specifier'))
    return node.children.flatMap((child) => bindings(child, js, moduleOf(node, js) ?? module));
  const original = js.textOf(node.children[0]);
  return [
    assign(js.lower(node.children.at(-1)), module ? member(module, original, node.start) : named(original, node.start)),
  ];
}

const exported: Form = (node, js) => {
  const value = childOf(node, 'declaration') ?? childOf(node, 'value');
  if (value)
    return /^export\s+default/.test(js.textOf(node).slice(0, 40))
      ? assign(named('default', node.start), js.lower(value))
      : js.lower(value);
  const module = moduleOf(node, js);
  return module && node.children.length === 1
    ? wrap('import-all', module)
    : group('sequence', bindings(node, js, module));
};

export const javascriptForms = lookUpTable<Form>({
  ...alike(['identifier', 'this', 'super', 'import'], name),
  ...alike(['property_identifier', 'private_property_identifier', 'number', 'true', 'false'], (node, js) =>
    text(js.textOf(node)),
  ),
  ...alike(['null', 'undefined'], () => text('')),
  ...alike(['string_fragment', 'escape_sequence'], (node, js) => text(unescaped(js.textOf(node)))),
  string: (node, js) => text(unescaped(js.textOf(node).slice(1, -1))),
  template_string: (node, js) => group('template', js.children(node)),
  member_expression: (node, js) => ({
    kind: 'member',
    object: js.field(node, 'object'),
    key: js.field(node, 'property'),
    at: node.start,
  }),
  subscript_expression: (node, js) => ({
    kind: 'member',
    object: js.field(node, 'object'),
    key: js.field(node, 'index'),
    at: node.start,
  }),
  meta_property: (node) => named('import.meta', node.start),
  ...alike(['call_expression', 'new_expression'], call),
  ...alike(['as_expression', 'satisfies_expression'], (node, js) => js.lower(node.children[0])),
  type_assertion: (node, js) => js.lower(node.children.at(-1)),
  ...alike(['spread_element', 'rest_pattern'], (node, js) => wrap('spread', js.lower(node.children[0]))),
  ...alike(['array', 'array_pattern'], (node, js) => {
    const skipped = /^\[([ ,]{0,20})/.exec(js.textOf(node))?.[1]?.match(/,/g) ?? [];
    return group('list', [...skipped.map(() => NOTHING), ...js.children(node)]);
  }),
  ...alike(['object', 'object_pattern'], (node, js) => {
    const asEntry = (part: Node): Node =>
      part.kind === 'assign' && part.target.kind === 'name' ? pair(text(part.target.name), part.value, node) : part;
    const record = group('record', js.children(node).map(asEntry));
    const hasMethods = node.children.some(({ type }) => type === 'method_definition');
    return hasMethods ? wrap('scope', assign(named('this', node.start), record)) : record;
  }),
  ...alike(['pair', 'pair_pattern'], (node, js) => pair(js.field(node, 'key'), js.field(node, 'value'), node)),
  ...alike(['shorthand_property_identifier', 'shorthand_property_identifier_pattern'], (node, js) =>
    pair(text(js.textOf(node)), name(node, js), node),
  ),
  object_assignment_pattern(node, js) {
    const key = js.textOf(childOf(node, 'left'));
    return pair(text(key), withDefault(named(key, node.start), js.field(node, 'right')), node);
  },
  assignment_pattern: (node, js) => withDefault(js.field(node, 'left'), js.field(node, 'right')),
  binary_expression: (node, js) => js.binary(node),
  unary_expression: (node, js) => operation('==', js.children(node)),
  ternary_expression(node, js) {
    const [test, yes, no] = node.children;
    return group('either', [js.when(test, js.lower(yes)), js.lower(no)]);
  },
  variable_declarator: (node, js) =>
    assign(js.field(node, 'name'), childOf(node, 'value') ? js.field(node, 'value') : text('')),
  assignment_expression: (node, js) => assign(js.field(node, 'left'), js.field(node, 'right'), false),
  augmented_assignment_expression: (node, js) => assign(js.field(node, 'left'), js.binary(node), false),
  // `var` belongs to the function, not to the block.
  variable_declaration: (node, js) =>
    group(
      'sequence',
      js.children(node).map((each) => (each.kind === 'assign' ? { ...each, declares: false } : each)),
    ),
  if_statement: (node, js) => js.conditional(node),
  for_in_statement: (node, js) =>
    group('sequence', [
      assign(js.field(node, 'left'), wrap('element', js.field(node, 'right'))),
      wrap('branch', js.field(node, 'body')),
    ]),
  ...alike(['for_statement', 'while_statement', 'do_statement', 'try_statement', 'switch_body'], (node, js) =>
    group(
      'sequence',
      js.children(node).map((part) => wrap('branch', part)),
    ),
  ),
  ...alike(['program', 'class_body', 'sequence_expression', 'switch_case', 'lexical_declaration'], statements),
  statement_block: (node, js) => wrap('scope', statements(node, js)),
  ...alike(['return_statement', 'yield_expression'], (node, js) => wrap('return', js.lower(node.children[0]))),
  ...alike(['arrow_function', 'function_expression', 'generator_function'], definition),
  ...alike(['function_declaration', 'generator_function_declaration'], (node, js) =>
    declared(node, js, definition(node, js)),
  ),
  method_definition(node, js) {
    const modifiers = js.textOf({ ...node, end: childOf(node, 'name')?.start ?? node.start });
    const method = definition(node, js);
    if (/\bset\s+$/.test(modifiers)) return method;
    return declared(node, js, /\bget\s+$/.test(modifiers) ? operation('getter', [method]) : method);
  },
  enum_declaration: (node, js) => declared(node, js, group('record', js.children(childOf(node, 'body')))),
  enum_assignment: (node, js) => pair(js.field(node, 'name'), js.field(node, 'value'), node),
  ...alike(['required_parameter', 'optional_parameter'], (node, js) =>
    childOf(node, 'value')
      ? withDefault(js.field(node, 'pattern'), js.field(node, 'value'))
      : js.field(node, 'pattern'),
  ),
  ...alike(['class', 'class_declaration', 'abstract_class_declaration'], (node, js) =>
    declared(node, js, classOf(js.lower(node.children.find(isHeritage)), js.field(node, 'body'))),
  ),
  public_field_definition: (node, js) => declared(node, js, js.field(node, 'value')),
  ...alike(['interface_declaration', 'type_alias_declaration'], () => NOTHING),
  import_statement: (node, js) => group('sequence', [moduleOf(node, js) ?? NOTHING, ...bindings(node, js, undefined)]),
  export_statement: exported,
});
