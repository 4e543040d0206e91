import { barOf } from '../../model/leadsheet/form';
import { beatAt, type Grid } from '../../model/leadsheet/grid';
import { noteAt, startingIn } from '../../model/leadsheet/timeline';
import { isUnderstood } from '../../model/theory/chord-symbol';
import { textWidth, truncate } from '../terminal/glyphs';
import type { Viewport } from './view';

/** A grid line and the room that it needs up to the next. */
export interface Column {
  readonly slot: number;
  readonly slots: number;
  /** On the first line of a beat, the beat's division. */
  readonly division?: number;
  /** Terminal columns: as usual, and when the user asks for more bars on a line than fit. */
  readonly usual: number;
  readonly tight: number;
}

const LONGEST_LABEL = 24;

export function chordLabel(symbol: string): string {
  return truncate(symbol, LONGEST_LABEL) + (isUnderstood(symbol) ? '' : '?');
}

/** Widens some columns in turn until together they have a width. */
function widen(widths: number[], from: number, to: number, width: number): void {
  let missing = width - widths.slice(from, to).reduce((a, b) => a + b, 0);
  for (let index = 0; missing > 0; missing--, index++) {
    const at = to - 1 - (index % (to - from));
    widths[at] = (widths[at] ?? 0) + 1;
  }
}

function columnsOf(grid: Grid, bar: number): Column[] {
  const { from, to } = barOf(grid.sheet, bar);
  const lines: Pick<Column, 'slot' | 'division'>[] = [];
  for (let slot = from; slot < to;) {
    const beat = beatAt(grid, slot);
    for (const line of beat.lines)
      lines.push({ slot: line, division: line === beat.from ? beat.division : undefined });
    slot = beat.to;
  }

  const usual = lines.map(() => 2);
  // A line needs its second column only for the accidental of a note on the next one.
  const tight = lines.map((_, index) => {
    const next = lines[index + 1]?.slot;
    return next !== undefined && noteAt(grid.part.notes, next)?.slot === next ? 2 : 1;
  });
  const indexOf = (slot: number): number => lines.findIndex((line) => line.slot === slot);
  startingIn(grid.sheet.chords, { from, to }).forEach(({ slot, symbol }, index, chords) => {
    const next = chords[index + 1];
    // The bar line and the space after it give the last chord more room.
    const width = textWidth(chordLabel(symbol)) + (next ? 1 : 0);
    for (const widths of [usual, tight])
      widen(widths, indexOf(slot), next ? indexOf(next.slot) : lines.length, width);
  });

  return lines.map(({ slot, division }, index) => ({
    slot,
    division,
    slots: (lines[index + 1]?.slot ?? to) - slot,
    usual: usual[index] ?? 2,
    tight: tight[index] ?? 2,
  }));
}

export function barColumns(viewport: Viewport, bar: number): Column[] {
  const { memo, sheet, part, divisions } = viewport;
  return memo.get(`columns ${bar}`, [sheet, part, divisions], () => columnsOf(viewport, bar));
}
