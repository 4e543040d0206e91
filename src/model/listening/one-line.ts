// Reads one line of notes from what the network hears, frame by frame.
import { bestPlace } from './band-times';
import type { Frame } from './frames';

/** In frames. */
export interface FramedNote {
  readonly from: number;
  readonly to: number;
  readonly key: number;
}

export const P = {
  rest: 0.27,
  change: 0,
  onsetW: 2.5,
  restCost: 1,
  again: 0.7,
  back: 6,
  fwd: 3,
  shortest: 4,
  floor: 0.02,
  minOn: 0.3,
  gap: 7,
  noise: 0.4,
  scoop: 6,
  scoopOn: 0.8,
  mix: 0,
  dipW: 0,
  vibW: 0,
};

/** The key of each frame, or -1 for a rest, along the cheapest way through them all. */
function cheapestKeys(frames: readonly Frame[]): Int8Array {
  const keys = frames[0]?.sounding.length ?? 0;
  const costs = new Float64Array(keys + 1);
  const cameFrom = new Int8Array(frames.length * costs.length);
  let best = keys;
  frames.forEach(({ sounding, starting }, frame) => {
    const [before, least] = [best, costs[best] ?? 0];
    for (let key = 0, lowest = Infinity; key <= keys; key++) {
      const stay = costs[key] ?? 0;
      const change =
        least + (key === keys ? P.restCost : P.change - P.onsetW * Math.log((starting[key] ?? 0) + P.floor));
      const cost =
        Math.min(stay, change) -
        Math.log(key === keys ? P.rest : (sounding[key] ?? 0) + P.mix * (starting[key] ?? 0) ** 2 + P.floor);
      cameFrom[frame * costs.length + key] = stay <= change ? key : before;
      costs[key] = cost;
      if (cost < lowest) [best, lowest] = [key, cost];
    }
  });
  const path = new Int8Array(frames.length);
  for (let frame = frames.length - 1, key = best; frame >= 0; frame--) {
    path[frame] = key === keys ? -1 : key;
    key = cameFrom[frame * costs.length + key] ?? key;
  }
  return path;
}

export function feats(frames: readonly Frame[], at: number, key: number, low: number) {
  const span = (a: number, b: number) => frames.slice(Math.max(0, at + a), at + b);
  const db = (f: Frame) => 20 * Math.log10(f.level + 1e-9);
  const lo = Math.min(...span(-4, 3).map(db));
  const rise = Math.max(...span(0, 8).map(db)) - lo;
  const fall = Math.max(...span(-10, -1).map(db)) - lo;
  const s = (f: Frame) => f.sounding[key] ?? 0;
  const sdip = Math.max(...span(0, 8).map(s)) - Math.min(...span(-5, 2).map(s));
  const ps = [...span(-16, -4), ...span(4, 16)]
    .filter((f) => f.clarity > 0.8 && Math.abs(f.pitch - key - low) < 1)
    .map((f) => f.pitch)
    .sort((a, b) => a - b);
  const vib = (ps[Math.floor(ps.length * 0.85)] ?? 0) - (ps[Math.floor(ps.length * 0.15)] ?? 0);
  return {
    on: frames[at]?.starting[key] ?? 0,
    rise,
    fall,
    sdip,
    vib,
    clar: Math.min(...span(-3, 3).map((f) => f.clarity)),
  };
}

export function oneLine(frames: readonly Frame[], low: number): FramedNote[] {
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
    if (
      last &&
      last.key === key - 1 &&
      last.to === start &&
      start - last.from <= P.scoop &&
      to - start >= 2 * P.scoop &&
      attack(peak) < P.scoopOn
    ) {
      start = last.from;
      notes.pop();
    }
    for (let frame = Math.max(start, peak) + P.gap; frame < to - P.gap; frame++) {
      if (frame < start + P.gap || attack(frame) < 0.25 || bestPlace(frame - 3, frame + 4, attack) !== frame)
        continue;
      const f = feats(frames, frame, key, low);
      if (f.on + P.dipW * Math.min(12, f.rise) - P.vibW * f.vib < P.again) continue;
      notes.push({ from: start, to: frame, key });
      start = frame;
    }
    notes.push({ from: start, to, key });
  }
  return notes.filter(({ from, to }) => to - from >= P.shortest);
}
