// What the editor and the microphone's process tell each other.
import type { BandNews } from '../../midi/requests';
import type { TunerReading } from '../../model/listening/tuner';
import type { Take } from '../../model/take/take';
import type { Instrument } from '../../model/theory/instruments';

export type MicrophoneOrder =
  | { readonly type: 'list' | 'close' | 'finish' | 'replay' | 'stop-replay' }
  /** By a part of its name; the system's default, when that is empty. */
  | { readonly type: 'open'; readonly name: string }
  | { readonly type: 'band'; readonly news: BandNews; readonly instrument: Instrument }
  | { readonly type: 'save'; readonly path: string };

/** The notes are on the band's clock. */
export interface HeardTake extends Pick<Take, 'notes' | 'isDelayKnown'> {
  /** What the player should know of the sound, such as that it was too loud. */
  readonly warning?: string;
}

export interface MicrophoneNames {
  readonly names: readonly string[];
  readonly problem?: string;
}

export type MicrophoneEvent =
  | ({ readonly type: 'listed' } & MicrophoneNames)
  /** Sound has started to come. */
  | { readonly type: 'opened'; readonly name: string }
  | { readonly type: 'reading'; readonly reading: TunerReading }
  /** At the end of a take. */
  | { readonly type: 'closed' }
  /** The microphone is closed. A take can still be finished. */
  | { readonly type: 'failed'; readonly problem: string }
  /** How much of the take has been listened to, where that is not done at once. */
  | { readonly type: 'listening'; readonly share: number }
  | ({ readonly type: 'heard' } & HeardTake)
  /** On the band's clock, as it was during the take. */
  | { readonly type: 'replaying'; readonly seconds: number }
  | { readonly type: 'replayed'; readonly problem?: string }
  | { readonly type: 'saving'; readonly share: number }
  | { readonly type: 'saved'; readonly copy?: string; readonly problem?: string };
