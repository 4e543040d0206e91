import { Box, Text } from 'ink';
import { useContext, type ReactElement } from 'react';
import { isModified } from '../editor/document';
import { documentsOf } from '../editor/documents';
import { FOOTER_ROWS, isTooSmall, SMALLEST, staffBox } from '../editor/layout';
import type { Dialog, Editor } from '../editor/state';
import type { Size } from '../terminal/canvas';
import { wrap } from '../terminal/glyphs';
import { AdvicePopup } from './advice-popup';
import { Buttons } from './button';
import { Footer, MOST_MESSAGE_ROWS } from './footer';
import { FormWindow } from './form-window';
import { HelpWindow } from './help-window';
import { PickerWindow } from './picker-window';
import { TitleBar } from './title-bar';

function TooSmall({ editor }: { editor: Editor }): ReactElement {
  const unsaved = documentsOf(editor).some(isModified) ? ' Your changes are still here.' : '';
  const text = `This window is too small. Please make it at least ${SMALLEST.width} by ${SMALLEST.height}.${unsaved}`;
  return <Text>{wrap(text, Math.max(2, editor.size.width), editor.size.height).join('\n')}</Text>;
}

/** Over everything else, and from a fixed top where there is room, so that a list does not jump as it is filtered. */
function DialogLayer({ dialog, size }: { dialog: Dialog; size: Size }): ReactElement {
  const room = { width: size.width - 2, height: size.height - FOOTER_ROWS };
  return (
    <Box
      position="absolute"
      width={size.width}
      height={room.height}
      flexDirection="column"
      alignItems="center"
    >
      <Box height={Math.floor(size.height / 8)} />
      {dialog.kind === 'picker' && <PickerWindow picker={dialog} room={room} />}
      {dialog.kind === 'form' && <FormWindow form={dialog} room={room} />}
      {dialog.kind === 'help' && <HelpWindow help={dialog} room={room} />}
    </Box>
  );
}

/**
 * Ink makes an object for every cell of a frame, blank or not. So unless a dialog covers it, the staff's box is only
 * as high as a long message may reach into it, and these rows are put back when its place is filled.
 */
export function rowsLeftOut(editor: Editor): number {
  if (editor.dialog || isTooSmall(editor)) return 0;
  return Math.max(0, staffBox(editor).height - (editor.message ? MOST_MESSAGE_ROWS : 0));
}

/** The whole screen. The staff is an empty box, whose place is filled from a view's cells. */
export function App({ editor }: { editor: Editor }): ReactElement {
  const { size, advice, dialog } = editor;
  const buttons = useContext(Buttons);
  if (isTooSmall(editor)) return <TooSmall editor={editor} />;
  return (
    <Box flexDirection="column" height={size.height - rowsLeftOut(editor)}>
      <Buttons value={dialog ? undefined : buttons}>
        <TitleBar editor={editor} />
        <Box flexGrow={1} />
        {advice && !dialog && <AdvicePopup editor={editor} panel={advice} />}
      </Buttons>
      <Footer editor={editor} />
      {dialog && <DialogLayer dialog={dialog} size={size} />}
    </Box>
  );
}
