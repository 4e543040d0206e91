// What a microphone is picking up just now: how loud it is, and the note with its tuning.
import { PitchDetector } from 'pitchy';

export interface TunerReading {
  /** The peak, in decibels below the most that can be recorded. */
  readonly level: number;
  readonly isClipping: boolean;
  /** The MIDI pitch that sounds, with its fraction: 69.12 is an A, 12 cents sharp. */
  readonly pitch?: number;
}

/** Nearly four waves of a bass's low E, at 22,050 samples a second. */
const WINDOW = 2048;
/** A chord or a noise is less clear than this. */
const LEAST_CLARITY = 0.9;
const QUIETEST_NOTE = -55;
const CLIPPED = 0.99;
/** A warning of one reading would be gone before it was seen. */
const CLIPPING_SECONDS = 1.5;
/** From a five-string bass to a piccolo. */
const [LOWEST, HIGHEST] = [23, 108];

export function isClipped(sample: number): boolean {
  return Math.abs(sample) >= CLIPPED;
}

export class Tuner {
  private readonly detector = PitchDetector.forFloat32Array(WINDOW);
  private readonly latest = new Float32Array(WINDOW);
  private peak = 0;
  private sinceClipped = Infinity;

  constructor(private readonly rate: number) {}

  hear(samples: Float32Array): void {
    const fresh = samples.subarray(-WINDOW);
    this.latest.copyWithin(0, fresh.length).set(fresh, WINDOW - fresh.length);
    const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
    this.peak = Math.max(this.peak, peak);
    this.sinceClipped = isClipped(peak) ? 0 : this.sinceClipped + samples.length / this.rate;
  }

  /** The level is that of all that has been heard since the reading before. */
  read(): TunerReading {
    const level = 20 * Math.log10(this.peak);
    this.peak = 0;
    const [hertz, clarity] = this.detector.findPitch(this.latest, this.rate);
    const pitch = 69 + 12 * Math.log2(hertz / 440);
    const isNote = level > QUIETEST_NOTE && clarity >= LEAST_CLARITY && pitch >= LOWEST && pitch <= HIGHEST;
    return { level, isClipping: this.sinceClipped < CLIPPING_SECONDS, ...(isNote && { pitch }) };
  }
}
