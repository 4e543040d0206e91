import { Text } from 'ink';
import type { ReactElement } from 'react';
import { visibleParts, type TextLine } from '../input/line-editor';
import { plainText } from '../../model/plain-text';

export function LineInput({
  line,
  width,
}: {
  readonly line: TextLine;
  readonly width: number;
}): ReactElement {
  const { before, under, after } = visibleParts({ ...line, text: plainText(line.text) }, width);
  return (
    <Text>
      <Text underline={line.selected}>{before}</Text>
      <Text inverse>{under}</Text>
      {after}
    </Text>
  );
}
