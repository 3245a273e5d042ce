/** Computes once for each object, and forgets the result with the object. */
export function memoize<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as Value;
  };
}

/** Computes on first use. */
export function lazy<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** Remembers results for texts up to a total length, and always the newest. Equal texts share one. */
export function memoizeRecent<Value>(mostLength: number, compute: (text: string) => Value): (text: string) => Value {
  const results = new Map<string, Value>();
  let length = 0;
  return (text) => {
    if (results.has(text)) return results.get(text) as Value;
    length += text.length;
    for (const oldest of results.keys()) {
      if (length <= mostLength) break;
      results.delete(oldest);
      length -= oldest.length;
    }
    const result = compute(text);
    results.set(text, result);
    return result;
  };
}
