// The two rows above the hints: the text field and the status line, or what takes their place.
import { Box, Text } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { chordNames, type Completion } from '../editor/completion';
import type { Editor, Message, TextField } from '../editor/state';
import { focusField } from '../editor/text-field';
import { fit, textWidth, truncate, wrap } from '../terminal/glyphs';
import { ACCENT_COLOR } from '../terminal/style';
import { Button } from './button';
import type { PaneContent } from './pane';
import { longCue, statusLine } from './status-line';
import { Accent, Faint, LineInput } from './styles';

const MOST_MESSAGE_ROWS = 4;
const PROMPT = ' text › ';

function TextEntry({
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
}

/** The chord names that Tab goes round, from a little before the current one. */
function Completions({ names, index, width }: Completion & { width: number }): ReactElement {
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

function Notice({ message, width, rows }: { message: Message; width: number; rows: number }): ReactElement {
  const { text, isProblem } = message;
  const lines = wrap(text, width - 4, rows).map((line, index) =>
    fit(` ${index > 0 ? ' ' : isProblem ? '!' : '›'} ${line}`, width),
  );
  return (
    <Text color={isProblem ? 'red' : ACCENT_COLOR} bold={isProblem}>
      {lines.join('\n')}
    </Text>
  );
}

/** A message, or else a long cue at the cursor, borrows the text field's row while that is idle, and grows upwards. */
export function fieldRow(editor: Editor): ReactNode {
  const { field, dialog, advice } = editor;
  const { width } = editor.size;
  const cue = dialog || advice ? undefined : longCue(editor);
  const message = editor.message ?? (cue && { text: cue, isProblem: false });
  if (message && !field.focused) return <Notice message={message} width={width} rows={MOST_MESSAGE_ROWS} />;
  return !dialog && (field.focused || !advice) && <TextEntry field={field} width={width} />;
}

/** While the user types in the text field, a message or the chord names take the status line's place. */
function typingRow(editor: Editor): ReactNode {
  const { field, message, document } = editor;
  const { width } = editor.size;
  if (message && field.focused) return <Notice message={message} width={width} rows={1} />;
  const { names, index } = field.completion ?? {
    names: field.focused ? chordNames(document.draft.sheet, field.line) : [],
    index: -1,
  };
  return names.length > 0 && <Completions names={names} index={index} width={width} />;
}

export function statusPanes(editor: Editor): Record<string, PaneContent> {
  const top = (): number => editor.size.height - 2;
  const content = typingRow(editor);
  if (content) return { status: { content, top } };
  const { place, rest } = statusLine(editor);
  return { place: { cells: { canvas: place }, top }, status: { content: rest, top } };
}
