import { formFrom } from '../../model/leadsheet/form';
import type { Passage } from '../../model/leadsheet/passage';
import { readPassage } from '../../model/notation/read-passage';
import { Refusal } from '../../model/refusal';
import { sonorityOf } from '../../model/vocabulary/sonority';
import { completeChord } from './completion';
import { warn } from './editor';
import { enterPassage } from './entry';
import { spanOf } from './selection';
import type { Editor } from './state';
import { editLine, insertText, textLine, type TextLine } from './text-line';

/** Which of the two streams a command acts on: lower case, shift or control. */
export type Streams = 'notes' | 'chords' | 'notes and chords';

export function setField(editor: Editor, line: TextLine, focused = editor.field.focused): Editor {
  return { ...editor, field: { line, focused, history: editor.field.history } };
}

/** Text that is already there is selected, so that typing replaces it and an arrow keeps it. */
export function focusField(editor: Editor): Editor {
  return setField(editor, textLine(editor.field.line.text, true), true);
}

export function pasteIntoField(editor: Editor, text: string): Editor {
  const { line, focused } = editor.field;
  return setField(editor, insertText(focused ? line : textLine(), text), true);
}

/** Enters the field's text at the selection, or else points at what is wrong with it. */
export function enterText(editor: Editor, streams: Streams): Editor {
  const { text } = editor.field.line;
  const { draft } = editor.document;
  const form = formFrom(draft.sheet, spanOf(draft).from);
  const { passage: typed, diagnostics } = readPassage(text, form);
  const fault = diagnostics.find(
    ({ severity, unknownChord }) =>
      severity !== 'warning' || (unknownChord && !sonorityOf(editor.vocabulary, unknownChord)),
  );
  if (fault || !typed) {
    const line = { text, caret: (fault?.column ?? 1) - 1, selected: false };
    const cause =
      fault?.severity === 'warning'
        ? `unknown chord "${fault.unknownChord}"; Tab completes chord names`
        : fault?.message;
    return warn(
      { ...editor, field: { ...editor.field, line, focused: true, isFaulty: true } },
      `column ${line.caret + 1}: ${cause}`,
    );
  }

  const passage: Passage = {
    melody: streams === 'chords' ? undefined : typed.melody,
    ...(streams !== 'notes' && { changes: typed.changes, form: typed.form }),
  };
  if (!passage.melody && !passage.changes && !passage.form) {
    throw new Refusal(`the text field has no ${streams.replace('and', 'or')}; Tab goes there`);
  }
  const history = [text, ...editor.field.history.filter((earlier) => earlier !== text)];
  const entered = {
    ...enterPassage(editor, passage),
    field: { line: textLine(text), focused: false, history },
  };
  const doubt = diagnostics.find(({ unknownChord }) => !unknownChord);
  return doubt ? warn(entered, `column ${doubt.column}: ${doubt.message}`) : entered;
}

function recall(editor: Editor, direction: number): Editor {
  const { line, history, recall: before } = editor.field;
  const { index: from, typed } = before ?? {
    index: history[0] === line.text ? 0 : -1,
    typed: line.selected ? '' : line.text,
  };
  const index = Math.max(-1, Math.min(from + direction, history.length - 1));
  return {
    ...editor,
    field: { line: textLine(history[index] ?? typed), focused: true, history, recall: { index, typed } },
  };
}

/** Nothing, for a key that the field has no use for. */
export function fieldKey(editor: Editor, key: string): Editor | undefined {
  const { field } = editor;
  switch (key) {
    case 'return':
    case 'control-j':
      return field.line.text.trim() === ''
        ? setField(editor, textLine(), false)
        : enterText(editor, 'notes and chords');
    case 'escape':
    case 'control-c':
      return setField(editor, textLine(field.line.text), false);
    case 'up':
    case 'down':
      return recall(editor, key === 'up' ? 1 : -1);
    case 'tab':
    case 'shift-tab': {
      const completed = completeChord(
        editor.document.draft.sheet,
        field.line,
        field.completion,
        key === 'tab' ? 1 : -1,
      );
      return { ...editor, field: { focused: true, history: field.history, ...completed } };
    }
    default: {
      const line = editLine(field.line, key);
      return line && setField(editor, line);
    }
  }
}
