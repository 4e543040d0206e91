// The line in which chords and notes are typed or pasted, and how they reach the sheet.
import { pastedChart } from '../../formats/chart/pasted';
import { barAt } from '../../model/leadsheet/form';
import { passageSlots, type Passage } from '../../model/leadsheet/passage';
import { readPassage } from '../../model/notation/read-passage';
import { Refusal } from '../../model/refusal';
import { rememberedBy } from '../../model/remembered';
import { sonorityOf } from '../../model/vocabulary/sonority';
import { unlessRefused } from '../../storage/failure';
import { completeChord } from './completion';
import { move, say, warn } from './editor';
import { enterPassage, withPassage } from './entry';
import { directionOf, ESCAPE, RETURN, type Keymap } from './keymap';
import { cursorAt, isRange, selectedNotes, spanOf, type Draft } from './selection';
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

/** Several lines of a typed chart arrive as notation, so that what was understood can be seen and corrected. */
export function pasteIntoField(editor: Editor, text: string): Editor {
  const { line, focused } = editor.field;
  const { draft } = editor.document;
  const { notation, remarks } = pastedChart(text, draft.sheet, barAt(draft.sheet, spanOf(draft).from));
  const pasted = setField(editor, insertText(focused ? line : textLine(), notation), true);
  return remarks.length > 0 ? say(pasted, remarks.join('; ')) : pasted;
}

/** Enters the field's text at the selection, or else points at what is wrong with it. */
export function enterText(editor: Editor, streams: Streams): Editor {
  const { text } = editor.field.line;
  const { draft } = editor.document;
  const { passage: typed, diagnostics } = readPassage(text, draft.sheet, spanOf(draft).from);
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
    ...(streams !== 'notes' && { changes: typed.changes, form: typed.form, heading: typed.heading }),
  };
  if (!passage.melody && !passage.changes && !passage.form && !passage.heading) {
    throw new Refusal(`the text field has no ${streams.replace('and', 'or')}; press Tab to type some`);
  }
  const history = [text, ...editor.field.history.filter((earlier) => earlier !== text)];
  const entered = {
    ...enterPassage(editor, passage),
    field: { line: textLine(text), focused: false, history },
  };
  const doubt = diagnostics.find(({ unknownChord }) => !unknownChord);
  return doubt ? warn(entered, `column ${doubt.column}: ${doubt.message}`) : entered;
}

/** While only the notes change, the typed chords stay the same value, and so keep their analysis. */
const typedChords = rememberedBy(
  1,
  ({ draft, passage }) => [draft, JSON.stringify(passage.changes)],
  ({ typed }: { draft: Draft; passage: Passage; typed: Draft }) => typed.sheet.chords,
);

/** The draft as Return would leave it. A last word that cannot be read is still being typed, and is left out. */
export const typedDraft = rememberedBy(
  1,
  (draft, text) => [draft, text],
  (draft: Draft, text: string): Draft | undefined => {
    const read = (words: string): Passage | undefined =>
      readPassage(words, draft.sheet, spanOf(draft).from).passage;
    const passage = read(text) ?? read(text.replace(/\S{1,99}$/, ''));
    if (!passage || passageSlots(passage) === 0) return undefined;
    const typed = unlessRefused(
      () => withPassage(draft, passage),
      () => undefined,
    );
    if (!typed || passage.form) return typed;
    return { ...typed, sheet: { ...typed.sheet, chords: typedChords({ draft, passage, typed }) } };
  },
);

/** After a chord alone, the next one most likely belongs in the next bar. */
function enterAndGoOn(editor: Editor): Editor {
  const entered = enterText(editor, 'notes and chords');
  if (entered.field.isFaulty) return entered;
  const { draft } = entered.document;
  const { from, to } = spanOf(draft);
  const next = isRange(draft) || selectedNotes(draft).length > 0 ? to : barAt(draft.sheet, from).to;
  return setField(move(entered, { selection: cursorAt(next) }), textLine(), true);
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

export function enterOrLeave(editor: Editor): Editor {
  return editor.field.line.text.trim() === ''
    ? setField(editor, textLine(), false)
    : enterText(editor, 'notes and chords');
}

function complete(editor: Editor, key: string): Editor {
  const { line, completion, history } = editor.field;
  const completed = completeChord(editor.document.draft.sheet, line, completion, directionOf(key));
  return { ...editor, field: { focused: true, history, ...completed } };
}

export const FIELD_KEYS: Keymap = {
  bindings: [
    { ...RETURN, hint: 'enter', description: 'Enter the chords and notes', run: enterOrLeave },
    {
      keys: ['control-n'],
      also: ['shift-return'],
      hint: 'enter and go on',
      description: 'Enter them, and go on typing',
      run: enterAndGoOn,
    },
    {
      ...ESCAPE,
      hint: 'back',
      description: 'Back to the staff',
      run: (editor) => setField(editor, textLine(editor.field.line.text), false),
    },
    {
      keys: ['tab'],
      also: ['shift-tab'],
      hint: 'complete',
      description: 'Complete a chord name',
      run: complete,
    },
    {
      keys: ['up', 'down'],
      hint: 'history',
      description: 'What you typed before',
      run: (editor, key) => recall(editor, -directionOf(key)),
    },
  ],
  otherwise: (editor, key) => {
    const line = editLine(editor.field.line, key);
    return line && setField(editor, line);
  },
};
