import { symbolAt } from '../leadsheet/changes';
import { barAt } from '../leadsheet/form';
import type { Leadsheet } from '../leadsheet/leadsheet';
import { MOST_ACCIDENTALS, type Key } from '../theory/key';
import type { Pitch } from '../theory/pitch';
import { spell } from '../theory/spelling';
import { rootName } from '../theory/tone';
import type { Sonority } from '../vocabulary/sonority';

const FIFTHS_ABOVE_TONIC = new Map(
  Object.entries({ dominant: 1, sus4: 1, minor7: 2, minor: 3, 'half-diminished': 5, diminished: 5 }),
);

/** The key that the music is in at a slot: that of its signature. */
export function keyAt(sheet: Leadsheet, slot: number): Key {
  return barAt(sheet, slot).key;
}

/** A signature does not say which of its two keys the tune is in, but the chords at its ends do. */
export function isInMinor(sheet: Leadsheet): boolean {
  const [key, symbols] = [keyAt(sheet, 0), sheet.chords.slice(-8).map(({ symbol }) => symbol)];
  const minor = new RegExp(`^${rootName(key + 3)}(m(?!aj)|-)`);
  const major = new RegExp(`^${rootName(key)}(M|maj|6|$)`);
  const lastTonic = symbols.findLast((symbol) => minor.test(symbol) || major.test(symbol)) ?? '';
  return (
    minor.test(lastTonic) && [sheet.chords[0]?.symbol, symbols.at(-1)].some((end) => minor.test(end ?? ''))
  );
}

/** The key in which such a chord is usually met: C major for CM7, Dm7 and G7 alike. */
export function usualKey({ root, family }: Sonority): Key {
  const key = root - (FIFTHS_ABOVE_TONIC.get(family) ?? 0);
  return Math.max(-MOST_ACCIDENTALS, Math.min(MOST_ACCIDENTALS, key));
}

/** Spells a MIDI pitch for the key and the chord at a slot. */
export function spellAt(sheet: Leadsheet, slot: number, midi: number): Pitch {
  return spell(midi, keyAt(sheet, slot), symbolAt(sheet, slot));
}
