import type { Point } from '../terminal/canvas';
import { drawPage } from './draw-system';
import { musicStart } from './lines';
import { layOutPage, type LargePage } from './page';
import { columnNear } from './spacing';
import type { Spot, View } from './view';

/** Above or below the page, the nearest system counts, so that a drag can leave the staff. */
function locate({ viewport, systems, next }: LargePage, { x, y }: Point): Spot | undefined {
  if (next && y >= next.y) return { area: 'margin', slot: columnNear(next, x)?.slot ?? next.from };
  const system = systems.findLast((each) => each.y <= y) ?? systems[0];
  const column = system && columnNear(system.line, x);
  if (!system || !column) return undefined;
  const { slot } = column;
  const row = system.rows[y - system.y - 1];
  const isLeftOfMusic = x < musicStart(viewport, system.line.from);
  if (row && x <= system.line.right)
    return isLeftOfMusic ? { area: 'signature', slot } : { area: 'staff', slot, row };
  if (y === system.y && isLeftOfMusic) return { area: 'bar-number', slot };
  const isDivision = y === system.y + system.rows.length + 2 && column.division !== undefined;
  return { area: isDivision ? 'division' : 'margin', slot };
}

/** The staff of one row for each line and space. */
export const LARGE_STAFF: View<LargePage> = { layOut: layOutPage, draw: drawPage, locate };
