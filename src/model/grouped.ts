// Sorting things into groups, and splitting a list into runs.

/** As `Map.groupBy` from Node 21 on, but an item goes into the group of each of its keys. */
export function groupedBy<T, Key>(items: Iterable<T>, keysOf: (item: T) => readonly Key[]): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items)
    for (const key of keysOf(item)) (groups.get(key) ?? groups.set(key, []).get(key))?.push(item);
  return groups;
}

/** A new run starts at each item that passes the test, as a phrase does at each note after a rest. */
export function splitWhere<T>(items: readonly T[], starts: (item: T, before: T) => boolean): [T, ...T[]][] {
  const runs: [T, ...T[]][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && !starts(item, run.at(-1) as T)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
