import chalk from 'chalk';
import { renderToString } from 'ink';
import type { ReactElement } from 'react';
import type { Dialog } from '../dialogs/dialog';
import type { Target } from '../editor/respond';
import { readAnsi } from '../screen/read-ansi';
import type { Size } from '../screen/canvas';
import type { Frame } from '../view/frame';
import { Targets } from './clickable';
import { FormView } from './form-view';
import { HelpView } from './help-view';
import { PickerView } from './picker-view';

// Ink's styles are read back into cells; NO_COLOR is applied when those are painted.
chalk.level = 1;

function DialogView({ dialog, room }: { readonly dialog: Dialog; readonly room: Size }): ReactElement {
  if (dialog.kind === 'picker') return <PickerView picker={dialog} room={room} />;
  return dialog.kind === 'form' ? (
    <FormView form={dialog} room={room} />
  ) : (
    <HelpView help={dialog} room={room} />
  );
}

let last: { readonly dialog: Dialog; readonly room: Size; readonly frame: Frame } | undefined;

/** Ink lays a dialog out as text and never writes to the terminal, so it and the staff cannot overwrite each other. */
export function drawDialog(dialog: Dialog, room: Size): Frame {
  // The playhead repaints the screen behind a dialog that has not changed.
  if (last?.dialog === dialog && last.room.width === room.width && last.room.height === room.height)
    return last.frame;
  const targets: Target[] = [];
  const text = renderToString(
    <Targets value={targets}>
      <DialogView dialog={dialog} room={room} />
    </Targets>,
    { columns: Math.min(room.width, 80) },
  );
  last = { dialog, room, frame: { canvas: readAnsi(text), targets } };
  return last.frame;
}
