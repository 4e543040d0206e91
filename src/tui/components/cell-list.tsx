// A list inside a dialog, for which Ink keeps the room. Its text is cells, since Ink would take several times as long over it.
import { Box, type DOMElement } from 'ink';
import { createContext, useContext, type ReactElement } from 'react';
import type { Action } from '../editor/state';
import type { Canvas } from '../terminal/canvas';
import { Button } from './button';

/** The boxes of a pane that are filled with cells. */
export const CellLists = createContext<Map<DOMElement, Canvas> | undefined>(undefined);

interface Props {
  readonly canvas: Canvas;
  /** What a click does, for each row. */
  readonly actions?: readonly Action[];
}

export function CellList({ canvas, actions = [] }: Props): ReactElement {
  const lists = useContext(CellLists);
  const enlist = (element: DOMElement): (() => void) => {
    lists?.set(element, canvas);
    return () => void lists?.delete(element);
  };
  return (
    <Box ref={enlist} flexDirection="column" flexShrink={0} width={canvas.width} height={canvas.height}>
      {actions.map((action, row) => (
        <Button key={row} height={1} action={action} />
      ))}
    </Box>
  );
}
