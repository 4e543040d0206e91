import type { Musician } from '../../midi/requests';
import type { Span } from '../../model/leadsheet/timeline';
import type { Random } from '../../model/random';
import type { Arrangement, Groove } from './grooves';
import type { Measure } from './measures';
import type { Reading } from './read-chord';

/** In played time, with swing. */
export interface PlayedNote extends Span {
  readonly musician: Musician;
  readonly midi: number;
  readonly velocity: number;
}

/** A chord's share of a measure, in played time. */
export interface Change extends Span {
  /** Missing where the piano and the bass rest. */
  readonly reading?: Reading;
  /** False for a chord held from the measure before. */
  readonly isNew: boolean;
  /** Where it ends, in this measure or a later one. */
  readonly until: number;
}

/** What the rhythm section needs to know to play one measure. The span is the part of it that is played. */
export interface Cue extends Span {
  readonly measure: Measure;
  readonly arrangement: Arrangement;
  readonly groove: Groove;
  readonly swing: number;
  readonly changes: readonly Change[];
  /** What follows the measure, if anything does. */
  readonly coming?: Change;
  /** Whether notes may be tied into the next measure. */
  readonly mayPush: boolean;
  readonly opensSection: boolean;
  readonly closesPhrase: boolean;
  /** Where the tune's last chord starts, which the band holds. */
  readonly finalChord?: number;
}

/** Plays measure after measure, and remembers where its hands are. */
export type Sideman = (cue: Cue) => PlayedNote[];

/** No two notes are struck quite alike. */
export function touch(random: Random, velocity: number): number {
  return Math.max(1, Math.min(127, Math.round(velocity * (0.94 + 0.12 * random()))));
}
