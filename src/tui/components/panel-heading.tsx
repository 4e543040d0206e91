// The rule and title above the advice, the review and the piano's keyboard.
import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import type { Action } from '../editor/state';
import type { TextLine } from '../editor/text-line';
import { Canvas, type Rectangle } from '../terminal/canvas';
import { textWidth } from '../terminal/glyphs';
import { ACCENT_COLOR, BOLD, DIM, type CellStyle } from '../terminal/style';
import { Button } from './button';
import type { PaneContent } from './pane';
import { Accent, LineInput } from './styles';

/** The closing button, with a cell of the rule on each side. */
const CLOSE_WIDTH = 5;
/** What the filter's text leaves of the row, besides the title. */
const AROUND_FILTER = 20;

function Rule({ close }: { close: Action }): ReactElement {
  return (
    <Box
      height={1}
      paddingX={1}
      justifyContent="flex-end"
      borderStyle="round"
      borderColor={ACCENT_COLOR}
      borderBottom={false}
      borderLeft={false}
      borderRight={false}
    >
      <Button action={close} marginTop={-1} height={1}>
        <Text> × </Text>
      </Button>
    </Box>
  );
}

/** Plain spaces at its ends would let the rule show through. */
function Filter({ line, width }: { line: TextLine; width: number }): ReactElement {
  return (
    <Text>
      <Text bold> </Text>
      <Accent>/</Accent>
      <LineInput line={line} width={width} />
      <Text bold> </Text>
    </Text>
  );
}

interface Heading {
  readonly title: string;
  readonly filter?: TextLine;
  /** The width that the panel's text takes, if that is not all. */
  readonly inner?: number;
  readonly counter: string;
  readonly close: Action;
}

/** The title and the counter change with most keys, so they are laid over a rule that Ink draws once. */
export function headingPanes(
  name: string,
  { x, y, width }: Rectangle,
  { title, filter, inner = width, counter, close }: Heading,
): Record<string, PaneContent> {
  const top = (): number => y;
  const label = (left: number, text: string, style: CellStyle): PaneContent => {
    const canvas = new Canvas(textWidth(text), 1);
    canvas.write(0, 0, text, style);
    return { cells: { canvas }, top, left: x + left };
  };
  const room = inner - AROUND_FILTER - textWidth(title);
  return {
    [name]: { content: <Rule close={close} />, top, left: x, width },
    headingTitle: label(1, ` ${title} `, BOLD),
    headingFilter: {
      content: filter && <Filter line={filter} width={room} />,
      top,
      left: x + textWidth(title) + 4,
      width,
    },
    headingCounter: label(width - CLOSE_WIDTH - textWidth(counter), counter, DIM),
  };
}
