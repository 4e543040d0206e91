import { beatsOf } from '../../model/band/beats';
import { DRUM_SLOTS, type PlayedNote } from '../../model/band/cue';
import { barAt, barOf, barsIn, barStart, formIn, type Form } from '../../model/leadsheet/form';

const SIDE_STICK = 37;
const LEAST_BEATS = 3;
const [FIRST_VELOCITY, VELOCITY] = [120, 100];

/** Clicks from slot 0 for some bars, twice as many if they are short, and on up to where in its bar the music starts. */
export function countIn(
  form: Form,
  start: number,
  count: number,
): { readonly slots: number; readonly clicks: readonly (PlayedNote & { readonly beat: number })[] } {
  const { meter, from: barLine } = barAt(form, start);
  const bars = beatsOf(barOf(formIn(meter), 0)).length < LEAST_BEATS ? 2 * count : count;
  const slots = barStart(formIn(meter), bars) + start - barLine;
  const clicks = barsIn(formIn(meter), { from: 0, to: slots })
    .flatMap((bar) =>
      beatsOf(bar).map(({ from }, index) => ({
        musician: 'drums' as const,
        from,
        to: Math.min(slots, from + DRUM_SLOTS),
        midi: SIDE_STICK,
        velocity: index === 0 ? FIRST_VELOCITY : VELOCITY,
        beat: index + 1,
      })),
    )
    .filter(({ from }) => from < slots);
  return { slots, clicks };
}
