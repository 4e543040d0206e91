// Sound that arrives piece by piece: keeping the part that is still needed, and changing its rate.

/** The rate at which all listening is done, in samples a second. */
export const LISTENING_RATE = 22_050;

/** Places count from the start of the stream. Before its start and past its end there is silence. */
export class SampleQueue {
  private held = new Float32Array(0);
  private heldFrom = 0;
  private neededFrom = 0;
  /** How many samples have arrived. */
  end = 0;

  push(samples: Float32Array): void {
    if (this.end + samples.length > this.heldFrom + this.held.length) {
      const from = Math.min(this.neededFrom, this.end);
      const kept = this.held.subarray(from - this.heldFrom, this.end - this.heldFrom);
      this.held = new Float32Array(2 * (kept.length + samples.length));
      this.held.set(kept);
      this.heldFrom = from;
    }
    this.held.set(samples, this.end - this.heldFrom);
    this.end += samples.length;
  }

  read(from: number, count: number): Float32Array {
    const samples = new Float32Array(count);
    const [first, last] = [Math.max(from, this.heldFrom), Math.min(from + count, this.end)];
    if (first < last)
      samples.set(this.held.subarray(first - this.heldFrom, last - this.heldFrom), first - from);
    return samples;
  }

  forgetBefore(place: number): void {
    this.neededFrom = Math.max(this.neededFrom, place);
  }
}

/** A sinc in a Hann window, from its middle outwards. */
const SINC_LOBES = 8;
const SINC_STEPS = 1024;
const SINC = Float32Array.from({ length: (SINC_LOBES + 2) * SINC_STEPS }, (_, step) => {
  const angle = (Math.PI * step) / SINC_STEPS;
  if (step >= SINC_LOBES * SINC_STEPS) return 0;
  return step === 0 ? 1 : (Math.sin(angle) / angle) * Math.cos(angle / SINC_LOBES / 2) ** 2;
});

function reachAt(step: number): number {
  return Math.ceil(SINC_LOBES * Math.max(1, step));
}

/** Reads at places `step` apart, which need not be whole. Pitches that are too high for that step are left out. */
export function readBetween(queue: SampleQueue, from: number, step: number, count: number): Float32Array {
  const reach = reachAt(step);
  const first = Math.floor(from) - reach;
  const source = queue.read(first, Math.ceil(count * step) + 2 * reach + 2);
  const width = Math.max(1, step);
  const stride = SINC_STEPS / width;
  const samples = new Float32Array(count);
  for (let index = 0; index < count; index++) {
    const place = from - first + index * step;
    let total = 0;
    const whole = Math.floor(place);
    // Half a step is added, so that the table is read at the nearest one.
    let before = (place - whole) * stride + 0.5;
    let after = stride - before + 1;
    for (let away = 0; away < reach; away++, before += stride, after += stride)
      total +=
        (source[whole - away] ?? 0) * (SINC[before | 0] ?? 0) +
        (source[whole + 1 + away] ?? 0) * (SINC[after | 0] ?? 0);
    samples[index] = total / width;
  }
  return samples;
}

/** Gives a function that turns each piece of a stream into a piece at another rate, with no shift in time. */
export function resampler(rate: number, newRate = LISTENING_RATE): (piece: Float32Array) => Float32Array {
  if (rate === newRate) return (piece) => piece;
  const step = rate / newRate;
  const queue = new SampleQueue();
  let done = 0;
  return (piece) => {
    queue.push(piece);
    const count = Math.max(0, Math.floor((queue.end - reachAt(step)) / step) - done);
    const samples = readBetween(queue, done * step, step, count);
    done += count;
    queue.forgetBefore(Math.floor(done * step) - reachAt(step));
    return samples;
  };
}

/** The root of the mean square. */
export function levelOfSound(samples: Float32Array): number {
  let total = 0;
  for (let at = 0; at < samples.length; at++) total += (samples[at] ?? 0) ** 2;
  return Math.sqrt(total / Math.max(1, samples.length));
}

/** Rises from 0 to 1 and falls again. */
export function hannWindow(length: number): Float32Array {
  return Float32Array.from({ length }, (_, index) => Math.sin((Math.PI * index) / length) ** 2);
}

/** Gives a function that mixes the channels of each piece. One that is wired the other way round is turned over. */
export function monoMixer(): (channels: readonly Float32Array[]) => Float32Array {
  const agreements: number[] = [];
  // A file of floats may hold anything.
  const sound = (sample = 0): number => (Math.abs(sample) < 1e6 ? sample : 0);
  return (channels) => {
    const first = channels[0] ?? new Float32Array(0);
    const mono = new Float32Array(first.length);
    channels.forEach((channel, number) => {
      let agreement = agreements[number] ?? 0;
      for (let at = 0; at < mono.length; at++) agreement += sound(first[at]) * sound(channel[at]);
      agreements[number] = agreement;
      const gain = (agreement < -(agreements[0] ?? 0) / 2 ? -1 : 1) / channels.length;
      for (let at = 0; at < mono.length; at++) mono[at] = (mono[at] ?? 0) + gain * sound(channel[at]);
    });
    return mono;
  };
}

/** The place of the greatest score in a stretch. */
export function bestPlace(from: number, to: number, score: (place: number) => number): number {
  let best = from;
  for (let place = from, most = -Infinity; place < to; place++) {
    const own = score(place);
    if (own > most) [best, most] = [place, own];
  }
  return best;
}
