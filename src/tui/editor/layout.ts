import { barSlots } from '../../model/theory/meter';
import type { Box, Size } from '../screen/canvas';
import { layOutChart, type Chart } from '../staff/overview';
import type { Viewport } from '../staff/page';
import type { Editor } from './editor';
import { pitchCursor } from './entry';
import { followedPlayhead } from './playback';
import { gridOf, spanOf, type Draft } from './selection';

export const SMALLEST: Size = { width: 60, height: 20 };

/** The text field, the status line and the hints. */
export const FOOTER_ROWS = 3;
const NARROW_STAFF = 76;

export function isTooSmall({ size }: Editor): boolean {
  return size.width < SMALLEST.width || size.height < SMALLEST.height;
}

/** Beside the staff rather than over it, so that it hides no bar. */
export function adviceBox({ size, advice }: Editor): Box {
  const width = advice ? Math.min(56, Math.max(30, Math.round(size.width * 0.2) + 20)) : 0;
  return { x: size.width - width, y: 1, width, height: Math.max(1, size.height - 1 - FOOTER_ROWS) };
}

export function staffBox(editor: Editor): Box {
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

export function viewportOf(editor: Editor, draft = shownDraft(editor)): Viewport {
  const { width, height } = staffBox(editor);
  const { top, step } = editor.document;
  // On a narrow staff the advised bar starts a line, which leaves room to see a lick go on from it.
  const isAdvising = editor.advice && width < NARROW_STAFF && !followedPlayhead(editor);
  const breakAt = isAdvising ? Math.floor(focusOf(editor) / barSlots(draft.sheet.meter)) : undefined;
  const cursor = { ...pitchCursor({ draft, step }), slot: draft.selection.cursor };
  return { paper: { ...gridOf(draft), width, breakAt }, height, top, cursor };
}

export function chartOf(editor: Editor): Chart {
  const { width, height } = staffBox(editor);
  return layOutChart(shownDraft(editor).sheet, width, height - 1, focusOf(editor));
}
