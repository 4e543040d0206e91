import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { chordNames } from '../editor/completion';
import { footerRows } from '../editor/layout';
import type { Editor, Message } from '../editor/state';
import { fit, wrap } from '../terminal/glyphs';
import { ACCENT_COLOR } from '../terminal/style';
import { HintLine } from './hint-line';
import { StatusLine } from './status-line';
import { Completions, TextEntry } from './text-entry';

export const MOST_MESSAGE_ROWS = 4;

/** Grows upwards over the staff or the advice, if it needs more rows than there is room for. */
function Notice({
  message: { text, isProblem },
  width,
  rows,
  room,
}: {
  message: Message;
  width: number;
  rows: number;
  room: number;
}): ReactElement {
  const lines = wrap(text, width - 4, rows).map((line, index) =>
    fit(` ${index > 0 ? ' ' : isProblem ? '!' : '›'} ${line}`, width),
  );
  return (
    <Box marginTop={room - lines.length} flexShrink={0}>
      <Text color={isProblem ? 'red' : ACCENT_COLOR} bold={isProblem}>
        {lines.join('\n')}
      </Text>
    </Box>
  );
}

/** A message borrows whichever of the text field and the status line is not in use. */
export function Footer({ editor }: { editor: Editor }): ReactElement {
  const { field, message, dialog, document } = editor;
  const { width } = editor.size;
  const notice = message && (
    <Notice
      message={message}
      width={width}
      room={footerRows(editor) - 2}
      rows={field.focused ? 1 : MOST_MESSAGE_ROWS}
    />
  );
  const completion = field.completion ?? {
    names: field.focused ? chordNames(document.draft.sheet, field.line) : [],
    index: -1,
  };
  return (
    <Box flexDirection="column" height={footerRows(editor)} flexShrink={0} justifyContent="flex-end">
      {(!field.focused && notice) ||
        (!dialog && (field.focused || !editor.advice) && <TextEntry field={field} width={width} />)}
      {(field.focused && notice) ||
        (completion.names.length > 0 ? (
          <Completions {...completion} width={width} />
        ) : (
          <StatusLine editor={editor} />
        ))}
      <HintLine editor={editor} />
    </Box>
  );
}
