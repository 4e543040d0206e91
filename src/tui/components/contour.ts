import type { Note } from '../../model/leadsheet/leadsheet';

/** None fills its cell, so that the shapes in a list stay apart. */
const LEVELS = '▁▂▃▄▅▆';
/** So that a step does not look like a leap. */
const LEAST_RANGE = 7;

/** A melody's shape in a few cells: c e g c+ is '▁▃▄▆'. */
export function contour(notes: readonly Note[], width: number): string {
  const pitches = notes.map(({ pitch }) => pitch.midi);
  const lowest = pitches.reduce((a, b) => Math.min(a, b));
  const range = Math.max(LEAST_RANGE, pitches.reduce((a, b) => Math.max(a, b)) - lowest);
  const cells = Math.min(width, pitches.length);
  return Array.from({ length: cells }, (_, cell) => {
    const midi = pitches[Math.round((cell * (pitches.length - 1)) / Math.max(1, cells - 1))] ?? lowest;
    return LEVELS.charAt(Math.round(((midi - lowest) * (LEVELS.length - 1)) / range));
  }).join('');
}
