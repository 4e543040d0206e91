const MOST_REMEMBERED = 10_000;

/** Works something out once for each slot or symbol. It starts afresh rather than grow without end. */
export function remembered<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) {
      if (known.size === MOST_REMEMBERED) known.clear();
      known.set(key, make(key));
    }
    return known.get(key) as Value;
  };
}
