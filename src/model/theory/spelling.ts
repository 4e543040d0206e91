import { sum } from '../sum';
import { chordTones, type ChordSymbol } from './chord-symbol';
import { isInKey, type Key } from './key';
import type { Pitch } from './pitch';
import { accidentalOf, chroma, modulo, simplify, type Tone } from './tone';

/** The spelling of a chroma that lies nearest a place on the line of fifths; a tie goes to the flat. */
function nearestSpelling(semitones: number, centre: number): Tone {
  const lowest = Math.ceil(centre - 6);
  return simplify(lowest + modulo(semitones * 7 - lowest, 12));
}

/** Gives up C♭, F♭, E♯ and B♯ for their white keys, unless the key has them. */
export function plainSpelling(tone: Tone, key: Key): Tone {
  if (isInKey(tone, key)) return tone;
  return [tone - 12, tone + 12].find((other) => accidentalOf(other) === 0) ?? simplify(tone);
}

/** Spells a MIDI pitch for the key and the chord: 70 over Gm7 is bb, and over F#7 a#. */
export function spell(midi: number, key: Key, chord?: ChordSymbol): Pitch {
  const tones = chord ? chordTones(chord) : [];
  const chordTone = tones.find((tone) => chroma(tone) === modulo(midi, 12));
  if (chordTone !== undefined) return { midi, tone: chordTone };
  const keyCentre = key + 1.5;
  const chordCentre = tones.length > 0 ? sum(tones) / tones.length : keyCentre;
  return { midi, tone: plainSpelling(nearestSpelling(midi, (keyCentre + 2 * chordCentre) / 3), key) };
}
