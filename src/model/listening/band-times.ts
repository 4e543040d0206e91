// Finds the band in a recording, and follows it as the two clocks drift apart.
import FFT from 'fft.js';
import { sum } from '../sum';
import { bestPlace, hannWindow, levelOfSound, LISTENING_RATE, resampler } from './samples';

/** At this time of the recording, the microphone heard this time of the band. */
export interface BandTime {
  readonly seconds: number;
  readonly bandSeconds: number;
}

/** Small speakers play nothing lower, and anything higher is blurred by drift. */
const [LOWEST_HERTZ, HIGHEST_HERTZ] = [150, 4000];

/** The recording is clipped at this share of its level. */
const CLIP = 0.5;

/**
 * Gives a function that says how well a recording matches each place of the band, in standard deviations. Every pitch
 * counts the same, so that a loud horn, which has few, does not hide the band. The recording is then clipped, so that a
 * tap on the microphone does not match every click of the count-in.
 */
function correlator(
  size: number,
  rate: number,
): (recording: Float32Array, band: Float32Array) => Float32Array {
  const fft = new FFT(size);
  const padded = new Float32Array(size);
  const [own, other, wave] = [
    new Float32Array(2 * size),
    new Float32Array(2 * size),
    new Float32Array(2 * size),
  ];
  const [low, high] = [(size * LOWEST_HERTZ) / rate, size * Math.min(0.45, HIGHEST_HERTZ / rate)];

  function flatSpectrum(samples: Float32Array, spectrum: Float32Array): void {
    padded.fill(0).set(samples);
    fft.realTransform(spectrum, padded);
    spectrum.fill(0, 0, 2 * Math.ceil(low)).fill(0, 2 * Math.ceil(high));
    for (let at = 2 * Math.ceil(low); at < 2 * high; at += 2) {
      const magnitude = Math.sqrt((spectrum[at] ?? 0) ** 2 + (spectrum[at + 1] ?? 0) ** 2) || 1;
      spectrum[at] = (spectrum[at] ?? 0) / magnitude;
      spectrum[at + 1] = (spectrum[at + 1] ?? 0) / magnitude;
    }
  }

  /** At a level of 1, and no greater than `most`. */
  function waveOf(spectrum: Float32Array, length: number, most = Infinity): Float32Array {
    fft.inverseTransform(wave, spectrum);
    const samples = new Float32Array(length);
    for (let at = 0; at < length; at++) samples[at] = wave[2 * at] ?? 0;
    const level = levelOfSound(samples) || 1;
    for (let at = 0; at < length; at++)
      samples[at] = Math.max(-most, Math.min(most, (samples[at] ?? 0) / level));
    return samples;
  }

  return (recording, band) => {
    flatSpectrum(recording, own);
    flatSpectrum(waveOf(own, recording.length, CLIP), own);
    flatSpectrum(band, other);
    for (let at = 0; at < 2 * high; at += 2) {
      const real = own[at] ?? 0;
      const imaginary = own[at + 1] ?? 0;
      own[at] = real * (other[at] ?? 0) + imaginary * (other[at + 1] ?? 0);
      own[at + 1] = real * (other[at + 1] ?? 0) - imaginary * (other[at] ?? 0);
    }
    return waveOf(own, size);
  };
}

/** Chance reaches about 5 standard deviations among so many places. */
const CLEAR_MATCH = 8;
/** A wrong start would spoil the whole take, so one that no second match bears out must be clearer. */
const LONE_MATCH = 11;
/** Matches this close, in samples, may be one sound by way of two walls. */
const SAME_SOUND = 0.02 * LISTENING_RATE;
/** A search of a minute or more is made at a quarter of the rate. */
const COARSENESS = 4;
/** Over more seconds than this, the drift of the clocks would blur a match. */
const COARSE_SECONDS = 12;

/** The sample of a recording at which a stretch of the band starts, which may be before its first, if it can be heard. */
export function bandStartIn(recording: Float32Array, band: Float32Array): number | undefined {
  const rate = LISTENING_RATE / COARSENESS;
  const coarse = (samples: Float32Array): Float32Array => resampler(LISTENING_RATE, rate)(samples);
  const [heard, played, step] = [coarse(recording), coarse(band), COARSE_SECONDS * rate];
  const size = 2 ** Math.ceil(Math.log2(step + played.length));
  const correlate = correlator(size, rate);
  let [start, strongest]: [number | undefined, number] = [undefined, CLEAR_MATCH];
  for (let next = 0; next < heard.length; next += step) {
    // The last piece is a whole one too, since a short one would match by chance.
    const from = Math.max(0, Math.min(next, heard.length - step));
    const matches = correlate(heard.subarray(from, from + step), played);
    const best = bestPlace(0, size, (place) => Math.abs(matches[place] ?? 0));
    // The places past the band's end are silent, and make the deviation seem smaller.
    const strength = Math.abs(matches[best] ?? 0) * Math.sqrt(played.length / size);
    const found = COARSENESS * (from - best + (best < played.length ? 0 : size));
    if (strength > CLEAR_MATCH && Math.abs(found - (start ?? Infinity)) < SAME_SOUND) return start;
    if (strength > strongest) [start, strongest] = [found, strength];
  }
  return strongest > LONE_MATCH ? start : undefined;
}

/** The recording is compared with the band twice this much at a time, and the band is sought this far either way. */
export const BAND_STEP = 32_768;
/** How far, in samples, the delay may stray from where it is expected. */
const MOST_DRIFT = 12;
/** The drift is measured over this many matches. */
const DRIFT_MATCHES = 12;
/** It takes this many matches that agree to be sure of the band. */
const AGREEING = 3;

/** How many samples the band's clock is ahead at a place of the recording. */
interface Lead {
  readonly place: number;
  readonly samples: number;
}

/** By least squares, which evens out the error of each measurement. */
function leadOnLine(leads: readonly Lead[], at: number): number {
  const mean = (of: (lead: Lead) => number): number => sum(leads.map(of)) / leads.length;
  const [middle, usual] = [mean(({ place }) => place), mean(({ samples }) => samples)];
  const spread = mean(({ place }) => (place - middle) ** 2);
  const drift = spread && mean(({ place, samples }) => (place - middle) * (samples - usual)) / spread;
  return usual + drift * (at - middle);
}

export class BandFollower {
  private readonly correlate = correlator(4 * BAND_STEP, LISTENING_RATE);
  private readonly window = hannWindow(2 * BAND_STEP);
  private readonly found: Lead[] = [];
  /** The latest leads since the delay last jumped. */
  private steady: Lead[] = [];
  /** A speaker or a microphone may turn the wave upside down. */
  private sign = 1;

  /** Missing until the band has been heard. */
  leadAt(place: number): number | undefined {
    return this.steady.length > 0 ? leadOnLine(this.steady, place) : undefined;
  }

  /** Where to seek the band. A match that nothing bears out does not move the search. */
  expectedLead(): number {
    return Math.round(this.borneOut(this.found.slice(-DRIFT_MATCHES)).at(-1)?.samples ?? 0);
  }

  /** Once the drift is known, every other step is enough. */
  isDue(place: number): boolean {
    return this.steady.length < 2 * AGREEING || place - (this.steady.at(-1)?.place ?? 0) > BAND_STEP;
  }

  /** Takes a step of the recording on each side of a place, and two of the band on each side of where it is expected. */
  follow(place: number, recording: Float32Array, band: Float32Array): void {
    const first = this.expectedLead() - BAND_STEP;
    const faded = recording.map((sample, index) => sample * (this.window[index] ?? 0));
    const matches = this.correlate(faded, band);
    const strength = (at: number): number => Math.abs(matches[at] ?? 0);
    let best = bestPlace(0, 2 * BAND_STEP, strength);
    if (strength(best) < CLEAR_MATCH) {
      // The band may rest, but a match that is not repeated was chance.
      if (this.steady.length < AGREEING) this.steady = [];
      return;
    }

    const due = Math.round((this.leadAt(place) ?? Infinity) - first);
    const near = bestPlace(due - MOST_DRIFT, due + MOST_DRIFT, (at) => this.sign * (matches[at] ?? 0));
    // The cymbal of another beat matches too, but less well.
    const share = Math.abs(best - near) < SAME_SOUND ? 0.4 : 0.75;
    if (strength(near) >= share * strength(best)) best = near;
    else [this.steady, this.sign] = [[], Math.sign(matches[best] ?? 1)];

    const [before, peak, after] = [strength(best - 1), strength(best), strength(best + 1)];
    const between = Math.max(-1, Math.min(1, (after - before) / (2 * (2 * peak - before - after)) || 0));
    const lead = { place, samples: first + best + between };
    this.steady = [...this.steady.slice(1 - DRIFT_MATCHES), lead];
    this.found.push(lead);
  }

  /** Missing if the band could not be heard. */
  times(): BandTime[] | undefined {
    const times = this.borneOut(this.found).map(({ place, samples }) => ({
      seconds: place / LISTENING_RATE,
      bandSeconds: (place + samples) / LISTENING_RATE,
    }));
    return times.length > 0 ? times : undefined;
  }

  /** Those that agree with two of their neighbours. */
  private borneOut(leads: readonly Lead[]): Lead[] {
    return leads.filter(
      ({ samples }, index) =>
        leads
          .slice(Math.max(0, index - 2), index + 3)
          .filter((other) => Math.abs(other.samples - samples) < SAME_SOUND).length >= AGREEING,
    );
  }
}
