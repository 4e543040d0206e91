// Reads one line of notes from what the network hears, frame by frame.
import { bestPlace } from './band-times';

/** A frame is this many samples after the one before. */
export const FRAME_SAMPLES = 256;

/** How likely each key is, from 0 to 1, counting from the lowest that is listened for. */
export interface KeyFrame {
  readonly sounding: Float32Array;
  readonly starting: Float32Array;
}

/** In frames. */
export interface FramedNote {
  readonly from: number;
  readonly to: number;
  readonly key: number;
}

export const P = {
  rest: 0.25,
  change: 4,
  onsetW: 1,
  restCost: 2,
  again: 0.7,
  back: 5,
  fwd: 3,
  shortest: 4,
  floor: 0.02,
  minOn: 0.3,
  gap: 7,
  shift: 0,
};

/** The key of each frame, or -1 for a rest, along the cheapest way through them all. */
function cheapestKeys(frames: readonly KeyFrame[]): Int8Array {
  const keys = frames[0]?.sounding.length ?? 0;
  const costs = new Float64Array(keys + 1);
  const cameFrom = frames.map(({ sounding, starting }) => {
    const best = bestPlace(0, keys + 1, (key) => -(costs[key] ?? 0));
    const least = costs[best] ?? 0;
    return Int8Array.from(costs, (stay, key) => {
      const isRest = key === keys;
      const change =
        least + (isRest ? P.restCost : P.change - P.onsetW * Math.log((starting[key] ?? 0) + P.floor));
      costs[key] = Math.min(stay, change) - Math.log(isRest ? P.rest : (sounding[key] ?? 0) + P.floor);
      return stay <= change ? key : best;
    });
  });
  const path = new Int8Array(frames.length);
  let key = bestPlace(0, keys + 1, (each) => -(costs[each] ?? 0));
  for (let frame = frames.length - 1; frame >= 0; frame--) {
    path[frame] = key === keys ? -1 : key;
    key = cameFrom[frame]?.[key] ?? key;
  }
  return path;
}

export function oneLine(frames: readonly KeyFrame[]): FramedNote[] {
  const path = cheapestKeys(frames);
  const notes: { from: number; to: number; key: number }[] = [];
  for (let from = 0, to = 0; from < path.length; from = to) {
    const key = path[from] ?? -1;
    while (path[to] === key) to++;
    if (key < 0) continue;
    const attack = (frame: number): number => frames[frame]?.starting[key] ?? 0;
    const last = notes.at(-1);
    const peak = bestPlace(
      Math.max(from - P.back, last ? last.from + P.shortest : 0),
      Math.min(to, from + P.fwd + 1),
      attack,
    );
    let start = attack(peak) > P.minOn ? peak : from;
    if (last) last.to = Math.min(last.to, start);
    for (let frame = start + P.gap; frame < to - P.gap; frame++) {
      if (
        frame < start + P.gap ||
        attack(frame) < P.again ||
        bestPlace(frame - 3, frame + 4, attack) !== frame
      )
        continue;
      notes.push({ from: start, to: frame, key });
      start = frame;
    }
    notes.push({ from: start, to, key });
  }
  return notes.filter(({ from, to }) => to - from >= P.shortest);
}
