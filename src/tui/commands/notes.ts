// The commands that enter and resize notes, divide the grid, and undo.
import { barAt } from '../../model/leadsheet/form';
import { beatAt, DIVISIONS, divisionsOf, lineAfter, lineBefore } from '../../model/leadsheet/grid';
import { replaceNotes } from '../../model/leadsheet/melody';
import { endOf, lastBefore, noteAt } from '../../model/leadsheet/timeline';
import { Refusal } from '../../model/refusal';
import { meterName } from '../../model/theory/meter';
import { inWrittenKey } from '../editor/band-key';
import { changeDocument, edit, move, say } from '../editor/editor';
import { enterOnStep, enterRest, pitchCursor } from '../editor/entry';
import { FIRST_WRITING } from '../editor/letters';
import { soundEntry } from '../editor/playback';
import { cursorAt, gridOf, spanOf } from '../editor/selection';
import type { Editor } from '../editor/state';
import { command, type Topic } from './command';

const GRID_VALUES = [
  'quarters',
  'eighths',
  'eighth triplets',
  'sixteenths',
  'quintuplets',
  'sixteenth triplets',
  '32nds',
];

function divide(editor: Editor, division: number): Editor {
  const { draft } = editor.document;
  const { from, to } = spanOf(draft);
  const divisions = new Map(draft.divisions);
  for (let beat = beatAt(gridOf(draft), from); beat.from < to; beat = beatAt(gridOf(draft), beat.to)) {
    const { meter } = barAt(draft.sheet, beat.from);
    if (!divisionsOf(meter).includes(division))
      throw new Refusal(`a beat of ${meterName(meter)} cannot be divided in ${division}`);
    divisions.set(beat.from, division);
  }
  const divided = edit(editor, { divisions });
  const found = beatAt(gridOf(divided.document.draft), from).division;
  return found === division
    ? divided
    : say(divided, `this beat stays divided in ${found}, so that you can reach each of its notes`);
}

/** Lengthening takes from what follows, and shortening leaves a rest. */
function resize(editor: Editor, line: typeof lineAfter): Editor {
  const { draft } = editor.document;
  const { notes } = gridOf(draft).part;
  const note = noteAt(notes, draft.selection.cursor);
  if (!note) throw new Refusal('there is no note at the cursor');
  const to = line(gridOf(draft), endOf(note));
  if (to <= note.slot)
    throw new Refusal('the note is as short as the grid allows; press 4 or 8 for a finer grid');
  const next = lastBefore(notes, to);
  const rest =
    next && next !== note && endOf(next) > to ? [{ ...next, slot: to, slots: endOf(next) - to }] : [];
  const sheet = replaceNotes(draft.sheet, draft.part, { from: note.slot, to }, [
    { ...note, slots: to - note.slot },
    ...rest,
  ]);
  return soundEntry(edit(editor, { sheet, selection: cursorAt(note.slot) }), { from: note.slot, to });
}

function undo(editor: Editor): Editor {
  const { undo: step, redo: further } = editor.document;
  if (!step) throw new Refusal('nothing to undo');
  return changeDocument(editor, { draft: step.before, undo: step.further, redo: { ...step, further } });
}

function redo(editor: Editor): Editor {
  const { redo: step, undo: further } = editor.document;
  if (!step) throw new Refusal('nothing to redo');
  return changeDocument(editor, { draft: step.after, redo: step.further, undo: { ...step, further } });
}

export const NOTES: Topic = {
  name: 'Notes and grid',
  commands: [
    command(
      'enter note',
      ['n'],
      'Enter a note at the pitch cursor',
      inWrittenKey((editor) =>
        enterOnStep(editor, editor.document.draft.selection.cursor, pitchCursor(editor.document).step),
      ),
    ),
    command('enter rest', ['r', 'delete', 'backspace'], 'Enter a rest, or silence the selection', (editor) =>
      enterRest(editor, spanOf(editor.document.draft)),
    ),
    command('write by letter', ['N'], 'Write notes as a to g; Esc ends it', (editor) => ({
      ...move(editor, { selection: cursorAt(spanOf(editor.document.draft).from) }),
      advice: undefined,
      writing: editor.writing ? undefined : FIRST_WRITING,
    })),
    command('shorten note', ['-'], 'Shorten the note by a grid line', (editor) => resize(editor, lineBefore)),
    command('lengthen note', ['='], 'Lengthen it, taking from what follows', (editor) =>
      resize(editor, lineAfter),
    ),
    ...DIVISIONS.map((division, index) =>
      command(
        `grid of ${GRID_VALUES[index]}`,
        [String(division)],
        `Divide the beat in ${division}: ${GRID_VALUES[index]}`,
        (editor) => divide(editor, division),
      ),
    ),
    command('undo', ['z', 'control-z'], 'Undo, as far back as you like', undo),
    command('redo', ['y', 'control-y'], 'Redo what was undone', redo),
  ],
};
