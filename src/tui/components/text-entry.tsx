import { Box, Text } from 'ink';
import { memo, type ReactElement } from 'react';
import type { Completion } from '../editor/completion';
import type { TextField } from '../editor/state';
import { focusField } from '../editor/text-field';
import { textWidth, truncate } from '../terminal/glyphs';
import { Button } from './button';
import { LineInput } from './line-input';
import { Accent, Faint } from './styles';

const PROMPT = ' text › ';

export const TextEntry = memo(function TextEntry({
  field: { line, focused, isFaulty },
  width,
}: {
  field: TextField;
  width: number;
}): ReactElement {
  const room = width - PROMPT.length - 1;
  return focused ? (
    <Text>
      <Accent bold>{PROMPT}</Accent>
      <LineInput line={line} width={room} isFaulty={isFaulty} />
    </Text>
  ) : (
    <Button action={focusField}>
      <Faint>{PROMPT + truncate(line.text || 'Tab to type chords and notes', room)}</Faint>
    </Button>
  );
});

/** The chord names that Tab goes round, from a little before the current one. */
export function Completions({ names, index, width }: Completion & { width: number }): ReactElement {
  const first = Math.max(0, index - 3);
  let used = PROMPT.length - 2;
  const fitting = names.slice(first).filter((name) => (used += textWidth(name) + 2) < width);
  return (
    <Box paddingLeft={PROMPT.length} gap={2}>
      {fitting.map((name, offset) => {
        const Style = first + offset === index ? Accent : Faint;
        return (
          <Style key={name} inverse={Style === Accent}>
            {truncate(name, width)}
          </Style>
        );
      })}
    </Box>
  );
}
