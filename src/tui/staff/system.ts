import { clefsOf } from '../../model/score/clefs';
import type { Clef, WrittenNote } from '../../model/score/score';
import { writeBar } from '../../model/score/write-bar';
import { staffStep } from '../../model/theory/pitch';
import type { Line } from './lines';
import { placeLine, type PlacedLine } from './spacing';
import { BOTTOM_LINE, type StepRow } from './steps';
import type { Viewport } from './view';

export interface SystemStave {
  readonly clef: Clef;
  readonly notes: readonly WrittenNote[];
}

/** A line of music: the chord row, a row for each step, then the rhythm and grid rows. */
export interface StaffSystem {
  readonly line: PlacedLine;
  readonly staves: readonly SystemStave[];
  readonly rows: readonly StepRow[];
}

const ROWS_BESIDE_STEPS = 3;

export function systemHeight({ rows }: StaffSystem): number {
  return rows.length + ROWS_BESIDE_STEPS;
}

function stepRows(clef: Clef, steps: readonly number[]): StepRow[] {
  const [low, high] = [Math.min(...steps), Math.max(...steps)];
  return Array.from({ length: high - low + 1 }, (_, index) => ({ clef, step: high - index }));
}

/** With the rows that its notes need, and that of the pitch cursor if it is on this line. */
export function buildSystem(viewport: Viewport, line: Line, cursor?: StepRow): StaffSystem {
  const placed = placeLine(viewport, line);
  const { memo, sheet, part } = viewport;
  const clefs = memo.get('clefs', [part], () => clefsOf(part));
  const written = placed.bars.map(({ number }) =>
    memo.get(`notes ${number}`, [sheet, part], () => writeBar(sheet, part, number, clefs)),
  );
  const staves = clefs.map((clef, index) => ({
    clef,
    notes: written
      .flatMap((bar) => bar[index]?.notes ?? [])
      .filter(({ slot, slots }) => slot + slots > line.from && slot < line.to),
  }));
  const rows = staves.flatMap(({ clef, notes }) => {
    const steps = notes.flatMap(({ note }) => (note ? [staffStep(note.pitch)] : []));
    const bottom = BOTTOM_LINE[clef];
    return stepRows(clef, [
      bottom - 1,
      bottom + 9,
      ...steps,
      ...(cursor?.clef === clef ? [cursor.step] : []),
    ]);
  });
  return { line: placed, staves, rows };
}

/** Steps from a stave's bottom line, in the order in which spare rows go to them. */
const LEDGER_STEPS = [-2, 10, 11, -3, 12, -4, 13, 14, -5];

/** Spends spare rows on ledger pitches, to be clicked. A note entered on one of them moves nothing. */
export function withLedgerRoom(system: StaffSystem, spare: number): StaffSystem {
  const rows = [...system.rows];
  for (const offset of LEDGER_STEPS) {
    const edge = offset < 0 ? rows.at(-1) : rows[0];
    if (!edge || rows.length >= system.rows.length + spare) break;
    const row = { clef: edge.clef, step: BOTTOM_LINE[edge.clef] + offset };
    if (offset < 0 && row.step < edge.step) rows.push(row);
    if (offset > 0 && row.step > edge.step) rows.unshift(row);
  }
  return { ...system, rows };
}

export function rowIndex({ rows }: StaffSystem, { clef, step }: StepRow): number {
  return rows.findIndex((row) => row.clef === clef && row.step === step);
}

/** Cuts a system that is taller than the screen down to the rows around its notes and the pitch cursor. */
export function cropped(system: StaffSystem, height: number, cursor?: StepRow): StaffSystem {
  const room = Math.max(1, height - ROWS_BESIDE_STEPS);
  if (system.rows.length <= room) return system;
  const used = system.staves.flatMap(({ clef, notes }) =>
    notes.flatMap(({ note }) => (note ? [rowIndex(system, { clef, step: staffStep(note.pitch) })] : [])),
  );
  const middle = used.length > 0 ? (Math.min(...used) + Math.max(...used) + 1) / 2 : system.rows.length / 2;
  let first = Math.floor(middle - room / 2);
  const focus = cursor ? rowIndex(system, cursor) : -1;
  if (focus >= 0) first = Math.max(Math.min(first, focus), focus - room + 1);
  first = Math.max(0, Math.min(first, system.rows.length - room));
  return { ...system, rows: system.rows.slice(first, first + room) };
}
