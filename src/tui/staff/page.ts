import { sheetSlots } from '../../model/leadsheet/form';
import { lineHolding, linesFrom, type Line } from './lines';
import { placeLine, type PlacedLine } from './spacing';
import { buildSystem, cropped, systemHeight, withLedgerRoom, type StaffSystem } from './system';
import type { StaffPage, Viewport } from './view';

export interface PlacedSystem extends StaffSystem {
  /** Its chord row. */
  readonly y: number;
}

export interface LargePage extends StaffPage {
  readonly viewport: Viewport;
  readonly systems: readonly PlacedSystem[];
  /** The line after the last, whose chords are shown for reading ahead if there is a row for them. */
  readonly next?: PlacedLine & { readonly y: number };
}

export function holds(viewport: Viewport, line: Pick<Line, 'from' | 'to'>, slot: number): boolean {
  const onSheet = Math.min(slot, sheetSlots(viewport.sheet) - 1);
  return onSheet >= line.from && onSheet < line.to;
}

function systemOf(viewport: Viewport, line: Line): StaffSystem {
  const { height, cursor } = viewport;
  const pitch = cursor && holds(viewport, line, cursor.slot) ? cursor : undefined;
  return cropped(buildSystem(viewport, line, pitch), height, pitch);
}

/** As many systems as fit. */
export function layOutPage(viewport: Viewport): LargePage {
  const { height, focus } = viewport;
  const top = focus === undefined ? viewport.top : topShowing(viewport, focus);
  const fitting: StaffSystem[] = [];
  let spare = height;
  let following: Line | undefined;
  for (const line of linesFrom(viewport, top)) {
    const system = systemOf(viewport, line);
    if (fitting.length > 0 && systemHeight(system) > spare) {
      following = line;
      break;
    }
    fitting.push(system);
    spare -= systemHeight(system);
  }
  const next = following && spare > 0 ? { ...placeLine(viewport, following), y: height - 1 } : undefined;
  if (next) spare--;

  let y = 0;
  const systems = fitting.map((tight, index) => {
    const system = withLedgerRoom(tight, Math.ceil(spare / (fitting.length - index)));
    spare -= systemHeight(system) - systemHeight(tight);
    const placed = { ...system, y };
    y += systemHeight(system);
    return placed;
  });
  return { viewport, systems, next, top, hasPitches: true, lineAt: (slot) => lineHolding(viewport, slot) };
}

/** The top that shows a slot, moving as little as will do. */
function topShowing(viewport: Viewport, slot: number): number {
  const { height } = viewport;
  const first = lineHolding(viewport, viewport.top).from;
  let line = lineHolding(viewport, slot);
  let used = systemHeight(systemOf(viewport, line));
  while (line.from > first) {
    const above = lineHolding(viewport, line.from - 1);
    used += systemHeight(systemOf(viewport, above));
    if (used > height) break;
    line = above;
  }
  return line.from;
}
