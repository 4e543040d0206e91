import type { Point } from '../screen/canvas';
import { musicStart, type Paper } from './lines';
import type { Page } from './page';
import { columnNear } from './spacing';
import type { StepRow } from './system';

/** What is under the mouse, with the nearest grid line. */
export type Spot = { readonly slot: number } & (
  | { readonly area: 'staff'; readonly row: StepRow }
  | { readonly area: 'signature' | 'bar-number' | 'division' | 'margin' }
);

/** Above or below the page, the nearest system counts, so that a drag can leave the staff. */
export function locate(paper: Paper, { systems, next }: Page, { x, y }: Point): Spot | undefined {
  if (next && y >= next.y) return { area: 'margin', slot: columnNear(next, x)?.slot ?? next.from };
  const system = systems.findLast((each) => each.y <= y) ?? systems[0];
  const column = system && columnNear(system.line, x);
  if (!system || !column) return undefined;
  const { slot } = column;
  const row = system.rows[y - system.y - 1];
  const isLeftOfMusic = x < musicStart(paper, system.line.from);
  if (row && x <= system.line.right)
    return isLeftOfMusic ? { area: 'signature', slot } : { area: 'staff', slot, row };
  if (y === system.y && isLeftOfMusic) return { area: 'bar-number', slot };
  const isDivision = y === system.y + system.rows.length + 2 && column.division !== undefined;
  return { area: isDivision ? 'division' : 'margin', slot };
}
