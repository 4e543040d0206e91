import type { Clef } from '../../model/score/score';

/** The step of each clef's bottom line; the top line is eight steps higher. */
export const BOTTOM_LINE: Readonly<Record<Clef, number>> = { treble: 2, bass: -10 };

/** One row of the screen: a line or space of a stave, or beyond it. */
export interface StepRow {
  readonly clef: Clef;
  readonly step: number;
}
