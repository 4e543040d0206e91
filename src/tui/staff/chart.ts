// Lays out and draws rows of chords, for the overview and the roadmap.
import { chorusBars } from '../../model/leadsheet/chorus';
import { barAt, barOf, barStart } from '../../model/leadsheet/form';
import type { Chord, Leadsheet } from '../../model/leadsheet/leadsheet';
import { markAt, startsSection } from '../../model/leadsheet/sections';
import { startingIn, type Span } from '../../model/leadsheet/timeline';
import { sum } from '../../model/sum';
import type { ChordSpelling } from '../../model/theory/chord-style';
import { modulo } from '../../model/theory/tone';
import type { Canvas } from '../terminal/canvas';
import { textWidth, truncate } from '../terminal/glyphs';
import { ACCENT, BOLD, CYAN, DIM, INVERSE, type Look } from '../terminal/style';
import { chordColor } from './draw-rows';
import { isSelected, type Marks } from './view';
import { chordInLook, shownChord, widthOfAll, type ShownChord } from './words';

/** The changes in rows of equally many bars, as the overview and the roadmap have them. The chorus starts a row. */
export interface ChartLayout {
  readonly sheet: Leadsheet;
  readonly width: number;
  readonly barsARow: number;
  readonly chordStyle: ChordSpelling;
  /** The columns that what stands under a chord needs. */
  readonly widthUnder?: (chord: Chord) => number;
  /** The alternate chords over a bar, where those are shown. */
  readonly alternatesOver?: (bar: Span) => readonly ShownChord[];
}

export interface PlacedChord extends ShownChord {
  readonly x: number;
}

export interface BarOfChart extends Span {
  readonly number: number;
  readonly left: number;
  readonly right: number;
  readonly chords: readonly PlacedChord[];
}

const NUMBER_WIDTH = 5;

/** Before the first bar, if an intro does not fill its row. */
function firstBarOf({ sheet, barsARow }: ChartLayout, row: number): number {
  return row * barsARow - modulo(-chorusBars(sheet).from, barsARow);
}

/** The row that holds a slot, or the nearest. */
export function rowAt(chart: ChartLayout, slot: number): number {
  const bar = Math.max(0, Math.min(chart.sheet.bars - 1, barAt(chart.sheet, slot).number));
  return Math.floor((bar - firstBarOf(chart, 0)) / chart.barsARow);
}

export function rowCount(chart: ChartLayout): number {
  return Math.ceil((chart.sheet.bars - firstBarOf(chart, 0)) / chart.barsARow);
}

export function rowSpan(chart: ChartLayout, row: number): Span {
  const start = (at: number): number =>
    barStart(chart.sheet, Math.max(0, Math.min(chart.sheet.bars, firstBarOf(chart, at))));
  return { from: start(row), to: start(row + 1) };
}

function chordsIn({ sheet, chordStyle }: ChartLayout, bar: Span): ShownChord[] {
  return startingIn(sheet.chords, bar).map((chord) => shownChord(chord, chordStyle));
}

/** The columns that a chord takes, with the space after it. */
function roomOf({ widthUnder }: ChartLayout, chord: ShownChord): number {
  return Math.max(textWidth(chord.text), widthUnder?.(chord) ?? 0) + 1;
}

function needs(chart: ChartLayout, row: number): number[] {
  return Array.from({ length: chart.barsARow }, (_, index) => {
    const bar = barOf(chart.sheet, firstBarOf(chart, row) + index);
    const chords = sum(chordsIn(chart, bar).map((chord) => roomOf(chart, chord)));
    return Math.max(4, 1 + chords, 1 + widthOfAll(chart.alternatesOver?.(bar) ?? []));
  });
}

/** Whether no chord anywhere has to be cut short. */
export function fitsWidth(chart: ChartLayout): boolean {
  return Array.from({ length: rowCount(chart) }).every(
    (_, row) => sum(needs(chart, row)) < chart.width - NUMBER_WIDTH,
  );
}

function columnOf({ from, to, left, right }: Omit<BarOfChart, 'chords'>, slot: number): number {
  return left + 2 + Math.floor(((slot - from) / (to - from)) * (right - left - 2));
}

function chartBar(chart: ChartLayout, number: number, left: number, right: number): BarOfChart {
  const { from, to } = barOf(chart.sheet, number);
  const bar = { number, from, to, left, right };
  const own = chordsIn(chart, bar);
  let free = left + 1;
  let wanted = sum(own.map((chord) => roomOf(chart, chord))) - 1;
  const chords = own.map((chord) => {
    const x = Math.min(right, Math.max(free, Math.min(columnOf(bar, chord.slot), right - wanted)));
    free = x + roomOf(chart, chord);
    wanted -= roomOf(chart, chord);
    return { ...chord, x };
  });
  return { ...bar, chords };
}

/** The column of a slot in a row of bars, which is that of its chord if one starts there. */
export function columnAt(bars: readonly BarOfChart[], slot: number): number {
  const bar = bars.find(({ to }) => slot < to);
  if (!bar) return (bars.at(-1)?.right ?? 0) + 2;
  return bar.chords.find((chord) => chord.slot === slot)?.x ?? columnOf(bar, Math.max(slot, bar.from));
}

/** Equal bars, except that a crowded one borrows from its neighbours. */
export function rowBars(chart: ChartLayout, row: number): BarOfChart[] {
  const room = chart.width - NUMBER_WIDTH - 1;
  const needed = needs(chart, row);
  let least = Math.floor(room / chart.barsARow);
  while (least > 0 && sum(needed.map((need) => Math.max(need, least))) > room) least--;
  const widths = needed.map((need) => Math.max(need, least));
  const edge = (count: number): number =>
    NUMBER_WIDTH + Math.round((sum(widths.slice(0, count)) * room) / sum(widths));
  return widths.flatMap((_, index) => {
    const number = firstBarOf(chart, row) + index;
    return number >= 0 && number < chart.sheet.bars
      ? [chartBar(chart, number, edge(index), edge(index + 1))]
      : [];
  });
}

/** Where a row of bars is drawn. The cursor stands on the chords, unless the row below is free for it. */
export interface ChartPen {
  readonly canvas: Canvas;
  readonly y: number;
  readonly isBelowFree: boolean;
  readonly marks: Marks;
  readonly look: Look;
}

function drawBar(sheet: Leadsheet, bar: BarOfChart, { canvas, y, isBelowFree, marks, look }: ChartPen): void {
  const { number, left, right, chords } = bar;
  const barLine = (next: number): string => (next === sheet.bars || startsSection(sheet, next) ? '║' : '│');
  canvas.write(left, y, barLine(number), DIM);
  canvas.write(right, y, barLine(number + 1), DIM);
  if (chords.length === 0) canvas.write(left + 2, y, '/', DIM);
  for (const { slot, symbol, text, x } of chords)
    canvas.write(
      x,
      y,
      truncate(chordInLook(text, look), right - x),
      chordColor(symbol, look, isSelected(marks, slot)),
    );

  for (const [slot, glyph, style] of [
    [marks.cursor?.slot, '▲', ACCENT],
    [marks.playhead, '►', CYAN],
  ] as const) {
    if (slot === undefined || Math.min(barAt(sheet, slot).number, sheet.bars - 1) !== number) continue;
    const x = chords.find((chord) => chord.slot === slot)?.x ?? columnOf(bar, slot);
    if (isBelowFree) canvas.write(x, y + 1, glyph, style | BOLD);
    else canvas.write(x, y, canvas.glyphAt(x, y)?.trim() || glyph, style | BOLD | INVERSE);
  }
}

export function drawBars(sheet: Leadsheet, bars: readonly BarOfChart[], pen: ChartPen): void {
  pen.canvas.write(0, pen.y, String((bars[0]?.number ?? 0) + 1).padStart(NUMBER_WIDTH - 1), DIM);
  for (const bar of bars) drawBar(sheet, bar, pen);
}

/** 'G major' as 'G', and 'G minor' as 'Gm'. */
export function shortKeyName(name: string): string {
  return name.replace(' major', '').replace(' minor', 'm');
}

/** Whether the margin can show all the rehearsal marks of a row: there is one at most, and it is short. */
export function marksFitMargin(chart: ChartLayout, row: number): boolean {
  const first = firstBarOf(chart, row);
  const marks = Array.from({ length: chart.barsARow }, (_, index) => markAt(chart.sheet, first + index));
  const [mark = '', another] = marks.filter(Boolean);
  return another === undefined && textWidth(mark) < NUMBER_WIDTH;
}

/** Each rehearsal mark of a row, over its bar. */
export function drawMarksOver(
  sheet: Leadsheet,
  bars: readonly BarOfChart[],
  canvas: Canvas,
  y: number,
): void {
  const marked = bars.filter(({ number }) => markAt(sheet, number));
  marked.forEach(({ number, left }, index) => {
    const room = (marked[index + 1]?.left ?? bars.at(-1)?.right ?? left) - left - 1;
    canvas.write(left, y, truncate(markAt(sheet, number) ?? '', room), BOLD | INVERSE);
  });
}

/** A row's first rehearsal mark, in the margin. */
export function drawMark(sheet: Leadsheet, bars: readonly BarOfChart[], canvas: Canvas, y: number): void {
  const mark = truncate(
    shortKeyName(bars.map(({ number }) => markAt(sheet, number)).find(Boolean) ?? ''),
    NUMBER_WIDTH - 1,
  );
  if (!mark) return;
  canvas.fill(0, NUMBER_WIDTH - 1, y, ' ');
  canvas.write(NUMBER_WIDTH - 1 - textWidth(mark), y, mark, BOLD | INVERSE);
}

/** The slot under a column of a row. */
export function slotUnder(chart: ChartLayout, row: number, x: number): number {
  const bars = rowBars(chart, row);
  const { from = 0, to = 0, left = 0, right = 3 } = bars.find((each) => x < each.right) ?? bars.at(-1) ?? {};
  return from + Math.floor(Math.max(0, Math.min(0.999, (x - left - 1) / (right - left - 2))) * (to - from));
}
