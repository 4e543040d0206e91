import { barAt, barOf, barStart } from '../../model/leadsheet/form';
import { lineAt } from '../../model/leadsheet/grid';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { startsSection } from '../../model/leadsheet/sections';
import { startingIn, type Span } from '../../model/leadsheet/timeline';
import { Canvas, type Point } from '../terminal/canvas';
import { textWidth, truncate } from '../terminal/glyphs';
import { ACCENT, BOLD, CYAN, DIM, INVERSE, type Look } from '../terminal/style';
import { chordLabel, sum } from './columns';
import { chordStyle } from './draw-rows';
import { isSelected, type Marks, type Spot, type StaffPage, type View, type Viewport } from './view';

/** The chord chart alone, in rows of equally many bars. */
interface ChartPage extends StaffPage {
  readonly viewport: Viewport;
  readonly barsARow: number;
  /** Screen rows to a row of bars: a second has the cursor, where there is room. */
  readonly pitch: 1 | 2;
  readonly firstRow: number;
  readonly rows: number;
}

interface ChartBar {
  readonly bar: number;
  readonly left: number;
  readonly right: number;
}

const NUMBER_WIDTH = 5;

function chordsOf(sheet: Leadsheet, bar: number): Leadsheet['chords'] {
  return startingIn(sheet.chords, barOf(sheet, bar));
}

function needs(sheet: Leadsheet, row: number, barsARow: number): number[] {
  return Array.from({ length: barsARow }, (_, index) =>
    Math.max(
      4,
      chordsOf(sheet, row * barsARow + index).reduce(
        (width, { symbol }) => width + textWidth(chordLabel(symbol)) + 1,
        1,
      ),
    ),
  );
}

/** The fewest bars a row that put the whole tune on the screen; failing that, the page around a slot. */
function layOut(viewport: Viewport): ChartPage {
  const { sheet, width, top, focus = top } = viewport;
  const height = viewport.height - 1;
  const rowsAt = (barsARow: number): number => Math.ceil(sheet.bars / barsARow);
  const fits = (barsARow: number): boolean =>
    rowsAt(barsARow) <= height &&
    Array.from({ length: rowsAt(barsARow) }).every(
      (_, row) => sum(needs(sheet, row, barsARow)) < width - NUMBER_WIDTH,
    );
  const barsARow = [4, 8, 6, 12, 16].find(fits) ?? (width >= 150 ? 8 : 4);
  const pitch = rowsAt(barsARow) * 2 <= height ? 2 : 1;
  const rowAt = (slot: number): number =>
    Math.floor(Math.max(0, Math.min(sheet.bars - 1, barAt(sheet, slot).number)) / barsARow);
  const firstRow = rowAt(focus) - (rowAt(focus) % height);
  const lineAt = (slot: number): Span => ({
    from: barStart(sheet, rowAt(slot) * barsARow),
    to: barStart(sheet, Math.min(sheet.bars, (rowAt(slot) + 1) * barsARow)),
  });
  const rows = Math.min(height, rowsAt(barsARow) - firstRow);
  return { viewport, barsARow, pitch, firstRow, rows, top: focus, hasPitches: false, lineAt };
}

/** Equal bars, except that a crowded one borrows from its neighbours. */
function rowBars({ viewport: { sheet, width }, barsARow }: ChartPage, row: number): ChartBar[] {
  const room = width - NUMBER_WIDTH - 1;
  const needed = needs(sheet, row, barsARow);
  let least = Math.floor(room / barsARow);
  while (least > 0 && sum(needed.map((need) => Math.max(need, least))) > room) least--;
  const widths = needed.map((need) => Math.max(need, least));
  const edge = (count: number): number =>
    NUMBER_WIDTH + Math.round((sum(widths.slice(0, count)) * room) / sum(widths));
  return widths
    .map((_, index) => ({ bar: row * barsARow + index, left: edge(index), right: edge(index + 1) }))
    .filter(({ bar }) => bar < sheet.bars);
}

function drawBar(
  canvas: Canvas,
  { viewport: { sheet }, pitch }: ChartPage,
  { bar, left, right }: ChartBar,
  y: number,
  marks: Marks,
  look: Look,
): void {
  const { from, to } = barOf(sheet, bar);
  const xOf = (slot: number): number =>
    left + 2 + Math.floor(((slot - from) / (to - from)) * (right - left - 2));
  const barLine = (next: number): string => (next === sheet.bars || startsSection(sheet, next) ? '║' : '│');
  canvas.write(left, y, barLine(bar), DIM);
  canvas.write(right, y, barLine(bar + 1), DIM);

  const chords = chordsOf(sheet, bar);
  if (chords.length === 0) canvas.write(left + 2, y, '/', DIM);
  let free = left + 1;
  let wanted = sum(chords.map(({ symbol }) => textWidth(chordLabel(symbol)) + 1)) - 1;
  for (const { slot, symbol } of chords) {
    const label = chordLabel(symbol);
    const x = Math.max(free, Math.min(xOf(slot), right - wanted));
    free =
      canvas.write(x, y, truncate(label, right - x), chordStyle(symbol, look, isSelected(marks, slot))) + 1;
    wanted -= textWidth(label) + 1;
  }

  for (const [slot, glyph, style] of [
    [marks.cursor?.slot, '▲', ACCENT],
    [marks.playhead, '►', CYAN],
  ] as const) {
    if (slot === undefined || Math.min(barAt(sheet, slot).number, sheet.bars - 1) !== bar) continue;
    const x = xOf(slot);
    if (pitch === 2) canvas.write(x, y + 1, glyph, style | BOLD);
    else canvas.write(x, y, canvas.glyphAt(x, y)?.trim() || glyph, style | BOLD | INVERSE);
  }
}

function draw(chart: ChartPage, marks: Marks, look: Look): string[] {
  const canvas = new Canvas(chart.viewport.width, chart.viewport.height);
  for (let index = 0; index < chart.rows; index++) {
    const row = chart.firstRow + index;
    const y = 1 + index * chart.pitch;
    canvas.write(0, y, String(row * chart.barsARow + 1).padStart(NUMBER_WIDTH - 1), DIM);
    for (const bar of rowBars(chart, row)) drawBar(canvas, chart, bar, y, marks, look);
  }
  if (marks.isFaded) canvas.dim();
  return canvas.rows(look);
}

function locate(chart: ChartPage, { x, y }: Point): Spot {
  const bars = rowBars(
    chart,
    chart.firstRow + Math.max(0, Math.min(chart.rows - 1, Math.floor((y - 1) / chart.pitch))),
  );
  const { bar = 0, left = 0, right = 3 } = bars.find((each) => x < each.right) ?? bars.at(-1) ?? {};
  const share = Math.max(0, Math.min(0.999, (x - left - 1) / (right - left - 2)));
  const { from, to } = barOf(chart.viewport.sheet, bar);
  return { area: 'margin', slot: lineAt(chart.viewport, from + Math.floor(share * (to - from))) };
}

export const OVERVIEW: View<ChartPage> = {
  layOut,
  draw: (page, marks, look) => ({ rows: draw(page, marks, look) }),
  locate,
};
