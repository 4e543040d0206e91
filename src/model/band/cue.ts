import type { Span } from '../leadsheet/timeline';
import type { Random } from '../random';
import type { Arrangement, Groove } from './grooves';
import type { BeatGroup } from './beats';
import type { BandChord } from './band-chord';

export const MUSICIANS = ['melody', 'piano', 'bass', 'drums'] as const;
export type Musician = (typeof MUSICIANS)[number];

/** In played time, with swing. */
export interface PlayedNote extends Span {
  readonly musician: Musician;
  readonly midi: number;
  readonly velocity: number;
}

/** A chord's share of a group, in played time. */
export interface CueChord extends Span {
  /** Missing where the piano and the bass rest. */
  readonly chord?: BandChord;
  /** False for a chord held from the group before. */
  readonly isNew: boolean;
  /** Where it ends, in this group or a later one. */
  readonly until: number;
}

/** What the rhythm section needs to know to play one group. The span is the part of it that is played. */
export interface Cue extends Span {
  readonly group: BeatGroup;
  readonly arrangement: Arrangement;
  readonly groove: Groove;
  readonly swing: number;
  readonly changes: readonly CueChord[];
  /** What follows the group, if anything does. */
  readonly coming?: CueChord;
  /** Whether notes may be tied into the next group. */
  readonly mayPush: boolean;
  readonly opensSection: boolean;
  readonly closesPhrase: boolean;
  /** Where the tune's last chord starts, which the band holds. */
  readonly finalChord?: number;
}

/** Plays group after group, and remembers where its hands are. */
export type Sideman = (cue: Cue) => PlayedNote[];

/** No two notes are struck quite alike. */
export function touch(random: Random, velocity: number): number {
  return Math.max(1, Math.min(127, Math.round(velocity * (0.94 + 0.12 * random()))));
}
