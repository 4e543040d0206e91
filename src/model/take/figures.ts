// Measures how a chorus was played: its tempo, its place on the beat, its swing and its tuning.
import type { Playing } from '../leadsheet/leadsheet';
import { median } from '../median';
import { QUARTER } from '../theory/duration';
import { lagsOf, swingsOf } from './find-timing';
import type { Placed } from './place-notes';

/** Fewer notes than this show no habit. */
const FEWEST = 6;

function usual(values: readonly number[]): number | undefined {
  return values.length < FEWEST ? undefined : median(values);
}

export function figuresOf(
  played: readonly Placed[],
  isDelayKnown: boolean,
): Pick<Playing, 'tempo' | 'lagMs' | 'swingRatio' | 'cents'> {
  const tempos = played.map(({ beat }) => (60 * (beat.to - beat.from)) / QUARTER / (beat.end - beat.start));
  const sure = played.filter(({ note }) => !note.isUnsure);
  const lag = usual(lagsOf(sure));
  const swung = sure.filter(({ beat }) => beat.swings);
  const swing = lag === undefined ? undefined : usual(swingsOf(swung, lag));
  const cents = usual(sure.flatMap(({ note }) => note.cents ?? []));
  // Adding 0 turns -0 into 0.
  return {
    tempo: Math.round(median(tempos) ?? 0),
    ...(isDelayKnown && lag !== undefined && { lagMs: Math.round(1000 * lag) + 0 }),
    ...(swing !== undefined && { swingRatio: Math.round((10 * swing) / (1 - swing)) / 10 }),
    ...(cents !== undefined && { cents: Math.round(cents) + 0 }),
  };
}
