import type { Dialog } from '../dialogs/dialog';
import { isModified } from '../editor/document';
import type { Editor } from '../editor/editor';
import {
  chartOf,
  FOOTER_ROWS,
  isTooSmall,
  shownDraft,
  SMALLEST,
  staffBox,
  viewportOf,
} from '../editor/layout';
import { spanOf } from '../editor/selection';
import { Canvas, type Size } from '../screen/canvas';
import { wrap } from '../screen/glyphs';
import type { Look } from '../screen/style';
import { drawPage } from '../staff/draw-system';
import type { Marks } from '../staff/marks';
import { drawChart } from '../staff/overview';
import { layOutPage } from '../staff/page';
import { drawAdvice } from './draw-advice';
import { drawFooter } from './draw-footer';
import { drawTitle } from './draw-title';
import type { Frame } from './frame';

/** Lays a dialog out in the room given. */
export type DialogDrawer = (dialog: Dialog, room: Size) => Frame;

function drawMusic({ canvas }: Frame, editor: Editor, look: Look): void {
  const box = staffBox(editor);
  const draft = shownDraft(editor);
  const viewport = viewportOf(editor, draft);
  const playhead = editor.playback?.playhead;
  const isOwnPart = draft.part === editor.document.draft.part;
  const marks: Marks = {
    vocabulary: editor.vocabulary,
    shapes: !look.color,
    cursor: isOwnPart && !editor.advice?.preview ? viewport.cursor : undefined,
    selection: isOwnPart ? spanOf(draft) : undefined,
    playhead: editor.overview || playhead?.part === draft.part ? playhead?.slot : undefined,
  };
  const music = new Canvas(box.width, box.height);
  if (editor.overview) drawChart(music, chartOf(editor), marks);
  else drawPage(music, viewport.paper, layOutPage(viewport), marks);
  canvas.place(music, { x: box.x, y: box.y + (editor.overview ? 1 : 0) });
}

function drawTooSmall({ document, others, size }: Editor): Frame {
  const canvas = new Canvas(size.width, size.height);
  const unsaved = [document, ...others].some(isModified) ? ' Your changes are still here.' : '';
  const text = `This window is too small. Please make it at least ${SMALLEST.width} by ${SMALLEST.height}.${unsaved}`;
  wrap(text, Math.max(2, canvas.width), canvas.height).forEach((line, y) => canvas.write(0, y, line));
  return { canvas, targets: [] };
}

function drawSheet(frame: Frame, editor: Editor, look: Look): void {
  drawTitle(frame, editor);
  drawMusic(frame, editor, look);
  if (editor.advice) drawAdvice(frame, editor, editor.advice);
}

let backdrop: { readonly shows: readonly unknown[]; readonly canvas: Canvas } | undefined;

/** The faded sheet behind a dialog. It is kept, since keys in the dialog leave it as it is. */
function backdropOf(editor: Editor, look: Look): Canvas {
  const { document, others, vocabulary, size, advice, overview, playback } = editor;
  const shows = [document, others, vocabulary, size, advice, overview, playback, look];
  if (!backdrop?.shows.every((each, index) => each === shows[index])) {
    const canvas = new Canvas(size.width, size.height);
    drawSheet({ canvas, targets: [] }, editor, look);
    canvas.dim();
    backdrop = { shows, canvas };
  }
  return backdrop.canvas.copy();
}

function withDialog(canvas: Canvas, dialog: Dialog, drawDialog: DialogDrawer): Frame {
  const room = { width: canvas.width - 2, height: canvas.height - FOOTER_ROWS };
  const { canvas: window, targets } = drawDialog(dialog, room);
  const x = Math.floor((canvas.width - window.width) / 2);
  // From a fixed top, so that a list does not jump as it is filtered.
  const y = Math.min(Math.floor(canvas.height / 8), room.height - window.height);
  canvas.place(new Canvas(window.width + 4, window.height), { x: x - 2, y });
  canvas.place(window, { x, y });
  return {
    canvas,
    targets: targets.map(({ box, action }) => ({ action, box: { ...box, x: box.x + x, y: box.y + y } })),
  };
}

/** The whole screen, as a pure function of the editor. */
export function drawEditor(editor: Editor, look: Look, drawDialog?: DialogDrawer): Frame {
  const { size, dialog } = editor;
  if (isTooSmall(editor)) return drawTooSmall(editor);
  const hasDialog = dialog && drawDialog;
  const frame = hasDialog
    ? withDialog(backdropOf(editor, look), dialog, drawDialog)
    : { canvas: new Canvas(size.width, size.height), targets: [] };
  if (!hasDialog) drawSheet(frame, editor, look);
  drawFooter(frame, editor);
  return frame;
}
