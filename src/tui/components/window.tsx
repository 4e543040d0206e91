import { Box, Text, type BoxProps } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { closeDialog } from '../editor/editor';
import type { Action } from '../editor/state';
import { truncate } from '../terminal/glyphs';
import { ACCENT_COLOR } from '../terminal/style';
import { Button } from './button';

/** What the border and its padding take from a window's width. */
export const SIDES = 4;

interface Props extends BoxProps {
  readonly title: string;
  readonly width: number;
  readonly close?: Action;
  readonly children: ReactNode;
}

export function Window({ title, close = closeDialog, children, ...box }: Props): ReactElement {
  return (
    <Box
      flexDirection="column"
      flexShrink={0}
      borderStyle="round"
      borderColor={ACCENT_COLOR}
      paddingX={1}
      {...box}
    >
      <Box marginTop={-1} justifyContent="space-between">
        <Text bold> {truncate(title, box.width - SIDES - 6)} </Text>
        <Button action={close}>
          <Text> × </Text>
        </Button>
      </Box>
      {children}
    </Box>
  );
}
