import type { Grid } from '../../model/leadsheet/grid';

const MOST_KEPT = 512;

/** Keeps what is worked out for each bar until the music changes, since every key lays the same bars out again. */
export function perBar<T>(make: (grid: Grid, bar: number) => T): (grid: Grid, bar: number) => T {
  let last: Grid | undefined;
  const made = new Map<number, T>();
  return (grid, bar) => {
    const isSame = grid.sheet === last?.sheet && grid.part === last.part && grid.divisions === last.divisions;
    if (!isSame || made.size > MOST_KEPT) made.clear();
    last = grid;
    const value = made.get(bar) ?? make(grid, bar);
    made.set(bar, value);
    return value;
  };
}
