// Measures the sound of one player frame by frame, with the network and a pitch tracker.
import { PitchDetector } from 'pitchy';
import { levelOfSound, LISTENING_RATE, readBetween, SampleQueue } from './samples';

/** A frame is this many samples after the one before, which is 12 ms. */
export const FRAME_SAMPLES = 256;
/** The network takes this many samples at a time, and gives this many frames. */
export const [NETWORK_SAMPLES, NETWORK_FRAMES] = [43_844, 172];

/** How likely each key is, from 0 to 1, counting from the lowest that is listened for. */
export interface KeyOdds {
  readonly sounding: Float32Array;
  readonly starting: Float32Array;
}

export type Network = (samples: Float32Array) => KeyOdds[];

interface Tracked {
  /** In MIDI's semitones, with a fraction. */
  readonly pitch: number;
  /** From 0 for noise to 1 for a wave that repeats exactly. */
  readonly clarity: number;
  readonly level: number;
}

export interface SoundFrame extends KeyOdds, Tracked {}

/** At each end the network hears too little of what is around a frame, so only these in the middle are used. */
const USED_FRAMES = 142;
const PITCH_SAMPLES = 1024;
/** With fewer than two waves to compare, the tracker finds a clear pitch even in noise. */
const LOWEST_HERTZ = (2 * LISTENING_RATE) / PITCH_SAMPLES;
/** A frame's pitch can be trusted above this clarity. */
const CLEAR_PITCH = 0.8;
/** What is left of the earlier tuning after each run of the network, since a horn goes sharp as it warms up. */
const TUNING_MEMORY = 0.95;
/** The player is taken to be in tune, as if by this many frames, so that one bent note does not say otherwise. */
const IN_TUNE_FRAMES = 10;
/** Players go sharp more than flat, so 45 cents flat is taken for 55 sharp of the key below. */
const FLATTEST = -0.44;

/** What the tracker clearly heard within a semitone of a key. */
export function pitchesNear(frames: readonly SoundFrame[], midi: number): number[] {
  return frames
    .filter(({ pitch, clarity }) => clarity > CLEAR_PITCH && Math.abs(pitch - midi) < 1)
    .map(({ pitch }) => pitch);
}

export class Framer {
  private readonly sound = new SampleQueue();
  private readonly tracker = PitchDetector.forFloat32Array(PITCH_SAMPLES);
  /** Each frame's distance from a key is a direction, and a semitone is a whole turn. This is their sum. */
  private tuning = { x: 0, y: 0 };
  private done = 0;

  constructor(private readonly network: Network) {}

  hear(samples: Float32Array): SoundFrame[] {
    this.sound.push(samples);
    return this.framesBefore(this.sound.end - NETWORK_SAMPLES);
  }

  finish(): SoundFrame[] {
    const left = Math.ceil((this.sound.end - this.done) / FRAME_SAMPLES);
    return this.framesBefore(this.sound.end).slice(0, left);
  }

  private framesBefore(place: number): SoundFrame[] {
    const frames: SoundFrame[] = [];
    for (; this.done < place; this.done += USED_FRAMES * FRAME_SAMPLES) frames.push(...this.nextFrames());
    this.sound.forgetBefore(this.done - NETWORK_SAMPLES);
    return frames;
  }

  private track(place: number): Tracked {
    const samples = this.sound.read(place - PITCH_SAMPLES / 2, PITCH_SAMPLES);
    const [hertz, clarity] = this.tracker.findPitch(samples, LISTENING_RATE);
    const level = levelOfSound(samples.subarray(PITCH_SAMPLES / 4, -PITCH_SAMPLES / 4));
    return hertz > LOWEST_HERTZ
      ? { pitch: 69 + 12 * Math.log2(hertz / 440), clarity, level }
      : { pitch: 0, clarity: 0, level };
  }

  /** In semitones. */
  private sharpness(tracked: readonly Tracked[]): number {
    const tuning = { x: this.tuning.x * TUNING_MEMORY, y: this.tuning.y * TUNING_MEMORY };
    for (const { pitch } of tracked.filter(({ clarity }) => clarity > CLEAR_PITCH)) {
      tuning.x += Math.cos(2 * Math.PI * pitch);
      tuning.y += Math.sin(2 * Math.PI * pitch);
    }
    this.tuning = tuning;
    const turns = Math.atan2(tuning.y, tuning.x + IN_TUNE_FRAMES) / (2 * Math.PI);
    return turns < FLATTEST ? turns + 1 : turns;
  }

  /** The network expects A at 440 Hz, so it hears a sharp player slowed down a little, as on a tape. */
  private nextFrames(): SoundFrame[] {
    // Tracking every other frame is enough.
    const tracked = Array.from({ length: USED_FRAMES / 2 }, (_, pair) =>
      this.track(this.done + (2 * pair + 0.5) * FRAME_SAMPLES),
    ).flatMap((own) => [own, own]);
    const speed = 2 ** (-this.sharpness(tracked) / 12);
    const from = this.done + ((USED_FRAMES - NETWORK_FRAMES * speed) / 2) * FRAME_SAMPLES;
    const odds = this.network(readBetween(this.sound, from, speed, NETWORK_SAMPLES));
    return tracked.flatMap((own, frame) => {
      const heard = odds[Math.round((NETWORK_FRAMES + (2 * frame - USED_FRAMES) / speed) / 2)];
      return heard ? { ...heard, ...own } : [];
    });
  }
}
