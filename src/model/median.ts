// The middle of some numbers, which a few wild ones do not move.
export function median(values: readonly number[]): number | undefined {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
