import { Box, Text } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { truncate } from '../screen/glyphs';
import { Clickable } from './clickable';

/** What a border and its padding take from a window's width, and its borders from the height. */
export const SIDES = 4;
export const TOP_AND_BOTTOM = 2;

interface Props {
  readonly title: string;
  readonly width: number;
  readonly children: ReactNode;
}

export function Window({ title, width, children }: Props): ReactElement {
  return (
    <Box width={width} flexDirection="column" borderStyle="round" borderColor="magenta" paddingX={1}>
      <Box marginTop={-1} justifyContent="space-between">
        <Text bold> {truncate(title, width - SIDES - 6)} </Text>
        <Clickable action={(editor) => ({ ...editor, dialog: undefined })}>
          <Text> × </Text>
        </Clickable>
      </Box>
      {children}
    </Box>
  );
}
