// The roadmap: the chord chart with its keys, numerals and progressions.
import {
  numeralAt,
  outlineIn,
  progressionAt,
  progressionTitle,
  soundNameAt,
} from '../../model/harmony/roadmap';
import { lineAt } from '../../model/leadsheet/grid';
import type { Chord, Leadsheet } from '../../model/leadsheet/leadsheet';
import { startingIn } from '../../model/leadsheet/timeline';
import { remembered } from '../../model/remembered';
import { withAccidentals } from '../../model/theory/accidentals';
import type { ChordSpelling } from '../../model/theory/chord-style';
import { Canvas, type Point } from '../terminal/canvas';
import { truncate } from '../terminal/glyphs';
import { ACCENT, BOLD, CYAN, DIM, GREEN, PLAIN, type Look } from '../terminal/style';
import {
  columnAt,
  drawBars,
  drawMark,
  fitsWidth,
  rowAt,
  rowBars,
  rowCount,
  rowSpan,
  shortKeyName,
  slotUnder,
  type BarOfChart,
  type ChartLayout,
  type ChartPen,
} from './chart';
import type { Marks, Spot, StaffFrame, StaffPage, View, Viewport } from './view';

/** Keys, chords, numerals and progressions. */
const ROADMAP_ROWS = 4;
/** A longer sheet is not searched for crowded bars. */
const MOST_BARS_FITTED = 128;

/** Four bars a row, as a phrase goes: eight on a wide screen, and two where chords would be cut short. */
const roadmapChart = remembered((sheet: Leadsheet, width: number, chordStyle: ChordSpelling): ChartLayout => {
  const widthUnder = (chord: Chord): number => numeralAt(sheet, chord).length;
  const chartOf = (barsARow: number): ChartLayout => ({ sheet, width, barsARow, chordStyle, widthUnder });
  const charts = (width >= 150 ? [8, 4, 2] : [4, 2]).map(chartOf);
  return (
    charts.find((chart) => sheet.bars > MOST_BARS_FITTED || fitsWidth(chart)) ?? chartOf(width < 60 ? 1 : 2)
  );
});

/** The slots in a row at which the key changes. */
function keyChangesIn(chart: ChartLayout, row: number): number[] {
  const { sheet } = chart;
  const span = rowSpan(chart, row);
  const slots = new Set([span.from, ...startingIn(sheet.chords, span).map(({ slot }) => slot)]);
  return [...slots].filter((slot) => slot === 0 || soundNameAt(sheet, slot) !== soundNameAt(sheet, slot - 1));
}

/** Above the bars, where the key changes; the key in force too, if wanted. */
function drawKeys(chart: ChartLayout, row: number, { canvas, y }: ChartPen, restates: boolean): void {
  const [bars, changes] = [rowBars(chart, row), keyChangesIn(chart, row)];
  const slots = [...new Set([...(restates ? [rowSpan(chart, row).from] : []), ...changes])];
  slots.forEach((slot, index) => {
    const [x, next] = [columnAt(bars, slot), slots[index + 1]];
    const room = (next === undefined ? chart.width + 1 : columnAt(bars, next)) - x - 1;
    const name = soundNameAt(chart.sheet, slot);
    canvas.write(
      x,
      y - 1,
      truncate(name.length <= room ? name : shortKeyName(name), room),
      changes.includes(slot) ? GREEN | BOLD : DIM,
    );
  });
}

/** A bracket under each progression's chords. That of the cursor stands out, and one that goes on is left open. */
function drawProgressions(
  chart: ChartLayout,
  row: number,
  bars: readonly BarOfChart[],
  { canvas, y, marks }: ChartPen,
): void {
  const { sheet } = chart;
  const span = rowSpan(chart, row);
  const outline = outlineIn(sheet, span);
  const current = marks.cursor && progressionAt(sheet, marks.selection?.from ?? marks.cursor.slot);
  outline.forEach((progression, index) => {
    const { from, to, name } = progression;
    const end = Math.min(to, outline[index + 1]?.from ?? to);
    if (end <= span.from) return;
    const [left, right] = [columnAt(bars, from), columnAt(bars, end) - 2];
    const style = progression === current ? ACCENT | BOLD : PLAIN;
    canvas.fill(left, right + 1, y + 2, '─', style || DIM);
    if (from >= span.from) canvas.put(left, y + 2, '╰', style || DIM);
    if (to === end && to <= span.to) canvas.put(right, y + 2, '╯', style || DIM);
    // The name goes on the row that has more of the progression.
    if (from < span.from ? to - span.from <= span.from - from : end - span.to > span.to - from) return;
    const room = right - left - 1;
    const briefest = shortened(name).replace(/^(passing|tritone) | of dominants/, '');
    const titles = [progressionTitle(sheet, progression), name, shortened(name), briefest].map(
      withAccidentals,
    );
    const title = titles.find((each) => each.length <= room) ?? truncate(briefest, room + 1);
    canvas.write(left + 1, y + 2, title.length + 2 <= room ? ` ${title} ` : title, style);
  });
}

function shortened(name: string): string {
  return name
    .replace(/^minor (?=ii|V|turn)/, '')
    .replace('diminished', 'dim')
    .replace('substitute', 'sub')
    .replace(' changes', '');
}

/** The chords at the pen's row, with numerals and progressions under them. */
function drawRoadmapRow(chart: ChartLayout, row: number, pen: ChartPen): void {
  const { canvas, y } = pen;
  const bars = rowBars(chart, row);
  drawBars(chart.sheet, bars, pen);
  drawMark(chart.sheet, bars, canvas, y + 1);
  for (const { chords, right } of bars)
    for (const chord of chords)
      canvas.write(
        chord.x,
        y + 1,
        truncate(withAccidentals(numeralAt(chart.sheet, chord)), right - chord.x),
        CYAN,
      );
  drawProgressions(chart, row, bars, pen);
}

/** The chord chart with its analysis. */
interface RoadmapPage extends StaffPage {
  readonly viewport: Viewport;
  readonly chart: ChartLayout;
  /** The rows of bars in sight, each with the screen row of its chords. */
  readonly rows: readonly { readonly row: number; readonly y: number }[];
}

/** Unless the whole tune fits as it is, a row without a change of key gives up its line for keys. */
function layOut(viewport: Viewport): RoadmapPage {
  const { sheet, width, height, top, focus } = viewport;
  const chart = roadmapChart(sheet, width, viewport.chordStyle);
  const count = rowCount(chart);
  const isRoomy = count * ROADMAP_ROWS <= height;
  const heightOf = (row: number): number =>
    isRoomy || keyChangesIn(chart, row).length > 0 ? ROADMAP_ROWS : ROADMAP_ROWS - 1;
  const firstToShow = (last: number): number => {
    let [first, used] = [last, ROADMAP_ROWS];
    while (first > 0 && (used += heightOf(first)) <= height) first--;
    return first;
  };
  let first = Math.min(rowAt(chart, top), firstToShow(count - 1));
  if (focus !== undefined)
    first = Math.min(rowAt(chart, focus), Math.max(first, firstToShow(rowAt(chart, focus))));
  const rows = [{ row: first, y: 1 }];
  for (let row = first + 1, y = 1; row < count && (y += heightOf(row)) + 2 < height; row++)
    rows.push({ row, y });
  return {
    viewport,
    chart,
    rows,
    top: rowSpan(chart, first).from,
    hasPitches: false,
    lineAt: (slot) => rowSpan(chart, rowAt(chart, slot)),
  };
}

function draw({ viewport, chart, rows }: RoadmapPage, marks: Marks, look: Look): StaffFrame {
  const canvas = new Canvas(viewport.width, viewport.height);
  for (const { row, y } of rows) {
    const pen = { canvas, y, isBelowFree: false, marks, look };
    drawKeys(chart, row, pen, y === 1);
    drawRoadmapRow(chart, row, pen);
  }
  if (marks.isFaded) canvas.dim();
  const systems = rows.map(({ y }, index) => {
    const top = Math.max(y - 1, (rows[index - 1]?.y ?? -Infinity) + ROADMAP_ROWS - 1);
    return { y: top, height: y + ROADMAP_ROWS - 1 - top };
  });
  return { rows: canvas.rows(look), systems };
}

function locate({ viewport, chart, rows }: RoadmapPage, { x, y }: Point): Spot {
  const { row = 0 } = rows.find((each) => y <= each.y + 2) ?? rows.at(-1) ?? {};
  return { area: 'margin', slot: lineAt(viewport, slotUnder(chart, row, x)) };
}

export const ROADMAP: View<RoadmapPage> = { layOut, draw, locate };

/** The roadmap as text, a row of bars at a time. */
export function* printRoadmap(sheet: Leadsheet, width: number, look: Look): Generator<string> {
  const chart = roadmapChart(sheet, width, look.isPlain ? 'typed' : 'written');
  for (let row = 0; row < rowCount(chart); row++) {
    const canvas = new Canvas(width, ROADMAP_ROWS);
    const pen = { canvas, y: 1, isBelowFree: false, marks: {}, look };
    drawKeys(chart, row, pen, false);
    drawRoadmapRow(chart, row, pen);
    yield `${canvas.rows(look).join('\n')}\n`;
  }
}
