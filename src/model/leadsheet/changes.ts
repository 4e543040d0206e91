import { parseChordSymbol, type ChordSymbol } from '../theory/chord-symbol';
import { extendTo } from './bars';
import type { Chord, Leadsheet } from './leadsheet';
import { chordAt, replacedIn, type Span } from './timeline';

/** Puts chords in place of those that start in a span, adding bars if need be. */
export function replaceChords(sheet: Leadsheet, span: Span, fresh: readonly Chord[]): Leadsheet {
  return { ...extendTo(sheet, span.to), chords: replacedIn(sheet.chords, span, fresh) };
}

/** The chord in force at a slot, taken apart. */
export function symbolAt(sheet: Leadsheet, slot: number): ChordSymbol | undefined {
  const chord = chordAt(sheet.chords, slot);
  return chord && parseChordSymbol(chord.symbol);
}
