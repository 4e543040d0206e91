import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { chordNames } from '../editor/completion';
import { FOOTER_ROWS } from '../editor/layout';
import type { Editor, Message } from '../editor/state';
import { fit, wrap } from '../terminal/glyphs';
import { ACCENT_COLOR } from '../terminal/style';
import { HintLine } from './hint-line';
import { StatusLine } from './status-line';
import { Completions, TextEntry } from './text-entry';

const MOST_MESSAGE_ROWS = 4;

/** Takes one row of the layout, and grows upwards over the staff if it is long. */
function Notice({
  message: { text, isProblem },
  width,
  rows,
}: {
  message: Message;
  width: number;
  rows: number;
}): ReactElement {
  const lines = wrap(text, width - 4, rows).map((line, index) =>
    fit(` ${index > 0 ? ' ' : isProblem ? '!' : '›'} ${line}`, width),
  );
  return (
    <Box marginTop={1 - lines.length} flexShrink={0}>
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
    <Notice message={message} width={width} rows={field.focused ? 1 : MOST_MESSAGE_ROWS} />
  );
  const completion = field.completion ?? {
    names: field.focused ? chordNames(document.draft.sheet, field.line) : [],
    index: -1,
  };
  return (
    <Box flexDirection="column" height={FOOTER_ROWS} flexShrink={0} justifyContent="flex-end">
      {(!field.focused && notice) || (!dialog && <TextEntry field={field} width={width} />)}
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
