/** The first of those that cost least. Each is costed once, in order. */
export function cheapest<T>(all: readonly T[], costOf: (one: T, index: number) => number): T | undefined {
  const costs = all.map(costOf);
  return all[costs.indexOf(Math.min(...costs))];
}
