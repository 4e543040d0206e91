import { barAt, sheetSlots } from '../../model/leadsheet/form';
import { sectionStarts } from '../../model/leadsheet/sections';
import type { Span } from '../../model/leadsheet/timeline';
import { barColumns, type Column } from './columns';
import type { Viewport } from './view';

/** Whole bars, or a piece of one bar that is too wide by itself. */
export interface Line extends Span {
  readonly bars: readonly (readonly Column[])[];
}

/** A bar line and the space after it. */
export const BAR_PADDING = 2;
export const MOST_BARS_A_LINE = 32;
const ROOM_FOR_EIGHT_BARS = 200;

export function keyWidth({ sheet }: Viewport, slot: number): number {
  return Math.min(Math.abs(barAt(sheet, slot).key), 3);
}

/** The column where the first bar's line would stand, after the clef and the signatures. */
export function musicStart(viewport: Viewport, slot: number): number {
  const { beats, unit } = barAt(viewport.sheet, slot).meter;
  return 2 + keyWidth(viewport, slot) + (slot === 0 ? 1 + String(Math.max(beats, unit)).length : 0);
}

export function usualBarsALine({ width }: Viewport): number {
  return width >= ROOM_FOR_EIGHT_BARS ? 8 : 4;
}

function roomFor(viewport: Viewport, slot: number): number {
  return viewport.width - 1 - musicStart(viewport, slot);
}

/** The run of so many bars, counted from a start, that holds a bar. */
function runAround(bar: number, start: number, length: number, end: number): Span {
  const from = start + Math.floor((bar - start) / length) * length;
  return { from, to: Math.min(from + length, end) };
}

/** The bars that share a line if they fit: as the layout says, or else a phrase counted from its section. */
function groupAround(viewport: Viewport, bar: number): Span {
  const { layout, bars } = viewport.sheet;
  let start = 0;
  for (const [index, length] of layout.entries()) {
    if (bar < start + length || index === layout.length - 1) {
      const { from, to } = runAround(bar, start, length, bars);
      return runAround(bar, from, MOST_BARS_A_LINE, to);
    }
    start += length;
  }
  const starts = sectionStarts(viewport.sheet);
  const end = starts.find((each) => each > bar) ?? bars;
  return runAround(bar, starts.findLast((each) => each <= bar) ?? 0, usualBarsALine(viewport), end);
}

function lineOf(bars: Line['bars']): Line {
  const last = bars.at(-1)?.at(-1);
  return { from: bars[0]?.[0]?.slot ?? 0, to: last ? last.slot + last.slots : 0, bars };
}

function breakBar(viewport: Viewport, columns: readonly Column[]): Line[] {
  const pieces: Column[][] = [];
  let room = 0;
  for (const column of columns) {
    if (column.usual > room) {
      pieces.push([]);
      room = roomFor(viewport, column.slot) - BAR_PADDING;
    }
    pieces.at(-1)?.push(column);
    room -= column.usual;
  }
  return pieces.map((piece) => lineOf([piece]));
}

export function widthOf(bars: Line['bars'], spacing: 'usual' | 'tight'): number {
  return bars.reduce(
    (width, bar) => bar.reduce((sum, column) => sum + column[spacing], width + BAR_PADDING),
    0,
  );
}

/** Halves a group until it fits, which keeps four-bar phrases lined up. */
function breakGroup(viewport: Viewport, bars: Line['bars']): Line[] {
  const line = lineOf(bars);
  if (widthOf(bars, viewport.sheet.layout.length > 0 ? 'tight' : 'usual') <= roomFor(viewport, line.from))
    return [line];
  if (bars.length === 1) return breakBar(viewport, bars.flat());
  const half = Math.ceil(bars.length / 2);
  return [...breakGroup(viewport, bars.slice(0, half)), ...breakGroup(viewport, bars.slice(half))];
}

function groupLines(viewport: Viewport, slot: number): Line[] {
  const bar = barAt(viewport.sheet, slot).number;
  let { from, to } = groupAround(viewport, bar);
  const { breakAt = 0 } = viewport;
  if (bar >= breakAt) from = Math.max(from, breakAt);
  else to = Math.min(to, breakAt);
  return breakGroup(
    viewport,
    Array.from({ length: to - from }, (_, index) => barColumns(viewport, from + index)),
  );
}

/** The lines from the one that holds a slot, found without laying out what comes before it. The end of the sheet counts as on its last line. */
export function* linesFrom(viewport: Viewport, slot: number): Generator<Line> {
  const end = sheetSlots(viewport.sheet);
  for (let at = Math.max(0, Math.min(slot, end - 1)); at < end;) {
    for (const line of groupLines(viewport, at)) {
      if (line.to <= at) continue;
      yield line;
      at = line.to;
    }
  }
}

export function lineHolding(viewport: Viewport, slot: number): Line {
  const [line] = linesFrom(viewport, slot);
  return line ?? lineOf([]);
}
