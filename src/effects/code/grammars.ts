import type { Parser, TreeCursor } from 'web-tree-sitter';
import { lazy } from '../../text/memo.js';
import { readAsset } from '../../text/runtime.js';
import { TooComplex } from '../machine/values.js';

export type Grammar = 'python' | 'javascript';

/** A copy of one of tree-sitter's named nodes. Reading the originals crosses into WebAssembly for each property. */
export interface Syntax {
  readonly type: string;
  readonly field: string | null;
  readonly start: number;
  readonly end: number;
  readonly children: Syntax[];
}

/** Loading is asynchronous and reading is not, so the analysis starts over once the grammar is there. */
export class GrammarNeeded extends Error {
  constructor(readonly grammar: Grammar) {
    super(`The ${grammar} grammar is not loaded`);
  }
}

const ASSETS = {
  python: 'tree-sitter-python/tree-sitter-python.wasm',
  javascript: 'tree-sitter-typescript/tree-sitter-typescript.wasm',
};

/** The parser reports progress every hundred operations. This is about 2 MB of dense code. */
const MOST_PROGRESS_REPORTS = 20_000;
const DEEPEST_TREE = 500;

const runtime = lazy(async () => {
  const treeSitter = await import('web-tree-sitter');
  await treeSitter.Parser.init({ wasmBinary: readAsset('web-tree-sitter/web-tree-sitter.wasm') });
  return treeSitter;
});

const parsers = new Map<Grammar, Parser>();
const loading = new Map<Grammar, Promise<void>>();

export function loadGrammar(grammar: Grammar): Promise<void> {
  const load = async (): Promise<void> => {
    const { Language, Parser } = await runtime();
    parsers.set(grammar, new Parser().setLanguage(await Language.load(readAsset(ASSETS[grammar]))));
  };
  const loaded = loading.get(grammar) ?? load();
  loading.set(grammar, loaded);
  return loaded;
}

export function parse(grammar: Grammar, text: string): { root: Syntax; broken: boolean } {
  const parser = parsers.get(grammar);
  if (!parser) throw new GrammarNeeded(grammar);
  let reports = 0;
  const tree = parser.parse(text, null, { progressCallback: () => ++reports > MOST_PROGRESS_REPORTS });
  if (!tree) {
    parser.reset();
    throw new TooComplex('is too large to parse');
  }
  const cursor = tree.walk();
  try {
    return { root: copy(cursor, 0), broken: tree.rootNode.hasError };
  } finally {
    cursor.delete();
    tree.delete();
  }
}

const LEAVES = /identifier$|^(?:string_(?:content|fragment|start|end)|integer|number|type|type_annotation|comment)$/;

function copy(cursor: TreeCursor, depth: number): Syntax {
  if (depth > DEEPEST_TREE) throw new TooComplex(`nests more than ${DEEPEST_TREE} levels deep`);
  const type = cursor.nodeType;
  const node: Syntax = {
    type,
    field: cursor.currentFieldName,
    start: cursor.startIndex,
    end: cursor.endIndex,
    children: [],
  };
  if (LEAVES.test(type) || !cursor.gotoFirstChild()) return node;
  do {
    const child = cursor.nodeIsNamed ? copy(cursor, depth + 1) : undefined;
    if (child && child.type !== 'comment') node.children.push(child);
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return node;
}
