// Moves a run a half step off its chord, and brings it back.
import { pastBeat } from '../leadsheet/form';
import type { Note } from '../leadsheet/leadsheet';
import { endOf } from '../leadsheet/timeline';
import { chordChangeAt } from '../lines/setting';
import { EIGHTH, WHOLE } from '../theory/duration';
import { contourOf, overshoot } from '../theory/range';
import { plainSpelling } from '../theory/spelling';
import { simplify } from '../theory/tone';
import { sounds } from '../vocabulary/tone-set';
import type { Lick } from './licks';
import type { Soloist } from './soloist';

const NOTES = { fewest: 3, most: 7 };
const INSIDE_BETWEEN = WHOLE;
/** A minor second, as a tone. */
const HALF_STEP_UP = -5;

/** The quick notes over one chord that lead straight to a note, without those of a lick or the one on the change. */
function runBefore(soloist: Soloist, notes: readonly Note[], licks: readonly Lick[], end: number): Note[] {
  const near = notes.slice(Math.max(0, end - NOTES.most), end);
  const since = chordChangeAt(soloist, near.at(-1)?.slot ?? 0)?.slot ?? 0;
  const mustStay = (note: Note, at: number): boolean =>
    note.slot <= since ||
    note.slots > EIGHTH ||
    endOf(note) !== (near[at + 1] ?? notes[end])?.slot ||
    licks.some((lick) => lick.notes.some(({ slot }) => slot === note.slot));
  return near.slice(near.findLastIndex(mustStay) + 1);
}

/**
 * A line in which runs are played a half step off, where they can come back by step to a chord tone on a beat.
 * A run keeps its shape, so it is heard as the same chord in another key.
 */
export function sideSlipped(soloist: Soloist, notes: readonly Note[], licks: readonly Lick[]): Note[] {
  const line = [...notes];
  let latest = Infinity;
  for (const [end, landing] of [...notes.entries()].reverse()) {
    const chordScale = soloist.chordScaleAt(landing.slot);
    if (!chordScale || landing.slot > latest || pastBeat(soloist.sheet, landing.slot) > 0) continue;
    if (!sounds(chordScale.sonority.chordSet, landing.pitch.midi)) continue;
    const run = runBefore(soloist, notes, licks, end);
    if (run.length < NOTES.fewest) continue;
    const contour = contourOf(run);
    const shift = [1, -1].find(
      (by) =>
        [1, 2].includes(Math.abs(contour.last + by - landing.pitch.midi)) &&
        overshoot(soloist.range, contour, by) === 0,
    );
    if (!shift) continue;
    const slipped = run.map(({ pitch, ...note }) => {
      const tone = plainSpelling(simplify(pitch.tone + shift * HALF_STEP_UP), chordScale.heardKey);
      return { ...note, pitch: { midi: pitch.midi + shift, tone } };
    });
    line.splice(end - run.length, run.length, ...slipped);
    latest = (run[0]?.slot ?? 0) - INSIDE_BETWEEN;
  }
  return line;
}
