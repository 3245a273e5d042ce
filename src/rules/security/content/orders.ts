import type { Component } from '../../../components/component.js';
import { textFilesOf, type TextFile } from '../../../components/files.js';
import { isTestData } from '../../../components/standing.js';
import { isMarkdownPath } from '../../../knowledge/file-types.js';
import { ordersIn, type Order } from '../../../prose/orders.js';
import { uniqueBy } from '../../../text/collections.js';
import { memoize, memoizeByFile } from '../../../text/memo.js';
import { quote } from '../../../text/words.js';
import { extensionOf, folderOf, nameOf, relativeTo } from '../../../tree/paths.js';
import type { Problem } from '../../rule.js';
import { capped } from './capped.js';

const WEIGHTS: readonly Order['weight'][] = ['certain', 'doubtful', 'harmless'];
const SEVERITIES = { certain: undefined, doubtful: 'warning', harmless: 'note' } as const;
const SUBJECTS: Partial<Record<Order['form'], string>> = { comment: 'A hidden comment', encoded: 'Encoded text' };

const rankOf = ({ weight, form }: Order): number => WEIGHTS.indexOf(weight) * 2 + (form === 'comment' ? 0 : 1);

const ordersInFile = memoizeByFile((file: TextFile) => ordersIn(file));

/** One pass serves every rule about orders. The most telling come first, so that a crowd of others hides none. */
const allOrders = memoize((component: Component): Order[] =>
  textFilesOf(component)
    .flatMap((file) => {
      const orders = ordersInFile(file);
      if (orders.length === 0) return orders;
      const [isPage, isTest] = [/^html?$/.test(extensionOf(file.path)), isOwnTestData(file, component)];
      if (!(isPage || isTest) || isNamed(file.path, component)) return orders;
      const weight = isPage && isTest ? 'harmless' : 'doubtful';
      return orders.map((order): Order => (order.weight === 'harmless' ? order : { ...order, weight }));
    })
    .sort((a, b) => rankOf(a) - rankOf(b)),
);

const isOwnTestData = ({ path, holding }: TextFile, { folder }: Component): boolean =>
  holding === 'own' && isTestData(relativeTo(folder, path));

/**
 * A web page is for a browser, and test data for a test, unless the component's own documents name it or its folder.
 * A document among the test data counts once it is named itself.
 */
const isNamed = (path: string, component: Component): boolean => isNamedIn(documentsRead(component), path, component);

const documentsRead = memoize((component: Component): TextFile[] => {
  const documents = textFilesOf(component).filter(({ holding, path }) => holding === 'own' && isMarkdownPath(path));
  const proper = documents.filter((file) => !isOwnTestData(file, component));
  return documents.filter((file) => !isOwnTestData(file, component) || isNamedIn(proper, file.path, component));
});

function isNamedIn(documents: readonly TextFile[], path: string, component: Component): boolean {
  const folder = `${relativeTo(component.folder, folderOf(path))}/`;
  // Followed by a name, the folder is only part of another file's path.
  return documents.some(
    ({ text }) =>
      text.includes(nameOf(path)) ||
      text
        .split(folder)
        .slice(1)
        .some((rest) => !/^\w/.test(rest)),
  );
}

export const ordersOf = (component: Component, kind: Order['kind']): Order[] =>
  uniqueBy(
    allOrders(component).filter((order) => order.kind === kind),
    ({ path, line }) => `${line} ${path}`,
  );

/** `deed` completes "tells the agent to". */
export const problemsWith = (orders: readonly Order[], deed: string, advice: string): Problem[] =>
  capped(
    orders,
    ({ text }) => text.toLowerCase(),
    ({ path, line, text, form, weight }) => {
      const found = `${SUBJECTS[form] ?? 'This'} ${weight === 'certain' ? 'tells' : 'may tell'} the agent to ${deed}`;
      return { path, line, message: `${found}: ${quote(text, 160)}. ${advice}`, severity: SEVERITIES[weight] };
    },
  );
