import type { Chord } from '../../model/leadsheet/leadsheet';
import { quote } from '../../model/notation/diagnostic';
import { isUnderstood } from '../../model/theory/chord-symbol';

const MOST_NAMED = 5;

/** The remark on what a leadsheet has no place for, if there was any. */
export function leftOut(things: Iterable<string>): string[] {
  const list = [...things].join(', ');
  return list ? [`left out ${list}`] : [];
}

/** The remark on symbols that the band cannot play, if there are any. */
export function unknownChords(chords: readonly Chord[]): string[] {
  const unknown = [...new Set(chords.map(({ symbol }) => symbol))].filter((symbol) => !isUnderstood(symbol));
  const list = unknown.slice(0, MOST_NAMED).map(quote).join(', ');
  return list ? [`unknown chords are silent: ${list}`] : [];
}
