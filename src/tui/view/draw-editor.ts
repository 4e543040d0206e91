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

function drawTooSmall({ canvas }: Frame, { document, others }: Editor): void {
  const unsaved = [document, ...others].some(isModified) ? ' Your changes are still here.' : '';
  const text = `This window is too small. Please make it at least ${SMALLEST.width} by ${SMALLEST.height}.${unsaved}`;
  wrap(text, Math.max(2, canvas.width), canvas.height).forEach((line, y) => canvas.write(0, y, line));
}

/** The whole screen, as a pure function of the editor. */
export function drawEditor(editor: Editor, look: Look, drawDialog?: DialogDrawer): Frame {
  const { width, height } = editor.size;
  const frame: Frame = { canvas: new Canvas(width, height), targets: [] };
  if (isTooSmall(editor)) {
    drawTooSmall(frame, editor);
    return frame;
  }
  drawTitle(frame, editor);
  drawMusic(frame, editor, look);
  if (editor.advice) drawAdvice(frame, editor, editor.advice);
  if (editor.dialog && drawDialog) {
    const room = { width: width - 2, height: height - FOOTER_ROWS };
    const { canvas, targets } = drawDialog(editor.dialog, room);
    // From a fixed top, so that a list does not jump as it is filtered.
    const [x, y] = [
      Math.floor((width - canvas.width) / 2),
      Math.min(Math.floor(height / 8), room.height - canvas.height),
    ];
    frame.canvas.dim();
    frame.canvas.place(new Canvas(canvas.width + 4, canvas.height), { x: x - 2, y });
    frame.canvas.place(canvas, { x, y });
    frame.targets.splice(
      0,
      Infinity,
      ...targets.map(({ box, action }) => ({ action, box: { ...box, x: box.x + x, y: box.y + y } })),
    );
  }
  drawFooter(frame, editor);
  return frame;
}
