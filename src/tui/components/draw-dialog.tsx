import { renderToString } from 'ink';
import type { ReactElement } from 'react';
import type { Dialog } from '../dialogs/dialog';
import { Canvas, type Size } from '../screen/canvas';
import type { Frame } from '../view/frame';
import { Areas, type PlacedArea } from './area';
import { FormView } from './form-view';
import { HelpView } from './help-view';
import { PickerView } from './picker-view';

function DialogView({ dialog, room }: { readonly dialog: Dialog; readonly room: Size }): ReactElement {
  if (dialog.kind === 'picker') return <PickerView picker={dialog} room={room} />;
  return dialog.kind === 'form' ? (
    <FormView form={dialog} room={room} />
  ) : (
    <HelpView help={dialog} room={room} />
  );
}

/** Ink lays a dialog out and never writes to the terminal, so it and the staff cannot overwrite each other. */
export function drawDialog(dialog: Dialog, room: Size): Frame {
  const areas: PlacedArea[] = [];
  renderToString(
    <Areas value={areas}>
      <DialogView dialog={dialog} room={room} />
    </Areas>,
    { columns: room.width },
  );
  const { width, height } = areas[0]?.place ?? room;
  const canvas = new Canvas(width, height);
  for (const { paint, place } of areas) paint?.(canvas, place);
  return { canvas, targets: areas.flatMap(({ place, action }) => (action ? [{ box: place, action }] : [])) };
}
