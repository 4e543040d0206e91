// Piano voicings that sound clear, keep out of the melody's way and move little from chord to chord.
import { byCost } from '../cost';
import type { Random } from '../random';
import { remembered } from '../remembered';
import { sum } from '../sum';
import { modulo } from '../theory/tone';
import { chromaOfDegree, type BandChord } from './band-chord';
import { sounds, type ToneSet } from '../vocabulary/tone-set';
import type { BandStyle, Register } from './style/style';

/** MIDI pitches, rising. */
export type Voicing = readonly number[];

/** A voicing, with the cheapest way that leads to it. */
interface Hand {
  readonly voicing: Voicing;
  readonly cost: number;
  readonly before?: Hand;
}

export interface VoicedChord {
  readonly chord: BandChord;
  /** The hand moves up as the band builds. */
  readonly energy: number;
  /** The pitches that the melody holds over it. */
  readonly held: readonly number[];
}

/** Where a pianist comps, however wide its register. */
const HOME = { low: 48, centre: 59, reach: 28 };
const RISE = 7;
/** Seconds sound muddy under this. */
const MUDDY = 55;
/** A narrower register has no room for a ninth. */
const ROOMY = 16;
/** How many voicings of each kind, open and close, are weighed for a chord. */
const CHOICES = 5;
/** What a close voicing costs where both hands are free, and any but fourths on a modal chord. */
const [ONE_HAND, THIRDS] = [9, 14];
/** With fewer, no chord is heard. */
const FEWEST_KEYS = 2;
const CHANCE = 3;

function allVoicings(tones: readonly number[], { low, high }: Register): Voicing[] {
  let all: Voicing[] = [[]];
  for (const tone of tones) {
    const lowest = low + modulo(tone - low, 12);
    const octaves = [lowest, lowest + 12, lowest + 24].filter((midi) => midi <= high);
    all = all.flatMap((voicing) => octaves.map((midi) => [...voicing, midi]));
  }
  return all.map((voicing) => voicing.toSorted((a, b) => a - b));
}

const reachOf = (voicing: Voicing): number => (voicing.at(-1) ?? 0) - (voicing[0] ?? 0);
export const isSpread = (voicing: Voicing): boolean => reachOf(voicing) > 12;

/** A semitone or a minor ninth spoils a held note. */
function rubsAgainst(held: readonly number[], midi: number): boolean {
  return held.some((note) => [1, 13].includes(Math.abs(note - midi)));
}

/** A voicing without the keys that rub: where the melody holds C over G7, the B next to it is left out. */
export function clearOf(held: readonly number[], voicing: Voicing): Voicing {
  const clear = voicing.filter((midi) => !rubsAgainst(held, midi));
  if (clear.length === voicing.length || clear.length < FEWEST_KEYS) return voicing;
  // Nor may that leave a semitone on top.
  return clear.length > FEWEST_KEYS && reachOf(clear.slice(-2)) === 1 ? clear.toSpliced(-2, 1) : clear;
}

function awkwardness(voicing: Voicing, upperSet: ToneSet, centre: number, widest: number): number {
  const mean = sum(voicing) / voicing.length;
  let cost = 0.15 * (mean - centre) ** 2 + Math.max(0, reachOf(voicing) - widest);
  for (const [index, midi] of voicing.entries()) {
    const above = voicing[index + 1];
    if (above === undefined) break;
    const gap = above - midi;
    if (gap === 1 && index === voicing.length - 2) cost += 12;
    if (gap === 1 && isSpread(voicing)) cost += index === 0 ? 12 : 3;
    if (gap <= 2 && midi < MUDDY) cost += 4;
    if (gap <= 2 && voicing.some((other) => other > above && other - above <= 2)) cost += 10;
    if (gap > (index === 0 && isSpread(voicing) ? 10 : 7)) cost += gap - 5;
    if (voicing.includes(midi + 13)) cost += 20;
    if (sounds(upperSet, midi) && !sounds(upperSet, above)) cost += 40;
  }
  return cost;
}

/**
 * The best close voicings, and for two hands the best open ones too, such as the drop 2 of Dm9: F C E A. The tones come
 * as text, so that equal lists are remembered as one.
 */
const bestHands = remembered(
  (
    low: number,
    high: number,
    centre: number,
    upperSet: ToneSet,
    tones: string,
    root?: number,
  ): readonly Hand[] => {
    const all = allVoicings(tones.split(',').map(Number), { low, high });
    const best = (voicings: readonly Voicing[], costOf: (voicing: Voicing) => number): Hand[] =>
      voicings
        .map((voicing) => ({ voicing, cost: costOf(voicing) }))
        .sort(byCost)
        .slice(0, CHOICES);
    const close = (voicing: Voicing): number => awkwardness(voicing, upperSet, centre, 3.5 * voicing.length);
    if (root === undefined) return best(all, close);
    // A ninth or a thirteenth at the bottom sounds like another chord.
    const open = (voicing: Voicing): number =>
      awkwardness(voicing, upperSet, centre + 1, 4.5 * voicing.length) +
      ([1, 2, 8].includes(modulo((voicing[0] ?? 0) - root, 12)) ? 8 : 0);
    return [
      ...best(all.filter(isSpread), open),
      ...best(
        all.filter((voicing) => !isSpread(voicing)),
        (voicing) => close(voicing) + ONE_HAND,
      ),
    ].sort(byCost);
  },
);

/** The steps of a stack of fourths. A major third may top it, as in G C F A on Dm7, and a tritone be in it. */
const STACKS = [
  { steps: [0, 5, 10, 14], cost: 0 },
  { steps: [0, 5, 10, 15], cost: 0 },
  { steps: [0, 5, 10, 16], cost: 2 },
  { steps: [0, 5, 11, 16], cost: 3 },
  { steps: [0, 6, 11, 16], cost: 2 },
];

/** The stacks of fourths in a mode. Until the chord has been stated, only those with its third. */
function fourthsFor(chord: BandChord, { low, high }: Register, centre: number, isStated: boolean): Hand[] {
  const third = chromaOfDegree(chord, '3');
  return Array.from({ length: high - low }, (_, index) => low + index)
    .flatMap((bottom) =>
      STACKS.map(({ steps, cost }) => ({
        voicing: steps.map((step) => bottom + step),
        cost: cost + 0.1 * (bottom + 6 - centre) ** 2,
      })),
    )
    .filter(({ voicing }) => voicing.every((midi) => midi <= high && sounds(chord.modeSet, midi)))
    .filter(({ voicing }) => isStated || voicing.some((midi) => midi % 12 === third));
}

/** What a voicing costs for rubbing against the melody's held notes, or for covering them. */
function intrusion(voicing: Voicing, held: readonly number[]): number {
  const above = (voicing.at(-1) ?? 0) - Math.min(...held);
  return 25 * voicing.filter((midi) => rubsAgainst(held, midi)).length + Math.max(0, Math.min(5, above));
}

/** The clearest ways to play a chord, best first. */
function handsFor(
  { chordRegister, isOpen, usesExtensions }: BandStyle,
  { chord, energy, held }: VoicedChord,
  isStated: boolean,
): readonly Hand[] {
  const low = Math.max(chordRegister.low, Math.min(HOME.low, chordRegister.high - 2 * 12));
  const high = Math.min(chordRegister.high, low + HOME.reach);
  const isRoomy = high - low >= ROOMY;
  const tones = (isOpen || usesExtensions) && isRoomy ? chord.colored : chord.plain;
  const centre = Math.max(low + 6, Math.min(high - 6, HOME.centre + Math.round(RISE * energy)));
  const hasTwoHands = isOpen && isRoomy;
  const thirds = bestHands(
    low,
    high,
    centre,
    chord.upperSet,
    tones.join(),
    hasTwoHands ? chord.root : undefined,
  );
  const fourths = hasTwoHands && chord.modeSet ? fourthsFor(chord, { low, high }, centre, isStated) : [];
  return [
    ...fourths,
    ...thirds.map((hand) => (fourths.length > 0 ? { ...hand, cost: hand.cost + THIRDS } : hand)),
  ]
    .map(({ voicing, cost }) => ({ voicing, cost: cost + intrusion(voicing, held) }))
    .sort(byCost);
}

/** How far the fingers move, each voice paired with its like from the top down. */
function distance(from: Voicing, to: Voicing): number {
  return to.reduce(
    (far, midi, index) => far + Math.abs(midi - (from.at(index - to.length) ?? from[0] ?? midi)),
    0,
  );
}

/**
 * Voicings for some chords that sound clear and move least. The first is its chord's best, and the last leads to the best
 * of the coming chord, so that strains which are voiced apart join up.
 */
export function leadVoices(
  random: Random,
  style: BandStyle,
  chords: readonly VoicedChord[],
  coming?: VoicedChord,
): Voicing[] {
  let hands: Hand[] = [];
  for (const [index, chord] of (coming ? [...chords, coming] : chords).entries()) {
    const isSame = (back: number): boolean => chords[index - back]?.chord.chordSet === chord.chord.chordSet;
    // One chord for bars on end would otherwise never move. In a mode, the whole hand steps along the scale.
    const isInMode = isSame(1) && chord.chord.modeSet !== 0;
    const staying = isInMode ? 60 * random() : isSame(1) && isSame(2) ? 14 * random() : 0;
    const stretching = isInMode ? 0 : 0.15;
    const choices = handsFor(style, chord, isSame(1)).slice(
      0,
      index === 0 || index === chords.length ? 1 : undefined,
    );
    hands = choices.map(({ voicing, cost: awkward }) => {
      const own = awkward + CHANCE * random();
      let best: Hand = { voicing, cost: hands.length > 0 ? Infinity : own };
      for (const before of hands) {
        const moved = distance(before.voicing, voicing);
        const cost = before.cost + own + (moved === 0 ? staying : moved + stretching * moved ** 2);
        if (cost < best.cost) best = { voicing, before, cost };
      }
      return best;
    });
  }
  const voicings: Voicing[] = [];
  for (let [hand] = hands.sort(byCost); hand; hand = hand.before) voicings.push(hand.voicing);
  return voicings.reverse();
}
