// Finds the progressions that players have names for, such as a ii-V-I or a turnaround.
import type { Leadsheet } from '../leadsheet/leadsheet';
import { firstIndex, type Span } from '../leadsheet/timeline';
import { remembered } from '../remembered';
import { sum } from '../sum';
import { chroma, modulo, type Tone } from '../theory/tone';
import { blockAt, type Block } from './analysis';
import { isTwoFive, MAJOR_THIRD_DOWN, motion, resolves, type ChordSound, type Quality } from './basic-chord';
import { isSameCentre, KEY_CENTRES, semitonesOf, spelledFor, type KeyCentre } from './key-centre';
import type { ChordFunction, Reading } from './reading';

interface Options {
  /** Its chords must be heard in the key of its I. */
  readonly isInKey?: boolean;
  /** What its first chord must do, so that the numerals agree with its name. */
  readonly needs?: ChordFunction;
  /** Its last chord must be at rest, and not a ii or a V of something else. */
  readonly arrives?: boolean;
  readonly leastBars?: number;
}

/** A progression as players name it. */
interface ProgressionPattern extends Options {
  readonly name: string;
  readonly isMinor: boolean;
  /** What may stand at each place, in semitones above the tonic. */
  readonly places: readonly (readonly { readonly degree: number; readonly quality: Quality }[])[];
}

function qualityOf(numeral: string): Quality {
  if (numeral.endsWith('ø')) return 'half-diminished';
  if (numeral.endsWith('o')) return 'diminished';
  return numeral.endsWith('7') ? 'dominant' : /[iv]$/.test(numeral) ? 'minor' : 'major';
}

/** Capitals are major chords, or dominants with a 7. It is in minor if it has an i, or is named so. */
function pattern(name: string, numerals: string, options: Options = {}): ProgressionPattern {
  const places = numerals
    .split(' ')
    .map((place) =>
      place.split('|').map((numeral) => ({ degree: semitonesOf(numeral), quality: qualityOf(numeral) })),
    );
  return { name, places, isMinor: name.startsWith('minor') || numerals.split(' ').includes('i'), ...options };
}

const IN_KEY = { isInKey: true };
const THREE_SIX_TWO_FIVE = 'iii-VI-ii-V';

/** These may have cadences inside them. The first that matches is taken. */
const LONG_PROGRESSIONS = [
  pattern('Coltrane changes', 'I|ii bIII7 bVI VII7 III V7 I'),
  pattern('Coltrane changes', 'I|ii bIII7 bVI VII7 III'),
  pattern('rhythm bridge', 'III7 VI7 II7 V7', { leastBars: 8 }),
  pattern('rhythm bridge', 'III7 VI7 II7 ii V7', { leastBars: 8 }),
  pattern('rhythm bridge', 'vii III7 iii VI7 vi II7 ii V7', { leastBars: 8 }),
  pattern('turnaround', 'I|I7 vi|VI7|bIII7 ii|iiø|II7|bVI7|bVI V7|bII7|bII', IN_KEY),
  pattern(THREE_SIX_TWO_FIVE, 'iii|iiiø vi|VI7|bIII7 ii|iiø|II7 V7|bII7', IN_KEY),
  pattern('minor turnaround', 'i viø|bIII7|bIII iiø|II7|bVI7|bVI V7|bII7', IN_KEY),
  pattern('cycle of dominants', 'III7 VI7 II7 V7'),
  pattern('cycle of dominants', 'VI7 II7 V7', IN_KEY),
];

const FROM_TWO = { needs: 'two' } as const;
const FROM_FIVE = { needs: 'dominant', isInKey: true, arrives: true } as const;

const CADENCES = [
  pattern('ii-V-I', 'ii|iiø V7 I', { ...FROM_TWO, arrives: true }),
  pattern('ii-V-I', 'ii V7 I7', { ...FROM_TWO, ...IN_KEY, arrives: true }),
  pattern('minor ii-V-i', 'iiø V7 i', { ...FROM_TWO, arrives: true }),
  pattern('minor ii-V-i', 'ii V7 i', { ...FROM_TWO, ...IN_KEY, arrives: true }),
  ...['I|I7', 'i'].flatMap((tonic) => [
    pattern('tritone substitute', `ii|iiø bII7 ${tonic}`, FROM_TWO),
    pattern('tritone substitute', `bvi bII7 ${tonic}`, { needs: 'substitute' }),
    pattern('tritone substitute', `bII7 ${tonic}`, { needs: 'substitute' }),
  ]),
  ...['I|I7|iii', 'i'].flatMap((tonic) => [
    pattern('backdoor', `iv bVII7 ${tonic}`, { needs: 'backdoor' }),
    pattern('backdoor', `bVII7 ${tonic}`, { needs: 'backdoor' }),
  ]),
  pattern('ii-V', 'ii V7', FROM_TWO),
  pattern('minor ii-V', 'iiø V7', FROM_TWO),
  pattern('IV-iv-I', 'IV iv I|iii', { ...IN_KEY, needs: 'diatonic' }),
  pattern('V-I', 'V7|V I', FROM_FIVE),
  pattern('minor V-i', 'V7|V i', FROM_FIVE),
];

/** Some chords by the name that players give them. One that leads to the top of the chorus ends with the chorus. */
export interface NamedProgression extends Span {
  readonly name: string;
  /** The key that it leads to, which need not be the local one. */
  readonly key: KeyCentre;
  /** A chorus of blues holds others, and a turnaround and the like may hold cadences. */
  readonly size: 'chorus' | 'long' | 'short';
  /** The note that the bass holds, in a pedal. */
  readonly bass?: Tone;
}

/** The tonic, in semitones above C, of the key in which some chords stand at a pattern's places. */
function tonicIfMatching(
  places: ProgressionPattern['places'],
  chords: readonly ChordSound[],
  start: number,
): number | undefined {
  const first = chords[start];
  for (const opening of places[0] ?? []) {
    if (opening.quality !== first?.quality) continue;
    const tonic = modulo(chroma(first.root) - opening.degree, 12);
    const isMatch = places.every((place, offset) => {
      const chord = chords[start + offset];
      return place.some(
        ({ degree, quality }) => quality === chord?.quality && chroma(chord.root) === (tonic + degree) % 12,
      );
    });
    if (isMatch) return tonic;
  }
  return undefined;
}

const PATTERNS = [...LONG_PROGRESSIONS, ...CADENCES];

/** The longest first, so that 'minor turnaround' is found in a text before 'turnaround' is. */
export const PROGRESSION_NAMES = [...new Set(PATTERNS.map(({ name }) => name))].sort(
  (a, b) => b.length - a.length,
);

/** What players mean by a bare numeral: a V is a dominant, a VI may be one, and a ii may have a flat fifth. */
function meantBy(numeral: string): string {
  if (/^v$/i.test(numeral)) return 'V7';
  return /[IV]$/.test(numeral)
    ? `${numeral}|${numeral}7`
    : /[iv]$/.test(numeral)
      ? `${numeral}|${numeral}ø`
      : numeral;
}

/**
 * Tells whether some chords, taken out of their tune, have a progression in any key. It is one of the names above or
 * numerals with hyphens. Case counts only where it tells two progressions apart: ii-v-i is major, and ii-V-i minor.
 */
export function progressionTest(sought: string): (chords: readonly ChordSound[]) => boolean {
  const full = /^(?!minor).*V-i$/.test(sought) ? `minor ${sought}` : sought;
  const named = PATTERNS.filter(({ name }) => name.toLowerCase() === full.toLowerCase());
  const numerals = sought.replace('minor ', '').split('-').map(meantBy);
  const patterns = named.length > 0 ? named : [pattern(sought, numerals.join(' '))];
  return (chords) =>
    patterns.some(({ places }) =>
      chords.some((_, start) => tonicIfMatching(places, chords, start) !== undefined),
    );
}

function keyIfMatching(
  pattern: ProgressionPattern,
  chords: readonly Reading[],
  start: number,
): KeyCentre | undefined {
  const tonic = tonicIfMatching(pattern.places, chords, start);
  if (tonic === undefined) return undefined;
  const { places, isMinor, isInKey, needs, arrives, leastBars = 0 } = pattern;
  const centre = KEY_CENTRES[tonic + (isMinor ? 12 : 0)] as KeyCentre;
  const matched = chords.slice(start, start + places.length);
  const isLocal = ({ key }: Reading): boolean => chroma(key.tonic - centre.tonic) === 0;
  const [first] = matched;
  if (isInKey && !(matched.every(isLocal) && matched.some(({ key }) => isSameCentre(key, centre))))
    return undefined;
  if ((needs && first?.function !== needs) || (arrives && matched.at(-1)?.target)) return undefined;
  if (sum(matched.map(({ bars }) => bars)) < leastBars) return undefined;
  // Em7 A7 leads to D minor if Dm7 comes next.
  const key = places.length === 2 && needs === 'two' ? (first?.target ?? centre) : centre;
  return matched.find((chord) => isSameCentre(chord.key, key))?.key ?? spelledFor(key, matched);
}

/** A long tonic counts only in part: of Dm7 | G7 | and four bars of C, the ii-V-I takes two of the C. */
function spanOf(chords: readonly Reading[], key: KeyCentre, isWhole: boolean): Span {
  const [first, second = first] = chords as [Reading, ...Reading[]];
  const last = chords.at(-1) ?? first;
  const isTonic = ({ root }: Reading): boolean => chroma(root - key.tonic) === 0;
  const from = isTonic(first) ? Math.max(first.from, 2 * second.from - second.to) : first.from;
  return { from, to: isWhole && isTonic(last) ? Math.min(last.to, 2 * last.from - from) : last.to };
}

/** Finds patterns from left to right. One may start on the chord that the one before ends on. */
function matches(
  block: Block,
  patterns: readonly ProgressionPattern[],
  size: 'long' | 'short',
): NamedProgression[] {
  const { readings, following } = block;
  const chords = [...readings, ...following.slice(0, size === 'short' ? 1 : 0)];
  const found: NamedProgression[] = [];
  for (let start = 0; start < readings.length; start++) {
    for (const pattern of patterns) {
      const key = keyIfMatching(pattern, chords, start);
      if (!key) continue;
      const own = readings.slice(start, start + pattern.places.length);
      found.push({
        name: pattern.name,
        key,
        size,
        ...spanOf(own, key, own.length === pattern.places.length),
      });
      start += pattern.places.length - 2;
      break;
    }
  }
  return found;
}

function passingChords({ readings, following }: Block): NamedProgression[] {
  return readings.flatMap((chord, index): NamedProgression[] => {
    const { quality, key, from, to } = chord;
    const isBetween = motion(chord, readings[index + 1] ?? following[0]) !== 0;
    return quality === 'diminished' && isBetween
      ? [{ name: 'passing diminished', key, from, to, size: 'short' }]
      : [];
  });
}

/** The interval from a major chord to the one that a ii-V straight after it reaches, if that is a major third. */
function thirdAfter(chords: readonly Reading[], index: number): number | undefined {
  const [from, two, five, to] = chords.slice(index, index + 4);
  const isCadence =
    from?.quality === 'major' && to?.quality === 'major' && isTwoFive(two, five) && resolves(five, to);
  return [MAJOR_THIRD_DOWN, 12 - MAJOR_THIRD_DOWN].find((third) => isCadence && motion(from, to) === third);
}

/** Cadences in three keys a major third apart, as in the bridge of Have You Met Miss Jones. */
function cyclesOfThirds({ readings }: Block): NamedProgression[] {
  const found: NamedProgression[] = [];
  for (let start = 0; start < readings.length; start++) {
    const third = thirdAfter(readings, start);
    if (!third || thirdAfter(readings, start + 3) !== third) continue;
    const { key, from } = readings[start] as Reading;
    while (thirdAfter(readings, start)) start += 3;
    found.push({
      name: 'cycle of major thirds',
      key,
      from,
      to: (readings[start] as Reading).to,
      size: 'long',
    });
  }
  return found;
}

/** Whether a slot is on the first two chords of a iii-VI-ii-V, which go by those numerals and not by a ii-V's. */
export function isInThreeSix(
  { readings }: Block,
  progressions: readonly NamedProgression[],
  slot: number,
): boolean {
  const index = firstIndex(readings, ({ to }) => to > slot);
  const starts = [readings[index]?.from, readings[index - 1]?.from];
  return progressions.some(({ name, from }) => name === THREE_SIX_TWO_FIVE && starts.includes(from));
}

const progressionsOf = remembered((block: Block): readonly NamedProgression[] => {
  const long = [
    ...matches(block, LONG_PROGRESSIONS, 'long'),
    ...cyclesOfThirds(block),
    ...block.findPedals().map((pedal): NamedProgression => ({ ...pedal, name: 'pedal', size: 'long' })),
  ];
  return [
    ...block.blues.map((blues): NamedProgression => ({
      ...blues,
      name: blues.key.isMinor ? 'minor blues' : 'blues',
      size: 'chorus',
    })),
    ...long,
    ...matches(block, CADENCES, 'short').filter(
      ({ name, from }) => !(name.includes('ii-V') && isInThreeSix(block, long, from)),
    ),
    ...passingChords(block),
  ]
    .filter(({ from }) => from >= block.from && from < block.to)
    .sort((a, b) => a.from - b.from);
});

/** The progressions that sound in a span, in the order of their starts, and the larger first. */
export function progressionsIn(sheet: Leadsheet, { from, to }: Span): NamedProgression[] {
  const blocks = [blockAt(sheet, blockAt(sheet, from).from - 1)];
  for (let last = blocks[0]; last && last.to < to;) {
    const next = blockAt(sheet, last.to);
    if (next === last) break;
    blocks.push((last = next));
  }
  return blocks.flatMap((block) => progressionsOf(block).filter((each) => each.to > from && each.from < to));
}
