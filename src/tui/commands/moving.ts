import { lineAfter, lineBefore } from '../../model/leadsheet/grid';
import { sheetSlots } from '../../model/leadsheet/leadsheet';
import { Refusal } from '../../model/refusal';
import { barSlots } from '../../model/theory/meter';
import { isPlayable } from '../../model/theory/pitch';
import { numberField, openForm } from '../dialogs/form';
import { changeDocument, move, type Action, type Editor } from '../editor/editor';
import { pitchCursor, pitchOnStep } from '../editor/entry';
import { chartOf, viewportOf } from '../editor/layout';
import { cursorAt, gridOf, isRange, spanOf, type Draft } from '../editor/selection';
import { lineHolding } from '../staff/lines';
import { command, type Topic } from './command';

const lastSlot = ({ sheet }: Draft): number => sheetSlots(sheet) - 1;

function goTo(place: (draft: Draft) => number): Action {
  return (editor) => move(editor, { selection: cursorAt(place(editor.document.draft)) });
}

function forward(draft: Draft): number {
  const { from, to } = spanOf(draft);
  return to <= lastSlot(draft) || isRange(draft) ? to : from;
}

function back(draft: Draft): number {
  const { from } = spanOf(draft);
  return isRange(draft) ? from : lineBefore(gridOf(draft), from);
}

function extend(line: typeof lineAfter): Action {
  return (editor) => {
    const { draft } = editor.document;
    const { anchor, cursor } = draft.selection;
    return move(editor, {
      selection: { anchor, cursor: Math.min(line(gridOf(draft), cursor), lastSlot(draft)) },
    });
  };
}

function previousBar({ sheet, selection }: Draft): number {
  return (Math.ceil(selection.cursor / barSlots(sheet.meter)) - 1) * barSlots(sheet.meter);
}

function nextBar(draft: Draft): number {
  const { sheet, selection } = draft;
  const start = (Math.floor(selection.cursor / barSlots(sheet.meter)) + 1) * barSlots(sheet.meter);
  return start <= lastSlot(draft) ? start : selection.cursor;
}

/** To the same place on the line above or below, of the staff or of the overview. */
export function moveByLine(editor: Editor, direction: -1 | 1): Editor {
  const { draft } = editor.document;
  const cursor = Math.min(draft.selection.cursor, lastSlot(draft));
  if (editor.overview) {
    const slot = cursor + direction * chartOf(editor).barsARow * barSlots(draft.sheet.meter);
    return move(editor, { selection: cursorAt(slot < 0 || slot > lastSlot(draft) ? cursor : slot) });
  }
  const { paper } = viewportOf(editor, draft);
  const line = lineHolding(paper, cursor);
  const { from, to } = lineHolding(paper, direction < 0 ? line.from - 1 : line.to);
  return move(editor, { selection: cursorAt(from + ((cursor - line.from) % (to - from))) });
}

function movePitch(editor: Editor, direction: -1 | 1): Editor {
  if (editor.overview) return moveByLine(editor, direction < 0 ? 1 : -1);
  const step = pitchCursor(editor.document).step + direction;
  if (!isPlayable(pitchOnStep(editor.document.draft, step)))
    throw new Refusal("that would be beyond MIDI's range");
  return changeDocument(editor, { step });
}

function goToBar(editor: Editor): Editor {
  const { bars, meter } = editor.document.draft.sheet;
  return openForm(editor, {
    title: 'Go to bar',
    fields: [numberField('Bar', 1, { least: 1, most: bars })],
    submit: (now, value) => move(now, { selection: cursorAt((Number(value('Bar')) - 1) * barSlots(meter)) }),
  });
}

export const MOVING: Topic = {
  name: 'Moving',
  commands: [
    command('forward', ['f', 'right'], 'Next grid line, or past the selection', goTo(forward)),
    command('back', ['a', 'left'], 'Previous grid line', goTo(back)),
    command('next bar', ['.'], 'Start of the next bar', goTo(nextBar)),
    command('previous bar', [','], 'Start of this bar, then the one before', goTo(previousBar)),
    command('next line', ['page-down'], 'Down a line of music', (editor) => moveByLine(editor, 1)),
    command('previous line', ['page-up'], 'Up a line of music', (editor) => moveByLine(editor, -1)),
    command(
      'go to start',
      ['home'],
      'First grid line',
      goTo(() => 0),
    ),
    command('go to end', ['end'], 'Last grid line', goTo(lastSlot)),
    command('go to bar', [], 'Jump to a bar by its number', goToBar),
    command('pitch up', ['up'], 'Pitch cursor up a line or space', (editor) => movePitch(editor, 1)),
    command('pitch down', ['down'], 'Pitch cursor down a line or space', (editor) => movePitch(editor, -1)),
    command('extend forward', ['F', 'shift-right'], 'Extend the selection forward', extend(lineAfter)),
    command('extend back', ['A', 'shift-left'], 'Extend the selection back', extend(lineBefore)),
    command('select all', ['control-a'], 'Select the whole part', (editor) =>
      move(editor, { selection: { anchor: lastSlot(editor.document.draft), cursor: 0 } }),
    ),
    command(
      'unselect',
      ['escape'],
      'Shrink the selection to the cursor',
      goTo(({ selection }) => selection.cursor),
    ),
  ],
};
