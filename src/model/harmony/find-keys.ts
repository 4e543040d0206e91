// Finds the key of a tune, and the key that each of its chords is heard in.
import { harmonySlot } from '../leadsheet/changes';
import { chorusSlots } from '../leadsheet/chorus';
import { barAt, barsAfter, lengthInBars } from '../leadsheet/form';
import type { Leadsheet } from '../leadsheet/leadsheet';
import { chordAt, startingIn, type Span } from '../leadsheet/timeline';
import { remembered } from '../remembered';
import { QUARTER } from '../theory/duration';
import type { Key } from '../theory/key';
import { chroma, type Tone } from '../theory/tone';
import {
  basicChordsIn,
  edgeOf,
  endsBackdoor,
  FOURTH_UP,
  isModal,
  isTwoFive,
  MODAL_BARS,
  motion,
  prolongsMinor,
  resolves,
  soundOf,
  WHOLE_STEP_UP,
  type BasicChord,
  type Quality,
} from './basic-chord';
import { bluesIn, type Blues } from './blues';
import {
  centreIndex,
  degreeIn,
  hasSignature,
  isSameCentre,
  KEY_CENTRES,
  semitonesOf,
  spelledFor,
  type KeyCentre,
} from './key-centre';

const FOREIGN = 3;

function byDegree(costs: Readonly<Record<string, number>>, otherwise = FOREIGN): number[] {
  const row = Array<number>(12).fill(otherwise);
  for (const [numeral, cost] of Object.entries(costs)) row[semitonesOf(numeral)] = cost;
  return row;
}

/** How unusual each chord is in a major key, and in a minor one. */
const COSTS: Readonly<Record<Quality, readonly [number[], number[]]>> = {
  major: [
    byDegree({ I: 0, IV: 0.4, bVII: 1.5, bVI: 1.6, bII: 1.8, bIII: 1.9 }),
    byDegree({ bVI: 0.5, bIII: 0.7, bII: 1.2, bVII: 1.5, IV: 2 }),
  ],
  minor: [
    byDegree({ ii: 0.2, vi: 0.4, iii: 0.5, iv: 1.1, v: 1.5, vii: 1.7, biii: 2, i: 2.2 }),
    byDegree({ i: 0, iv: 0.4, ii: 1, v: 1.1, bvii: 1.8 }),
  ],
  dominant: [
    byDegree(
      { V: 0, II: 0.8, VI: 0.8, III: 0.9, I: 0.9, IV: 1.1, bVII: 1.1, VII: 1.2, bII: 1.2, bVI: 1.3 },
      1.8,
    ),
    byDegree({ V: 0, bVII: 0.8, bVI: 0.8, IV: 0.9, II: 1, I: 1, bII: 1, bIII: 1.1 }, 1.8),
  ],
  'half-diminished': [
    byDegree({ vii: 0.7, ii: 0.9, iii: 1, '#iv': 1, vi: 1.5 }, 2.5),
    byDegree({ ii: 0, vi: 0.7, v: 1.3, iii: 1.6 }, 2.5),
  ],
  diminished: [
    byDegree({ '#i': 0.5, biii: 0.5, '#iv': 0.5, '#v': 0.6, i: 0.7, vii: 0.6 }, 1),
    byDegree({ vii: 0.4, ii: 0.5, '#iv': 0.7 }, 1),
  ],
};
const TRIAD_AS_DOMINANT = 0.2;
const RELATED_TWO = 0.8;
const TONIC_AS_TWO = 0.6;
const MODE_AS_FIVE = 0.6;
/** A cadence on another major chord counts against a key: against C, C7 FM7 counts a little and Eb7 AbM7 a lot. */
const CADENCE_AWAY = { diatonic: 0.6, foreign: 5 };

/** What its neighbours make of a chord: the ii of a ii-V, the end of a cadence, a triad that may be a V, or a mode. */
type Context = 'two' | 'arrival' | 'triad' | 'mode' | 'plain';

function contextOf(chords: readonly BasicChord[], index: number): Context {
  const chord = chords[index];
  if (isTwoFive(chord, chords[index + 1])) return 'two';
  if (chord?.quality === 'dominant') return isModal(chords, index) ? 'mode' : 'plain';
  if (chord?.quality !== 'major') return 'plain';
  return resolves(chords[index - 1], chord) ? 'arrival' : chord.top === 'triad' ? 'triad' : 'plain';
}

function costIn(
  { tonic, isMinor }: KeyCentre,
  { root, quality }: Pick<BasicChord, 'root' | 'quality'>,
  context: Context,
): number {
  const [mode, degree] = [isMinor ? 1 : 0, chroma(root - tonic)] as const;
  const cost = COSTS[quality][mode][degree] ?? FOREIGN;
  const asDominant = (semitones: number): number => COSTS.dominant[mode][semitones % 12] ?? FOREIGN;
  switch (context) {
    case 'two':
      return degree === 0 && cost === 0
        ? TONIC_AS_TWO
        : Math.min(cost, asDominant(degree + FOURTH_UP) + RELATED_TWO);
    case 'arrival':
      return degree === 0 ? cost : cost + (cost < 1 ? CADENCE_AWAY.diatonic : CADENCE_AWAY.foreign);
    case 'triad':
      return Math.min(cost, 1.5 * asDominant(degree) + TRIAD_AS_DOMINANT);
    case 'mode':
      return degree === 0 && !isMinor ? 0 : cost + MODE_AS_FIVE;
    default:
      return cost;
  }
}

const costsOf = remembered((root: Tone, quality: Quality, context: Context): readonly number[] =>
  KEY_CENTRES.map((key) => costIn(key, { root, quality }, context)),
);

/** What counts against hearing a chord in each of `KEY_CENTRES`, between its neighbours. */
function keyCosts(chords: readonly BasicChord[], index: number): readonly number[] {
  const { root, quality } = chords[index] as BasicChord;
  return costsOf(root, quality, contextOf(chords, index));
}

/** A long chord says more about the key than a short one, but at most three times as much as one bar does. */
function weightOf({ bars }: BasicChord): number {
  return Math.max(0.6, Math.min(bars, 1 + (bars - 1) / 2, 3));
}

/** How much more a chord asks for a key of its own than its place in any key shows. */
const CLAIM = { cadence: 5, minorCadence: 1, held: 2.5 };

type Claim = (key: KeyCentre) => number;

/**
 * What counts against a local key besides. A whole cadence on a major chord is a change of key, unless it is on IV: so
 * Cm7 F7 BbM7 is in B♭ even in a tune in G minor, and a cadence on that tune's Gm brings it home. A minor or sus chord that is held for long is a tonic too.
 */
function claimOf(tune: KeyCentre, chords: readonly BasicChord[], index: number): Claim | undefined {
  const [two, five, chord, next] = [
    chords[index - 2],
    chords[index - 1],
    chords[index] as BasicChord,
    chords[index + 1],
  ];
  const unless =
    (cost: number, inMajor: string[], inMinor: string[]): Claim =>
    (key) =>
      (key.isMinor ? inMinor : inMajor).includes(degreeIn(key, chord.root)) ? 0 : cost;
  const endsTwoFive = isTwoFive(two, five) && resolves(five, chord);
  const isHome = degreeIn(tune, chord.root) === 'I' && chord.quality === (tune.isMinor ? 'minor' : 'major');
  if (endsTwoFive && isHome && !isTwoFive(chord, next))
    return (key) => (isSameCentre(key, tune) ? 0 : CLAIM.cadence);
  if (chord.quality === 'major')
    return endsTwoFive || endsBackdoor(chords, index)
      ? unless(CLAIM.cadence, ['I', 'IV'], ['bVI'])
      : undefined;
  if (chord.isSus) return isModal(chords, index) ? unless(CLAIM.held, ['I', 'V'], []) : undefined;
  if (chord.quality !== 'minor' || isTwoFive(chord, next)) return undefined;
  if (chord.bars >= MODAL_BARS) return unless(CLAIM.held, ['II'], ['I', 'IV']);
  const isMinorCadence = endsTwoFive && two?.quality === 'half-diminished';
  return isMinorCadence ? unless(CLAIM.minorCadence, ['II', 'IV', 'VI'], ['I', 'IV']) : undefined;
}

const LEAST_BARS_IN_KEY = 2;

/** Whether some chords make a key heard: they have its ii-V, or its tonic and more than that one short chord. */
function establishes(key: KeyCentre, chords: readonly BasicChord[]): boolean {
  return chords.some((chord, index) => {
    const degree = degreeIn(key, chord.root);
    if (degree === 'II') return isTwoFive(chord, chords[index + 1]);
    const isTonic =
      degree === 'I' && (key.isMinor ? ['minor'] : ['major', 'dominant']).includes(chord.quality);
    return isTonic && !chord.isAltered && (chords.length > 1 || chord.bars >= LEAST_BARS_IN_KEY);
  });
}

/** What a change of key costs: least at the start of a cadence, and most inside one. A new signature makes it free. */
const MODULATION = { beforeCadence: 1.9, elsewhere: 2.2, insideCadence: 4, beforeTonic: 20 };
/** For each bar away from the tune's key. */
const AWAY = 0.2;
const RULED_OUT = 100;

function modulationCost(sheet: Leadsheet, chords: readonly BasicChord[], index: number): number {
  const [before, chord, next] = [chords[index - 1], chords[index], chords[index + 1]];
  const arrives = resolves(before, chord) && !prolongsMinor(chords, index - 1);
  if (endsBackdoor(chords, index) || (arrives && chord?.quality === 'major')) return MODULATION.beforeTonic;
  if (before && chord && barAt(sheet, before.from).key !== barAt(sheet, chord.from).key) return 0;
  if (isTwoFive(before, chord) || prolongsMinor(chords, index)) return MODULATION.insideCadence;
  if (isTwoFive(chord, next)) return MODULATION.beforeCadence;
  if (arrives) return MODULATION.insideCadence;
  return resolves(chord, next) ? MODULATION.beforeCadence : MODULATION.elsewhere;
}

/** For each chord, the index of the key on the cheapest way through them all (Viterbi's algorithm). */
function cheapestWay(costs: readonly (readonly number[])[], modulations: readonly number[]): number[] {
  const totals = new Float64Array(KEY_CENTRES.length);
  let best = 0;
  const steps = costs.map((row, index) => {
    const modulated = (totals[best] ?? 0) + (modulations[index] ?? 0);
    // There is a bit for each key that is cheapest to reach by modulating from the best so far.
    const step = { from: best, reached: 0 };
    best = 0;
    for (let place = 0; place < totals.length; place++) {
      const stayed = totals[place] ?? 0;
      if (stayed > modulated) step.reached |= 1 << place;
      const total = (totals[place] = (row[place] ?? 0) + Math.min(stayed, modulated));
      if (total < (totals[best] ?? 0)) best = place;
    }
    return step;
  });
  let place = best;
  const backward = steps.toReversed().map(({ from, reached }) => {
    const here = place;
    if (reached & (1 << place)) place = from;
    return here;
  });
  return backward.reverse();
}

/** Chords in a row that have one key. */
interface Run {
  readonly key: KeyCentre;
  readonly start: number;
  readonly own: BasicChord[];
}

function runsIn(way: readonly number[], chords: readonly BasicChord[]): Run[] {
  const runs: Run[] = [];
  chords.forEach((chord, start) => {
    if (way[start] === way[start - 1]) runs.at(-1)?.own.push(chord);
    else runs.push({ key: KEY_CENTRES[way[start] ?? 0] as KeyCentre, start, own: [chord] });
  });
  return runs;
}

/**
 * The key of each chord. The tune's key is preferred, or after a new signature its major and minor key. Any other key
 * that its chords do not establish is ruled out for them, and they are read again.
 */
export function localKeys(
  sheet: Leadsheet,
  tune: KeyCentre,
  chords: readonly BasicChord[],
  choruses: readonly Blues[],
): KeyCentre[] {
  const opening = barAt(sheet, chorusSlots(sheet).from).key;
  const bluesOf = ({ from }: BasicChord): Blues | undefined =>
    choruses.find((blues) => from >= blues.from && from < blues.to);
  const keysWith = remembered((signature: Key) => KEY_CENTRES.map((key) => hasSignature(key, signature)));
  const keyAlone = remembered((home: KeyCentre) => KEY_CENTRES.map((key) => isSameCentre(key, home)));
  /** For each of `KEY_CENTRES`, whether a chord is at home there. */
  const homesOf = (chord: BasicChord): readonly boolean[] => {
    const [blues, signature] = [bluesOf(chord), barAt(sheet, chord.from).key];
    const home = blues?.key ?? (signature === opening ? tune : undefined);
    return home ? keyAlone(home) : keysWith(signature);
  };
  const costs = chords.map((chord, index) => {
    const homes = homesOf(chord);
    if (bluesOf(chord)) return homes.map((isHome): number => (isHome ? 0 : RULED_OUT));
    const [own, claim, weight] = [keyCosts(chords, index), claimOf(tune, chords, index), weightOf(chord)];
    return KEY_CENTRES.map(
      (key, place) => weight * ((own[place] ?? 0) + (claim?.(key) ?? 0) + (homes[place] ? 0 : AWAY)),
    );
  });
  const modulations = chords.map((_, index) => modulationCost(sheet, chords, index));
  for (;;) {
    const runs = runsIn(cheapestWay(costs, modulations), chords);
    const unheard = runs.filter(
      ({ key, own }) => !establishes(key, own) && !own.some((chord) => homesOf(chord)[centreIndex(key)]),
    );
    if (unheard.length === 0)
      return runs.flatMap(({ key, own }) =>
        Array<KeyCentre>(own.length).fill(isSameCentre(key, tune) ? tune : spelledFor(key, own)),
      );
    for (const { key, start, own } of unheard)
      for (const row of costs.slice(start, start + own.length)) row[centreIndex(key)] = Infinity;
  }
}

/**
 * What each kind of evidence is worth, by logistic regression on the standards that the bench does not hold back. The last
 * two were chosen, not fitted.
 */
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
  turnaround: 3,
  lastNote: 4,
};
/** No sharps or flats is also what a file without a signature has, so that only breaks a tie. */
const SIGNATURE_WORTH = { given: 5, none: 0.01 };
/** The key of a longer chorus is found from its start. */
const MOST_BARS_HEARD = 96;
const PHRASE_BARS = 8;
/** One far-off chord must not outweigh the rest. */
const WORST_FIT = 2;

/** Adds some evidence for the key at an index of `KEY_CENTRES`. */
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
      tally('rootTime', centreIndex({ tonic: chord.root, isMinor }), chord.bars / bars);
      if (chord.quality === 'dominant')
        tally('dominantTime', centreIndex({ tonic: chord.root - 1, isMinor }), share);
    }
  });
  misfits.forEach((misfit, place) => tally('fit', place, -misfit));
}

/** Weighs the chords at the places where tunes state their key, such as the first bar and the last cadence. */
function weighPlaces(sheet: Leadsheet, span: Span, circle: readonly BasicChord[], tally: Tally): void {
  const chords = circle.slice(0, -1);
  const asTonic = (kind: keyof typeof WORTH, index: number): void => {
    const [chord, next] = [chords[index], circle[index + 1]];
    if (!chord || chord.quality.endsWith('diminished')) return;
    // A ii or a V is hardly a tonic, and any other dominant seventh counts half.
    const amount =
      resolves(chord, next) || isTwoFive(chord, next) ? 0.25 : chord.quality === 'dominant' ? 0.5 : 1;
    tally(kind, centreIndex({ tonic: chord.root, isMinor: chord.quality === 'minor' }), amount);
  };
  const asTwo = (kind: keyof typeof WORTH, two: BasicChord | undefined): void => {
    if (two) tally(kind, centreIndex({ tonic: two.root - 2, isMinor: two.quality !== 'minor' }), 1);
  };
  const isTwo = (chord: BasicChord, index: number): boolean => isTwoFive(chord, circle[index + 1]);
  const isArrival = (chord: BasicChord, index: number): boolean =>
    resolves(chords[index - 1], chord) && chord.quality !== 'dominant' && !isTwo(chord, index);
  const lastMajor = chords.findLastIndex(({ quality }) => quality === 'major');

  const [first, arrival] = [chords[0], chords.find(isArrival)];
  // The Gm7 of Gm7 Am7 | Bb6 C7 | FM7 is a ii too, though its V comes later.
  const opensOnTwo =
    first?.quality === 'minor' &&
    arrival?.quality === 'major' &&
    motion(arrival, first) === WHOLE_STEP_UP &&
    arrival.from <= barsAfter(sheet, span.from, PHRASE_BARS / 2);
  if (!opensOnTwo) asTonic('firstChord', 0);
  asTwo('openingTwoFive', opensOnTwo ? first : chords.slice(0, 1).find(isTwo));
  // A tune whose last cadence is in minor may wander and still turn around to its first chord, as Whisper Not does.
  const last = chords.at(-1);
  if (
    !opensOnTwo &&
    first?.quality === 'minor' &&
    resolves(last, first) &&
    chords.findLast(isArrival)?.quality === 'minor'
  )
    asTonic('turnaround', 0);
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

/** The evidence for each of `KEY_CENTRES` in the chorus's changes and the signature. */
export interface KeyEvidence {
  readonly scores: readonly number[];
  /** The same keys, as the changes spell them. Without chords, each is the signature's major key. */
  readonly keys: readonly KeyCentre[];
}

export function keyEvidenceIn(sheet: Leadsheet): KeyEvidence {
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
    tally('blues', centreIndex(key), (to - from) / (span.to - span.from));
  const unheard = { tonic: signature, isMinor: false };
  return { scores, keys: KEY_CENTRES.map((key) => (chords.length > 0 ? spelledFor(key, chords) : unheard)) };
}

/** A melody ends in the last bars of the chorus, and shorter notes after its end are a pickup. */
const CLOSING_BARS = 4;

/**
 * The key whose tonic the first part comes to rest on: its last long note, if that is the root of a major or minor chord.
 * Nothing else of the melody counts, so that the key holds still while one writes.
 */
function closingKey(sheet: Leadsheet): KeyCentre | undefined {
  const chorus = chorusSlots(sheet);
  if (lengthInBars(sheet, chorus) < PHRASE_BARS) return undefined;
  const notes = startingIn(sheet.parts[0]?.notes ?? [], edgeOf(sheet, chorus, -CLOSING_BARS));
  const note = notes.findLast(({ slots }) => slots >= 2 * QUARTER);
  const chord = note && soundOf(chordAt(sheet.chords, harmonySlot(sheet.chords, note))?.symbol ?? '');
  if (!chord || chroma(chord.root) !== note.pitch.midi % 12) return undefined;
  return ['major', 'minor'].includes(chord.quality)
    ? { tonic: chord.root, isMinor: chord.quality === 'minor' }
    : undefined;
}

/** The key with most evidence, the melody's last long note included. */
export function findTuneKey(sheet: Leadsheet, { scores, keys } = keyEvidenceIn(sheet)): KeyCentre {
  const closing = closingKey(sheet);
  const all = scores.map(
    (score, place) => score + (closing && place === centreIndex(closing) ? WORTH.lastNote : 0),
  );
  return keys[all.indexOf(Math.max(...all))] as KeyCentre;
}
