import { chorusSlots } from '../leadsheet/chorus';
import { barAt, barsAfter, lengthInBars } from '../leadsheet/form';
import type { Leadsheet } from '../leadsheet/leadsheet';
import type { Span } from '../leadsheet/timeline';
import { basicChordsIn, edgeOf, isTwoFive, resolves, type BasicChord } from './basic-chord';
import { bluesIn } from './blues';
import { hasSignature, KEY_CENTRES, placeOf, spelledFor, type KeyCentre } from './key-centre';
import { keyCosts, weightOf } from './key-costs';

/** What each kind of evidence is worth, by logistic regression on the standards that the bench does not hold back. */
const WORTH = {
  fit: 5.1,
  rootTime: 2.5,
  dominantTime: 1.8,
  firstChord: 4.4,
  openingTwoFive: 0.8,
  firstArrival: 0.9,
  seventhBar: 0.6,
  lastTwoFive: 1.2,
  lastArrival: 0.5,
  lastMajor: 1,
  closingMajor: 0.9,
  lastBarButOne: 2.1,
  lastBar: 1.3,
  minor: -1.1,
  blues: 3.2,
};
/** No sharps or flats is also what a file without a signature has, so that only breaks a tie. */
const SIGNATURE_WORTH = { given: 5, none: 0.01 };
/** Of a longer chorus, the key is that of its start. */
const MOST_BARS_HEARD = 96;
const PHRASE_BARS = 8;
/** One far-off chord must not outweigh the rest. */
const WORST_FIT = 2;

/** Counts for the key at a place in `KEY_CENTRES`. */
type Tally = (kind: keyof typeof WORTH, place: number, amount: number) => void;

/** How well all the chords suit each key, and how long its tonic and its dominant are heard. */
function weighTime(chords: readonly BasicChord[], circle: readonly BasicChord[], tally: Tally): void {
  const whole = chords.reduce((sum, chord) => sum + weightOf(chord), 0);
  const bars = chords.reduce((sum, chord) => sum + chord.bars, 0);
  const misfits = KEY_CENTRES.map(() => 0);
  chords.forEach((chord, index) => {
    const share = weightOf(chord) / whole;
    keyCosts(circle, index).forEach((cost, place) => {
      misfits[place] = (misfits[place] ?? 0) + share * Math.min(cost, WORST_FIT);
    });
    for (const isMinor of [false, true]) {
      tally('rootTime', placeOf({ tonic: chord.root, isMinor }), chord.bars / bars);
      if (chord.quality === 'dominant')
        tally('dominantTime', placeOf({ tonic: chord.root - 1, isMinor }), share);
    }
  });
  misfits.forEach((misfit, place) => tally('fit', place, -misfit));
}

/** The chords at the places where tunes state their key. */
function weighPlaces(sheet: Leadsheet, span: Span, circle: readonly BasicChord[], tally: Tally): void {
  const chords = circle.slice(0, -1);
  const asTonic = (kind: keyof typeof WORTH, index: number): void => {
    const [chord, next] = [chords[index], circle[index + 1]];
    if (!chord || chord.quality.endsWith('diminished')) return;
    // A ii or a V is hardly a tonic, and another dominant seventh only half a one.
    const amount =
      resolves(chord, next) || isTwoFive(chord, next) ? 0.25 : chord.quality === 'dominant' ? 0.5 : 1;
    tally(kind, placeOf({ tonic: chord.root, isMinor: chord.quality === 'minor' }), amount);
  };
  const asTwo = (kind: keyof typeof WORTH, two: BasicChord | undefined): void => {
    if (two) tally(kind, placeOf({ tonic: two.root - 2, isMinor: two.quality !== 'minor' }), 1);
  };
  const isTwo = (chord: BasicChord, index: number): boolean => isTwoFive(chord, circle[index + 1]);
  const isArrival = (chord: BasicChord, index: number): boolean =>
    resolves(chords[index - 1], chord) && chord.quality !== 'dominant' && !isTwo(chord, index);
  const lastMajor = chords.findLastIndex(({ quality }) => quality === 'major');

  asTonic('firstChord', 0);
  asTwo('openingTwoFive', chords.slice(0, 1).find(isTwo));
  asTonic('firstArrival', chords.findIndex(isArrival));
  asTwo('lastTwoFive', chords.findLast(isTwo));
  asTonic('lastArrival', chords.findLastIndex(isArrival));
  asTonic('lastMajor', lastMajor);
  if (lengthInBars(sheet, span) < PHRASE_BARS) return;
  const indexAt = (slot: number, bars: number): number => {
    const sought = barsAfter(sheet, slot, bars);
    return chords.findLastIndex(({ from }) => from <= sought);
  };
  asTonic('seventhBar', indexAt(span.from, 6));
  if (lastMajor >= indexAt(span.to, -4)) asTonic('closingMajor', lastMajor);
  // The last chord of a sheet that is half written only fills its empty bars.
  if ((chords.at(-1)?.bars ?? 0) > lengthInBars(sheet, span) / 2) return;
  asTonic('lastBarButOne', indexAt(span.to, -2));
  asTonic('lastBar', indexAt(span.to, -1));
}

/** From the chorus's changes, with the signature as evidence. Without chords it is the signature's major key. */
export function findTuneKey(sheet: Leadsheet): KeyCentre {
  const span = edgeOf(sheet, chorusSlots(sheet), MOST_BARS_HEARD);
  const signature = barAt(sheet, span.from).key;
  const chords = basicChordsIn(sheet, span);
  const bonus = signature === 0 ? SIGNATURE_WORTH.none : SIGNATURE_WORTH.given;
  const scores = KEY_CENTRES.map(
    (centre) => (hasSignature(centre, signature) ? bonus : 0) + (centre.isMinor ? WORTH.minor : 0),
  );
  const tally: Tally = (kind, place, amount) => {
    scores[place] = (scores[place] ?? 0) + WORTH[kind] * amount;
  };
  const circle = [...chords, ...chords.slice(0, 1)];
  weighTime(chords, circle, tally);
  weighPlaces(sheet, span, circle, tally);
  for (const { key, from, to } of bluesIn(sheet, chords, span))
    tally('blues', placeOf(key), (to - from) / (span.to - span.from));
  const best = chords.length > 0 && KEY_CENTRES[scores.indexOf(Math.max(...scores))];
  return best ? spelledFor(best, chords) : { tonic: signature, isMinor: false };
}
