import type { Span } from '../leadsheet/timeline';
import type { BeatGroup } from './beats';

/**
 * A rhythm, with a word for each beat: one character for a quarter, two for eighths, four for sixteenths.
 * `.` rests, `-` holds and any other mark plays. Bars between `|` take turns.
 */
export type RhythmPattern = string;

/** In played time, with swing. */
export interface Hit extends Span {
  readonly mark: string;
}

/** `X` is an accent and `o` a ghost note. */
export function weightOf({ mark }: Hit): number {
  return { X: 1.2, o: 0.6 }[mark] ?? 1;
}

/** A group of two beats takes each half of a pattern in turn. */
function wordsFor(pattern: RhythmPattern, { index, beats }: BeatGroup): string[] {
  const bars = pattern.split(' | ');
  const halves = beats.length === 2;
  const words = bars[(halves ? index >> 1 : index) % bars.length]?.split(' ') ?? [];
  return halves && index % 2 === 1 ? words.slice(2) : words;
}

export function hitsOf(pattern: RhythmPattern, group: BeatGroup, swing: number): Hit[] {
  const words = wordsFor(pattern, group);
  const steps = group.beats.flatMap(({ from, to, inThree }, beat) => {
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
    .map((step, index, all) => ({ ...step, to: all[index + 1]?.from ?? group.to }))
    .filter(({ mark, from, to }) => mark !== '.' && to > from);
}
