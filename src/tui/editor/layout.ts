import { barAt } from '../../model/leadsheet/form';
import { LARGE_STAFF } from '../staff/large';
import { OVERVIEW } from '../staff/overview';
import type { StaffPage, View, Viewport } from '../staff/view';
import { Canvas, type Rectangle, type Size } from '../terminal/canvas';
import type { Look } from '../terminal/style';
import { pitchCursor } from './entry';
import { followedPlayhead } from './playback';
import { gridOf, spanOf, type Draft } from './selection';
import type { Editor } from './state';

export const SMALLEST: Size = { width: 60, height: 20 };

/** The text field, the status line and the hints. */
export const FOOTER_ROWS = 3;
const NARROW_STAFF = 76;

export function isTooSmall({ size }: Editor): boolean {
  return size.width < SMALLEST.width || size.height < SMALLEST.height;
}

/** Beside the staff rather than over it, so that it hides no bar. */
export function adviceBox({ size, advice }: Editor): Rectangle {
  const width = advice ? Math.min(56, Math.max(30, Math.round(size.width * 0.2) + 20)) : 0;
  return { x: size.width - width, y: 1, width, height: Math.max(1, size.height - 1 - FOOTER_ROWS) };
}

export function staffBox(editor: Editor): Rectangle {
  const { x, y, height } = adviceBox(editor);
  return { x: 0, y, width: Math.max(SMALLEST.width / 2 - 2, x), height };
}

/** The draft as the staff shows it: with a drag or an item of advice tried out, or the part being played. */
export function shownDraft(editor: Editor): Draft {
  const { draft } = editor.document;
  const part = followedPlayhead(editor)?.part ?? draft.part;
  return (
    editor.gesture?.preview ?? editor.advice?.preview ?? (part === draft.part ? draft : { ...draft, part })
  );
}

/** The slot that the view keeps in sight. */
export function focusOf(editor: Editor): number {
  const { draft } = editor.document;
  return followedPlayhead(editor)?.slot ?? (editor.advice ? spanOf(draft).from : draft.selection.cursor);
}

export function viewOf({ overview }: Editor): View {
  return overview ? OVERVIEW : LARGE_STAFF;
}

function cursorOf({ document: { step } }: Editor, draft: Draft): Viewport['cursor'] {
  return { ...pitchCursor({ draft, step }), slot: draft.selection.cursor };
}

export function pageOf(editor: Editor, draft = shownDraft(editor), focus?: number): StaffPage {
  const { width, height } = staffBox(editor);
  const { memo, document } = editor;
  // On a narrow staff the advised bar starts a line, which leaves room to see a lick go on from it.
  const isAdvising = editor.advice && width < NARROW_STAFF && !followedPlayhead(editor);
  const breakAt = isAdvising ? barAt(draft.sheet, focusOf(editor)).number : undefined;
  const cursor = cursorOf(editor, draft);
  return viewOf(editor).layOut({
    ...gridOf(draft),
    width,
    height,
    top: document.top,
    focus,
    cursor,
    breakAt,
    memo,
  });
}

/** The music, faded if it is behind a dialog. */
export function staffRows(editor: Editor, look: Look): string[] {
  const { width, height } = staffBox(editor);
  const draft = shownDraft(editor);
  const page = pageOf(editor, draft);
  const playhead = editor.playback?.playhead;
  const isOwnPart = draft.part === editor.document.draft.part;
  const canvas = new Canvas(width, height);
  viewOf(editor).draw(canvas, page, {
    vocabulary: editor.vocabulary,
    shapes: !look.color,
    cursor: isOwnPart && !editor.advice?.preview ? cursorOf(editor, draft) : undefined,
    selection: isOwnPart ? spanOf(draft) : undefined,
    playhead: !page.hasPitches || playhead?.part === draft.part ? playhead?.slot : undefined,
  });
  if (editor.dialog) canvas.dim();
  return canvas.rows(look);
}
