import { byCost } from '../cost';
import type { Random } from '../random';
import { modulo } from '../theory/tone';
import { sounds } from '../vocabulary/tone-set';
import type { BandChord } from './band-chord';

/** A note that the bass has to find a pitch for. The mark is that of its pattern. */
export interface BassStep {
  readonly mark: string;
  readonly chord: BandChord;
  readonly isChange: boolean;
  readonly isStrong: boolean;
}

/** From the open E string to the D below middle C. */
const RANGE = Array.from({ length: 23 }, (_, index) => 28 + index);
const CENTRE = 38;
const LINES_KEPT = 24;
const CHANCE = 2.5;
const FORBIDDEN = 50;
/** By interval in semitones. Steps are best, and a tritone or a seventh is hard to hear. */
const LEAPS = [7, 0, 0, 0.8, 0.8, 1.5, 5, 1.8, 4, 4, 7, 9, 3];

const isFree = ({ mark }: BassStep): boolean => mark === 'w' || mark === 'a';
const isChromatic = ({ chord }: BassStep, midi: number): boolean =>
  !sounds(chord.chordSet | chord.scaleSet, midi);

function allows(step: BassStep, midi: number): boolean {
  const { mark, chord, isStrong } = step;
  if (!isFree(step)) return modulo(midi, 12) === (mark === '5' ? chord.fifth : chord.bass);
  return !isStrong || sounds(chord.chordSet, midi);
}

function placeCost(step: BassStep, midi: number): number {
  const { bass, fifth, chordSet } = step.chord;
  const register = 0.025 * (midi - CENTRE) ** 2;
  if (!isFree(step)) return register;
  if (step.isStrong) return register + ([bass, fifth].includes(modulo(midi, 12)) ? 0 : 1);
  return register + (sounds(chordSet, midi) ? 0 : isChromatic(step, midi) ? 1.8 : 0.8);
}

/** The cost of going on to a pitch, after a line of them whose last was for the step before. */
function moveCost(
  line: readonly number[],
  before: BassStep | undefined,
  step: BassStep,
  midi: number,
): number {
  const [last, earlier] = [line.at(-1), line.at(-2)];
  if (last === undefined) return 0;
  const leap = Math.abs(midi - last);
  if (step.mark === '8') return midi - last > 2 && leap <= 12 ? 0 : 10;
  let cost = LEAPS[leap] ?? 2 * leap;
  if (!before) return cost;
  if (!isFree(before)) {
    if (!isFree(step)) return leap === 0 ? 0 : cost;
  } else {
    if (leap !== 1 && isChromatic(before, last)) cost += FORBIDDEN;
    if (leap > 2 && !sounds(before.chord.chordSet, last)) cost += 8;
    const fromFifth = modulo(last - midi, 12) === 7;
    if (step.isChange || before.mark === 'a') cost += leap === 1 ? 0 : leap === 2 || fromFifth ? 1.2 : 6;
  }
  if (earlier === undefined) return cost;
  // A chromatic note either passes between two others or leads into a change.
  if (isChromatic(before, last) && Math.abs(last - earlier) !== 1 && !step.isChange) cost += 3;
  if (midi === earlier) cost += 2.5;
  if (line.at(-4) === midi && line.at(-5) === last) cost += 2;
  return (midi - last) * (last - earlier) < 0 ? cost + 0.7 : cost;
}

/** Pitches for some steps that make a good line after those played. The first may be settled already. */
export function bassLine(
  random: Random,
  played: readonly number[],
  steps: readonly BassStep[],
  aim?: number,
): number[] {
  let lines = [{ line: played, cost: 0 }];
  for (const [index, step] of steps.entries()) {
    const isSettled = index === 0 && aim !== undefined && allows(step, aim);
    const pitches = isSettled ? [aim] : RANGE.filter((midi) => allows(step, midi));
    lines = pitches
      .flatMap((midi) => {
        const own = placeCost(step, midi) + CHANCE * random();
        const move = (line: readonly number[]): number => moveCost(line, steps[index - 1], step, midi);
        return lines.map(({ line, cost }) => ({ line, midi, cost: cost + own + move(line) }));
      })
      .sort(byCost)
      .slice(0, LINES_KEPT)
      .map(({ line, midi, cost }) => ({ line: [...line, midi], cost }));
  }
  return lines[0]?.line.slice(played.length) ?? [];
}
