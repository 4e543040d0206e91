// A take: the notes that a player played, and when the band played each beat.
import type { Stretch } from '../leadsheet/chorus';
import type { Playing } from '../leadsheet/leadsheet';
import type { HeardNote } from '../listening/heard-note';

/** When a slot of the sheet was played. Between two of these, time passes evenly. */
export interface TimedSlot {
  readonly slot: number;
  readonly seconds: number;
}

/** One time through a stretch, up to where the playing stopped. */
export interface TimedPass extends Stretch {
  /** Semitones from the written key. */
  readonly shift: number;
  /** In order, from the start of the pass to its end. */
  readonly times: readonly TimedSlot[];
}

export interface Take {
  /** On the same clock as the passes. */
  readonly notes: readonly HeardNote[];
  readonly passes: readonly TimedPass[];
  /** Whether the equipment's delay has been taken out, so that any lag that is left is the player's. */
  readonly isDelayKnown: boolean;
  /** A keyboard sounds as it is written, whatever instrument the user reads for. */
  readonly source: Playing['source'];
}
