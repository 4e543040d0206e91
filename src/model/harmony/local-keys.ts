import { barAt } from '../leadsheet/form';
import { chorusSlots } from '../leadsheet/chorus';
import type { Leadsheet } from '../leadsheet/leadsheet';
import { isTwoFive, resolves, type BasicChord } from './basic-chord';
import type { Blues } from './blues';
import { hasSignature, isSameCentre, KEY_CENTRES, placeOf, spelledFor, type KeyCentre } from './key-centre';
import { keyCosts, weightOf } from './key-costs';

/** What a change of key costs: least at the start of a cadence, and most inside one. A new signature makes it free. */
const MODULATION = { beforeCadence: 1.9, elsewhere: 2.2, insideCadence: 4 };
/** For each bar away from the tune's key. */
const AWAY = 0.2;
const OUT_OF_BLUES = 100;

function modulationCost(sheet: Leadsheet, chords: readonly BasicChord[], index: number): number {
  const [before, chord, next] = [chords[index - 1], chords[index], chords[index + 1]];
  if (before && chord && barAt(sheet, before.from).key !== barAt(sheet, chord.from).key) return 0;
  if (isTwoFive(before, chord)) return MODULATION.insideCadence;
  if (isTwoFive(chord, next)) return MODULATION.beforeCadence;
  if (resolves(before, chord)) return MODULATION.insideCadence;
  return resolves(chord, next) ? MODULATION.beforeCadence : MODULATION.elsewhere;
}

/** For each chord, the index of the key on the cheapest way through them all (Viterbi's algorithm). */
function cheapestWay(
  sheet: Leadsheet,
  chords: readonly BasicChord[],
  costsAt: (chord: BasicChord, index: number) => (place: number) => number,
): number[] {
  let totals = new Array<number>(KEY_CENTRES.length).fill(0);
  let best = 0;
  const steps = chords.map((chord, index) => {
    const step = {
      before: totals,
      modulated: (totals[best] ?? 0) + modulationCost(sheet, chords, index),
      best,
    };
    const costOf = costsAt(chord, index);
    totals = totals.slice();
    best = 0;
    for (let place = 0; place < totals.length; place++) {
      const total = (totals[place] = costOf(place) + Math.min(step.before[place] ?? 0, step.modulated));
      if (total < (totals[best] ?? 0)) best = place;
    }
    return step;
  });
  let place = best;
  const backward = steps.toReversed().map((step) => {
    const here = place;
    if ((step.before[place] ?? 0) > step.modulated) place = step.best;
    return here;
  });
  return backward.reverse();
}

/** The key of each chord. Under another signature than the chorus opens with, home is either key of that one. */
export function localKeys(
  sheet: Leadsheet,
  tune: KeyCentre,
  chords: readonly BasicChord[],
  choruses: readonly Blues[],
): KeyCentre[] {
  const opening = barAt(sheet, chorusSlots(sheet).from).key;
  const way = cheapestWay(sheet, chords, (chord, index) => {
    const blues = choruses.find(({ from, to }) => chord.from >= from && chord.from < to);
    if (blues) return (place) => (place === placeOf(blues.key) ? 0 : OUT_OF_BLUES);
    const [signature, weight, home] = [barAt(sheet, chord.from).key, weightOf(chord), placeOf(tune)];
    const costs = keyCosts(chords, index);
    return (place) => {
      const isHome =
        signature === opening ? place === home : hasSignature(KEY_CENTRES[place] ?? tune, signature);
      return weight * ((costs[place] ?? 0) + (isHome ? 0 : AWAY));
    };
  });
  let key = tune;
  return way.map((place, index) => {
    if (place === way[index - 1]) return key;
    const centre = KEY_CENTRES[place] ?? tune;
    const end = way.findIndex((other, at) => at > index && other !== place);
    const own = chords.slice(index, end < 0 ? undefined : end);
    return (key = isSameCentre(centre, tune) ? tune : spelledFor(centre, own));
  });
}
