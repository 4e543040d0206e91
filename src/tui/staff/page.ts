import { sheetSlots } from '../../model/leadsheet/leadsheet';
import { lineHolding, linesFrom, type Line, type Paper } from './lines';
import { placeLine, type PlacedLine } from './spacing';
import { buildSystem, cropped, systemHeight, withLedgerRoom, type StepRow, type System } from './system';

/** The window on a part. */
export interface Viewport {
  readonly paper: Paper;
  readonly height: number;
  /** A slot on the first line shown. */
  readonly top: number;
  readonly cursor: StepRow & { readonly slot: number };
}

export interface PlacedSystem extends System {
  /** Its chord row. */
  readonly y: number;
}

export interface Page {
  readonly systems: readonly PlacedSystem[];
  /** The line after the last, whose chords are shown for reading ahead if there is a row for them. */
  readonly next?: PlacedLine & { readonly y: number };
}

export function holds(paper: Paper, line: Pick<Line, 'from' | 'to'>, slot: number): boolean {
  const onSheet = Math.min(slot, sheetSlots(paper.sheet) - 1);
  return onSheet >= line.from && onSheet < line.to;
}

function systemOf({ paper, height, cursor }: Viewport, line: Line): System {
  const pitch = holds(paper, line, cursor.slot) ? cursor : undefined;
  return cropped(buildSystem(paper, line, pitch), height, pitch);
}

/** As many systems as fit. */
export function layOutPage(viewport: Viewport): Page {
  const { paper, height, top } = viewport;
  const fitting: System[] = [];
  let spare = height;
  let following: Line | undefined;
  for (const line of linesFrom(paper, top)) {
    const system = systemOf(viewport, line);
    if (fitting.length > 0 && systemHeight(system) > spare) {
      following = line;
      break;
    }
    fitting.push(system);
    spare -= systemHeight(system);
  }
  const next = following && spare > 0 ? { ...placeLine(paper, following), y: height - 1 } : undefined;
  if (next) spare--;

  let y = 0;
  const systems = fitting.map((tight, index) => {
    const system = withLedgerRoom(tight, Math.ceil(spare / (fitting.length - index)));
    spare -= systemHeight(system) - systemHeight(tight);
    const placed = { ...system, y };
    y += systemHeight(system);
    return placed;
  });
  return { systems, next };
}

/** The top that shows a slot, moving as little as will do. */
export function topShowing(viewport: Viewport, slot: number): number {
  const { paper, height } = viewport;
  const first = lineHolding(paper, viewport.top).from;
  let line = lineHolding(paper, slot);
  let used = systemHeight(systemOf(viewport, line));
  while (line.from > first) {
    const above = lineHolding(paper, line.from - 1);
    used += systemHeight(systemOf(viewport, above));
    if (used > height) break;
    line = above;
  }
  return line.from;
}
