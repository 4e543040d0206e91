import { Box, type BoxProps, type DOMElement } from 'ink';
import { createContext, useContext, useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';
import type { Action } from '../editor/editor';
import type { Target } from '../editor/respond';

/** Collects the places that can be clicked as they are laid out. */
export const Targets = createContext<Target[]>([]);

function boxOf(element: DOMElement): Target['box'] {
  const { width = 0, height = 0 } = element.yogaNode?.getComputedLayout() ?? {};
  let [x, y] = [0, 0];
  for (let node: DOMElement | undefined = element; node; node = node.parentNode) {
    x += node.yogaNode?.getComputedLeft() ?? 0;
    y += node.yogaNode?.getComputedTop() ?? 0;
  }
  return { x, y, width, height };
}

export function Clickable({
  action,
  children,
  ...layout
}: BoxProps & { readonly action: Action; readonly children: ReactNode }): ReactElement {
  const element = useRef<DOMElement>(null);
  const targets = useContext(Targets);
  useLayoutEffect(() => {
    // Children's effects run first, and the last target wins a click.
    if (element.current) targets.unshift({ box: boxOf(element.current), action });
  });
  return (
    <Box ref={element} flexShrink={0} {...layout}>
      {children}
    </Box>
  );
}
