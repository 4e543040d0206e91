import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import type { Preview } from '../editor/state';
import { fit, textWidth, truncate } from '../terminal/glyphs';
import { Faint } from './styles';

const BARS_A_ROW = 4;

interface Props {
  readonly preview?: Preview;
  readonly width: number;
  readonly rows: number;
}

/** A rule with what is known of a tune, over its first bars. It keeps its height, so that the list does not jump. */
export function TunePreview({ preview, width, rows }: Props): ReactElement {
  const { about = '', changes = '' } = preview ?? {};
  const heading = about && truncate(` ${about} `, width - 2);
  const bars = changes === '' ? [] : changes.split('|', rows * BARS_A_ROW);
  const barWidth = Math.floor((width - 1) / BARS_A_ROW) - 2;
  const lines = Array.from({ length: Math.ceil(bars.length / BARS_A_ROW) }, (_, row) => {
    const cells = bars.slice(row * BARS_A_ROW, (row + 1) * BARS_A_ROW);
    return `${cells.map((bar) => `│ ${fit(bar || '%', barWidth)}`).join('')}│`;
  });
  return (
    <Box flexDirection="column" height={rows + 1}>
      <Faint>{`─${heading}${'─'.repeat(width - 1 - textWidth(heading))}`}</Faint>
      <Text>{lines.join('\n')}</Text>
    </Box>
  );
}
