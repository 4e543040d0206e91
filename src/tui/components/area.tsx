import { Box, type BoxProps, type DOMElement } from 'ink';
import { createContext, useContext, useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';
import type { Action } from '../editor/editor';
import type { TextLine } from '../input/line-editor';
import type { Box as Place, Canvas } from '../screen/canvas';
import { fit, textWidth } from '../screen/glyphs';
import type { Style } from '../screen/style';
import { drawTextLine } from '../view/frame';

interface Contents {
  readonly paint?: (canvas: Canvas, place: Place) => void;
  /** What a click on it does. */
  readonly action?: Action;
}

export type PlacedArea = Contents & { readonly place: Place };

/** Collects the areas once Ink has laid them out, each before those inside it. */
export const Areas = createContext<PlacedArea[]>([]);

function placeOf(element: DOMElement): Place {
  let [x, y] = [0, 0];
  for (let node: DOMElement | undefined = element; node; node = node.parentNode) {
    x += node.yogaNode?.getComputedLeft() ?? 0;
    y += node.yogaNode?.getComputedTop() ?? 0;
  }
  return {
    x,
    y,
    width: element.yogaNode?.getComputedWidth() ?? 0,
    height: element.yogaNode?.getComputedHeight() ?? 0,
  };
}

/** A box that Ink places and that paints itself, since Ink's own text is too slow to redraw on every key. */
export function Area({
  paint,
  action,
  children,
  ...layout
}: BoxProps & Contents & { readonly children?: ReactNode }): ReactElement {
  const element = useRef<DOMElement>(null);
  const areas = useContext(Areas);
  useLayoutEffect(() => {
    // Children's effects run before their parent's.
    if (element.current) areas.unshift({ place: placeOf(element.current), paint, action });
  });
  return (
    <Box ref={element} {...layout}>
      {children}
    </Box>
  );
}

/** One row of text, as wide as it is unless the layout says otherwise. */
export function Words({
  text,
  style,
  ...rest
}: BoxProps & Pick<Contents, 'action'> & { readonly text: string; readonly style?: Style }): ReactElement {
  return (
    <Area
      height={1}
      width={textWidth(text)}
      paint={(canvas, { x, y, width }) => canvas.write(x, y, fit(text, width), style)}
      {...rest}
    />
  );
}

export function LineInput({ line }: { readonly line: TextLine }): ReactElement {
  return (
    <Area
      height={1}
      flexGrow={1}
      paint={(canvas, { x, y, width }) => drawTextLine(canvas, x, y, width, line)}
    />
  );
}
