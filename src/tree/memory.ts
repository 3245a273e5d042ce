import { blobId } from './blob-id.js';
import type { Tree, TreeEntry } from './tree.js';

/** Contents by path: text, bytes or a symbolic link. */
export type Files = Readonly<Record<string, string | Uint8Array | { readonly link: string }>>;

/** A tree of files held in memory. */
export function memoryTree(files: Files): Tree {
  const contents = new Map<string, Uint8Array>();
  const entries = Object.entries(files).map(([path, content]): TreeEntry => {
    const isLink = typeof content === 'object' && 'link' in content;
    const bytes = Buffer.from(isLink ? content.link : content);
    contents.set(path, bytes);
    return { path, kind: isLink ? 'link' : 'file', executable: false, id: blobId(bytes) };
  });
  const bytesOf = (entry: TreeEntry): Uint8Array => contents.get(entry.path) ?? new Uint8Array();
  return {
    list: () => Promise.resolve(entries),
    size: (entry) => Promise.resolve(bytesOf(entry).length),
    read: (entry) => Promise.resolve(bytesOf(entry)),
  };
}
