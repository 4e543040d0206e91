// Shows the music in the key that the band has moved to, and keeps edits in the written one.
import { inPlayedKey } from '../../model/band/played-key';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { remembered } from '../../model/remembered';
import { movedByOctaves, octavesToFit, type PitchRange } from '../../model/theory/range';
import { say } from './editor';
import { HANDS_ON } from './playback';
import type { Draft } from './selection';
import type { Action, Editor } from './state';

const inRange = remembered((sheet: Leadsheet, range: PitchRange): Leadsheet => ({
  ...sheet,
  parts: sheet.parts.map((part) => ({
    ...part,
    notes: movedByOctaves(part.notes, octavesToFit(part.notes, range)),
  })),
}));

/**
 * The draft as the player would read it so many semitones higher, which is only for showing. It is moved from the
 * written pitch: by way of concert pitch, the D♭ over a tenor's C7 would have been a B, and come back as C♯.
 */
export function draftInKey(draft: Draft, semitones: number): Draft {
  if (semitones === 0) return draft;
  const [moved, range] = [inPlayedKey(draft.sheet, semitones), draft.written?.instrument.range];
  return { ...draft, sheet: range ? inRange(moved, range) : moved };
}

/** The semitones by which the screen is moved. Whatever lets the user name a pitch shows the written key meanwhile. */
export function shownShift({ playback, field, writing, advice, gesture }: Editor): number {
  const isEditing = playback?.showsWrittenKey || field.focused || writing || advice || gesture?.preview;
  return isEditing ? 0 : (playback?.playhead?.semitones ?? 0);
}

/** Until the user has left the editor alone for some bars. */
export function showWrittenKey(editor: Editor): Editor {
  const { playback } = editor;
  return playback
    ? { ...editor, playback: { ...playback, showsWrittenKey: true, handsOn: HANDS_ON } }
    : editor;
}

/** For an action that takes its pitch from the staff. Aimed at another key, it only brings the written one back. */
export function inWrittenKey(action: Action): Action {
  return (editor) =>
    shownShift(editor) === 0
      ? action(editor)
      : say(
          showWrittenKey(editor),
          'nothing was entered; the staff is back in the written key, so try again',
        );
}
