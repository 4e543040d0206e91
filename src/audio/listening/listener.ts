// Listens to a player as the sound arrives, from a microphone or a file, and gives the notes.
import { BandRemover } from '../../model/listening/band-remover';
import type { BandTime } from '../../model/listening/band-times';
import { Framer } from '../../model/listening/frames';
import type { HeardNote } from '../../model/listening/heard-note';
import { heardRange } from '../../model/listening/heard-range';
import { NoteFinder } from '../../model/listening/note-finder';
import { resampler } from '../../model/listening/samples';
import type { Instrument } from '../../model/theory/instruments';
import { loadNetwork } from './network';

export interface ListenerOptions {
  /** Samples a second. */
  readonly rate: number;
  readonly instrument: Instrument;
  /** The band's, if it differs. */
  readonly bandRate?: number;
}

export interface Hearing {
  /** In seconds of the recording. */
  readonly notes: HeardNote[];
  /** For `timeOnClock`. Missing if the band could not be heard in the recording. */
  readonly bandTimes?: BandTime[];
}

/** Each call does its work before it returns, which can take a few tenths of a second. */
export interface Listener {
  /** Mono, in pieces of any size. */
  hear(samples: Float32Array): void;
  /** What the band played, in mono. It starts within a second and a half of the recording, and keeps about level. */
  hearBand(samples: Float32Array): void;
  finish(): Hearing;
}

export async function openListener({
  rate,
  instrument,
  bandRate = rate,
}: ListenerOptions): Promise<Listener> {
  const range = heardRange(instrument);
  const [framer, finder] = [new Framer(await loadNetwork(range)), new NoteFinder(range)];
  const remover = new BandRemover((samples) => finder.add(framer.hear(samples)));
  const [fromRecording, fromBand] = [resampler(rate), resampler(bandRate)];
  return {
    hear: (samples) => remover.hear(fromRecording(samples)),
    hearBand: (samples) => remover.hearBand(fromBand(samples)),
    finish() {
      const bandTimes = remover.finish();
      finder.add(framer.finish());
      return { notes: finder.finish(), bandTimes };
    },
  };
}
