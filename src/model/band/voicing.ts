import { cheapestFirst } from '../cost';
import { modulo } from '../theory/tone';
import { sounds, type ToneSet } from '../vocabulary/tone-set';

/** MIDI pitches, rising. */
export type Voicing = readonly number[];

/** From the E flat below middle C, which is above the bass's highest note. */
const LOWEST = 51;
const HIGHEST = 79;
const CENTRE = 61;
/** Seconds sound muddy under this. */
const MUDDY = 55;

function allVoicings(tones: readonly number[]): Voicing[] {
  let all: Voicing[] = [[]];
  for (const tone of tones) {
    const lowest = LOWEST + modulo(tone - LOWEST, 12);
    const octaves = [lowest, lowest + 12, lowest + 24].filter((midi) => midi <= HIGHEST);
    all = all.flatMap((voicing) => octaves.map((midi) => [...voicing, midi]));
  }
  return all.map((voicing) => voicing.toSorted((a, b) => a - b));
}

function awkwardness(voicing: Voicing, upperSet: ToneSet): number {
  const mean = voicing.reduce((a, b) => a + b) / voicing.length;
  const reach = Math.max(...voicing) - Math.min(...voicing);
  let cost = 0.2 * (mean - CENTRE) ** 2 + Math.max(0, reach - 3.5 * voicing.length);
  for (const [index, midi] of voicing.entries()) {
    const above = voicing[index + 1];
    if (above === undefined) break;
    const gap = above - midi;
    if (gap === 1 && index === voicing.length - 2) cost += 12;
    if (gap <= 2 && midi < MUDDY) cost += 4;
    if (gap <= 2 && voicing.some((other) => other > above && other - above <= 2)) cost += 10;
    if (gap > 7) cost += gap - 5;
    if (voicing.includes(midi + 13)) cost += 20;
    if (sounds(upperSet, midi) && !sounds(upperSet, above)) cost += 40;
  }
  return cost;
}

/** How far the fingers move, each voice paired with its like from the top down. */
function distance(from: Voicing, to: Voicing): number {
  return to.reduce(
    (sum, midi, index) => sum + Math.abs(midi - (from.at(index - to.length) ?? from[0] ?? midi)),
    0,
  );
}

/** The ways to play some tones, best first: those that sound clear and lie nearest the voicing before. */
export function voicings(tones: readonly number[], upperSet: ToneSet, before?: Voicing): Voicing[] {
  const moving = (voicing: Voicing): number => (before ? distance(before, voicing) : 0);
  return cheapestFirst(allVoicings(tones), (voicing) => awkwardness(voicing, upperSet) + moving(voicing));
}
