// The compact and the large staff, which are made of characters.
import { rememberedBy } from '../../model/remembered';
import { sum } from '../../model/sum';
import { Canvas } from '../terminal/canvas';
import type { Pointer } from '../terminal/input';
import type { Look } from '../terminal/style';
import { drawChordRow, drawGridRow, drawRhythmRow, drawTextRows, marksOnLine } from './draw-rows';
import { drawNotes, drawPitchCursor, drawStaves } from './draw-staves';
import { holds, LINES_KEPT, type Line } from './lines';
import { paginate, type LinesPage } from './page';
import { gridLineNear, placeLine } from './spacing';
import { BOTTOM_LINE, OCTAVE } from './steps';
import { octavesAt, offsetOf, reaching, rowsIn, systemHeight, systemOf, type StaffSystem } from './system';
import type { Marks, Spot, StaffFrame, View, Viewport } from './view';

interface PlacedSystem extends StaffSystem {
  /** Its first row, and how many rows it has. */
  readonly y: number;
  readonly height: number;
}

interface TextPage extends LinesPage {
  readonly systems: readonly PlacedSystem[];
}

/** The steps beyond the stave that get spare rows, first to last, so that they can be clicked. */
const LEDGER_ROOM = [-1, 9, -2, 10, 11, -3, 12, -4];

function withCursor(viewport: Viewport, system: StaffSystem): StaffSystem {
  const { cursor, height } = viewport;
  if (!cursor || !holds(viewport, system.line, cursor.slot)) return system;
  const taller = reaching(system, cursor.clef, [offsetOf(system, cursor)]);
  return systemHeight(taller) < height ? taller : system;
}

/** All the systems grow alike, so that they stand evenly and a note entered on a ledger line moves nothing. */
function withLedgerRoom(systems: readonly StaffSystem[], spare: number): readonly StaffSystem[] {
  const rows = (all: readonly StaffSystem[]): number => sum(all.map((system) => systemHeight(system)));
  const most = rows(systems) + spare;
  let grown = systems;
  for (const offset of LEDGER_ROOM.filter(
    (each) => (each > -3 && each < 11) || systems[0]?.stepsARow === 1,
  )) {
    const taller = grown.map((system) =>
      reaching(system, system.staves.at(offset < 0 ? -1 : 0)?.clef, [offset]),
    );
    if (rows(taller) > most) break;
    grown = taller;
  }
  return grown;
}

function layOut(viewport: Viewport, stepsARow: 1 | 2): TextPage {
  const tight = (line: Line): StaffSystem => withCursor(viewport, systemOf(viewport, line, stepsARow));
  const page = paginate(viewport, (line) => systemHeight(tight(line)));
  let y = 0;
  const systems = withLedgerRoom(
    page.lines.map(({ line }) => tight(line)),
    page.spare,
  ).map((system, index) => {
    const height = systemHeight(system) + (page.lines[index]?.hasGridRow ? 1 : 0);
    y += height;
    return { ...system, y: y - height, height };
  });
  return { ...page, systems };
}

export function drawSystem(viewport: Viewport, system: StaffSystem, marks: Marks, look: Look): string[] {
  const rows = rowsIn(system);
  const canvas = new Canvas(viewport.width, rows.grid + 1);
  const drawn = { ...system, ...rows, canvas, look };
  drawTextRows(drawn, system.over, 0);
  drawChordRow(drawn, rows.chords, marks);
  drawStaves(drawn, viewport);
  drawNotes(drawn, marks);
  if (marks.cursor) drawPitchCursor(drawn, marks.cursor);
  drawRhythmRow(drawn, rows.rhythm, marks);
  drawTextRows(drawn, system.under, rows.rhythm + 1);
  drawGridRow(drawn, rows.grid, marks);
  if (marks.isFaded) canvas.dim();
  return canvas.rows(look);
}

const systemRows = rememberedBy(
  LINES_KEPT,
  (_, { notes, staves }, marks, look) => [notes, JSON.stringify([staves, marks]), look],
  drawSystem,
);

/** The chords of the line after the page, for reading ahead. */
const comingChords = rememberedBy(
  LINES_KEPT,
  ({ width }, line, look) => [line, width, look],
  (viewport: Viewport, line: Line, look: Look): string[] => {
    const canvas = new Canvas(viewport.width, 1);
    drawChordRow({ canvas, line: placeLine(viewport, line), look }, 0, {});
    canvas.dim();
    return canvas.rows(look);
  },
);

function draw({ viewport, systems, next }: TextPage, marks: Marks, look: Look): StaffFrame {
  const rows = systems.flatMap((system) =>
    systemRows(viewport, system, marksOnLine(viewport, system.line, marks), look).slice(0, system.height),
  );
  return {
    rows: [...rows, ...(next && !marks.isFaded ? comingChords(viewport, next, look) : [])].slice(
      0,
      viewport.height,
    ),
    systems,
  };
}

/** A row of the compact staff is a line, and half of each space beside it. */
function stepsAt(step: number, stepsARow: number, depth: number | undefined): number[] {
  if (stepsARow === 1) return [step];
  return depth === undefined ? [step, step + 1, step - 1] : [step + Math.round(1 - 2 * depth)];
}

/** Above or below the page, the nearest system counts, so that a drag can leave the staff. */
function locate({ viewport, systems, next }: TextPage, { x, y, depth }: Pointer): Spot | undefined {
  const system = systems.findLast((each) => each.y <= y) ?? systems[0];
  if (!system) return undefined;
  const row = y - system.y;
  const line = next && row === system.height ? placeLine(viewport, next) : system.line;
  const { slot = line.from, startsBeat = false } = gridLineNear(line, x) ?? {};
  const { pitches, chords, firstPitch, grid } = rowsIn(system);
  const pitch = pitches[row - firstPitch];
  if (x < line.left - 1 && (pitch || row === chords))
    return { area: pitch ? 'signature' : 'bar-number', slot };
  if (!pitch || x > line.right)
    return { area: row === grid && line === system.line && startsBeat ? 'division' : 'margin', slot };
  const step = BOTTOM_LINE[pitch.clef] + pitch.offset + OCTAVE * octavesAt(system, slot);
  return { area: 'staff', slot, steps: stepsAt(step, system.stepsARow, depth) };
}

/** A row for each line of the stave; a note in a space straddles two. */
export const COMPACT_STAFF: View<TextPage> = { layOut: (viewport) => layOut(viewport, 2), draw, locate };

/** A row for each line and each space. */
export const LARGE_STAFF: View<TextPage> = { layOut: (viewport) => layOut(viewport, 1), draw, locate };
