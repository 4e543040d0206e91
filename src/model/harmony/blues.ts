// Finds choruses of twelve-bar blues among the changes.
import { chorusBars } from '../leadsheet/chorus';
import { barAt, barStart, lengthInBars } from '../leadsheet/form';
import type { Leadsheet } from '../leadsheet/leadsheet';
import type { Span } from '../leadsheet/timeline';
import { degreeIn, type KeyCentre } from './key-centre';
import type { BasicChord } from './basic-chord';

/** One chorus of a blues. */
export interface Blues extends Span {
  readonly key: KeyCentre;
}

const BARS = 12;

/** Twelve bars, or twelve pairs of bars, with I at the start, IV in the fifth, a cadence in the last four and I again. */
function bluesFrom(
  sheet: Leadsheet,
  chords: readonly BasicChord[],
  bar: number,
  stretch: number,
): Blues | undefined {
  const slotOf = (count: number): number => barStart(sheet, bar + count * stretch);
  const [from, to] = [slotOf(0), slotOf(BARS)];
  const first = chords.find((chord) => chord.to > from);
  if (!first || first.from > from || first.quality.endsWith('diminished')) return undefined;
  const key = { tonic: first.root, isMinor: first.quality === 'minor' };
  const has = (firstBar: number, lastBar: number, ...degrees: string[]): boolean => {
    const [start, end] = [slotOf(firstBar - 1), slotOf(lastBar)];
    return chords.some(
      (chord) => chord.to > start && chord.from < end && degrees.includes(degreeIn(key, chord.root)),
    );
  };
  // Twelve bars that open on FM7 and not on F7 are a blues only where the chorus is made of such twelves.
  const chorus = chorusBars(sheet);
  const length = BARS * stretch;
  const isChorus = (chorus.to - chorus.from) % length === 0 && (bar - chorus.from) % length === 0;
  // A blues of 24 bars dwells on a few chords, as All Blues does. With many, it is a song.
  const dwells = (): boolean => {
    const own = chords.filter((chord) => chord.from >= from && chord.from < to);
    return has(2, 3, 'I') && new Set(own.map(({ root, quality }) => `${root} ${quality}`)).size <= BARS;
  };
  if (first.quality !== 'dominant' && (!isChorus || (stretch > 1 && !dwells()))) return undefined;
  const isBlues =
    has(5, 5, 'IV') &&
    (isChorus || has(3, 4, 'I')) &&
    has(7, 8, 'I', 'III') &&
    has(9, 10, 'V', 'bII', 'bVI', 'II') &&
    has(11, 11, 'I', 'III');
  return isBlues ? { from, to, key } : undefined;
}

/** The choruses of blues among some chords, which start a multiple of four bars into the tune's chorus. */
export function bluesIn(sheet: Leadsheet, chords: readonly BasicChord[], { from, to }: Span): Blues[] {
  const found: Blues[] = [];
  const [first, end] = [barAt(sheet, from).number, barAt(sheet, to).number];
  for (let bar = first; bar + BARS <= end; bar++) {
    if ((bar - chorusBars(sheet).from) % 4 !== 0 || barStart(sheet, bar) < (found.at(-1)?.to ?? 0)) continue;
    const blues =
      bluesFrom(sheet, chords, bar, 1) ?? (bar + 2 * BARS <= end && bluesFrom(sheet, chords, bar, 2));
    if (blues) found.push(blues);
  }
  // The last twelve bars of a 36-bar song may look like one, so a blues that opens on FM7 never stands alone in a longer chorus.
  const chorus = chorusBars(sheet);
  return found.filter((blues, index) => {
    const isAlone = found[index - 1]?.to !== blues.from && found[index + 1]?.from !== blues.to;
    const opening = chords.find((chord) => chord.to > blues.from);
    const isPart = lengthInBars(sheet, blues) === BARS && chorus.to - chorus.from > BARS;
    return !(isAlone && isPart && opening?.quality === 'major' && opening.top !== 'triad');
  });
}
