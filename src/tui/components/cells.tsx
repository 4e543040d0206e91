// Lists and other text that is drawn as cells, as the staff is, since Ink takes several times as long over a letter.
import { Box, type DOMElement } from 'ink';
import { createContext, useContext, type ReactElement } from 'react';
import type { Action } from '../editor/state';
import type { Canvas } from '../terminal/canvas';

export interface Cells {
  readonly canvas: Canvas;
  /** What a click does, for each row. */
  readonly actions?: readonly Action[];
}

/** The boxes of a pane that are to be filled with cells. */
export const CellBoxes = createContext<Map<DOMElement, Cells> | undefined>(undefined);

/** A box that Ink lays out and leaves empty, for the pane to fill. */
export function CellBox(cells: Cells): ReactElement {
  const boxes = useContext(CellBoxes);
  const enlist = (element: DOMElement): (() => void) => {
    boxes?.set(element, cells);
    return () => void boxes?.delete(element);
  };
  return <Box ref={enlist} flexShrink={0} width={cells.canvas.width} height={cells.canvas.height} />;
}
