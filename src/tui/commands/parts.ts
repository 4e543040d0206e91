// The commands that add, name, order and switch between parts.
import { count } from '../../model/describe/describe';
import { partName, partOf } from '../../model/leadsheet/leadsheet';
import { blankPart, changePart, deletePart, insertPart, movePart } from '../../model/leadsheet/parts';
import { Refusal } from '../../model/refusal';
import { edit, editSheet, move, say } from '../editor/editor';
import { openForm, textField } from '../editor/form-dialog';
import { openPicker } from '../editor/picker';
import { cursorAt } from '../editor/selection';
import type { Editor } from '../editor/state';
import { command, type Topic } from './command';

function turn(editor: Editor, direction: number): Editor {
  const { sheet, part } = editor.document.draft;
  if (!sheet.parts[part + direction])
    throw new Refusal(direction < 0 ? 'this is the first part' : 'this is the last part; press + to add one');
  return move(editor, { part: part + direction });
}

export function addPart(editor: Editor): Editor {
  const { sheet, part } = editor.document.draft;
  const fresh = blankPart(partOf(sheet, part));
  return edit(editor, {
    sheet: insertPart(sheet, sheet.parts.length, fresh),
    part: sheet.parts.length,
    selection: cursorAt(0),
  });
}

function duplicate(editor: Editor): Editor {
  const { sheet, part } = editor.document.draft;
  return edit(editor, { sheet: insertPart(sheet, part + 1, partOf(sheet, part)), part: part + 1 });
}

function remove(editor: Editor): Editor {
  const { sheet, part } = editor.document.draft;
  const removed = edit(editor, {
    sheet: deletePart(sheet, part),
    part: Math.min(part, sheet.parts.length - 2),
  });
  return say(removed, `deleted ${partName(sheet, part)}; press z to bring it back`);
}

function reorder(editor: Editor, direction: number): Editor {
  const { sheet, part } = editor.document.draft;
  const moved = edit(editor, { sheet: movePart(sheet, part, part + direction), part: part + direction });
  return say(moved, `now part ${part + direction + 1} of ${sheet.parts.length}`);
}

export function renamePart(editor: Editor): Editor {
  const { sheet, part } = editor.document.draft;
  return openForm(editor, {
    title: 'Rename part',
    fields: [textField('Name', partName(sheet, part))],
    submit: (now, value) => editSheet(now, (latest) => changePart(latest, part, { title: value('Name') })),
  });
}

export function choosePart(editor: Editor): Editor {
  const { sheet, part } = editor.document.draft;
  return openPicker(editor, {
    title: 'Go to part',
    index: part,
    choices: sheet.parts.map(({ notes }, index) => ({
      label: `${index + 1}  ${partName(sheet, index)}`,
      detail: count(notes.length, 'note'),
      action: (now) => move(now, { part: index }),
    })),
  });
}

export const PARTS: Topic = {
  name: 'Parts',
  commands: [
    command('next part', [']'], 'Next chorus', (editor) => turn(editor, 1)),
    command('previous part', ['['], 'Previous chorus', (editor) => turn(editor, -1)),
    command('go to part', [], 'Pick a chorus by name or number', choosePart),
    command('add part', ['+'], 'Add an empty chorus at the end', addPart),
    command('delete part', ['*'], 'Delete this chorus', remove),
    command('rename part', [], 'Name this chorus', renamePart),
    command('duplicate part', [], 'Add a copy after this chorus', duplicate),
    command('move part earlier', [], 'Swap with the chorus before', (editor) => reorder(editor, -1)),
    command('move part later', [], 'Swap with the chorus after', (editor) => reorder(editor, 1)),
  ],
};
