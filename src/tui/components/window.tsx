// The border and title that all dialogs have.
import { Box, Text } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { closeDialog } from '../editor/editor';
import { truncate } from '../terminal/glyphs';
import { ACCENT_COLOR } from '../terminal/style';
import { Button } from './button';

/** What the border and its padding take from a window's width. */
export const SIDES = 4;
/** What the spaces and the closing button take from the title's row. */
export const AROUND_TITLE = 6;

interface Props {
  readonly title: string;
  readonly width: number;
  readonly children: ReactNode;
}

export function Window({ title, width, children }: Props): ReactElement {
  return (
    <Box
      flexDirection="column"
      flexShrink={0}
      borderStyle="round"
      borderColor={ACCENT_COLOR}
      paddingX={1}
      width={width}
    >
      <Box marginTop={-1} justifyContent="space-between">
        <Text bold> {truncate(title, width - SIDES - AROUND_TITLE)} </Text>
        <Button action={closeDialog}>
          <Text> × </Text>
        </Button>
      </Box>
      {children}
    </Box>
  );
}
