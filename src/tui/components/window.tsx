import { Box } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { wrap } from '../screen/glyphs';
import { ACCENT, BOLD, type Style } from '../screen/style';
import { drawBorder } from '../view/frame';
import { Area, Words } from './area';

/** What the border and its padding take from a window's width. */
export const SIDES = 4;

interface Props {
  readonly title: string;
  readonly width: number;
  readonly children: ReactNode;
}

export function Window({ title, width, children }: Props): ReactElement {
  return (
    <Area
      position="absolute"
      width={width}
      flexDirection="column"
      paddingX={SIDES / 2}
      paddingBottom={1}
      paint={(canvas, place) => drawBorder(canvas, place, ACCENT)}
    >
      <Box justifyContent="space-between">
        <Words text={` ${title} `} style={BOLD} />
        <Words text=" × " flexShrink={0} action={(editor) => ({ ...editor, dialog: undefined })} />
      </Box>
      {children}
    </Area>
  );
}

export function linesOf(paragraphs: readonly string[], width: number): string[] {
  return paragraphs.flatMap((paragraph) => wrap(paragraph, width, 5));
}

export function Paragraphs({
  lines,
  style,
}: {
  readonly lines: readonly string[];
  readonly style?: Style;
}): ReactElement {
  return (
    <Box flexDirection="column" marginBottom={Math.min(1, lines.length)}>
      {lines.map((line, index) => (
        <Words key={index} text={line} style={style} />
      ))}
    </Box>
  );
}
