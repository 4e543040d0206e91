import type { Grid } from '../../model/leadsheet/grid';
import { sheetSlots } from '../../model/leadsheet/leadsheet';
import { sectionStarts } from '../../model/leadsheet/sections';
import type { Span } from '../../model/leadsheet/timeline';
import { barSlots } from '../../model/theory/meter';
import { barColumns, type Column } from './columns';

/** A part on paper of some width. Lines are found from any bar without laying out what comes before it. */
export interface Paper extends Grid {
  readonly width: number;
  /** A bar that must start a line. */
  readonly breakAt?: number;
}

/** Whole bars, or a piece of one bar that is too wide by itself. */
export interface Line extends Span {
  readonly bars: readonly (readonly Column[])[];
}

/** A bar line and the space after it. */
export const BAR_PADDING = 2;
export const MOST_BARS_A_LINE = 32;
const ROOM_FOR_EIGHT_BARS = 200;

export function keyWidth({ sheet }: Paper): number {
  return Math.min(Math.abs(sheet.key), 3);
}

/** The column where the first bar's line would stand, after the clef and the signatures. */
export function musicStart(paper: Paper, slot: number): number {
  const { beats, unit } = paper.sheet.meter;
  return 2 + keyWidth(paper) + (slot === 0 ? 1 + String(Math.max(beats, unit)).length : 0);
}

export function usualBarsALine({ width }: Paper): number {
  return width >= ROOM_FOR_EIGHT_BARS ? 8 : 4;
}

function roomFor(paper: Paper, slot: number): number {
  return paper.width - 1 - musicStart(paper, slot);
}

/** The run of so many bars, counted from a start, that holds a bar. */
function runAround(bar: number, start: number, length: number, end: number): Span {
  const from = start + Math.floor((bar - start) / length) * length;
  return { from, to: Math.min(from + length, end) };
}

/** The bars that share a line if they fit: as the layout says, or else a phrase counted from its section. */
function groupAround(paper: Paper, bar: number): Span {
  const { layout, bars } = paper.sheet;
  let start = 0;
  for (const [index, length] of layout.entries()) {
    if (bar < start + length || index === layout.length - 1) {
      const { from, to } = runAround(bar, start, length, bars);
      return runAround(bar, from, MOST_BARS_A_LINE, to);
    }
    start += length;
  }
  const starts = sectionStarts(paper.sheet);
  const end = starts.find((each) => each > bar) ?? bars;
  return runAround(bar, starts.findLast((each) => each <= bar) ?? 0, usualBarsALine(paper), end);
}

function lineOf(bars: Line['bars']): Line {
  const last = bars.at(-1)?.at(-1);
  return { from: bars[0]?.[0]?.slot ?? 0, to: last ? last.slot + last.slots : 0, bars };
}

function breakBar(paper: Paper, columns: readonly Column[]): Line[] {
  const pieces: Column[][] = [];
  let room = 0;
  for (const column of columns) {
    if (column.usual > room) {
      pieces.push([]);
      room = roomFor(paper, column.slot) - BAR_PADDING;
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
function breakGroup(paper: Paper, bars: Line['bars']): Line[] {
  const line = lineOf(bars);
  if (widthOf(bars, paper.sheet.layout.length > 0 ? 'tight' : 'usual') <= roomFor(paper, line.from))
    return [line];
  if (bars.length === 1) return breakBar(paper, bars.flat());
  const half = Math.ceil(bars.length / 2);
  return [...breakGroup(paper, bars.slice(0, half)), ...breakGroup(paper, bars.slice(half))];
}

function groupLines(paper: Paper, slot: number): Line[] {
  const bar = Math.floor(slot / barSlots(paper.sheet.meter));
  let { from, to } = groupAround(paper, bar);
  const { breakAt = 0 } = paper;
  if (bar >= breakAt) from = Math.max(from, breakAt);
  else to = Math.min(to, breakAt);
  return breakGroup(
    paper,
    Array.from({ length: to - from }, (_, index) => barColumns(paper, from + index)),
  );
}

/** The lines from the one that holds a slot to the end. The end of the sheet counts as on its last line. */
export function* linesFrom(paper: Paper, slot: number): Generator<Line> {
  const end = sheetSlots(paper.sheet);
  for (let at = Math.max(0, Math.min(slot, end - 1)); at < end;) {
    for (const line of groupLines(paper, at)) {
      if (line.to <= at) continue;
      yield line;
      at = line.to;
    }
  }
}

export function lineHolding(paper: Paper, slot: number): Line {
  const [line] = linesFrom(paper, slot);
  return line ?? lineOf([]);
}
