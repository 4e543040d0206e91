// The commands that transpose and respell notes and chords.
import { spellAt } from '../../model/harmony/analysis';
import { harmonyOf } from '../../model/harmony/harmony';
import { scaleAt } from '../../model/harmony/scale';
import { harmonySlot, symbolAt } from '../../model/leadsheet/changes';
import type { Leadsheet, Note } from '../../model/leadsheet/leadsheet';
import { repitch } from '../../model/leadsheet/melody';
import { transposeChanges, transposeSheet, writeForInstrument } from '../../model/leadsheet/transpose';
import { Refusal } from '../../model/refusal';
import { QUARTER } from '../../model/theory/duration';
import { nextInScale, shiftPitch, type Pitch } from '../../model/theory/pitch';
import { enharmonic } from '../../model/theory/tone';
import { edit, say } from '../editor/editor';
import { numberField, openForm } from '../editor/form-dialog';
import { soundEntry } from '../editor/playback';
import { selectedNotes, spanOf } from '../editor/selection';
import type { Action, Editor } from '../editor/state';
import type { Streams } from '../editor/text-field';
import { command, requireSelected, threeForms, type Topic } from './command';
import { chooseInstrument, fitOctaves, inFittingOctaves } from './dialogs/instruments';

function editAndSound(editor: Editor, sheet: Leadsheet, withChords: boolean): Editor {
  const { from, to } = spanOf(editor.document.draft);
  return soundEntry(edit(editor, { sheet }), { from, to: Math.max(to, from + QUARTER) }, withChords);
}

/** Chords move first, and a note goes by the same interval as its chord. Alone, it is spelled for chord and key. */
function transpose(editor: Editor, streams: Streams, semitones: number): Editor {
  const { draft } = editor.document;
  requireSelected(draft, streams);
  const span = spanOf(draft);

  const sheet = streams === 'notes' ? draft.sheet : transposeChanges(draft.sheet, span, semitones);
  if (streams === 'chords') return editAndSound(editor, sheet, true);
  const moved = repitch(sheet, draft.part, span, (note) => {
    const slot = harmonySlot(sheet.chords, note);
    const [before, after] = [symbolAt(draft.sheet, slot), symbolAt(sheet, slot)];
    const interval = before && after ? after.root - before.root : 0;
    return interval === 0
      ? spellAt(sheet, slot, note.pitch.midi + semitones)
      : shiftPitch(note.pitch, interval, semitones);
  });
  return editAndSound(editor, moved, streams !== 'notes');
}

function eachNote(pitchOf: (note: Note, editor: Editor) => Pitch): Action {
  return (editor) => {
    const { draft } = editor.document;
    requireSelected(draft, 'notes');
    return editAndSound(
      editor,
      repitch(draft.sheet, draft.part, spanOf(draft), (note) => pitchOf(note, editor)),
      false,
    );
  };
}

function byOctave(direction: number): Action {
  return eachNote(({ pitch }) => ({ ...pitch, midi: pitch.midi + 12 * direction }));
}

function alongScale(direction: -1 | 1): Action {
  return eachNote(({ slot, pitch }, { vocabulary, document }) =>
    nextInScale(pitch, scaleAt(harmonyOf(vocabulary, document.draft.sheet), slot).tones, direction),
  );
}

function toggleEnharmonic(editor: Editor): Editor {
  const { draft } = editor.document;
  requireSelected(draft, 'notes');
  if (selectedNotes(draft).every(({ pitch }) => enharmonic(pitch.tone) === pitch.tone)) {
    throw new Refusal('D, G and A have no other spelling without a double accidental');
  }
  const respell = ({ pitch }: Note): Pitch => ({ ...pitch, tone: enharmonic(pitch.tone) });
  return edit(editor, { sheet: repitch(draft.sheet, draft.part, spanOf(draft), respell) });
}

function forInstrument(semitones: number, pitch: string): Action {
  return (editor) =>
    say(
      edit(editor, { sheet: writeForInstrument(editor.document.draft.sheet, semitones) }),
      `written ${pitch}; it sounds as before`,
    );
}

function transposeTune(editor: Editor): Editor {
  return openForm(editor, {
    title: 'Transpose the tune',
    fields: [numberField('Semitones', 0, { least: -24, most: 24 })],
    submit: (now, value) => {
      const [{ draft }, semitones] = [now.document, Number(value('Semitones'))];
      const sheet = transposeSheet(draft.sheet, semitones);
      // Whoever asks for an octave wants to see it.
      return edit(now, semitones % 12 === 0 ? { sheet } : inFittingOctaves(draft, sheet));
    },
  });
}

export const TRANSPOSING: Topic = {
  name: 'Transposing',
  commands: [
    ...threeForms(
      'e',
      (streams) => `transpose ${streams} up`,
      (streams) => `Raise ${streams} a half step`,
      (editor, streams) => transpose(editor, streams, 1),
    ),
    ...threeForms(
      'd',
      (streams) => `transpose ${streams} down`,
      (streams) => `Lower ${streams} a half step`,
      (editor, streams) => transpose(editor, streams, -1),
    ),
    command('octave up', ['t'], 'Raise notes an octave', byOctave(1)),
    command('octave down', ['g'], 'Lower notes an octave', byOctave(-1)),
    command('scale step up', ['w'], "Raise notes along the chord's scale", alongScale(1)),
    command('scale step down', ['s'], "Lower notes along the chord's scale", alongScale(-1)),
    command('toggle enharmonic', ['space'], 'Respell notes: C♯ as D♭, and back', toggleEnharmonic),
    command('instrument', [], 'Read for trumpet, tenor, alto, bass', chooseInstrument),
    command('fit to range', [], 'Read in the octave that fits', fitOctaves),
    command('transpose the tune', [], 'Key, chords and all parts', transposeTune),
    command('write for B♭ instrument', [], 'Up a tone, in the file', forInstrument(2, 'for a B♭ instrument')),
    command(
      'write for E♭ instrument',
      [],
      'Up a sixth, in the file',
      forInstrument(9, 'for an E♭ instrument'),
    ),
    command('write at concert pitch', [], 'Back from B♭ or E♭', forInstrument(0, 'at concert pitch')),
  ],
};
