import { chordTones, parseChordSymbol, shiftSymbol, type ChordSymbol } from './chord-symbol';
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
  const chordCentre = tones.length > 0 ? tones.reduce((a, b) => a + b) / tones.length : keyCentre;
  return { midi, tone: plainSpelling(nearestSpelling(midi, (keyCentre + 2 * chordCentre) / 3), key) };
}

/** Moves a chord by semitones, spelled for the key: C7 up 1 in F major is Db7, and Cm7 in G major C#m7. */
export function transposeSymbol(symbol: string, semitones: number, key: Key): string {
  const chord = parseChordSymbol(symbol);
  if (!chord?.type) return symbol;
  // A minor chord's signature is three flats away from its root's, so its root leans sharp.
  const centre = key + (chord.type.degrees.includes('b3') ? 3 : 0);
  const root = plainSpelling(nearestSpelling(chroma(chord.root) + semitones, centre), key);
  return shiftSymbol(symbol, root - chord.root, (tone) => plainSpelling(tone, key));
}
