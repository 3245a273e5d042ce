import { ROUTE } from '../../../knowledge/libraries/python.js';
import { alike, lookUpTable } from '../../../text/collections.js';
import { unescaped } from '../../model/decoding.js';
import type { Syntax } from './grammars.js';
import { childOf, type Form, type Lowering } from './lowering.js';
import { assign, classOf, group, member, operation, text, withDefault, wrap, type Node } from './nodes.js';

/** Python reads `ｅxec` as `exec`. */
const nameIn = (node: Syntax | undefined, py: Lowering): string => py.textOf(node).normalize('NFKC');
const name = (node: Syntax | undefined, py: Lowering): Node => ({
  kind: 'name',
  name: nameIn(node, py),
  at: node?.start ?? 0,
});

const string: Form = (node, py) => {
  const isRaw = /r/i.test(py.textOf(node.children[0]));
  const parts = node.children.slice(1, -1).map((part) => {
    if (part.type === 'interpolation') return py.field(part, 'expression');
    return text(isRaw ? py.textOf(part) : unescaped(py.textOf(part)));
  });
  return parts.length === 1 && parts[0] ? parts[0] : group('template', parts);
};

function imported(item: Syntax, py: Lowering, valueOf: (path: string) => Node): Node {
  const alias = childOf(item, 'alias');
  return assign(name(alias ?? item, py), valueOf(nameIn(alias ? childOf(item, 'name') : item, py)));
}

const importFrom: Form = (node, py) => {
  const from = nameIn(node.children[0], py);
  const module: Node = { kind: 'import', module: from, at: node.start };
  // The name is a variable of the module, or a module of the package.
  const valueOf = (path: string): Node =>
    group('either', [{ kind: 'import', module: `${from}.${path}`, at: node.start }, member(module, path, node.start)]);
  const items = node.children.slice(1);
  return group(
    'sequence',
    items.map((item) => (item.type === 'wildcard_import' ? wrap('import-all', module) : imported(item, py, valueOf))),
  );
};

const definition = (node: Syntax, py: Lowering, body: Node): Node => ({
  kind: 'function',
  parameters: py.children(childOf(node, 'parameters')),
  body,
  size: node.end - node.start,
});

const loop: Form = (node, py) => assign(py.field(node, 'left'), wrap('element', py.field(node, 'right')));

/** Each word of a command keeps its place in `[str(word) for word in words]`. */
const EACH_AS_TEXT = /^\[str\((\w{1,40})\) for \1 in \w{1,60}\]$/;

const comprehension: Form = (node, py) => {
  const [first, ...clauses] = node.children;
  if (clauses[0] && EACH_AS_TEXT.test(py.textOf(node))) return py.field(clauses[0], 'right');
  const body = py.lower(first);
  const result = body.kind === 'pair' ? group('mix', [body.key, body.value]) : group('list', [body]);
  const within = (inner: Node, clause: Syntax): Node =>
    clause.type === 'if_clause' ? py.when(clause, inner) : group('sequence', [py.lower(clause), inner]);
  return wrap('scope', clauses.reduceRight(within, result));
};

const ROUTE_DECORATOR = /^@\w+\.(?:get|post|put|route)\(["']\//;

export const pythonForms = lookUpTable<Form>({
  identifier: name,
  string,
  concatenated_string: (node, py) => group('template', py.children(node)),
  ...alike(['integer', 'true', 'false'], (node, py) => text(py.textOf(node).toLowerCase())),
  none: () => text(''),
  attribute: (node, py) => member(py.field(node, 'object'), nameIn(childOf(node, 'attribute'), py), node.start),
  subscript(node, py) {
    const [object, key] = [py.field(node, 'value'), childOf(node, 'subscript')];
    return py.textOf(key) === '::-1'
      ? operation('reverse', [object])
      : { kind: 'member', object, key: py.lower(key), at: node.start };
  },
  slice: (node, py) => group('mix', py.children(node)),
  call(node, py) {
    const args = childOf(node, 'arguments');
    const given = args?.type === 'argument_list' ? py.children(args) : [py.lower(args)];
    return { kind: 'call', callee: py.field(node, 'function'), args: given, at: node.start };
  },
  keyword_argument: (node, py) => ({
    kind: 'pair',
    key: text(nameIn(childOf(node, 'name'), py)),
    value: py.field(node, 'value'),
    at: node.start,
  }),
  pair: (node, py) => ({ kind: 'pair', key: py.field(node, 'key'), value: py.field(node, 'value'), at: node.start }),
  ...alike(['list_splat', 'list_splat_pattern', 'dictionary_splat', 'dictionary_splat_pattern'], (node, py) =>
    wrap('spread', py.lower(node.children[0])),
  ),
  ...alike(['list', 'tuple', 'set', 'expression_list', 'pattern_list', 'list_pattern', 'tuple_pattern'], (node, py) =>
    group('list', py.children(node)),
  ),
  dictionary: (node, py) => group('record', py.children(node)),
  ...alike(
    ['list_comprehension', 'set_comprehension', 'dictionary_comprehension', 'generator_expression'],
    comprehension,
  ),
  binary_operator: (node, py) => py.binary(node),
  not_operator: (node, py) => operation('==', py.children(node)),
  comparison_operator: (node, py) => operation(/^\w{1,40} in /.test(py.textOf(node)) ? 'in' : '==', py.children(node)),
  boolean_operator: (node, py) => group('either', py.children(node)),
  conditional_expression(node, py) {
    const [yes, test, no] = node.children;
    return group('either', [py.when(test, py.lower(yes)), py.lower(no)]);
  },
  assignment: (node, py) => assign(py.field(node, 'left'), py.field(node, 'right')),
  augmented_assignment: (node, py) => assign(py.field(node, 'left'), py.binary(node)),
  named_expression: (node, py) => assign(py.field(node, 'name'), py.field(node, 'value')),
  as_pattern: (node, py) => assign(py.field(node, 'alias'), py.lower(node.children[0])),
  if_statement: (node, py) => py.conditional(node),
  for_in_clause: loop,
  for_statement: (node, py) =>
    group('sequence', [loop(node, py), wrap('branch', py.field(node, 'body')), py.field(node, 'alternative')]),
  ...alike(['while_statement', 'try_statement', 'match_statement'], (node, py) =>
    group(
      'sequence',
      node.children.map((part) => (part.field === 'condition' ? py.lower(part) : wrap('branch', py.lower(part)))),
    ),
  ),
  ...alike(['module', 'block', 'with_statement', 'elif_clause', 'except_clause', 'case_clause'], (node, py) =>
    group('sequence', py.children(node)),
  ),
  ...alike(['return_statement', 'yield'], (node, py) => wrap('return', py.lower(node.children[0]))),
  ...alike(['global_statement', 'nonlocal_statement'], (node, py) =>
    group(
      'sequence',
      py.children(node).map((each) => wrap('global', each)),
    ),
  ),
  function_definition: (node, py) => assign(py.field(node, 'name'), definition(node, py, py.field(node, 'body'))),
  decorated_definition(node, py) {
    const isRoute = node.children.some((part) => ROUTE_DECORATOR.test(py.textOf(part).slice(0, 100)));
    const handler = name(childOf(node.children.at(-1) ?? node, 'name'), py);
    const callee: Node = { kind: 'name', name: ROUTE, at: node.start };
    const route: Node[] = isRoute ? [{ kind: 'call', callee, args: [handler], at: node.start }] : [];
    const decorators = py.children(node);
    const defined = decorators.pop();
    if (defined?.kind !== 'assign') return group('sequence', py.children(node));
    // A property's setter has the name of its getter.
    if (/^@\w+\.(?:setter|deleter)$/.test(py.textOf(node.children[0]))) return defined.value;
    const decorated = decorators.reduceRight((inner, each) => operation('decorate', [inner, each]), defined.value);
    return group('sequence', [assign(defined.target, decorated), ...route]);
  },
  lambda: (node, py) => definition(node, py, wrap('return', py.field(node, 'body'))),
  ...alike(['default_parameter', 'typed_default_parameter'], (node, py) =>
    withDefault(py.field(node, 'name'), py.field(node, 'value')),
  ),
  typed_parameter: (node, py) => py.lower(node.children[0]),
  ...alike(['keyword_separator', 'positional_separator'], () => group('sequence', [])),
  class_definition: (node, py) =>
    assign(py.field(node, 'name'), classOf(py.field(node, 'superclasses'), py.field(node, 'body'))),
  exec_statement: (node, py) => ({
    kind: 'call',
    callee: { kind: 'name', name: 'exec', at: node.start },
    args: py.children(node),
    at: node.start,
  }),
  import_statement: (node, py) =>
    group(
      'sequence',
      node.children.map((item) => imported(item, py, (module) => ({ kind: 'import', module, at: node.start }))),
    ),
  import_from_statement: importFrom,
});
