import { isUtf8 } from 'node:buffer';
import { Lines } from '../../../../text/lines.js';
import { lazy } from '../../../../text/memo.js';

/** Base64, hexadecimal or escaped bytes, perhaps wrapped over lines. */
const BLOB = /(?<![\w+/%\\-])[\w+/%\\-]{28}[\w+/%\\-]*(?:(?<=[^\n]{60})\n[A-Za-z\d+/]{2,100}(?=[=\n]|$)){0,200}/g;
const ESCAPED_BYTES = /^(?:%|\\x|\\u00)/;
const SAMPLE_LENGTH = 96;
const MOST_LAYERS = 3;

function decode(blob: string): Buffer {
  if (ESCAPED_BYTES.test(blob)) return Buffer.from(blob.replace(/%|\\x|\\u00/g, ''), 'hex');
  return /^[\da-f]{28}/i.test(blob) ? Buffer.from(blob.replaceAll('\n', ''), 'hex') : Buffer.from(blob, 'base64');
}

/** Names, paths and hashes fit the same alphabet, and decode to noise. The last bytes may be half a character. */
function startsAsText(blob: string): boolean {
  const start = decode(blob.slice(0, SAMPLE_LENGTH));
  const hasControls = start.some((byte) => byte < 9 || (byte > 13 && byte < 32));
  return start.length > 4 && !hasControls && [0, 1, 2, 3].some((cut) => isUtf8(start.subarray(0, start.length - cut)));
}

/** The text that encoded blobs hold, with each blob's line. */
export function* decodedIn(source: string, layer = 1): Generator<{ line: number; text: string }> {
  const lines = lazy(() => new Lines(source));
  for (const { 0: blob, index } of source.matchAll(BLOB)) {
    if (!startsAsText(blob)) continue;
    const [line, text] = [lines().lineAt(index), decode(blob).toString()];
    yield { line, text: text.replaceAll('\n', ' ') };
    if (layer < MOST_LAYERS) for (const inner of decodedIn(text, layer + 1)) yield { line, text: inner.text };
  }
}
