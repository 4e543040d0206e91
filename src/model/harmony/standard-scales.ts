import { parseDegree, simplify, toneName, type Tone } from '../theory/tone';
import type { Scale } from '../vocabulary/sonority';

/** The scales that functions call for, by their names in the vocabulary. The sound process has no vocabulary to ask. */
export const STANDARD_SCALES = {
  lydian: '1 2 3 #4 5 6 7',
  major: '1 2 3 4 5 6 7',
  mixolydian: '1 2 3 4 5 6 b7',
  dorian: '1 2 b3 4 5 6 b7',
  aeolian: '1 2 b3 4 5 b6 b7',
  phrygian: '1 b2 b3 4 5 b6 b7',
  locrian: '1 b2 b3 4 b5 b6 b7',
  'melodic minor': '1 2 b3 4 5 6 7',
  'lydian dominant': '1 2 3 #4 5 6 b7',
  'mixolydian b6': '1 2 3 4 5 b6 b7',
  'locrian #2': '1 2 b3 4 b5 b6 b7',
  altered: '1 b2 #2 3 #4 b6 b7',
  'phrygian dominant': '1 b2 3 4 5 b6 b7',
  diminished: '1 2 b3 4 b5 b6 6 7',
  'half-whole diminished': '1 b2 #2 3 #4 5 6 b7',
  'whole tone': '1 2 3 #4 #5 b7',
};

export type ScaleName = keyof typeof STANDARD_SCALES;

const INTERVALS = new Map(
  Object.entries(STANDARD_SCALES).map(([name, degrees]) => [name, degrees.split(' ').map(parseDegree)]),
);

export function standardScale(root: Tone, name: ScaleName): Scale {
  const tonic = simplify(root);
  const tones = INTERVALS.get(name)?.map((interval) => simplify(tonic + interval)) ?? [];
  return { name: `${toneName(tonic)} ${name}`, tones };
}
