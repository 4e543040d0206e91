import type { Clef } from '../../model/score/score';

/** A stave's top line, in steps above its bottom line. */
export const TOP_LINE = 8;
/** The step of each clef's bottom line. */
export const BOTTOM_LINE: Readonly<Record<Clef, number>> = { treble: 2, bass: -10 };

/** One row of the screen: a line or space of a stave, or beyond it. */
export interface StepRow {
  readonly clef: Clef;
  readonly step: number;
}
