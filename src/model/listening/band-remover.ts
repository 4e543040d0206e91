// Takes the band out of a recording as it arrives, knowing what the band played.
import FFT from 'fft.js';
import { BAND_STEP, BandFollower, type BandTime } from './band-times';
import { ECHO_FRAMES, emptyBin, LESSON_FRAMES as FRAMES, RoomEcho, type Bin } from './room-echo';
import { hannWindow, LISTENING_RATE, readBetween, SampleQueue } from './samples';

const HOP = BAND_STEP / FRAMES;
const SIZE = 4 * HOP;
/** The squares of Hann windows, a quarter apart, add up to this. */
const OVERLAP_GAIN = 1.5;
/** Above 6 kHz there are only cymbals, which hide no note. */
const BINS = Math.round((6000 / LISTENING_RATE) * SIZE);
/** The loudest way from speaker to microphone may not be the shortest, so the band is read this much early. */
const EARLY = HOP;
/** The share of the band's power that subtraction is expected to leave. What is not well above that is turned down. */
const LEFT_OVER = 0.03;
/** How long the recording waits for the band's samples, before it takes them to be silence. */
const PATIENCE = BAND_STEP;
/** The band's samples are kept this far back, in case the delay jumps. */
const KEPT = 5 * BAND_STEP;

function powerAt({ real, imaginary }: Bin, frame: number): number {
  return (real[frame] ?? 0) ** 2 + (imaginary[frame] ?? 0) ** 2;
}

function powerOfDifference(first: Bin, second: Bin, powers: Float64Array): void {
  for (let frame = 0; frame < FRAMES; frame++) {
    const real = (first.real[frame] ?? 0) - (second.real[frame] ?? 0);
    const imaginary = (first.imaginary[frame] ?? 0) - (second.imaginary[frame] ?? 0);
    powers[frame] = real * real + imaginary * imaginary;
  }
}

/** Used again for every bin. */
interface Scratch {
  readonly echo: Bin;
  readonly rest: Float64Array;
  readonly weights: Float64Array;
}

export class BandRemover {
  private readonly recording = new SampleQueue();
  private readonly band = new SampleQueue();
  private readonly follower = new BandFollower();
  private readonly fft = new FFT(SIZE);
  private readonly window = hannWindow(SIZE);
  private readonly echoes = Array.from({ length: BINS }, () => new RoomEcho());
  private readonly recordingBins = Array.from({ length: BINS }, () => emptyBin(FRAMES));
  private readonly bandBins = Array.from({ length: BINS }, () => emptyBin(FRAMES + ECHO_FRAMES - 1));
  /** What the frames so far take out of the start of the next step. */
  private overhang = new Float32Array(SIZE);
  private done = 0;

  /** `pass` is given the recording without the band, a few seconds after it was heard. */
  constructor(private readonly pass: (samples: Float32Array) => void) {}

  hear(samples: Float32Array): void {
    this.recording.push(samples);
    this.catchUp();
  }

  hearBand(samples: Float32Array): void {
    this.band.push(samples);
    this.catchUp();
  }

  finish(): BandTime[] | undefined {
    while (this.done < this.recording.end) this.step();
    return this.follower.times();
  }

  private catchUp(): void {
    for (;;) {
      const spare = this.recording.end - (this.done + 2 * BAND_STEP);
      const hasBand = this.band.end >= this.done + 2 * BAND_STEP + this.follower.expectedLead();
      if (spare < (hasBand ? 0 : PATIENCE)) return;
      this.step();
    }
  }

  private step(): void {
    const { recording, band, follower, done } = this;
    const bandFrom = done - BAND_STEP + follower.expectedLead();
    if (band.end > Math.max(0, bandFrom) && follower.isDue(done + BAND_STEP))
      follower.follow(
        done + BAND_STEP,
        recording.read(done, 2 * BAND_STEP),
        band.read(bandFrom, 4 * BAND_STEP),
      );
    const samples = recording.read(done, BAND_STEP + SIZE);
    const [lead, laterLead] = [follower.leadAt(done), follower.leadAt(done + BAND_STEP)];
    if (lead !== undefined && laterLead !== undefined) {
      const pace = 1 + (laterLead - lead) / BAND_STEP;
      const before = (ECHO_FRAMES - 1) * HOP;
      const from = done + lead + (EARLY - before) * pace;
      this.subtract(samples, readBetween(band, from, pace, before + samples.length));
    } else this.overhang.fill(0);
    this.pass(samples.subarray(0, Math.min(BAND_STEP, recording.end - done)));
    this.done += BAND_STEP;
    recording.forgetBefore(this.done);
    band.forgetBefore(bandFrom - KEPT);
  }

  private subtract(samples: Float32Array, band: Float32Array): void {
    this.analyse(samples, this.recordingBins, FRAMES);
    this.analyse(band, this.bandBins, FRAMES + ECHO_FRAMES - 1);
    const scratch = {
      echo: emptyBin(FRAMES),
      rest: new Float64Array(FRAMES),
      weights: new Float64Array(FRAMES),
    };
    this.echoes.forEach((room, index) => {
      const [heard, played] = [this.recordingBins[index], this.bandBins[index]];
      if (heard && played) keepOnlyBand(room, heard, played, scratch);
    });
    const unwanted = this.synthesize(this.recordingBins);
    for (let index = 0; index < BAND_STEP; index++)
      samples[index] = (samples[index] ?? 0) - (unwanted[index] ?? 0);
  }

  private analyse(samples: Float32Array, bins: readonly Bin[], frames: number): void {
    const [faded, spectrum] = [new Float32Array(SIZE), new Float32Array(2 * SIZE)];
    for (let frame = 0; frame < frames; frame++) {
      for (let index = 0; index < SIZE; index++)
        faded[index] = (samples[frame * HOP + index] ?? 0) * (this.window[index] ?? 0);
      this.fft.realTransform(spectrum, faded);
      bins.forEach(({ real, imaginary }, bin) => {
        real[frame] = spectrum[2 * bin] ?? 0;
        imaginary[frame] = spectrum[2 * bin + 1] ?? 0;
      });
    }
  }

  private synthesize(bins: readonly Bin[]): Float32Array {
    const samples = new Float32Array(BAND_STEP + SIZE);
    samples.set(this.overhang);
    const [spectrum, wave] = [new Float32Array(2 * SIZE), new Float32Array(2 * SIZE)];
    for (let frame = 0; frame < FRAMES; frame++) {
      bins.forEach(({ real, imaginary }, bin) => {
        spectrum[2 * bin] = real[frame] ?? 0;
        spectrum[2 * bin + 1] = imaginary[frame] ?? 0;
      });
      this.fft.completeSpectrum(spectrum);
      this.fft.inverseTransform(wave, spectrum);
      for (let index = 0, at = frame * HOP; index < SIZE; index++, at++)
        samples[at] =
          (samples[at] ?? 0) + ((wave[2 * index] ?? 0) * (this.window[index] ?? 0)) / OVERLAP_GAIN;
    }
    this.overhang = samples.slice(BAND_STEP);
    return samples;
  }
}

/** Replaces what was heard at one pitch with the part of it that is not the player. */
function keepOnlyBand(room: RoomEcho, heard: Bin, played: Bin, { echo, rest, weights }: Scratch): void {
  // The room is learned from the frames in which the player is quiet at this pitch.
  room.predict(played, echo);
  powerOfDifference(heard, echo, rest);
  for (let frame = 0; frame < FRAMES; frame++) {
    const around =
      (rest[Math.max(0, frame - 1)] ?? 0) + (rest[frame] ?? 0) + (rest[Math.min(FRAMES - 1, frame + 1)] ?? 0);
    const power = powerAt(heard, frame);
    weights[frame] = power > 0 ? 1 / (around + LEFT_OVER * power) : 0;
  }
  room.learn(played, heard, weights);
  room.predict(played, echo);
  powerOfDifference(heard, echo, rest);
  for (let frame = 0; frame < FRAMES; frame++) {
    const own = rest[frame] ?? 0;
    const kept = own > 0 ? own / (own + LEFT_OVER * powerAt(echo, frame)) : 0;
    heard.real[frame] = (1 - kept) * (heard.real[frame] ?? 0) + kept * (echo.real[frame] ?? 0);
    heard.imaginary[frame] = (1 - kept) * (heard.imaginary[frame] ?? 0) + kept * (echo.imaginary[frame] ?? 0);
  }
}
