import type { Note, Part } from '../leadsheet/leadsheet';
import { staffStep } from '../theory/pitch';
import type { Clef } from './score';

const TREBLE: readonly Clef[] = ['treble'];
const BASS: readonly Clef[] = ['bass'];
const GRAND: readonly Clef[] = ['treble', 'bass'];

/** The steps that three ledger lines reach: the E below the treble stave, the A above the bass stave. */
const LOWEST_IN_TREBLE = -5;
const HIGHEST_IN_BASS = 5;

function clefsByRange(notes: readonly Note[]): readonly Clef[] {
  let [suitsTreble, suitsBass, sum] = [true, true, 0];
  for (const { pitch } of notes) {
    const step = staffStep(pitch);
    suitsTreble &&= step >= LOWEST_IN_TREBLE;
    suitsBass &&= step <= HIGHEST_IN_BASS;
    sum += step;
  }
  if (suitsTreble && suitsBass) return sum < 0 ? BASS : TREBLE;
  return suitsTreble ? TREBLE : suitsBass ? BASS : GRAND;
}

/** The clef of each stave, from the top. It may look at every note, so a caller with many bars keeps the answer. */
export function clefsOf({ stave, notes }: Part): readonly Clef[] {
  if (stave !== 'auto') return stave === 'grand' ? GRAND : stave === 'bass' ? BASS : TREBLE;
  return clefsByRange(notes);
}
