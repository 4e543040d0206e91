import type { Span } from '../../model/leadsheet/timeline';
import type { Measure } from './measures';

/**
 * A rhythm, with a word for each beat: one character for a quarter, two for eighths, four for sixteenths.
 * `.` rests, `-` holds and any other mark plays. Bars between `|` take turns.
 */
export type Pattern = string;

/** In played time, with swing. */
export interface Hit extends Span {
  readonly mark: string;
}

const WEIGHTS: Readonly<Record<string, number>> = { X: 1.2, o: 0.6 };

/** `X` is an accent and `o` a ghost note. */
export function weightOf({ mark }: Hit): number {
  return WEIGHTS[mark] ?? 1;
}

/** A measure of two pulses takes each half of a pattern in turn. */
function wordsFor(pattern: Pattern, { index, pulses }: Measure): string[] {
  const bars = pattern.split(' | ');
  const halves = pulses.length === 2;
  const words = bars[(halves ? index >> 1 : index) % bars.length]?.split(' ') ?? [];
  return halves && index % 2 === 1 ? words.slice(2) : words;
}

export function hitsOf(pattern: Pattern, measure: Measure, swing: number): Hit[] {
  const words = wordsFor(pattern, measure);
  const steps = measure.pulses.flatMap(({ from, to, inThree }, beat) => {
    const marks = [...(words[beat] ?? '.')];
    const offBeat = inThree ? 2 / 3 : swing;
    const shares = [0, offBeat / 2, offBeat, (1 + offBeat) / 2];
    return marks.map((mark, step) => ({
      mark,
      from: from + Math.round((to - from) * (shares[(step * 4) / marks.length] ?? 0)),
    }));
  });
  return steps
    .filter(({ mark }) => mark !== '-')
    .map((step, index, all) => ({ ...step, to: all[index + 1]?.from ?? measure.to }))
    .filter(({ mark, from, to }) => mark !== '.' && to > from);
}
