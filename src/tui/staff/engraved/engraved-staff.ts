// The engraved staff: a picture for each line of music, between rows of text.
import { sheetSlots } from '../../../model/leadsheet/form';
import { rememberedBy } from '../../../model/remembered';
import { Canvas } from '../../terminal/canvas';
import type { Graphics } from '../../terminal/graphics';
import type { Pointer } from '../../terminal/input';
import type { PlacedPicture } from '../../terminal/pictures';
import type { Look } from '../../terminal/style';
import { withoutWords } from '../bar';
import { drawChordRow, drawGridRow, drawTextRows, marksOnLine } from '../draw-rows';
import { holds, lineHolding, LINES_KEPT } from '../lines';
import { paginate, type LinesPage } from '../page';
import { gridLineNear } from '../spacing';
import { BOTTOM_LINE, TOP_LINE } from '../steps';
import { buildSystem, rowsIn, type StaffSystem } from '../system';
import { drawSystem } from '../text-staff';
import type { LineJob, Marks, PictureOf, Spot, StaffFrame, View, Viewport } from '../view';
import { engravedSystem, textRows, type EngravedSystem, type EngravedViewport } from './engraved-system';
import { pitchCursorOn } from './pitch-cursor';
import { engravedWidths, staffSpace } from './widths';

interface SystemOnPage extends EngravedSystem {
  /** Its first row, and how many rows it has in all. */
  readonly y: number;
  readonly height: number;
}

interface EngravedPage extends LinesPage {
  readonly viewport: EngravedViewport;
  readonly systems: readonly SystemOnPage[];
}

function layOut(plain: Viewport, graphics: Graphics): EngravedPage {
  const perSpace = staffSpace(graphics.cell) / graphics.cell.width;
  const widths = engravedWidths(perSpace);
  const viewport = { ...plain, graphics, widths };
  const heightOf = (system: EngravedSystem): number => system.rows + textRows(system);
  const page = paginate(viewport, (line) => heightOf(engravedSystem(viewport, line)));
  // A spare row for each line parts its grid from the next one's chords.
  const gap = page.spare > page.lines.length && page.lines.every(({ hasGridRow }) => hasGridRow) ? 1 : 0;
  let y = 0;
  const systems = page.lines.map(({ line, hasGridRow }) => {
    const system = engravedSystem(viewport, line);
    const height = heightOf(system) + (hasGridRow ? 1 : 0) + gap;
    y += height;
    return { ...system, y: y - height, height };
  });
  return { ...page, viewport, systems };
}

/** The rows that go over the picture, and then those that go under it. */
function drawText(viewport: Viewport, system: EngravedSystem, marks: Marks, look: Look): string[] {
  const { line, over, under } = system;
  const canvas = new Canvas(viewport.width, textRows(system) + 1);
  const drawn = { canvas, line, look };
  drawTextRows(drawn, over, 0);
  drawChordRow(drawn, over.length, marks);
  drawTextRows(drawn, under, over.length + 1);
  drawGridRow(drawn, canvas.height - 1, marks);
  if (marks.isFaded) canvas.dim();
  return canvas.rows(look);
}

/** In a picture's place: the compact staff, on the same columns, with as many ledger lines as there are rows for. */
function drawStandIn(viewport: Viewport, { line, rows }: EngravedSystem, marks: Marks, look: Look): string[] {
  const bare = (ledgers: number): StaffSystem => withoutWords(buildSystem(viewport, line, 2, ledgers));
  const [systems, tightest] = [[2, 1].map(bare), bare(0)];
  // Without a row for 8vb, the notes that need it are left out rather than shown an octave too high.
  const system = [...systems, tightest].find((each) => rowsIn(each).rhythm - 1 <= rows) ?? {
    ...tightest,
    notes: tightest.notes.filter(({ octaves }) => octaves >= 0),
  };
  return drawSystem(viewport, system, marks, look).slice(1, rowsIn(system).rhythm + 1);
}

/** The cursor's line, the rest of the page, the next page, and the line before. */
function* wantedBy({ viewport, systems }: EngravedPage): Generator<LineJob> {
  const jobAt = (slot: number): EngravedSystem => engravedSystem(viewport, lineHolding(viewport, slot));
  for (const { line, job } of systems) if (holds(viewport, line, viewport.cursor?.slot)) yield job;
  for (const { job } of systems) yield job;
  let end = systems.at(-1)?.line.to ?? Infinity;
  for (let count = 0; count < systems.length && end < sheetSlots(viewport.sheet); count++) {
    yield jobAt(end).job;
    end = jobAt(end).line.to;
  }
  yield jobAt((systems[0]?.line.from ?? 0) - 1).job;
}

const pitchCursor = rememberedBy(
  LINES_KEPT,
  ({ job }, { picture, y }, cursor) => [job, picture, y, JSON.stringify(cursor)],
  pitchCursorOn,
);

/** A line's rows of text. Those under its picture are empty. */
const systemRows = rememberedBy(
  LINES_KEPT,
  (_, { line }, hasPicture, marks, look) => [line, hasPicture, JSON.stringify(marks), look],
  (viewport: Viewport, system: EngravedSystem, hasPicture: boolean, marks: Marks, look: Look): string[] => {
    const over = drawText(viewport, system, marks, look);
    const under = over.splice(system.over.length + 1);
    const standIn = hasPicture ? [] : drawStandIn(viewport, system, marks, look);
    return [...over, ...Array.from({ length: system.rows }, (_, row) => standIn[row] ?? ''), ...under, ''];
  },
);

function draw(page: EngravedPage, marks: Marks, look: Look, pictureOf?: PictureOf): StaffFrame {
  const { viewport, systems, next } = page;
  const pictures: PlacedPicture[] = [];
  const rows = systems.flatMap((system) => {
    const { line, job, over } = system;
    const y = system.y + over.length + 1;
    const own = marksOnLine(viewport, line, marks);
    const picture = marks.isFaded ? undefined : pictureOf?.(job, y, system.rows);
    if (picture) {
      const placed = { picture, x: 0, y, rows: system.rows };
      pictures.push(placed, ...(own.cursor ? pitchCursor(system, placed, own.cursor) : []));
    }
    return systemRows(viewport, system, picture !== undefined, own, look).slice(0, system.height);
  });
  // The coming chords, for reading ahead.
  const coming = next && !marks.isFaded ? engravedSystem(viewport, next) : undefined;
  const ahead =
    (coming && systemRows(viewport, coming, true, { isFaded: true }, look)[coming.over.length]) ?? '';
  return {
    rows: [...rows, ahead].slice(0, viewport.height),
    systems,
    pictures,
    wanted: () => wantedBy(page),
  };
}

/** The steps that a click may mean. A row holds about four, which are tried from its middle outwards. */
function stepsAt(
  { job: { line, graphics } }: EngravedSystem,
  row: number,
  depth: number | undefined,
): number[] {
  const { staves, space } = line;
  const y = (row + (depth ?? 0.5)) * graphics.cell.height;
  const distance = (stave: { y: number }): number => Math.abs(stave.y + 2 * space - y);
  const { clef = 'treble', y: top = 0 } = staves.toSorted((a, b) => distance(a) - distance(b))[0] ?? {};
  const step = BOTTOM_LINE[clef] + TOP_LINE - (2 * (y - top - 0.5)) / space;
  const reach = depth === undefined ? graphics.cell.height / space : 0.5;
  const lowest = Math.ceil(step - reach);
  return Array.from({ length: Math.ceil(step + reach) - lowest }, (_, index) => lowest + index).sort(
    (a, b) => Math.abs(a - step) - Math.abs(b - step),
  );
}

/** Above or below the page, the nearest system counts, so that a drag can leave the staff. */
function locate({ viewport, systems, next }: EngravedPage, { x, y, depth }: Pointer): Spot | undefined {
  const system = systems.findLast((each) => each.y <= y) ?? systems[0];
  if (!system) return undefined;
  // Rows count from the chords.
  const row = y - system.y - system.over.length;
  const { line } = next && y === system.y + system.height ? engravedSystem(viewport, next) : system;
  const { slot = line.from, startsBeat = false } = gridLineNear(line, x) ?? {};
  const isOnPicture = row >= 1 && row <= system.rows;
  if (x < line.left - 1 && (isOnPicture || row === 0))
    return { area: isOnPicture ? 'signature' : 'bar-number', slot };
  if (isOnPicture && x <= line.right) return { area: 'staff', slot, steps: stepsAt(system, row - 1, depth) };
  const isOnGrid = row === system.rows + system.under.length + 1 && line === system.line;
  return { area: isOnGrid && startsBeat ? 'division' : 'margin', slot };
}

/** Real notation, as a picture for each line, between rows of text. */
export function engravedStaff(graphics: Graphics): View<EngravedPage> {
  return { layOut: (viewport) => layOut(viewport, graphics), draw, locate };
}
