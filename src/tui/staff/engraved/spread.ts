import { sum } from '../../../model/sum';
import { type Column } from '../columns';
import { leastWidth, usualBarsALine, type Line } from '../lines';
import { SHORT_LINE_EASE, type PlacedLine } from '../spacing';
import type { Viewport } from '../view';

/** The space after a bar line grows only in a loose line. */
const LEAD_WEIGHT = 7;

/** Widths in proportion to their weights, but none below its least. */
function share(claims: readonly Pick<Column, 'least' | 'weight'>[], width: number): number[] {
  let unit = width / sum(claims.map(({ weight }) => weight));
  for (let fixed = -1; ;) {
    const tight = claims.filter(({ least, weight }) => least >= weight * unit);
    if (tight.length <= fixed || tight.length === claims.length) break;
    fixed = tight.length;
    const free = sum(claims.map(({ weight }) => weight)) - sum(tight.map(({ weight }) => weight));
    unit = (width - sum(tight.map(({ least }) => least))) / free;
  }
  return claims.map(({ least, weight }) => Math.max(least, weight * unit));
}

/** Spreads a line from a place to the right edge. Its places are fractions of terminal columns, for even spacing. */
export function spreadLine(viewport: Viewport, { from, to, bars, isShort }: Line, left: number): PlacedLine {
  const full = viewport.width - left - 0.001;
  const short = Math.max((full * bars.length) / usualBarsALine(viewport), leastWidth(bars) * SHORT_LINE_EASE);
  const claims = bars.flatMap(({ lead, columns }) => [{ least: lead + 1, weight: LEAD_WEIGHT }, ...columns]);
  const widths = share(claims, isShort ? Math.min(full, short) : full).values();

  let x = left;
  const advance = (): number => (x += widths.next().value ?? 0);
  const placed = bars.map((bar) => ({
    ...bar,
    columns: bar.columns.map((column) => ({ ...column, x: advance() })),
    right: advance(),
  }));
  return { from, to, bars: placed, columns: placed.flatMap(({ columns }) => columns), left, right: x };
}

/** The line as the rows of text have it: each place in the terminal column that holds it. */
export function inColumns(line: PlacedLine): PlacedLine {
  const bars = line.bars.map((bar) => ({
    ...bar,
    columns: bar.columns.map((column) => ({ ...column, x: Math.floor(column.x) })),
    right: Math.floor(bar.right),
  }));
  const columns = bars.flatMap((bar) => bar.columns);
  return { ...line, bars, columns, left: (columns[0]?.x ?? 1) - 1, right: Math.floor(line.right) };
}
