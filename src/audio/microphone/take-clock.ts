// Works out which moment of the band's playing each moment of a microphone's recording belongs to.
import type { BandTime } from '../../model/listening/band-times';
import { timeOnClock } from '../../model/listening/clocks';

/** A second of the recording, and when the band's note that the player heard at that moment was due. */
export interface TakeMoment {
  readonly recorded: number;
  readonly due: number;
}

/** Sound arrives in bursts, and the least delayed piece in so many seconds tells when it was recorded. */
const WINDOW_SECONDS = 5;
/** A card that adds more seconds than this is wireless, and may add more than it says. */
const TRUSTED_DELAY = 0.06;

export class TakeClock {
  private readonly arrivals: { recorded: number; arrived: number; latency: number }[] = [];
  private readonly band: { played: number; due: number }[] = [];
  /** From when a note is due to when it reaches the sound card. It grows on a machine that cannot keep up. */
  latency = 0;
  /** What the sound card and the microphone add, if the system says. */
  deviceDelay?: number;

  /** So many seconds of the recording had come by this time. */
  noteArrival(recorded: number, arrived: number): void {
    const window = Math.floor(recorded / WINDOW_SECONDS);
    const best = this.arrivals[window];
    if (!best || arrived - recorded < best.arrived - best.recorded)
      this.arrivals[window] = { recorded, arrived, latency: this.latency };
  }

  /** The band's sound from so many seconds on was due at this time. */
  noteBand(played: number, due: number): void {
    this.band.push({ played, due });
  }

  /** Where the band was heard in the recording, that tells the delay. Otherwise the system's figures have to. */
  moments(bandTimes?: readonly BandTime[]): { moments: TakeMoment[]; isDelayKnown: boolean } {
    if (bandTimes) {
      const moments = bandTimes.map(({ seconds, bandSeconds }) => ({
        recorded: seconds,
        due: timeOnClock(this.band, 'played', 'due', bandSeconds),
      }));
      return { moments, isDelayKnown: true };
    }
    const { deviceDelay } = this;
    const moments = this.arrivals.flatMap(({ recorded, arrived, latency }) => ({
      recorded,
      due: arrived - (latency || this.latency) - (deviceDelay ?? 0),
    }));
    // A synth at a MIDI port has a delay of its own, which nothing tells.
    const isDelayKnown = this.band.length > 0 && deviceDelay !== undefined && deviceDelay < TRUSTED_DELAY;
    return { moments, isDelayKnown };
  }
}
