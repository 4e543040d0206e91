// The rhythms that one beat may be written in, and how unlikely each is.
import { remembered } from '../remembered';
import { EIGHTH, QUARTER } from '../theory/duration';

/** A cost is minus the logarithm of a chance: a rhythm that costs 2 more needs notes that fit it 7 times as well. */
export interface Rhythm {
  /** Where its notes start, in slots from the beat. */
  readonly onsets: readonly number[];
  readonly cost: number;
  /** The slots between the places where a note may end: 60 for eighths, 40 for triplets, 30 for anything finer. */
  readonly step: number;
  /** Two for quarter-note triplets. */
  readonly beats: number;
}

type Row = readonly [cost: number, ...onsets: number[]];

export const [TRIPLET, SIXTEENTH] = [40, 30];

/** Within an eighth: nothing, an eighth, sixteenths, a triplet of them, and thirty-seconds. */
const IN_AN_EIGHTH: readonly Row[] = [
  [0.5],
  [0.5, 0],
  [3.5, 0, 30],
  [5.5, 30],
  [5.5, 0, 20, 40],
  [8, 20, 40],
  [7, 0, 15, 30, 45],
  [8, 0, 30, 45],
  [8, 0, 15, 30],
];

/** Whole beats that are more or less likely than their two halves would say, and triplets. */
const IN_A_QUARTER: readonly Row[] = [
  [1.5, 0],
  [1.8, 60],
  [3.5, 0, 30, 60, 90],
  [5, 30, 60, 90],
  [5.5, 0, 30, 90],
  [7, 30, 90],
  [7, 0, 20, 40, 60, 80, 100],
  [3.2, 0, 40, 80],
  [5, 40, 80],
  [6.5, 0, 40],
  [7.5, 40],
];

/** In swing, these would be the same as eighths. */
const WHERE_EVEN: readonly Row[] = [
  [4, 0, 90],
  [5, 90],
  [4.5, 0, 30, 90],
  [6.5, 0, 80],
  [7.5, 80],
];

const QUARTER_TRIPLETS: readonly Row[] = [
  [5.5, 0, 80, 160],
  [7.5, 80, 160],
];

function stepOf(onsets: readonly number[]): number {
  return [EIGHTH, TRIPLET].find((step) => onsets.every((onset) => onset % step === 0)) ?? SIXTEENTH;
}

function rowsFor(slots: number, swings: boolean): Row[] {
  if (slots < EIGHTH) return IN_AN_EIGHTH.slice(0, 2);
  if (slots < QUARTER) return [...IN_AN_EIGHTH];
  const halves = IN_AN_EIGHTH.flatMap(([first, ...early]) =>
    IN_AN_EIGHTH.map(([second, ...late]): Row => [
      first + second,
      ...early,
      ...late.map((at) => at + EIGHTH),
    ]),
  );
  return [...halves, ...IN_A_QUARTER, ...(swings ? [] : WHERE_EVEN), ...QUARTER_TRIPLETS];
}

/** For a beat of so many slots, which is a quarter or the shorter unit of a meter such as 6/8. */
export const rhythmsFor = remembered((slots: number, swings: boolean): readonly Rhythm[] => {
  const byOnsets = new Map(
    rowsFor(slots, swings).map(([cost, ...onsets]) => [
      onsets.join(),
      {
        onsets,
        cost,
        step: Math.min(slots, stepOf(onsets)),
        beats: (onsets.at(-1) ?? 0) < slots ? 1 : 2,
      },
    ]),
  );
  return [...byOnsets.values()];
});
