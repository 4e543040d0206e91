// Enters a note, a rest or a passage at the cursor.
import { barAt } from '../../model/leadsheet/form';
import { partOf } from '../../model/leadsheet/leadsheet';
import { enterNote, replaceNotes } from '../../model/leadsheet/melody';
import { passageSlots, pastePassage, type Passage } from '../../model/leadsheet/passage';
import { noteAt, startingIn, type Span } from '../../model/leadsheet/timeline';
import { Refusal } from '../../model/refusal';
import { clefsOf } from '../../model/score/signature';
import { QUARTER } from '../../model/theory/duration';
import { keyAccidental } from '../../model/theory/key';
import { pitchAtStep, staffStep, type Pitch } from '../../model/theory/pitch';
import { BOTTOM_LINE, type StepRow } from '../staff/steps';
import type { Document } from './document';
import { edit } from './editor';
import { soundEntry } from './playback';
import { cursorAt, selecting, spanOf, type Draft } from './selection';
import type { Editor } from './state';

/** What a line or space means under the key signature. */
export function pitchOnStep({ sheet, selection }: Draft, step: number, slot = selection.cursor): Pitch {
  return pitchAtStep(step, keyAccidental(step, barAt(sheet, slot).key));
}

export function pitchCursor({ draft, step }: Pick<Document, 'draft' | 'step'>): StepRow {
  const [upper = 'treble', lower = upper] = clefsOf(partOf(draft.sheet, draft.part));
  if (step === undefined) return { clef: upper, step: BOTTOM_LINE[upper] + 4 };
  return { clef: pitchOnStep(draft, step).midi >= draft.sheet.breakpoint ? upper : lower, step };
}

export function enterPitch(editor: Editor, slot: number, pitch: Pitch): Editor {
  const { sheet, part } = editor.document.draft;
  return edit(editor, { sheet: enterNote(sheet, part, slot, pitch), selection: cursorAt(slot) });
}

/** On an unsure note's own step, it confirms that note, with any accidental that it has. */
export function enterOnStep(editor: Editor, slot: number, step: number): Editor {
  const { draft } = editor.document;
  const note = noteAt(partOf(draft.sheet, draft.part).notes, slot);
  const confirms = note?.isUnsure && staffStep(note.pitch) === step;
  const entered = confirms
    ? enterPitch(editor, note.slot, note.pitch)
    : enterPitch(editor, slot, pitchOnStep(draft, step, slot));
  return soundEntry(entered, { from: slot, to: slot + QUARTER });
}

/** Silences the notes that start in a span, and the rest of one that is held into it. */
export function enterRest(editor: Editor, span: Span): Editor {
  const { sheet, part } = editor.document.draft;
  const { notes } = partOf(sheet, part);
  if (!noteAt(notes, span.from) && startingIn(notes, span).length === 0)
    throw new Refusal('there is a rest here already');
  return edit(editor, { sheet: replaceNotes(sheet, part, span, []) });
}

/** The draft with a passage in it, selected. */
export function withPassage(draft: Draft, passage: Passage, from = spanOf(draft).from): Draft {
  const sheet = pastePassage(draft.sheet, draft.part, from, passage);
  return selecting({ ...draft, sheet }, { from, to: from + passageSlots(passage) });
}

export function enterPassage(editor: Editor, passage: Passage): Editor {
  const entered = edit(editor, withPassage(editor.document.draft, passage));
  return soundEntry(entered, spanOf(entered.document.draft), passage.changes !== undefined);
}
