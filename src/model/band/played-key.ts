// A sheet as it reads in the key that the band has moved to.
import { tuneKeyOf } from '../harmony/analysis';
import { centreName } from '../harmony/key-centre';
import { mapEvents } from '../leadsheet/events';
import type { Leadsheet, Note } from '../leadsheet/leadsheet';
import { transposeSheet } from '../leadsheet/transpose';
import { remembered } from '../remembered';
import { isPlayable } from '../theory/pitch';

/** Only for reading, so a note that would leave MIDI's range is left out rather than refused. */
export const inPlayedKey = remembered((sheet: Leadsheet, semitones: number): Leadsheet => {
  if (semitones === 0) return sheet;
  const fits = ({ pitch }: Note): boolean => isPlayable({ ...pitch, midi: pitch.midi + semitones });
  return transposeSheet(mapEvents(sheet, { notes: (notes) => notes.filter(fits) }), semitones);
});

/** Such as 'E♭ major'. */
export function tuneKeyName(sheet: Leadsheet): string {
  return centreName(tuneKeyOf(sheet));
}
