// The whole screen: the staff, and the panes that stand around and over it.
import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { documentsOf } from '../editor/documents';
import { isModified } from '../editor/document';
import { FOOTER_ROWS, isTooSmall, SMALLEST, staffBox, staffFrame } from '../editor/layout';
import { isBookOpen, lickFrame } from '../editor/lick-book';
import { isPage, openPageOf, pageFrame } from '../editor/page';
import { isPianoShown } from '../editor/piano-panel';
import { reviewPanelOf } from '../editor/review-panel';
import type { Action, Dialog, Editor } from '../editor/state';
import type { PictureOf, StaffFrame } from '../staff/view';
import { contains, type Point, type Size } from '../terminal/canvas';
import { wrap } from '../terminal/glyphs';
import type { Look } from '../terminal/style';
import { overlay } from '../terminal/terminal';
import { advicePanes } from './advice-popup';
import { fieldRow, statusPanes } from './footer';
import { FormWindow } from './form-window';
import { HelpWindow } from './help-window';
import { hintLine } from './hint-line';
import { lickBookPanes } from './lick-book-panes';
import { microphoneLine } from './microphone-line';
import { pagePanes } from './page-panes';
import { Pane, type PaneDrawing, type PaneContent } from './pane';
import { pianoPanes } from './piano-panes';
import { PickerWindow } from './picker-window';
import { reviewPanes } from './review-panes';
import { titleBar } from './title-bar';

function tooSmall(editor: Editor): ReactElement {
  const unsaved = documentsOf(editor).some(isModified) ? ' Your changes are still here.' : '';
  const text = `This window is too small. Please make it at least ${SMALLEST.width} by ${SMALLEST.height}.${unsaved}`;
  return <Text>{wrap(text, Math.max(2, editor.size.width), editor.size.height).join('\n')}</Text>;
}

function DialogWindow({ dialog, room }: { dialog: Dialog; room: Size }): ReactElement {
  return (
    <Box flexDirection="column" alignItems="center">
      {dialog.kind === 'picker' && <PickerWindow picker={dialog} room={room} />}
      {dialog.kind === 'form' && <FormWindow form={dialog} room={room} />}
      {dialog.kind === 'help' && <HelpWindow help={dialog} room={room} />}
    </Box>
  );
}

/** These have panes of their own, in place of a window. */
function isPanel(dialog: Dialog): boolean {
  return dialog.kind === 'licks' || dialog.kind === 'review' || isPage(dialog);
}

/** No dialog is wider. */
const DIALOG_WIDTH = 80;

function tunePanes(editor: Editor): Record<string, PaneContent> {
  return {
    title: { content: titleBar(editor), top: () => 0 },
    ...statusPanes(editor),
  };
}

function editingPanes(editor: Editor, look: Look): Record<string, PaneContent> {
  const { size, advice, dialog } = editor;
  const review = reviewPanelOf(editor);
  return {
    ...(isBookOpen(editor) ? lickBookPanes(editor, look) : tunePanes(editor)),
    ...(advice && !dialog && advicePanes(editor, advice)),
    ...(isPianoShown(editor) && !dialog && pianoPanes(editor)),
    ...(review && reviewPanes(editor, review)),
    field: { content: fieldRow(editor), top: (rows) => size.height - 2 - rows },
  };
}

function frameOf(editor: Editor): typeof staffFrame {
  if (openPageOf(editor)) return pageFrame;
  return isBookOpen(editor) ? lickFrame : staffFrame;
}

/** From the back to the front. Ink draws every cell of a frame again when any changes, so each part has a pane. */
function contentsOf(editor: Editor, look: Look): Record<string, PaneContent> {
  const { size, dialog, microphone } = editor;
  if (isTooSmall(editor)) return { title: { content: tooSmall(editor), top: () => 0 } };
  const room = { width: size.width - 2, height: size.height - FOOTER_ROWS };
  return {
    ...(pagePanes(editor) ?? editingPanes(editor, look)),
    hints: {
      content: microphone ? microphoneLine(editor, microphone) : hintLine(editor),
      top: () => size.height - 1,
    },
    dialog: {
      content: dialog && !isPanel(dialog) && <DialogWindow dialog={dialog} room={room} />,
      width: Math.min(size.width, DIALOG_WIDTH),
      // The top is fixed where there is room, so that a list does not jump as it is filtered.
      top: (rows) => Math.max(0, Math.min(Math.floor(size.height / 8), room.height - rows)),
    },
  };
}

/** These panes take no clicks while a dialog stands over them. */
const BEHIND_DIALOGS = ['title', 'search', 'licks', 'reviewHeading', 'pianoHeading'];

function takesClicks({ kind }: Dialog, pane: string): boolean {
  return kind === 'licks' || (kind === 'review' && pane === 'reviewHeading');
}

/** The staff without the lines of music that some rows, counted from its top, would cut through. */
function clearOf({ rows, systems = [] }: StaffFrame, from: number, to: number): readonly string[] {
  const cut = systems.filter(({ y, height }) => y < to && from < y + height);
  return rows.map((text, row) => (cut.some(({ y, height }) => row >= y && row < y + height) ? '' : text));
}

export class Screen {
  private readonly panes: Record<string, Pane> = {};
  /** Those of the last frame that take clicks, from the front to the back. */
  private clickable: readonly (Point & PaneDrawing)[] = [];

  /** Each row of the screen, and the staff's pictures where nothing stands over them. */
  draw(editor: Editor, look: Look, pictureOf?: PictureOf): StaffFrame {
    const { size, dialog } = editor;
    const placed = Object.entries(contentsOf(editor, look)).map(([name, content]) => {
      const { top, left, width = size.width } = content;
      const x = left ?? Math.floor((size.width - width) / 2);
      const { rows, buttons } = (this.panes[name] ??= new Pane()).draw(content, x, width, look);
      return { name, rows, buttons, x, y: top(rows.length) };
    });
    this.clickable = placed
      .filter(({ name }) => !dialog || !BEHIND_DIALOGS.includes(name) || takesClicks(dialog, name))
      .reverse();

    const { y: top, width: right } = staffBox(editor);
    const uncovered: PictureOf = (job, y, rows) =>
      placed.some(
        (each) =>
          each.x < right &&
          each.y < top + y + rows &&
          top + y < each.y + each.rows.length &&
          each.rows.length,
      )
        ? undefined
        : pictureOf?.(job, y, rows);
    const staff: StaffFrame = isTooSmall(editor) ? { rows: [] } : frameOf(editor)(editor, look, uncovered);
    // Nothing shows beside a dialog's window, whose edges would cut notes and words in two.
    const window = placed.find(({ name, rows }) => name === 'dialog' && rows.length > 0);
    const music = window ? clearOf(staff, window.y - top, window.y + window.rows.length - top) : staff.rows;
    return {
      ...staff,
      rows: Array.from(
        { length: size.height },
        (_, y) =>
          window?.rows[y - window.y] ??
          placed.reduce((row, each) => overlay(row, each.rows[y - each.y] ?? ''), music[y - top] ?? ''),
      ),
      pictures: staff.pictures?.map((picture) => ({ ...picture, y: top + picture.y })),
    };
  }

  /** What a click does, if it is on a button of the last frame. */
  readonly actionAt = ({ x, y }: Point): Action | undefined =>
    this.clickable
      .map((pane) => pane.buttons.find(([box]) => contains(box, { x, y: y - pane.y }))?.[1])
      .find(Boolean);
}
