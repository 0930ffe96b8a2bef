interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

/** The value stored under `key`, computed and stored first if there is none. */
export function remembered<Key, Value>(
  store: Store<Key, Value>,
  key: Key,
  compute: () => Value,
): Value {
  if (!store.has(key)) store.set(key, compute());
  return store.get(key) as Value;
}

/** Remembers each result for as long as its argument lives. */
export function memoise<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => remembered(results, key, () => compute(key));
}
