export function append<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

interface Store<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

export function memo<K, V>(store: Store<K, V>, key: K, compute: () => NoInfer<V>): V {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as V;
  const value = compute();
  store.set(key, value);
  return value;
}

/** Computes on first use. A call that the computation itself makes gets `circular()`, where that is given. */
export function lazy<T>(compute: () => T, circular?: () => T): () => T {
  let result: { value: T } | undefined;
  let running = false;
  return () => {
    if (result) return result.value;
    if (running && circular) return circular();
    running = true;
    try {
      result = { value: compute() };
    } finally {
      running = false;
    }
    return result.value;
  };
}
