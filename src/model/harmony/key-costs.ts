import { chroma } from '../theory/tone';
import { FOURTH_UP, isModal, isTwoFive, resolves, type BasicChord, type Quality } from './basic-chord';
import { KEY_CENTRES, semitonesOf, type KeyCentre } from './key-centre';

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
/** A cadence on another major chord than the tonic counts against a key: a little, or decisively if the key lacks it. */
const CADENCE_AWAY = { diatonic: 0.6, foreign: 5 };

/** What a chord's neighbours make of it. */
type Context = 'two' | 'arrival' | 'triad' | 'mode' | 'plain';

function contextOf(chords: readonly BasicChord[], index: number): Context {
  const chord = chords[index];
  if (isTwoFive(chord, chords[index + 1])) return 'two';
  if (chord?.quality === 'dominant') return isModal(chords, index) ? 'mode' : 'plain';
  if (chord?.quality !== 'major') return 'plain';
  return resolves(chords[index - 1], chord) ? 'arrival' : chord.top === 'triad' ? 'triad' : 'plain';
}

function costIn({ tonic, isMinor }: KeyCentre, { root, quality }: BasicChord, context: Context): number {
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

/** There are only so many kinds of chord and context. Each has a list by root. */
const known: Partial<Record<Quality, Partial<Record<Context, (readonly number[])[]>>>> = {};

/** What counts against hearing a chord in each of `KEY_CENTRES`, between its neighbours. */
export function keyCosts(chords: readonly BasicChord[], index: number): readonly number[] {
  const [chord, context] = [chords[index] as BasicChord, contextOf(chords, index)];
  const byRoot = ((known[chord.quality] ??= {})[context] ??= []);
  return (byRoot[chroma(chord.root)] ??= KEY_CENTRES.map((key) => costIn(key, chord, context)));
}

/** A long chord says more of the key than a short one, up to a point. */
export function weightOf({ bars }: BasicChord): number {
  return Math.max(0.6, Math.min(bars, 1 + (bars - 1) / 2, 3));
}
