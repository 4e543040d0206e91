import { Text } from 'ink';
import type { ReactElement } from 'react';
import type { TextLine } from '../editor/text-line';
import { cellsOf, truncate } from '../terminal/glyphs';

interface Props {
  readonly line: TextLine;
  readonly width: number;
  /** Whether the word at the caret could not be read. */
  readonly isFaulty?: boolean;
}

/** As much of a line being edited as fits, around its caret. */
export function LineInput({ line: { text, caret, selected }, width, isFaulty = false }: Props): ReactElement {
  const before = cellsOf(text.slice(Math.max(0, caret - 2 * width), caret)).slice(-Math.max(1, width - 2));
  const rest = truncate(text.slice(caret, caret + width), width - before.length);
  const [marked = ''] = (isFaulty ? /^[^\s|]+/.exec(rest) : null) ?? rest;
  return (
    <Text>
      <Text underline={selected}>{before.join('')}</Text>
      <Text inverse underline={isFaulty} color={isFaulty ? 'red' : undefined}>
        {marked || ' '}
      </Text>
      {rest.slice(marked.length)}
    </Text>
  );
}
