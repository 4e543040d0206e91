// The pitches that are listened for.
import { instrumentNamed, PLAYERS_INSTRUMENTS, type Instrument } from '../theory/instruments';
import type { PitchRange } from '../theory/range';

/** For a player who has not said what they play: from a bass's low E to a flute's high C. */
const ANY_PLAYER: PitchRange = { low: 28, high: 96 };
const PIANO: PitchRange = { low: 21, high: 108 };
/** Semitones for a guitar in drop D or a baritone's low A, and for the altissimo. */
const [BELOW, ABOVE] = [2, 7];

/** As it sounds. A family such as B♭ has the ranges of all who read its book, and a beginner's limits do not count. */
export function heardRange({ name }: Instrument): PitchRange {
  const own = instrumentNamed(name);
  if (!own?.range) return ANY_PLAYER;
  const readsSameBook = (other: Instrument): boolean =>
    own.semitones > 0 ? other.semitones === own.semitones : other.stave === own.stave;
  const isFamily = /^([A-G]b?|bass)$/.test(own.name);
  const ranges = (isFamily ? PLAYERS_INSTRUMENTS.filter(readsSameBook) : [own]).flatMap(
    ({ range, soundsBelow }) => (range ? [range.low - soundsBelow, range.high - soundsBelow] : []),
  );
  return {
    low: Math.max(PIANO.low, Math.min(...ranges) - BELOW),
    high: Math.min(PIANO.high, Math.max(...ranges) + ABOVE),
  };
}
